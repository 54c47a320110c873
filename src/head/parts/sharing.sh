# shellcheck shell=sh
# Sets jx_tenths to how long it took.
# shellcheck disable=SC2034
nap() {
    jx_tenths=1
    sleep 0.1 2>/dev/null || { jx_tenths=10 && sleep 1; }
}

# Prints a process's number and the moment of its birth: the number alone gets used again.
# Fails if it has ended.
identify() (
    if [ -r /proc/sys/kernel/random/boot_id ]; then
        read -r boot </proc/sys/kernel/random/boot_id
        stat=$(cat "/proc/$1/stat" 2>/dev/null) || exit
        # shellcheck disable=SC2086
        set -- "$1" ${stat##*) }
        set -- "$1" "$2" "$boot" "${21}"
    else
        # shellcheck disable=SC2046
        set -- "$1" $(LC_ALL=C TZ=UTC0 ps -o stat= -o lstart= -p "$1" 2>/dev/null)
    fi
    case ${2:-Z} in [ZX]*) exit 1 ;; esac
    number=$1
    shift 2
    echo "$number $*"
)

is_alive() { [ -n "$1" ] && [ "$(identify "${1%% *}")" = "$1" ]; }

# Makes the link $1, which names this process, as soon as no living process holds it.
lock() {
    jx_me=$(identify $$) || fail "cannot tell processes apart without /proc or ps"
    jx_failures=0
    until ln -s "$jx_me" "$1" 2>/dev/null; do
        if ! jx_holder=$(readlink "$1"); then
            [ $((jx_failures += 1)) -lt 50 ] || fail "cannot make the lock $1"
        elif is_alive "$jx_holder"; then
            nap
        else
            # Of two that find it abandoned, the slower must not remove the other's new lock.
            set -- "$1" "$jx_holder"
            lock "$1+"
            [ "$(readlink "$1")" != "$2" ] || rm -f "$1"
            rm -f "$1+"
        fi
    done
}

# Sets jx_mode and jx_owner, a number, for the path $1. A link stands for itself, unless $2 is L.
inspect() {
    jx_mode=$(LC_ALL=C ls "-dn${2-}" -- "$1" 2>/dev/null) || return
    # After the mode comes the count of links, and then the owner.
    jx_owner=${jx_mode#* *[0-9] }
    jx_owner=${jx_owner#"${jx_owner%%[0-9]*}"}
    jx_owner=${jx_owner%% *}
}

# Whether only root and this user can change $1.
is_guarded() {
    inspect "$@" || return
    case $jx_mode in l*) ;; ?????w* | ????????w*) return 1 ;; esac
    [ "$jx_owner" = 0 ] || [ "$jx_owner" = "$jx_uid" ]
}

jx_uid=$(id -u)
