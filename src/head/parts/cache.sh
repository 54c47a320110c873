# shellcheck shell=sh disable=SC2034
# Sets jx_cache to where this user's cache belongs, or to nothing.
locate_cache() {
    case ${XDG_CACHE_HOME-} in
    /*) jx_cache=$XDG_CACHE_HOME/jarx ;;
    *)
        jx_cache=${HOME-}/.cache/jarx
        [ ! -d /System/Library/CoreServices ] || jx_cache=${HOME-}/Library/Caches/jarx
        [ -d "${HOME-}" ] || jx_cache= ;;
    esac
    jx_cache=${JARX_CACHE:-$jx_cache}
    case $jx_cache in '' | /*) ;; *) jx_cache=$PWD/$jx_cache ;; esac
}

# Whether the directory $1 holds $2 files with $3 bytes in all. A cleaner may have removed some.
holds() {
    # shellcheck disable=SC2012
    [ "$(
        unset BLOCK_SIZE LS_BLOCK_SIZE
        cd -- "$1" 2>/dev/null && LC_ALL=C ls -AnR 2>/dev/null |
            awk '/^-/ { files++; bytes += $5 } END { printf "%d %.0f", files, bytes }'
    )" = "$2 $3" ]
}
