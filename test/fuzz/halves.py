"""Cuts a JaTesté program in two, so that one half can be compiled as C, or as a library."""

from generators.program import Body, Definition, Program, Side, Statement, render


def half(program: Program, side: Side, calls_back: bool = False) -> str:
    """Unless the library `calls_back`, it has its own copies of the main half's functions."""
    def version(function: Definition) -> Statement:
        is_shared = function.side == Side.LIBRARY or function.side == Side.MAIN and calls_back
        if not is_shared:
            return Statement(f"private {function.heading} {{", *function.parts[1:])
        return function if function.side == side else Statement(f"extern {function.heading};")

    body: Body = [version(each) if isinstance(each, Definition) else each for each in program.body
                  if side == Side.MAIN or each.parts[0] != "func int main() {"]
    return "".join(render(body))


def can_cut(program: Program) -> bool:
    return any(isinstance(each, Definition) and each.side == Side.LIBRARY for each in program.body)
