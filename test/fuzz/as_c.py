"""Turns the part of JaTesté that means the same in C into C, by macros and a few rewrites."""

import re

# With these, C's integers wrap, its chars are bytes and its doubles round at every step.
FLAGS = ["-w", "-fwrapv", "-funsigned-char", "-ffp-contract=off"]

PRELUDE = r"""#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#define func
#define private static
#define print(x) printf(_Generic((x), double: "%f\n", char: "%c\n", default: "%d\n"), (x))
static int read_int(void) { int n = 0; scanf("%d", &n); return n; }
"""

ARRAY_TYPE = re.compile(r"\b(int|double|char|bool)\[(\d+)\]")


def translate(source: str) -> str:
    # An array is a value, so it goes in a struct.
    arrays = "".join(f"struct {element}_{length} {{ {element} items[{length}]; }};\n"
                     for element, length in sorted(set(ARRAY_TYPE.findall(source))))
    source = ARRAY_TYPE.sub(r"struct \1_\2", source).replace("[", ".items[")
    source = re.sub(r"\bnew ([^;]+);", r"calloc(1, sizeof(\1));", source)
    source = re.sub(r"'\\?.'", r"((char)\g<0>)", source)
    return PRELUDE + arrays + source.replace("-2147483648", "(-2147483647 - 1)")
