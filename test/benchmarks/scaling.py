"""Compares the time and peak memory of each command on two programs, one ten times the other."""

import argparse
import tempfile
from pathlib import Path

from dialects import DIALECTS
from measuring import Contestant, print_row, race
from shapes import SHAPES

COMMANDS = ["check", "run", "build -O0", "build -O2"]


def measure(command: str, sources: list[Path], options: argparse.Namespace) -> str:
    output = ["--emit=obj", "--output=/dev/null"] if command.startswith("build") else []
    small, large = (Contestant([options.tutti, *command.split(), "--no-warnings", *output,
                                str(source)]) for source in sources)
    # There are many of these, and a long one needs no second run to be measured well.
    race([small, large], options, enough_seconds=0.5)
    return (f"{large.seconds:7.2f}{large.seconds / small.seconds:6.1f}"
            f"{large.megabytes / small.megabytes:7.1f}")


def report(options: argparse.Namespace) -> None:
    print(f"\nseconds for {options.lines:,} lines; time and memory over those for a tenth of that")
    for dialect in DIALECTS:
        print_row(dialect.name, COMMANDS, width=22)
        for name, shape in SHAPES.items():
            with tempfile.TemporaryDirectory() as folder:
                sources = []
                for lines in (options.lines // 10, options.lines):
                    if text := shape(dialect, lines):
                        sources.append(Path(folder, f"{lines}{dialect.extension}"))
                        sources[-1].write_text(text)
                if sources:
                    print_row(f"  {name}", [measure(command, sources, options)
                                            for command in COMMANDS], width=22)
