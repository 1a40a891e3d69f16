#!/bin/sh
# usage: exits.sh STATUS COMMAND...   Succeeds if the command ends with that status.
wanted=$1
shift
"$@"
status=$?
[ "$status" = "$wanted" ] && exit 0
echo "$1 ended with status $status, not $wanted" >&2
exit 1
