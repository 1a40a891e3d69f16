"""Writes a program that prints 1, and is as deep as its arguments say: loops=3 terms=100 ..."""

import sys
from collections import Counter

size = Counter({name: int(count) for name, count in (word.split("=") for word in sys.argv[1:])})
value = "same(1, " * size["calls"] + "1" + " + 0" * size["terms"] + ")" * size["calls"]
openers = ["while (more) {\n"] * size["loops"] + ["if (more) {\n"] * size["blocks"]
if size["arms"]:
    openers.append("if (!more) { } else " * size["arms"] + "{\n")
if size["conjuncts"]:
    openers.append("if (more" + " && more" * size["conjuncts"] + ") {\n")

print("function same(Integer unused, Integer n) { return Integer n; } Boolean more = true;")
print("".join(openers) + f"print({value}); more = false;" + "}" * len(openers))
print("// OUT: 1")
