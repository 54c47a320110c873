# shellcheck shell=sh disable=SC2154,SC2034
report() { printf '%s %s\n' "$jx_name" "$1"; }

# Sets jx_path to the folder that holds the PID folder of the service named $1.
locate_pids() {
    jx_usual_pids=/var/run jx_usual_logs=/var/log
    if [ "$jx_uid" != 0 ]; then
        jx_usual_logs=${XDG_STATE_HOME:-${HOME-}/.local/state}/jarx
        [ -e "/var/run/$1/$1.process" ] || jx_usual_pids=$jx_usual_logs
    fi
    absolute "${PID_FOLDER:-$jx_usual_pids}"
}

# Makes the folder of the PID file the working directory, where nobody can swap it after the check.
# If there is none, $1 says what to do: "find" fails, and "make" makes it.
enter_pid_folder() {
    case $jx_name in */* | . | ..) refuse "APP_NAME is '$jx_name'; use a plain name" 6 ;; esac
    locate_pids "$jx_name"
    jx_pids=$jx_path/$jx_name jx_pid_file=./$jx_name.pid jx_record=./$jx_name.process
    if [ ! -e "$jx_pids" ]; then
        [ "$1" = make ] || return
        (umask 022 && mkdir -p "$jx_pids") || fail "cannot make $jx_pids; set PID_FOLDER" 4
    fi
    { [ ! -L "$jx_pids" ] && cd "$jx_pids" && is_guarded .; } ||
        refuse "refusing $jx_pids, which another user can write; act as that user, or remove it" 4
}

take_turn() {
    [ -w . ] || fail "only the owner of $jx_pids can start or stop $jx_name" 4
    lock .lock
    trap 'rm -f .lock' EXIT
}

# Sets jx_process, jx_pid and jx_file. The PID file is for other tools: a number alone proves nothing.
is_running() {
    [ -f "$jx_record" ] || return
    { read -r jx_version jx_process && { IFS= read -r jx_file || true; }; } <"$jx_record" || return
    [ "$jx_version" = 1 ] || refuse "$jx_name was started by a later version of this file; use that one"
    jx_pid=${jx_process%% *}
    is_there
}

# Where ps tells the moment of birth, it moves when the clock is stepped. Then the command has to do.
is_there() {
    is_alive "$jx_process" && return
    [ ! -r /proc/sys/kernel/random/boot_id ] && [ -n "$jx_file" ] || return
    [ "$(ps -o pgid= -p "$jx_pid" | tr -d ' ')" = "$jx_pid" ] || return
    case "$(ps -ww -o args= -p "$jx_pid") " in
    *" -jar $jx_file "* | *" -Djarx.archive=$jx_file "* | *"sh $jx_file "* | *"su -m "*"'$jx_file'"*) ;;
    *) return 1 ;;
    esac
}

# Sets jx_former to the name of a running service that was started by one of the paths that now lead
# to this file: an earlier version, whose file had another name.
find_former() {
    [ -n "$jx_paths" ] || return
    locate_pids "$jx_name"
    jx_record=$jx_path/$jx_name/$jx_name.process
    ! is_running || return
    set -- "$jx_path"/*/*.process
    [ -n "${PID_FOLDER-}" ] || set -- "$@" /var/run/*/*.process
    for jx_record; do
        jx_former=${jx_record%/*}
        [ -f "$jx_record" ] && [ -r "$jx_record" ] && shares_a_path <"$jx_record" &&
            is_guarded "$jx_former" && is_running && jx_former=${jx_former##*/} && return
    done
    return 1
}

shares_a_path() {
    while IFS= read -r jx_line; do
        case $jx_newline$jx_paths in *"$jx_newline${jx_line:-.}$jx_newline"*) return ;; esac
    done
    return 1
}

remember() {
    printf '1 %s\n%s\n%s' "$jx_process" "$jx_file" "$jx_paths" >"$jx_record" && echo "$jx_pid" >"$jx_pid_file"
}

forget() { rm -f "$jx_pid_file" "$jx_record"; }

