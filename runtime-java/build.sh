#!/bin/sh
# Compiles the Java runtime into DIR (default: classes/, which is committed and embedded in jarx).
# Usage: runtime-java/build.sh [DIR]
set -eu

here=$(cd "$(dirname "$0")" && pwd)
out=${1:-$here/classes}

# Each major version of javac lays class files out in its own way.
for jdk in "${JDK17_HOME:-/none}" "${JAVA_HOME:-/none}" /usr/lib/jvm/*-17-*; do
    if [ -x "$jdk/bin/javac" ] && grep -q '^JAVA_VERSION="17[."]' "$jdk/release"; then
        PATH=$jdk/bin:$PATH
        found=yes
        break
    fi
done
if [ -z "${found:-}" ]; then
    echo "error: the runtime is compiled with JDK 17; set JDK17_HOME to one" >&2
    exit 1
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
find "$here/src" -name '*.java' -exec \
    javac --release 8 -g:none -encoding UTF-8 -Xlint:all -Werror -d "$work/compiled" {} +

set --
for package in asm asm.commons asm.tree; do
    set -- "$@" "--add-exports=java.base/jdk.internal.org.objectweb.$package=ALL-UNNAMED"
done
javac "$@" -Xlint:all -Werror -d "$work/tools" "$here"/tools/*.java
java "$@" -cp "$work/tools" Link "$work/compiled" "$work/linked"

mkdir -p "$out"
rm -rf "${out:?}/jarx"
mv "$work/linked/jarx" "$out/jarx"
