#!/bin/sh
# Runs in a temporary directory, among the unpacked files.
set -eu
files=$PWD
prefix=${1:?name a directory to install into}
cd "$JARX_CALLER_DIR"
mkdir -p -- "$prefix"
cp -- "$files/greeting.txt" "$prefix"
printf 'Installed in %s\n' "$prefix"
