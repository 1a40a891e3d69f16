"""Writes JaTesté programs of a given size into the current folder.

usage: generate.py nested|flat SIZE
"""

import sys
from pathlib import Path


def nested(depth: int) -> dict[str, str]:
    """Each has that many levels, and prints 1."""
    def value(expression: str) -> str:
        return f"int x = {expression}; print(x * x);"

    return {
        "parentheses": value("(" * depth + "1" + ")" * depth),
        "unary": value("- " * depth + "1"),
        "power": value("1 ^ " * depth + "1"),
        "assignments": "int y; " + value("y = " * depth + "1"),
        "calls": "func int f(int n) { return n; } " + value("f(" * depth + "1" + ")" * depth),
        "blocks": "{" * depth + "print(1);" + "}" * depth,
        "ifs": "if (true) " * depth + "print(1);",
        "type": "int" + "*" * depth + " p; print(p == NULL);",
    }


def flat(count: int) -> dict[str, str]:
    """Each has that many items, and prints their number."""
    return {
        "sum": "print(" + "+".join(["1"] * count) + ");",
        "conjunction": "if (" + "&&".join(["true"] * count) + f") print({count});",
        "statements": "int n;" + "n++;\n" * count + "print(n);",
        "else-if": f"int n = {count};"
        + " else ".join(f"if (n == {i + 1}) print({i + 1});" for i in range(count)),
        "list": "int[] a = {" + "7," * count + "}; print(length(a));",
    }


if __name__ == "__main__":
    generate = {"nested": nested, "flat": flat}[sys.argv[1]]
    for name, text in generate(int(sys.argv[2])).items():
        Path(f"{name}.jt").write_text(text)
