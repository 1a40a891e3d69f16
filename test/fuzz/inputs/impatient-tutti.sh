#!/bin/sh
# Stands for a compiler whose programs fail in the place of running for ever.
[ "$1" = run ] || exec tutti "$@"
shift
tutti build "$@" --emit=tir -o impatient.tir || exit
tutti-opt impatient.tir --run --max-steps 50000 2> /dev/null
echo "runtime error: too early" >&2
exit 70
