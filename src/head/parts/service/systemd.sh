# shellcheck shell=sh disable=SC2154
# Prints $1 as it is spelled between double quotes in a unit file. $2 is a further rule for sed.
escape() {
    printf '%s\n' "$1" | LC_ALL=C sed -e 's/[\\"]/\\&/g; s/%/%%/g' -e "s/$(printf '\r')/\\\\r/g; ${2-}" |
        LC_ALL=C awk '{ printf "%s%s", (NR > 1 ? "\\n" : ""), $0 }'
}

systemd_unit() {
    inspect "$jx_self" || fail "cannot tell who owns $jx_self"
    look_up "${RUN_AS_USER:-$jx_owner}"
    # A description has no escapes, and a backslash at its end would take in the next line.
    description=$(printf %s "${jx_label:-$jx_name}" | LC_ALL=C tr '\001-\037\134' ' ' | sed 's/%/%%/g')
    printf '%s\n' '[Unit]' "Description=$description" 'After=network.target' '' '[Service]' "User=$jx_user"
    [ -z "${CONF_FOLDER-}" ] || printf 'Environment="CONF_FOLDER=%s"\n' "$(escape "$CONF_FOLDER")"
    # systemd takes any name as an argument, but not as the program.
    printf 'ExecStart=/bin/sh "%s" run\n' "$(escape "$jx_self" 's/\$/$$/g')"
    # To systemd, 0 means for ever.
    [ "$jx_patience" != 0 ] || jx_patience=1
    printf '%s\n' 'SuccessExitStatus=143' 'Restart=on-failure' "TimeoutStopSec=$jx_patience" \
        'KillMode=mixed' '' '[Install]' 'WantedBy=multi-user.target'
}
