"""Times `tutti lsp` on a long file in each language, from a keystroke to the answer."""

import argparse
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

from dialects import DIALECTS, Dialect
from measuring import print_row
from shapes import many_functions

sys.path.append(str(Path(__file__).resolve().parent.parent / "support"))
from lsp_client import Client  # noqa: E402

LINES = 5000
KEYSTROKES_PER_RUN = 10


def long_program(dialect: Dialect) -> str:
    size = LINES
    while (text := many_functions(dialect, size)).count("\n") < LINES:
        size += 50
    return text


def measure(dialect: Dialect, options: argparse.Namespace) -> list[str]:
    client = Client(tutti=options.tutti).start()
    text = long_program(dialect)
    uri = client.open(f"untitled:long{dialect.extension}", text)
    client.receive()
    lines = text.split("\n")
    line = next(number for number in range(LINES // 2, LINES) if "while" in lines[number])

    def now() -> float:
        if not options.cpu_time:
            return time.perf_counter()
        threads = Path(f"/proc/{client.process.pid}/task").iterdir()
        return sum(int((thread / "schedstat").read_text().split()[0]) for thread in threads) / 1e9

    def retype(start: str, has_error: bool) -> None:
        """Replaces the first character of the line."""
        place = {"start": {"line": line, "character": 0}, "end": {"line": line, "character": 1}}
        client.change(uri, {"range": place, "text": start})
        found = client.receive()["params"]["diagnostics"]
        if any(diagnostic["severity"] == 1 for diagnostic in found) != has_error:
            sys.exit(f"wrong diagnostics for {dialect.name}: {found[:1]}")

    def complete() -> None:
        retype(" ", False)
        if len(client.ask("completion", uri, line, 1)) < 100:
            sys.exit(f"too few completions for {dialect.name}")

    def milliseconds(action: Callable[[], None]) -> str:
        times = []
        for _ in range(KEYSTROKES_PER_RUN * options.runs):
            start = now()
            action()
            times.append(now() - start)
        return f"{1000 * statistics.median(times):.1f}"

    cells = [f"{len(lines):,}", milliseconds(lambda: retype(" ", False)),
             milliseconds(lambda: retype("(", True)), milliseconds(complete)]
    client.stop()
    return cells


def report(options: argparse.Namespace) -> None:
    print()
    print_row("tutti lsp, in ms", ["lines", "recheck", "with an error", "and complete"])
    for dialect in DIALECTS:
        print_row(dialect.name, measure(dialect, options))
