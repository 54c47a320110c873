#!/bin/sh
# Runs in the target once all files are in place.
echo "Acme Notes is set up in $JARX_TARGET, for port $1."
