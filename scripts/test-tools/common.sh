# shellcheck shell=sh
# The words in which the other files here say what they need. Each does nothing if that is there.

tools=${XDG_CACHE_HOME:-$HOME/.cache}/jarx-tests
mkdir -p "$tools"

# Usage: debian PACKAGE...
debian() {
    for package; do
        shift
        if [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" != installed ]; then
            set -- "$@" "$package"
        fi
    done
    [ $# -gt 0 ] || return 0
    if ! command -v apt-get >/dev/null; then
        echo "error: the tests need Debian 12, for these packages: $*" >&2
        exit 1
    fi
    sudo=
    [ "$(id -u)" = 0 ] || sudo=sudo
    [ -n "${lists_updated:-}" ] || $sudo apt-get update -qq
    lists_updated=yes
    $sudo env DEBIAN_FRONTEND=noninteractive \
        apt-get -o DPkg::Lock::Timeout=600 install -qq -y --no-install-recommends "$@"
}

# Usage: once DIRECTORY COMMAND...
# Has the command fill "$part", which then becomes $tools/DIRECTORY. Another command fills it anew.
once() {
    directory=$tools/$1 part=$tools/$1.part
    shift
    [ "$(cat "$directory.made-by" 2>/dev/null)" != "$*" ] || [ ! -d "$directory" ] || return 0
    rm -rf "$part"
    mkdir -p "$part"
    "$@"
    rm -rf "$directory"
    mv "$part" "$directory"
    printf '%s\n' "$*" >"$directory.made-by"
}

# Usage: wheel DIRECTORY REQUIREMENT [PIP OPTION...]
wheel() {
    name=$1
    shift
    once "$name" unpack_wheel "$@"
}

unpack_wheel() {
    python3 -m pip install --quiet --no-deps --only-binary :all: --target "$part" "$@"
}

# Usage: maven DIRECTORY GROUP:ARTIFACT:VERSION[:TYPE[:CLASSIFIER]]...
# Just these files, under their usual names.
maven() {
    name=$1
    shift
    once "$name" copy_artifacts alone "$@"
}

# As maven, with all that they need at run time.
maven_closure() {
    name=$1
    shift
    once "$name" copy_artifacts closure "$@"
}

copy_artifacts() {
    exclusions=
    [ "$1" = closure ] ||
        exclusions='<exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>'
    shift
    {
        echo '<project><modelVersion>4.0.0</modelVersion><groupId>jarx</groupId>'
        echo '<artifactId>test-tools</artifactId><version>1</version><dependencies>'
        printf '%s\n' "$@" | while IFS=: read -r group artifact version type classifier; do
            echo "<dependency><groupId>$group</groupId><artifactId>$artifact</artifactId>"
            echo "<version>$version</version><type>${type:-jar}</type>"
            echo "<classifier>$classifier</classifier>$exclusions</dependency>"
        done
        echo '</dependencies></project>'
    } >"$part/pom.xml"
    mvn --batch-mode --quiet --file "$part/pom.xml" -DincludeScope=runtime -DoutputDirectory="$part" \
        org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy-dependencies
    rm -rf "$part/pom.xml" "$part/target"
}
