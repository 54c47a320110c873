# shellcheck shell=sh
find_java() {
    jx_java=${JAVA_HOME-}/bin/java
    if [ -n "${JAVA_HOME-}" ]; then
        [ -f "$jx_java" ] && [ -x "$jx_java" ] && return
        say "ignoring JAVA_HOME, because there is no program $jx_java"
    fi
    jx_java=$(command -v java) || fail "found no Java; install it, or set JAVA_HOME"
    # That of macOS only looks for a Java and starts it.
    if [ "$jx_java" = /usr/bin/java ] && [ -x /usr/libexec/java_home ]; then
        jx_java=$(/usr/libexec/java_home 2>/dev/null || echo /usr)/bin/java
    fi
}
