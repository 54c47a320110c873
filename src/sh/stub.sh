#!/bin/sh
# The code of a shell archive. stub.rs drops comment lines and indentation, keeps the part between
# "#if NAME" and "#end" only for an archive that uses it, and fills in each @name@.
#
# Variables start with an underscore: one that the caller has exported, such as "target", would
# otherwise reach the author's commands changed.
#
# A shell reads a whole { group } before it runs any of it, so a download that is cut off runs at
# most this first group. The "#" at the ends of its lines take the CR of a mangled copy.
#
# Some functions are called only by a trap or a placeholder, and the constant word is the line end.
# shellcheck disable=SC2317,SC2194
{ case '
' in ??) echo 'error: this script has CRLF line ends; get an exact copy' >&2; exit 1 ;; esac #
    trap 'echo "error: this script is cut off" >&2; exit 1' 0; } #
{
    trap - 0
    # Here, no flipped bit can turn the hash into code.
    read -r _sum <<'.'
@sum@
.

    fail() {
        printf 'error: %s\n' "$1" | tr '\1-\11\13-\37' '?' >&2
        exit "${2-1}"
    }

    say() {
        [ "$_quiet" ] || printf '%s\n' "$1" @aside@
    }

    has() {
        command -v "$1" >/dev/null
    }

    exists() {
        [ -e "$1" ] || [ -L "$1" ]
    }

    untar() {
        payload |
            #if expand
            $_expand -dc |
            #end
            tar -f - "$@"
    }

    own() {
        untar -xO ".jarx-/$1"
    }

    verify() {
        # The fastest comes first.
        for _tool in 'openssl sha256' sha256sum 'shasum -a 256' ''; do
            [ "$_tool" ] || fail 'sha256sum, shasum or openssl is needed'
            $_tool </dev/null 2>&1 | grep -q e3b0c442 && break
        done
        case " $(payload | $_tool) " in *" $_sum "*) ;; *) fail "$_name is cut off or damaged; get a fresh copy" ;; esac
    }

    # Each of the payload's lists $1.MODE names the entries to get MODE. $2 is what follows a failure.
    permit() {
        for _list in "$_stage/.jarx-/$1".*; do
            [ ! -f "$_list" ] || xargs -0 chmod "${_list##*.}" <"$_list" || $2
        done
    }

    # Checks that what is staged in directory $1 can go into the target; with $2, also moves it.
    # A directory that the target lacks moves as a whole.
    merge() (
        _here=${_target%/}/$1
        cd -P "$_here" || exit
        case $PWD/ in "${_target%/}"/*) ;; *) fail "${_here%/} is a link that leads out of the target" ;; esac
        if [ ! -w . ]; then
            { grep -qxFe "$1" "$_stage/.jarx-/list" && chmod u+w .; } || fail "cannot write to $_here"
            trap 'chmod u-w .' 0
        fi
        _from=$_stage/$1
        for _new in "$_from"* "$_from".[!.]* "$_from"..?*; do
            _old=${_new#"$_from"}
            if [ "$_old" = .jarx- ] || ! exists "$_new"; then
                continue
            elif [ -L "$_new" ] || [ -f "$_new" ]; then
                [ -L "$_old" ] || [ ! -d "$_old" ] || fail "$_here$_old is a directory, where a file belongs"
            elif exists "$_old"; then
                [ -d "$_old" ] || fail "$_here$_old is in the way of a directory"
                merge "$1$_old/" "$2" || exit
                continue
            fi
            printf '%s\0' "$_new"
        done >"$_stage/.jarx-/${#1}"
        [ -z "$2" ] || xargs -0 sh -c '[ $# = 0 ] || mv -f "$@" .' sh <"$_stage/.jarx-/${#1}"
    )

    unpack() {
        traps
        _base=$_target
        until [ -d "$_base/" ]; do _base=${_base%/*}; done
        # A file system that does not know its size shows no percentage.
        _free=$(df -Pk "$_base/" 2>&1 | sed -n 's/.* \([0-9][0-9]*\)  *[0-9]*% .*/\1/p')
        _needed=@kilobytes@
        [ "${_free:-$_needed}" -ge $_needed ] ||
            fail "not enough space in $_base/: $_needed KiB needed, $_free free"
        _made=$_target
        { mkdir -p "$_made" && cd -P "$_made"; } || fail "cannot make $_made"
        _target=$PWD
        # What a killed run has left.
        for _left in .jarx-sh.*; do
            { [ "$_left" != .jarx-sh.$$ ] && kill -0 "${_left#*sh.}"; } || rm -rf "$_left"
        done 2>/dev/null
        mkdir -m 700 .jarx-sh.$$ || fail "cannot write to $PWD"
        _stage=${PWD%/}/.jarx-sh.$$
        # tar warns of times in the future. The list comes last, so it shows that nothing is missing.
        _said=$({ cd "$_stage" && untar -xpo && [ -f .jarx-/list ] && permit new exit; } 2>&1) ||
            fail "cannot unpack: $_said"
        merge '' '' || exit 1
        trap '' HUP INT TERM
        # The second check is for links that were just replaced: chmod would follow them.
        { merge '' move && merge '' ''; } || exit 1
        # The mode of a directory that belongs to someone else is not ours to set.
        permit placed : 2>/dev/null
        rm -rf "$_stage"
        _stage='' _made='' _done=1
        traps
    }

    traps() {
        trap 'exit 129' HUP
        trap 'exit 130' INT
        trap 'exit 143' TERM
    }

    #if temp
    temporary() {
        _temp=$(mktemp -d "${TMPDIR:-/tmp}/jarx-XXXXXX") || fail 'set TMPDIR, or give --target'
        _target=$_temp
    }

    #end
    #if commands
    become() {
        has "$1" || fail "cannot run $1"
        exec "$@" 9<&-
    }

    # Only a shell that waits for a background command can pass a signal on, but such a command is
    # deaf to Ctrl-C. On a terminal, that is for the command to answer.
    start() {
        export JARX_ARCHIVE="$_archive" JARX_TARGET="$_target" JARX_CALLER_DIR="$_caller"
        if [ -t 0 ] || [ -t 2 ]; then
            trap : INT
            (become "$@")
        else
            become "$@" <&9 &
            _child=$!
            wait $!
        fi
        _last=$? _child=
        return "$_last"
    }

    #end
    finish() {
        _status=$?
        trap : HUP INT TERM
        #if commands
        [ "$_child" ] && kill "$_child" 2>/dev/null && wait
        #end
        #if cleanup
        if [ "$_done" ] && [ -z "$_noexec" ]; then
            @cleanup@ || (fail 'the cleanup failed') || [ "$_status" != 0 ] || _status=1
        fi
        #end
        # Some systems cannot remove the working directory, and TMPDIR may be relative.
        cd "$_caller" 2>/dev/null || :
        [ "$_stage" ] && rm -rf "$_stage"
        while [ ${#_made} -gt ${#_base} ]; do
            rmdir "$_made"
            _made=${_made%/*}
        done 2>/dev/null
        #if temp
        if [ "$_temp" ] && [ "$_done" ] && [ "$_keep$_noexec" ]; then
            printf 'The files are kept in %s\n' "$_target" >&2
        elif [ "$_temp" ]; then
            chmod -R u+rwx "$_temp" 2>/dev/null
            rm -rf "$_temp"
        fi
        #end
        #if self-delete
        # A link may be /dev/stdin.
        [ "$_status$_noexec" = 0 ] && [ "$_archive" ] && [ ! -L "$_archive" ] && rm -f "$_archive"
        #end
        exit "$_status"
    }

    usage() {
        cat <<.
Usage: sh $_name [options]
--target DIR      unpack into DIR
--list            list the entries
--info            describe the archive
--check           verify it
--quiet           print only errors
#if license
--accept-license  accept the licence
#end
#if temp
--keep            keep the temporary directory
#end
#if commands
--noexec          run no command
#end
#if run
-- ARGUMENTS      for the command
#end
.
    }

    main() {
        set +Cefu
        unset _archive _target _report _quiet _keep _noexec _accept _temp _made _base _stage _child _done _decode
        cd -P . || exit
        _caller=$PWD _name=${0##*/}
        # In a pipe, $0 is the shell.
        if [ -f "$0" ] && sed 2q <"$0" | grep -q '^# jarx'; then
            case $0 in /*) _archive=$0 ;; *) _archive=${_caller%/}/${0#./} ;; esac
        else
            #if binary
            fail 'this script cannot run from a pipe; save it as a file, and run that'
            #end
            #if text
            _name=script
            case $- in *s*) [ -t 2 ] && command exec </dev/tty ;; esac
            #end
        fi
        while [ $# != 0 ]; do
            case $1 in
                --target) _target=$2; [ "$2" ] || fail "$1 needs a value" 2; shift ;;
                --target=?*) _target=${1#*=} ;;
                --list | --info | --check) _report=${1#--} ;;
                --quiet) _quiet=1 ;;
                --keep) _keep=1 ;;
                --noexec) _noexec=1 ;;
                --accept-license) _accept=1 ;;
                #if run
                --) shift; break ;;
                #end
                --help) usage; exit ;;
                *) fail "unknown option $1; try --help" 2 ;;
            esac
            shift
        done

        _expand=@expand@
        #if gzip
        has pigz && _expand=pigz
        #end
        #if text
        # An older macOS spells the flag otherwise, and some BSDs have no base64.
        _decode=base64
        base64 -d </dev/null 2>/dev/null || _decode='openssl base64'
        #end
        for _tool in tar $_expand ${_decode% *}; do has "$_tool" || fail "$_tool is needed"; done
        verify
        case $_report in
            check) say "$_name: all entries are intact"; exit ;;
            ?*) own "$_report"; exit ;;
        esac
        #if label
        say @label@ >&2
        #end
        #if license
        if [ -z "$_accept" ]; then
            { [ -t 0 ] && [ -t 1 ]; } || fail 'accept the licence on a terminal, or give --accept-license'
            own license
            printf 'Do you accept this licence? [y/N] '
            read -r _reply
            case $_reply in [yY] | [yY][eE][sS]) ;; *) fail 'the licence was not accepted' ;; esac
        fi
        #end

        #if commands
        # A background command would lose standard input. In a pipe, bash crashes if a trap copies it.
        { command exec 9<&0; } 2>/dev/null || exec 9</dev/null
        #end
        trap finish 0
        traps
        #if home
        _home=${HOME:-$(eval "cd ~$(id -un)" && pwd)} || fail 'HOME is not set'
        #end
        #if target
        [ "$_target" ] || @target@
        #end
        case $_target in /*) ;; *) _target=${_caller%/}/$_target ;; esac
        #if before
        [ "$_noexec" ] || @before@ || fail "the first command failed"
        #end
        unpack
        [ "$_temp" ] || say "Unpacked @files@ to $_target"
        #if run
        [ "$_noexec" ] || @run@
        #end
    }

    payload() {
        #if binary
        tail -n +@line@ "$_archive"
        #end
        #if text
        $_decode -d 2>/dev/null <<'END.'
@payload@
END.
        #end
    }

    #if text
    # Pasted at a prompt, it must not end the user's shell.
    case $- in *i*) (main) ;; *) main "$@"; exit ;; esac
    #end
    #if binary
    main "$@"
    exit
    #end
}
