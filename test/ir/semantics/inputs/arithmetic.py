"""Writes a TIR program that applies every integer operation to boundary values, with the results
that Python's unbounded integers give as its expected output.

usage: arithmetic.py TYPE results|errors [shifts]

With `shifts`, the right operand is an exponent, and the operation is by that power of two.
"""

import itertools
import random
import sys

name, part = sys.argv[1:3]
is_shift = sys.argv[3:] == ["shifts"]
is_big = name == "big"
bits = 200 if is_big else int(name[1:])
is_signed = name[0] != "u"
low, high = (-2 ** (bits - 1), 2 ** (bits - 1) - 1) if is_signed else (0, 2 ** bits - 1)


def boundary_values():
    edges = [0, 2, 7, 2 ** (bits // 2), high, -low] + [2 ** n for n in (31, 62, 63, 64, 128)]
    near = {sign * edge + step for edge in edges for sign in (1, -1) for step in (-1, 0, 1)}
    chance = random.Random(1)
    spread = {chance.randint(low, high) >> chance.randrange(bits) for _ in range(8)}
    return sorted(value for value in near | spread if low <= value <= high)


def quotient(a, b, rounding):
    if rounding == "floored":
        return a // b
    if rounding == "euclidean":
        return (a - a % abs(b)) // b
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


def evaluate(operation, a, b):
    """The result, or the start of the error message."""
    opcode, *attributes = operation.split(".")
    rounding = attributes[-1] if attributes else ""
    if opcode in ("div", "rem") and b == 0:
        return f"division by zero: {a} {'/' if opcode == 'div' else '%'} 0"
    if opcode == "pow" and b < 0:
        return f"negative exponent: {a} ^ {b}"
    exact, symbol = {
        "add": lambda: (a + b, "+"), "sub": lambda: (a - b, "-"), "mul": lambda: (a * b, "*"),
        "div": lambda: (quotient(a, b, rounding), "/"), "pow": lambda: (a ** b, "^"),
        "rem": lambda: (a - quotient(a, b, rounding) * b, "%"),
        "lt": lambda: (int(a < b), ""), "eq": lambda: (int(a == b), ""),
    }[opcode]()
    if is_big or low <= exact <= high:
        return exact
    if "checked" in attributes:
        return f"overflow: {a} {symbol} {b} does not fit"
    return (exact - low) % 2 ** bits + low


def operations():
    if is_big:
        return "add sub mul div.floored rem.floored pow lt eq".split()
    if is_shift:
        return [opcode + checked for opcode in ("mul", "div")
                for checked in ("", ".checked")] + ["rem", "div.floored", "rem.euclidean"]
    roundings = ("", ".floored", ".euclidean")
    opcodes = ["add", "sub", "mul"] + (["pow"] if bits <= 64 else [])
    return ([opcode + checked for opcode in opcodes for checked in ("", ".checked")]
            + ["div" + checked + r for checked in ("", ".checked") for r in roundings]
            + ["rem" + r for r in roundings] + ["lt", "eq"])


def power_for(operation):
    return "pow.checked" if "checked" in operation else "pow"


def evaluate_shift(operation, a, exponent):
    power = evaluate(power_for(operation), 2, exponent)
    return power if isinstance(power, str) else evaluate(operation, a, power)


def cases(operation):
    values = boundary_values()
    if is_shift:
        exponents = [n for n in (-1, 0, 1, 5, bits - 2, bits - 1, bits, high) if n >= low]
        # Python would compute the highest power in full.
        return [(a, n, evaluate_shift(operation, a, min(n, 255)))
                for a, n in itertools.product(values, exponents)
                if n <= 255 or "checked" not in operation]
    right = [b for b in [-1, 0, 1, 2, 3, bits - 1, bits] if b >= low] \
        if operation.startswith("pow") else values
    return [(a, b, evaluate(operation, a, b)) for a, b in itertools.product(values, right)]


def write_loop(function, operation, pairs):
    """The operands come from memory, so that the operation really runs."""
    result = "bool" if operation in ("lt", "eq") else name
    table = f"[{len(pairs)}]{name}"
    for side, column in zip("ab", zip(*pairs)):
        print(f"global @{function}.{side}: {table} = {{{', '.join(map(str, column))}}}")
    print(f"""func @{function}() -> i32 {{
  %zero: i32 = zero
  jump ^loop(%zero)
^loop(%i: i32):""")
    for side in "ab":
        print(f"""  %{side}.all: *{table} = global_address @{function}.{side}
  %{side}.place: *{name} = element %{side}.all, %i
  %{side}: {name} = load %{side}.place""")
    if is_shift:
        print(f"  %two: {name} = const 2\n  %power: {name} = {power_for(operation)} %two, %b")
    print(f"""  %result: {result} = {operation} %a, {"%power" if is_shift else "%b"}
  print %result
  %newline: u8 = const 10
  print.byte %newline
  %one: i32 = const 1
  %next: i32 = add %i, %one
  %count: i32 = const {len(pairs)}
  %more: bool = lt %next, %count
  branch %more, ^loop(%next), ^done
^done:
  return %zero
}}""")


def write_results():
    for operation in operations():
        good = [case for case in cases(operation) if isinstance(case[2], int)]
        write_loop(operation, operation, [case[:2] for case in good])
        print("\n".join(f"// OUT: {case[2]}" for case in good))
    calls = "".join(f"  %{i}: i32 = call @{op}\n" for i, op in enumerate(operations()))
    print(f"entry @main\nfunc @main() -> i32 {{\n{calls}  return %0\n}}")


def write_errors():
    """Each failing case is a test, as an error ends its process."""
    stars = "*" * 13
    print(f"// TEST\n// EXIT: 1\n// OUT: TEST RESULTS!\n// OUT: {stars}")
    print(f"// OUT: errors results:\n// OUT: {stars}")
    for operation in operations():
        bad = [case for case in cases(operation) if isinstance(case[2], str)]
        for index, (a, b, message) in enumerate(bad[:1] + bad[1:][-1:]):
            write_loop(f"{operation}.{index}", operation, [(a, b)])
            print(f'test "errors" @{operation}.{index}\n// ERR: {message}')


sys.set_int_max_str_digits(0)
write_results() if part == "results" else write_errors()
