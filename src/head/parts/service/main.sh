# shellcheck shell=sh disable=SC2154,SC2034
# The script calls itself for what must be done as the service's user.
jx_step=${JARX_SERVICE_STEP-}
unset JARX_SERVICE_STEP
case $jx_step in
find) find_java; exit 0 ;;
launch*) jx_started_as=${jx_step#launch/} && launch "$@" ;;
esac

jx_command=${1-}
locate
load_settings
case $jx_way/$jx_command in
run/*) foreground "$@" ;;
service/* | */start | */stop | */restart | */force-stop | */status | */run | */systemd-unit) ;;
*) [ -n "$jx_init" ] || foreground "$@" ;;
esac

[ $# = 0 ] || shift
case $jx_command in
start | stop | force-stop | status) find_former && jx_name=$jx_former ;;
esac
case $jx_command in
start)
    enter_pid_folder make
    take_turn
    is_running && { report "is already running (pid $jx_pid)"; exit 0; }
    prepare
    start "$@" ;;
restart | force-reload)
    enter_pid_folder make
    take_turn
    prepare
    (! find_former || { jx_name=$jx_former && enter_pid_folder find && take_turn && stop; }) || exit
    stop
    start "$@" ;;
stop)
    enter_pid_folder find || { report "is not running"; exit 0; }
    take_turn
    stop ;;
force-stop)
    enter_pid_folder find || { report "is not running"; exit 0; }
    force_stop ;;
status) status ;;
run) cd "$jx_folder" && foreground "$@" ;;
systemd-unit) systemd_unit ;;
reload | try-restart) fail "there is no $jx_command; use restart" 3 ;;
*) fail "use one of start, stop, restart, force-stop, status, run, systemd-unit" 2 ;;
esac
