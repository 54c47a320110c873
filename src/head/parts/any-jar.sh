# shellcheck shell=sh disable=SC2154
launch() {
    choose_java
    run_jar -jar "$jx_self" "$@"
}
