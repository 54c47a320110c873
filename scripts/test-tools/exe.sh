# shellcheck shell=sh
# Signing an .exe, and reading its resources with something other than what wrote them.
debian osslsigncode
wheel pefile pefile==2024.8.26
