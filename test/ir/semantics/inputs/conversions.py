"""Writes TIR tests that convert and print boundary values, with Python's results as expected."""

import math
import sys

RANGES = {"u8": (0, 2**8), "i32": (-2**31, 2**31), "u32": (0, 2**32), "i64": (-2**63, 2**63),
          "i1024": (-2**1023, 2**1023), "big": (-math.inf, math.inf)}
output, tests = [], []


def add(source, value, operation, target, printed, error=None):
    form = ".shortest" if target == "f64" else ""
    index = len(tests)
    tests.append(index)
    print(f"""test "all" @test{index}
func @test{index}() -> i32 {{
  %value: {source} = const {value!r}
  %status: i32 = call @convert{index}, %value
  return %status
}}
func @convert{index}(%value: {source}) -> i32 {{
  %result: {target} = {operation} %value
  print{form} %result
  %newline: u8 = const 10
  print.byte %newline
  %zero: i32 = zero
  return %zero
}}""")
    if error:
        print(f"// ERR: {error}")
    else:
        output.append(printed)


def fits(value, name):
    return RANGES[name][0] <= value < RANGES[name][1]


for source, target in [("i32", "u32"), ("u32", "i32"), ("i64", "u32"), ("i32", "u8"),
                       ("i1024", "i32"), ("i1024", "u32"), ("big", "i64"), ("u32", "i1024")]:
    low, high = RANGES[target]
    for value in sorted({low - 1, low, high - 1, high, -1, 2**32 - 1}):
        if fits(value, source):
            add(source, value, "convert.checked", target, value,
                None if fits(value, target) else f"{value} is out of range")

for target in ["i32", "u32", "i64", "big"]:
    edges = [-2.0**63, 2.0**63, 1e30] if target == "big" else map(float, RANGES[target])
    for value in [x for edge in edges for x in (edge - 1, edge - 0.5, edge)] + [math.nan]:
        valid = not math.isnan(value) and fits(int(value), target)
        add("f64", value, "convert.checked", target, valid and int(value),
            None if valid else "out of range")

# Halfway cases, where rounding to nearest differs from truncating.
for value in [2**53 + 1, 2**53 + 3, 2**64 + 2**11, 2**64 + 2**11 + 1, -(2**200 + 2**147 + 1),
              2**1024 - 2**970 - 1]:
    add("big", value, "convert.checked", "f64", repr(float(value)))
add("big", 2**1024 - 2**970, "convert.checked", "f64", None, "overflow")
for value in [-2**62 - 1, -2**62, 2**62 - 1, 2**62, -2**63]:
    add("i64", value, "convert", "big", value)
for value in [0.0, -0.1, 1e-4, 9.9e-5, 1e15, 1e16, 1.5e300, 5e-324, sys.float_info.max, math.inf]:
    add("f64", value, "neg", "f64", repr(-value))
for value in [0.5, 1.5, 2.5, -3.5]:
    add("f64", value, "round", "f64", repr(float(round(value))))

print("// TEST\n// EXIT: 1")
for line in ["TEST RESULTS!", "*" * 13, "all results:", *output, "*" * 13]:
    print(f"// OUT: {line}")
