# shellcheck shell=sh disable=SC2154
# Variables begin with jx_, because setting one that the caller exports would change it for Java.
say() { printf '%s: %s\n' "${0##*/}" "$1" >&2; }
fail() { say "$1"; exit "${2:-1}"; }
has() { command -v "$1" >/dev/null 2>&1; }

# Sets jx_quoted to the shell's spelling of $1.
quote() {
    jx_quoted=
    while [ "${1#*\'}" != "$1" ]; do
        jx_quoted="$jx_quoted${1%%\'*}'\\''"
        set -- "${1#*\'}"
    done
    jx_quoted="'$jx_quoted$1'"
}

# Sets jx_words to the words of $2, spelled for eval. Quotes group, and nothing is expanded.
split() {
    jx_words='' jx_rest=$2
    while [ -n "$jx_rest" ]; do
        case $jx_rest in
        \"*\"* | \'*\'*)
            jx_mark=${jx_rest%"${jx_rest#?}"} jx_rest=${jx_rest#?}
            quote "${jx_rest%%"$jx_mark"*}"
            jx_words=$jx_words$jx_quoted jx_rest=${jx_rest#*"$jx_mark"} ;;
        [\"\']*) fail "a quote in $1 is never closed" ;;
        [[:space:]]*) jx_words="$jx_words " jx_rest=${jx_rest#?} ;;
        *)
            jx_plain=${jx_rest%%[\"\'[:space:]]*}
            jx_words="$jx_words'$jx_plain'" jx_rest=${jx_rest#"$jx_plain"} ;;
        esac
    done
}

# Sets jx_java, and jx_options to the user's options, spelled for eval.
choose_java() {
    case $jx_self in *:*) fail "Java cannot run a file with a colon in its path: $jx_self" ;; esac
    find_java
    split JAVA_OPTS "${JAVA_OPTS-}"
    jx_options=$jx_words
}

run_jar() {
    eval "set -- $jx_options"' "$@"'
    exec "$jx_java" "$@"
}

case $0 in
/* | ./*) jx_self=$0 ;;
*) jx_self=./$0 ;;
esac
# shellcheck disable=SC2034
jx_started_as=${0##*/}
