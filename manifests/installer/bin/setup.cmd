@echo off
rem Runs in the target once all files are in place.
echo Acme Notes is set up, for port %1.
