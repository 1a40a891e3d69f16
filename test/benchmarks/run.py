"""Times each program here as a Tutti executable and as its twins in other languages.

A twin has the program's name and its own extension, and must print the same. The figures are
Tutti's over the peer's, so below 1 is better.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
TEST_BLOCKS = 1000
SMALLEST_PROGRAMS = {
    ".iml": "program p do debugout 42 endprogram",
    ".kib": "print(42);",
    ".jt": "print(42);",
    ".jypa": "print(42);",
    ".oj": "def main() { print 42 }",
    ".py": "print(42)",
}


@dataclass(frozen=True)
class Peer:
    name: str
    extension: str
    command: tuple[str, ...]

    @property
    def compiles(self) -> bool:
        return self.extension == ".c"


# Tutti never fuses a multiplication and an addition, so the twins must not either.
C_FLAGS = ("-O2", "-ffp-contract=off")
PEERS = [
    Peer("clang-19", ".c", ("clang-19", *C_FLAGS)),
    Peer("gcc", ".c", ("gcc", *C_FLAGS)),
    Peer("CPython", ".py", ("/usr/bin/python3",)),
    Peer("PyPy", ".py", ("pypy3",)),
    Peer("Ruby", ".rb", ("ruby",)),
    Peer("LuaJIT", ".lua", ("luajit",)),
    Peer("Node", ".js", ("node",)),
]


@dataclass
class Contestant:
    command: list[str]
    seconds: float = float("inf")
    kilobytes: int = 0
    output: bytes = b""


def run_once(contestant: Contestant, scratch: Path, counts_cpu_time: bool) -> None:
    # GNU time measures the memory, as a child of this process would inherit our own peak.
    report = scratch / "memory"
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(["time", "-f%M", f"-o{report}", *contestant.command],
                                   stdin=subprocess.DEVNULL, stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        elapsed = time.perf_counter() - start
        if status != 0:
            sys.exit(f"{contestant.command[-1]} failed")
        output.seek(0)
        contestant.output = output.read()
    seconds = usage.ru_utime + usage.ru_stime if counts_cpu_time else elapsed
    contestant.seconds = min(contestant.seconds, seconds)
    contestant.kilobytes = max(contestant.kilobytes, int(report.read_text()))


def prepare(tutti: str, program: Path, scratch: Path) -> dict[str, Contestant]:
    executable = str(scratch / "tutti")
    subprocess.run([tutti, "build", "--no-warnings", program, "-o", executable], check=True)
    contestants = {"tutti": Contestant([executable])}
    for peer in PEERS:
        twin = program.with_suffix(peer.extension)
        if twin.exists() and not peer.compiles:
            contestants[peer.name] = Contestant([*peer.command, str(twin)])
        elif twin.exists():
            executable = str(scratch / peer.name)
            subprocess.run([*peer.command, twin, "-o", executable, "-lm"], check=True)
            contestants[peer.name] = Contestant([executable])
    return contestants


def measure(program: Path, options: argparse.Namespace) -> dict[str, Contestant]:
    with tempfile.TemporaryDirectory() as folder:
        contestants = prepare(options.tutti, program, Path(folder))
        # In turns, so that a slow spell of the machine falls on all alike.
        for _ in range(options.runs):
            for contestant in contestants.values():
                run_once(contestant, Path(folder), options.cpu_time)
    for name, contestant in contestants.items():
        if contestant.output != contestants["tutti"].output or not contestant.output:
            sys.exit(f"{program}: the output is empty, or differs from that of {name}")
    return contestants


def print_row(label: str, own: str, cells: list[str]) -> None:
    print(f"{label:<18}{own:>18}" + "".join(f"{cell:>18}" for cell in cells), flush=True)


def report(language: str, programs: list[Path], options: argparse.Namespace) -> None:
    ratios: dict[str, list[tuple[float, float]]] = {}

    def cell(time_ratio: float, memory_ratio: float) -> str:
        return f"{time_ratio:7.2f}{memory_ratio:8.2f}"

    for program in programs:
        peers = measure(program, options)
        own = peers.pop("tutti")
        if not ratios:
            print()
            print_row(language, "tutti", [f"over {name}" for name in peers])
            print_row("", "seconds      MB", ["time  memory"] * len(peers))
        for name, peer in peers.items():
            ratios.setdefault(name, []).append(
                (own.seconds / peer.seconds, own.kilobytes / peer.kilobytes))
        print_row(program.stem, f"{own.seconds:7.3f}{own.kilobytes / 1024:8.1f}",
                  [cell(*ratios[name][-1]) for name in peers])
    print_row("geometric mean", "",
              [cell(*map(statistics.geometric_mean, zip(*pairs))) for pairs in ratios.values()])


def report_test_blocks(options: argparse.Namespace) -> None:
    """Times `tutti test`, compiling included, on a file of many small test blocks."""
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
        for _ in range(options.runs):
            run_once(tests, Path(folder), options.cpu_time)
    if tests.output != f"{2 * TEST_BLOCKS} passed, 0 failed\n".encode():
        sys.exit("the test blocks did not all pass")
    print(f"\ntutti test on {TEST_BLOCKS:,} functions, a block each: {tests.seconds:.2f} seconds")


def report_start_up(options: argparse.Namespace) -> None:
    """Times `tutti run` on a program that prints a number, over CPython's time for the same."""
    seconds: dict[str, list[float]] = {extension: [] for extension in SMALLEST_PROGRAMS}
    with tempfile.TemporaryDirectory() as folder:
        for extension, text in SMALLEST_PROGRAMS.items():
            Path(folder, f"p{extension}").write_text(text)
        for _ in range(10 * options.runs):
            for extension, times in seconds.items():
                runner = "/usr/bin/python3" if extension == ".py" else options.tutti
                start = time.perf_counter()
                output = subprocess.check_output([runner, f"{folder}/p{extension}"])
                times.append(time.perf_counter() - start)
                if not output.endswith(b"42\n"):
                    sys.exit(f"the smallest {extension} program printed {output!r}")
    python = statistics.median(seconds.pop(".py"))
    print("\nstart-up over CPython's: " + ", ".join(
        f"{extension} {statistics.median(times) / python:.2f}"
        for extension, times in seconds.items()))


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/dev bench", description=__doc__)
    parser.add_argument("tutti", help=argparse.SUPPRESS)
    parser.add_argument("only", nargs="*", metavar="NAME",
                        help="languages or programs to run, test-blocks or start-up")
    parser.add_argument("--runs", type=int, default=3, help="the best of this many counts")
    parser.add_argument("--cpu-time", action="store_true",
                        help="count processor time, which is steadier on a busy machine")
    options = parser.parse_args()

    twins = {peer.extension for peer in PEERS}
    found = False
    for folder in sorted(path for path in HERE.iterdir() if path.is_dir()):
        programs = [path for path in sorted(folder.iterdir()) if path.suffix not in twins
                    and (not options.only or {folder.name, path.stem} & set(options.only))]
        if programs:
            found = True
            report(folder.name, programs, options)
    for name, extra in (("test-blocks", report_test_blocks), ("start-up", report_start_up)):
        if not options.only or name in options.only:
            found = True
            extra(options)
    if not found:
        parser.error("no language or program has that name")


if __name__ == "__main__":
    main()
