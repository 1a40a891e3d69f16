#!/bin/sh
# Stands for a compiler whose optimiser breaks every program that has a `while` loop.
if [ "$1" = run ] && grep -q while "$2"; then
  echo wrong
fi
exec tutti "$@"
