"""Times programs and tests that finish at once, compiling included, against CPython."""

import argparse
import re
import statistics
import sys
import tempfile
from pathlib import Path

from dialects import DIALECTS, PYTHON
from measuring import Contestant, print_row, sprint
from peers import CPYTHON
from shapes import many_functions

SMALLEST_PROGRAMS = {
    ".iml": "program p do debugout 42 endprogram",
    ".kib": "print(42);",
    ".jt": "print(42);",
    ".jypa": "print(42);",
    ".oj": "def main() { print 42 }",
    ".py": "print(42)",
}


def test_blocks(count: int) -> tuple[str, str]:
    """In JaTesté, and as assertions in Python."""
    return (
        "".join(f"func int sum{i}(int n) {{\n"
                f"    int total = {i};\n"
                f"    for (int k = 1; k <= n; k++) total += k;\n"
                f"    return total;\n"
                f"}}\n"
                f"with test {{ sum{i}(0) == {i}; sum{i}(n) == {i + 10}; }} using {{ int n = 4; }}\n"
                for i in range(count)),
        "".join(f"def sum{i}(n):\n"
                f"    total = {i}\n"
                f"    for k in range(1, n + 1): total += k\n"
                f"    return total\n"
                f"n = 4; assert sum{i}(0) == {i}; assert sum{i}(n) == {i + 10}\n"
                for i in range(count)) + f"print('{2 * count} passed, 0 failed')\n")


def compare(label: str, command: str, texts: dict[str, str], options: argparse.Namespace) -> None:
    """`texts` are the same program, by extension."""
    contestants = {}
    with tempfile.TemporaryDirectory() as folder:
        for extension, text in texts.items():
            source = Path(folder, f"p{extension}")
            source.write_text(text)
            runner = (CPYTHON.command if extension == ".py"
                      else (options.tutti, command, "--no-warnings"))
            contestants[extension] = Contestant([*runner, str(source)])
        sprint(contestants.values(), options)
    python = contestants.pop(".py")
    cells = {}
    for extension, own in contestants.items():
        # IML labels what it prints.
        if re.sub(rb".* => ", b"", own.output) != python.output:
            sys.exit(f"{label}: the {extension} program prints something else than its twin")
        cells[extension] = f"{statistics.median(own.times) / statistics.median(python.times):.2f}"
    print_row(label, [cells.get(dialect.extension, "") for dialect in DIALECTS], width=10)


def report(options: argparse.Namespace) -> None:
    print()
    print_row("over CPython", [dialect.name for dialect in DIALECTS], width=10)
    compare("run, one line", "run", SMALLEST_PROGRAMS, options)
    compare("run, 500 lines", "run",
            {each.extension: many_functions(each, 500) for each in [*DIALECTS, PYTHON]}, options)
    for count in (1, 100, 1000):
        compare(f"test, {count:,} block{'s' * (count > 1)}", "test",
                dict(zip((".jt", ".py"), test_blocks(count))), options)
