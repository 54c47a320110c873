# shellcheck shell=sh
launch "$@"
