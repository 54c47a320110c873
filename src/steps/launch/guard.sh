#!/bin/sh
# Runs beside an application that has a JVM of its own; Guard.java has the protocol.

# A signal that reaches this shell went to the whole group, as Ctrl-C does, so the application has
# it already and must not get it twice.
seen=
trap 'seen=HUP woken=1' HUP
trap 'seen=INT woken=1' INT
trap 'seen=TERM woken=1' TERM
trap 'seen=USR1 woken=1' USR1
trap '' QUIT

pid=
while woken=; read -r word || [ "$woken" ]; do
    case $word in
    '') ;;
    done) exit ;;
    [0-9]*) pid=$word seen= ;;
    "$seen") seen= ;;
    *) kill -s "$word" "$pid" ;;
    esac
done
[ -z "$pid" ] || kill -s KILL "$pid"
