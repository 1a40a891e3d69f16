"""Times programs and tests that finish at once, compiling included."""

import argparse
import statistics
import sys
import tempfile
from pathlib import Path

from measuring import Contestant, race, sprint
from peers import CPYTHON

TEST_BLOCKS = 1000
SMALLEST_PROGRAMS = {
    ".iml": "program p do debugout 42 endprogram",
    ".kib": "print(42);",
    ".jt": "print(42);",
    ".jypa": "print(42);",
    ".oj": "def main() { print 42 }",
    ".py": "print(42)",
}


def report_test_blocks(options: argparse.Namespace) -> None:
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder) / "blocks.jt"
        source.write_text("".join(
            f"func int sum{i}(int n) {{\n"
            f"    int total = {i};\n"
            f"    for (int k = 1; k <= n; k++) total += k;\n"
            f"    return total;\n"
            f"}}\n"
            f"with test {{ sum{i}(0) == {i}; sum{i}(n) == {i + 10}; }} using {{ int n = 4; }}\n"
            for i in range(TEST_BLOCKS)))
        tests = Contestant([options.tutti, "test", str(source)])
        race([tests], options)
    if tests.output != f"{2 * TEST_BLOCKS} passed, 0 failed\n".encode():
        sys.exit("the test blocks did not all pass")
    print(f"\ntutti test on {TEST_BLOCKS:,} functions, a block each: {tests.seconds:.2f} seconds")


def report(options: argparse.Namespace) -> None:
    contestants = {}
    with tempfile.TemporaryDirectory() as folder:
        for extension, text in SMALLEST_PROGRAMS.items():
            source = Path(folder, f"p{extension}")
            source.write_text(text)
            runner = CPYTHON.command if extension == ".py" else [options.tutti]
            contestants[extension] = Contestant([*runner, str(source)])
        sprint(contestants.values(), options)
    for extension, contestant in contestants.items():
        if not contestant.output.endswith(b"42\n"):
            sys.exit(f"the smallest {extension} program printed {contestant.output!r}")
    python = statistics.median(contestants.pop(".py").times)
    print("\nstart-up over CPython's: " + ", ".join(
        f"{extension} {statistics.median(contestant.times) / python:.2f}"
        for extension, contestant in contestants.items()))
