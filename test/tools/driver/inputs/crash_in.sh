#!/bin/sh
# usage: crash_in.sh FUNCTION SIGNAL ARGUMENT...
# Runs `tutti`, sends it the signal when it first enters the function, and prints all that follows.
function=$1
signal=SIG$2
shift 2
compiler=$(dirname "$(command -v tutti)")/../lib/tutti/tutti
exec gdb -q -nx -batch --readnever -ex 'set startup-with-shell off' -ex "tbreak $function" \
  -ex "handle $signal nostop" -ex run -ex "signal $signal" --args "$compiler" --no-warnings "$@" 2>&1
