"""Holds the Python of each operation to the native program's order of effects and errors.

Every operator, update and built-in gets every mixture of ordinary, null and troublesome operands.
An operand is a call that prints, so the output shows how far the evaluation came.
"""

import contextlib
import io
import itertools
import subprocess
import sys
from collections.abc import Iterator

HUGE = "10 ^ 400"
VALUES = {
    "Integer": ["2", "null", "0", "-1", HUGE],
    "Double": ["0.5", "null", "0.0", "-1.5"],
    "String": ['"s"', "null"],
    "Boolean": ["true", "null", "false"],
}
EXCEPTIONS: dict[str, tuple[type[Exception], ...]] = {
    "is null": (TypeError,),
    # `math.pow` takes a zero base with a negative exponent for a value out of its domain.
    "division by zero": (ZeroDivisionError, ValueError),
    "negative exponent": (ValueError,),
    "out of range": (ValueError,),
    "overflow": (OverflowError,),
}
FUNCTIONS = "".join(f'function a{kind}(String name, {kind} x) {{ print(name); return {kind} x; }}\n'
                    for kind in VALUES)


def operands(kind: str, name: str) -> list[str]:
    return [f'a{kind}("{name}", {value})' for value in VALUES[kind]]


def operators(left: str, right: str) -> list[str]:
    if {left, right} <= {"Integer", "Double"}:
        return ["-", "/", "%", "^", "<", "=="]
    if left == right == "Boolean":
        return ["&&", "||", "!="]
    return ["+"] if "String" in (left, right) else []


def statements() -> Iterator[str]:
    for left, right in itertools.product(VALUES, repeat=2):
        for op, a, b in itertools.product(operators(left, right), operands(left, "left"),
                                          operands(right, "right")):
            if op == "^" and left == right == "Integer" and HUGE in b:
                continue  # Python would run out of memory.
            yield f"print({a} {op} {b});"
            if op in ("+", "/", "^") and left in (right, "String"):
                yield f"{left} x = {a}; x {op}= {b}; print(x);"
    for kind in VALUES:
        # The right operand fails without a call.
        yield f'{kind} x; Integer zero = 0; print(x + ("" + 1 % zero + x));'
    for kind, forms in (("Integer", ["-{}", "+{}", "absInteger({})"]),
                        ("Double", ["absDouble({})", "round({})"]), ("Boolean", ["!{}"])):
        for form, a in itertools.product(forms, operands(kind, "only")):
            yield f"print({form.format(a)});"


def find_fault(statement: str) -> str | None:
    def tutti(verb: str, *options: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(["tutti", verb, "-", "--lang=jypa", "--no-warnings", *options],
                              input=FUNCTIONS + statement, capture_output=True, text=True)

    native, translation = tutti("run"), tutti("build", "--emit=python")
    if translation.returncode != 0:
        return translation.stderr
    message = native.stderr.partition("\n")[0]
    expected = next((kinds for text, kinds in EXCEPTIONS.items() if text in message), type(None))
    raised = None
    with contextlib.redirect_stdout(io.StringIO()) as output:
        try:
            exec(translation.stdout, {})
        except Exception as exception:
            raised = exception
    if output.getvalue() == native.stdout and isinstance(raised, expected):
        return None
    return f"{native.stdout!r} and {message!r}, but {output.getvalue()!r} and {raised!r} in Python"


def main() -> int:
    faults = [f"{text}: {fault}" for text in statements() if (fault := find_fault(text))]
    print(*faults, sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
