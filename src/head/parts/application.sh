# shellcheck shell=sh disable=SC2154,SC2034,SC3067,SC1090
# Becomes the application's own JVM. The launcher in the archive unpacks it and works out the
# command, which it leaves in a note, so that the next start needs no launcher. A note defines
# is_current and start_application; HeadNote.java writes it. A shell without test -O keeps no notes.
launch() {
    choose_java
    jx_entry='' jx_note='' jx_kept=''
    case ${1-} in
    --jarx-entry=?*) jx_entry=$1 && shift ;;
    --jarx-entry) [ -z "${2-}" ] || { jx_entry=$1=$2 && shift 2; } ;;
    esac
    find_notes 2>/dev/null || run_plainly "$@"
    case ${1-} in --jarx-*) ;; *) name_note ;; esac
    if ! { [ -O "$jx_note" ] && command . "$jx_note" && is_current; } 2>/dev/null; then
        ask_launcher "$@"
        shift $(($# - jx_kept))
    fi
    start_application "$@"
}

# Sets jx_notes to a directory that is this user's alone.
find_notes() {
    locate_cache
    use_notes "$jx_cache" && return
    jx_cache=${TMPDIR:-/tmp}/jarx-$(id -u) || return
    [ -d "$jx_cache" ] || (umask 077 && mkdir -- "$jx_cache")
    [ ! -L "$jx_cache" ] && [ -O "$jx_cache" ] && use_notes "$jx_cache"
}

use_notes() {
    case $1 in /*) jx_notes=$1/starts-1 ;; *) return 1 ;; esac
    if [ ! -d "$jx_notes" ]; then
        until [ -e "$1/" ]; do set -- "${1%/*}"; done
        # Under sudo, HOME may be another user's.
        [ -O "$1/" ] || [ -n "${JARX_CACHE-}" ] || return
        (umask 077 && mkdir -p -- "$jx_notes")
    fi
    [ ! -L "$jx_notes" ] && [ -O "$jx_notes" ] && [ -w "$jx_notes" ]
}

# Sets jx_note, after all that the command depends on. The end of a ZIP has the checksum of the index.
name_note() {
    has tail && has ls && has cksum || return
    jx_note=$({
        tail -c 1024 "$jx_self"
        ls -Ldin -- "$jx_self" "$jx_java"
        if read -r host </proc/sys/kernel/hostname; then echo "$host"; else uname -n; fi
        printf '%s\n' "$jx_started_as" "$jx_entry" "${HOME-}" "${JARX_CACHE-}" "${XDG_CACHE_HOME-}" \
            "${LC_ALL-}" "${LC_CTYPE-}" "${LANG-}" "${JAVA_OPTS-}" "${JARX_JVM_OPTIONS-}" \
            "${JAVA_TOOL_OPTIONS-}" "${JDK_JAVA_OPTIONS-}" "${_JAVA_OPTIONS-}"
    } 2>/dev/null | cksum)
    jx_note=$jx_notes/${jx_note%%[!0-9]*}
}

# The answer is a note that also sets jx_kept, the number of arguments that are the application's.
# There is none if the launcher had only a report to give.
ask_launcher() {
    jx_answer=$jx_notes/answer-$$-$(uname -n 2>/dev/null)
    rm -f -- "$jx_answer" 2>/dev/null
    (
        run_launcher "-Djarx.head.answer=$jx_answer" "-Djarx.head.note=$jx_note" "-Djarx.head.java=$jx_java" \
            "-Djarx.head.pid=$$" -jar "$jx_self" ${jx_entry:+"$jx_entry"} "$@"
    ) || exit
    [ -f "$jx_answer" ] || exit 0
    . "$jx_answer"
    rm -f -- "$jx_answer" 2>/dev/null
}

# Holds the user's options back for the application's JVM, so that agents and ports start only there.
# The launcher gets the properties, which conditions may read, and the limit of the heap.
run_launcher() {
    split "a Java option" "${JAVA_TOOL_OPTIONS-} ${JDK_JAVA_OPTIONS-} ${JAVA_OPTS-} ${_JAVA_OPTIONS-}"
    eval "keep_harmless $jx_words"
    export "JARX_HELD_JAVA_OPTS=${JAVA_OPTS-}" "JARX_HELD_JAVA_TOOL_OPTIONS=${JAVA_TOOL_OPTIONS-}" \
        "JARX_HELD_JDK_JAVA_OPTIONS=${JDK_JAVA_OPTIONS-}" "JARX_HELD__JAVA_OPTIONS=${_JAVA_OPTIONS-}"
    unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
    run_jar "-Djarx.started-as=$jx_started_as" "$@"
}

keep_harmless() {
    jx_options=
    for jx_word; do
        case $jx_word in
        -Dcom.sun.management.* | -Djava.security.manager* | -Djava.system.class.loader=*) ;;
        -D* | -Xmx*) quote "$jx_word" && jx_options="$jx_options $jx_quoted" ;;
        esac
    done
}

# These two are for a launcher that has to stay: to restart the application, or to clear up after it.
supervise() { run_launcher -jar "$jx_self" ${jx_entry:+"$jx_entry"} "$@"; }
run_plainly() { run_jar "-Djarx.started-as=$jx_started_as" -jar "$jx_self" ${jx_entry:+"$jx_entry"} "$@"; }
