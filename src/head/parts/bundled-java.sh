# shellcheck shell=sh disable=SC2154
find_java() {
    check_platform
    locate_cache
    if ! { is_own_place "$jx_cache" && use_cache "$jx_cache"; }; then
        jx_cache=${TMPDIR:-/tmp}/jarx-$jx_uid
        (umask 077 && mkdir -- "$jx_cache") 2>/dev/null
        { is_guarded "$jx_cache" && use_cache "$jx_cache"; } ||
            fail "found no private directory to unpack Java into; set JARX_CACHE to one"
    fi
    # Its time is the last start.
    touch -c -- "$jx_home/bin" 2>/dev/null
    jx_java=$jx_home/bin/java
    [ -x "$jx_java" ] || fail "programs cannot run in $jx_cache (noexec); set JARX_CACHE to another directory"
}

check_platform() {
    set -- "$(uname -sm)" "the Java in this file is for $jx_runtime_system ${jx_runtime_machines%% *}"
    set -- "$1" "$2" "with a Java of your own, run: java -jar $jx_self"
    case "$jx_runtime_system: $jx_runtime_machines " in
    "${1%% *}:"*" ${1##* } "*) ;;
    *) fail "$2, and this is $1; $3" ;;
    esac
    [ -e "${jx_runtime_loader:-/}" ] ||
        fail "$2 with the C library of $jx_runtime_loader, which this system lacks; $3"
}

# Whether $1, or what exists of the way there, is this user's or root's. Under sudo, HOME may not be.
is_own_place() {
    [ -n "$1" ] || return
    until [ -e "$1/" ]; do set -- "${1%/*}"; done
    inspect "$1/" L && { [ "$jx_owner" = 0 ] || [ "$jx_owner" = "$jx_uid" ]; }
}

# Has the runtime ready in the cache $1, and sets jx_home. Fails if that cache will not do.
use_cache() {
    jx_store=$1/runtimes-1
    jx_home=$jx_store/${jx_runtime_sha256%????????????????????????????????}
    [ -d "$jx_store" ] || (umask 077 && mkdir -p -- "$jx_store") 2>/dev/null
    [ ! -L "$jx_store" ] && is_guarded "$jx_store" || return
    is_whole "$jx_home" && return
    [ -w "$jx_store" ] || return

    # The lock only saves work, so it need not reach other hosts that share the directory.
    jx_work=$jx_home.$(uname -n)
    lock "$jx_work.lock"
    rm -rf -- "$jx_work".part-*
    is_whole "$jx_home" || (unpack "$jx_work.part-$$")
    set -- $?
    rm -rf -- "$jx_work.part-$$" "$jx_work.lock"
    [ "$1" = 0 ] || exit 1
}

is_whole() { holds "$1" "$jx_runtime_files" "$jx_runtime_bytes"; }

# Works in the directory $1, and ends with one rename, so nobody sees half a runtime.
unpack() {
    for tool in awk gzip head tail tar; do
        has $tool || fail "cannot unpack Java without the program $tool"
    done
    umask 077
    packed=$1/runtime.tar.gz fresh=$1/${jx_home##*/}
    trouble="cannot unpack Java into $jx_store; make room there, or set JARX_CACHE"
    mkdir -- "$1" "$fresh" || fail "$trouble"
    tail -c "+$((jx_runtime_offset + 1))" "$jx_self" 2>/dev/null |
        head -c "$jx_runtime_length" >"$packed" || fail "$trouble"
    is_genuine <"$packed" || fail "this file is damaged or cut off (at its Java runtime); get a fresh copy"
    unset GZIP TAR_OPTIONS
    { gzip -dc <"$packed" | (cd -- "$fresh" && tar -xmof -) && is_whole "$fresh"; } || fail "$trouble"
    is_whole "$jx_home" && return
    # After a power cut, a file can have its size and lack its content.
    { find "$fresh" -exec sync {} + || sync; } 2>/dev/null
    [ ! -e "$jx_home" ] || mv -- "$jx_home" "$1/broken"
    mv -- "$fresh" "$jx_store/" 2>/dev/null || is_whole "$jx_home" || fail "$trouble"
    sweep "$1" 2>/dev/null
    return 0
}

# Moves into $1 what an earlier file at this path has unpacked, and what is long unused.
sweep() {
    origins=${jx_store%/*}/origins-1
    here=$(uname -n):$(cd -P -- "${jx_self%/*}/" && pwd)/${jx_self##*/}
    mkdir -p -- "$origins" && printf '%s\n' "$here" >"$origins/${jx_home##*/}"
    for other in "$jx_store"/*; do
        case ${other##*/} in *[!0-9a-f]* | "${jx_home##*/}") continue ;; esac
        origin=$origins/${other##*/}
        [ "$(cat -- "$origin")" = "$here" ] || [ -n "$(find "$other/bin" -prune -mtime +29)" ] || continue
        is_in_use "$other" || { mv -- "$other" "$1/" && rm -f -- "$origin"; }
    done
}

is_in_use() {
    if [ -e /proc/self/exe ]; then
        for program in /proc/[0-9]*/exe; do
            # shellcheck disable=SC3013
            [ "$program" -ef "$1/bin/java" ] && return
        done
        return 1
    fi
    case $(ps -A -ww -o args= || echo "$1/") in *"$1/"*) ;; *) return 1 ;; esac
}

is_genuine() {
    if has sha256sum; then sum=$(sha256sum)
    elif has shasum; then sum=$(shasum -a 256)
    elif has sha256; then sum=$(sha256)
    else gzip -t 2>/dev/null; return
    fi
    [ "${sum%% *}" = "$jx_runtime_sha256" ]
}
