"""Prints a large IML program.

usage: generate.py SHAPE SIZE
"""

import sys


def program(commands: str, declarations: str = "x:int32") -> str:
    return f"program large global {declarations} do {commands} endprogram"


def call_chain(size: int) -> str:
    """Each procedure uses a global of its own, and calls both its neighbours."""
    routines = (f"g{i}:int32; proc p{i}() do g{i} := 1; "
                f"call p{max(i - 1, 0)}(); call p{min(i + 1, size - 1)}() endproc"
                for i in range(size))
    inits = "".join(f"g{i} init := 0; " for i in range(size - 1))
    return program(inits + "call p0()", ";".join(routines))


SHAPES = {
    "sum": lambda n: program("x init := " + "+".join("1" * n) + "; debugout x"),
    "commands": lambda n: program("x init := 0;" + "x := x + 1;" * n + "debugout x"),
    "branches": lambda n: program(
        "".join(f"if true then s{i} init := 1 else s{i} init := 2 endif;" for i in range(n)),
        ";".join(f"s{i}:int32" for i in range(n))),
    "calls": call_chain,
    "parentheses": lambda n: program(f"x init := {'(' * n}7{')' * n}; debugout x"),
    "prefixes": lambda n: program(f"x init := {'[int32]' * n}7; debugout x"),
    "else-if": lambda n: program("if false then skip else " * n + "debugout 7" + " endif" * n),
    "digits": lambda n: program("debugout " + "9" * n),
    "above-power": lambda n: program(f"debugout {2 ** n}"),
}

print(SHAPES[sys.argv[1]](int(sys.argv[2])))
