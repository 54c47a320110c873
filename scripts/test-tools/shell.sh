# shellcheck shell=sh
# More shells to run shell archives under.
debian zsh posh mksh ksh yash
