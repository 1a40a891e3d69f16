"""Runs commands in turns, and keeps the time, peak memory and output of each."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from dataclasses import dataclass, field


@dataclass
class Contestant:
    command: list[str]
    times: list[float] = field(default_factory=list)
    megabytes: float = 0
    output: bytes = b""

    @property
    def seconds(self) -> float:
        return min(self.times)


def run_once(contestant: Contestant, prefix: list[str], counts_cpu_time: bool) -> None:
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen([*prefix, *contestant.command],
                                   stdin=subprocess.DEVNULL, stdout=output)
        _, process.returncode, usage = os.wait4(process.pid, 0)
        elapsed = time.perf_counter() - start
        if process.returncode != 0:
            sys.exit(f"this failed: {' '.join(contestant.command)}")
        output.seek(0)
        contestant.output = output.read()
    contestant.times.append(usage.ru_utime + usage.ru_stime if counts_cpu_time else elapsed)


def race(contestants: Iterable[Contestant], options: argparse.Namespace,
         enough_seconds: float = float("inf")) -> None:
    """In turns, so that a slow spell of the machine falls on all alike."""
    # GNU time measures the memory, as a child of this process would inherit our own peak.
    with tempfile.NamedTemporaryFile("r") as report:
        for contestant in list(contestants) * options.runs:
            if sum(contestant.times) > enough_seconds:
                continue
            run_once(contestant, ["time", "-f%M", f"-o{report.name}"], options.cpu_time)
            report.seek(0)
            contestant.megabytes = max(contestant.megabytes, int(report.read()) / 1024)


def sprint(contestants: Iterable[Contestant], options: argparse.Namespace) -> None:
    """For commands of a few milliseconds: many more runs, and no process in between."""
    for contestant in list(contestants) * (10 * options.runs):
        run_once(contestant, [], options.cpu_time)


def print_row(label: str, cells: Iterable[str], width: int = 16) -> None:
    print(f"{label:<22}" + "".join(f"{cell:>{width}}" for cell in cells), flush=True)