# Waits about $1 seconds at most for a command to fail. It counts, because the clock may be stepped.
outwait() {
    jx_left=$(($1 * 10))
    shift
    while "$@" 2>/dev/null; do
        [ $jx_left -ge 0 ] || return
        nap
        jx_left=$((jx_left - jx_tenths))
    done
}

# Sets jx_child if su has stayed as the parent. That of BSD gives its child a process group of its own.
find_child() {
    jx_child=
    case $(ps -o comm= -p "$jx_pid" 2>/dev/null) in su | */su) jx_child=$(pgrep -nP "$jx_pid") ;; esac
}

# Sends the signal $1 to all of the service's processes. Fails if there are none.
signal_all() {
    [ -n "$jx_child" ] && kill "-$1" "-$jx_child"
    set -- "$1" $?
    kill "-$1" "-$jx_pid" || [ "$2" = 0 ]
} 2>/dev/null

# All that can be known to fail, so that `restart` finds out while the service still runs.
prepare() {
    split RUN_ARGS "${RUN_ARGS-}"
    split JAVA_OPTS "${JAVA_OPTS-}"
    choose_user
    # shellcheck disable=SC2016
    as_user '[ -r "$0" ]' "$jx_self" || fail "user $jx_user cannot read $jx_self" 4
    (cd "$jx_folder" && become env JARX_SERVICE_STEP=find /bin/sh "$jx_self") || exit 5
    prepare_log
}

start() {
    forget
    split RUN_ARGS "${RUN_ARGS-}"
    eval "set -- $jx_words"' "$@"'
    # Either way it leads a process group, by which its children are found.
    if has setsid; then jx_detach=setsid; else set -m; fi
    (
        trap '' HUP
        # shellcheck disable=SC2016
        cd "$jx_folder" && become env "JARX_SERVICE_STEP=launch/$jx_started_as" \
            /bin/sh -c 'exec /bin/sh "$@" >>"$0" 2>&1' "$jx_log" "$jx_self" "$@"
    ) </dev/null >/dev/null 2>&1 &
    jx_pid=$! jx_file=$jx_self
    set +m
    if jx_process=$(identify $jx_pid); then
        if ! (umask 022 && remember); then
            kill $jx_pid
            forget
            fail "cannot write in $jx_pids"
        fi
        sleep 1
    fi
    is_there || { forget; fail "$jx_name ended as soon as it started; see $jx_log"; }
    report "started (pid $jx_pid)"
}

stop() {
    is_running || { forget; report "is not running"; return; }
    # Not to the group: a launcher passes it on to its child, which should hear it only once.
    # Not to su either, which would give its child no time to end.
    find_child
    kill "${jx_child:-$jx_pid}" 2>/dev/null || ! is_there || fail "not allowed to stop pid $jx_pid" 4
    outwait "$jx_patience" is_there ||
        fail "$jx_name (pid $jx_pid) still runs after $jx_patience s; wait, or use force-stop"
    signal_all TERM && outwait 2 signal_all 0
    forget
    report "stopped (pid $jx_pid)"
}

# Kills before it takes its turn, because a `stop` may hold the lock and be waiting for just this.
force_stop() {
    jx_outcome="is not running"
    if is_running; then
        find_child
        signal_all KILL || kill -KILL "$jx_pid" || fail "not allowed to stop pid $jx_pid" 4
        outwait 60 is_there || fail "$jx_name (pid $jx_pid) does not end"
        outwait 2 signal_all 0
        jx_outcome="killed (pid $jx_pid)"
    fi
    take_turn
    is_running || forget
    report "$jx_outcome"
}

status() {
    if enter_pid_folder find; then
        is_running && { report "is running (pid $jx_pid)"; exit 0; }
        [ ! -e "$jx_pid_file" ] || { report "is not running, but has left a PID file"; exit 1; }
    fi
    report "is not running"
    exit 3
}

foreground() {
    choose_user
    split RUN_ARGS "${RUN_ARGS-}"
    eval "set -- $jx_words"' "$@"'
    [ "$jx_user_id" != "$jx_uid" ] || launch "$@"
    become env "JARX_SERVICE_STEP=launch/$jx_started_as" /bin/sh "$jx_self" "$@"
}
