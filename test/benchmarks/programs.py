"""Times programs as Tutti executables and as their twins in other languages.

A twin has the program's name and its own extension, and must print the same. Where the twins are
scripts, `tutti run` is timed too, as it also has to compile.

Programs come in sets, which are reported apart. A set is a folder, with a folder for each language.
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from measuring import Contestant, print_row, race
from peers import NODE, Peer

LANGUAGES = {".iml": "iml", ".kib": "kideb", ".jt": "jateste", ".jypa": "jypa", ".oj": "openj"}


@dataclass
class Result:
    built: Contestant
    run: Contestant | None
    peers: dict[Peer, Contestant]

    def over_fastest(self) -> list[float]:
        fastest = min(peer.seconds for peer in self.peers.values())
        return [own.seconds / fastest for own in (self.built, self.run) if own]

    def allowed_megabytes(self) -> float:
        limits = [2 * twin.megabytes + 10 if peer.compiles else twin.megabytes
                  for peer, twin in self.peers.items() if peer.compiles or peer == NODE]
        return min(limits, default=float("inf"))


def set_of(program: Path) -> str:
    folder = program.resolve().parent
    return (folder.parent if folder.name in LANGUAGES.values() else folder).name


def find(folder: Path) -> list[Path]:
    return [path for extension in LANGUAGES for path in sorted(folder.rglob(f"*{extension}"))]


def names_of(program: Path) -> set[str]:
    return {LANGUAGES[program.suffix], program.stem}


def choose(programs: list[Path], options: argparse.Namespace) -> dict[str, dict[str, list[Path]]]:
    """The chosen programs, by set and then by language."""
    chosen: dict[str, dict[str, list[Path]]] = {}
    for program in sorted(programs, key=set_of):
        if options.sets and set_of(program) not in options.sets:
            continue
        if not options.only or names_of(program) & set(options.only):
            languages = chosen.setdefault(set_of(program), {})
            languages.setdefault(LANGUAGES[program.suffix], []).append(program)
    return chosen


def measure(program: Path, peers: list[Peer], options: argparse.Namespace) -> Result:
    with tempfile.TemporaryDirectory() as folder:
        executable = f"{folder}/tutti"
        subprocess.run([options.tutti, "build", "--no-warnings", program, "-o", executable],
                       check=True)
        twins = {peer: Contestant(peer.prepare(program.with_suffix(peer.extension), Path(folder)))
                 for peer in peers}
        result = Result(Contestant([executable]), None, twins)
        if not any(peer.compiles for peer in peers):
            result.run = Contestant([options.tutti, "run", "--no-warnings", str(program)])
        contestants = [each for each in (result.built, result.run, *twins.values()) if each]
        race(contestants, options)
    for contestant in contestants:
        if contestant.output != result.built.output or not contestant.output:
            sys.exit(f"{program}: the output is empty, or differs from that of "
                     f"{' '.join(contestant.command)}")
    return result


def report(title: str, programs: list[Path], options: argparse.Namespace) -> None:
    twins = {program: [peer for peer in options.peers
                       if program.with_suffix(peer.extension).exists()] for program in programs}
    columns = [peer for peer in options.peers if any(peer in own for own in twins.values())]
    summaries = ["over fastest"] + ["with compiling"] * (not any(p.compiles for p in columns))
    print()
    print_row(title, ["tutti", *(f"over {peer.name}" for peer in columns), *summaries])
    print_row("", ["seconds      MB"] + ["time  memory"] * len(columns))

    results = {}
    for program, peers in twins.items():
        if not peers:
            print_row(program.stem, ["no twin"])
            continue
        result = results[program.stem] = measure(program, peers, options)
        own = result.built
        cells = {peer: f"{own.seconds / twin.seconds:7.2f}{own.megabytes / twin.megabytes:8.2f}"
                 for peer, twin in result.peers.items()}
        print_row(program.stem, [f"{own.seconds:7.3f}{own.megabytes:8.1f}",
                                 *(cells.get(peer, "") for peer in columns),
                                 *(f"{ratio:.2f}" for ratio in result.over_fastest())])
    if results:
        summarise(results, blank_cells=1 + len(columns))


def summarise(results: dict[str, Result], blank_cells: int) -> None:
    columns = list(zip(*(result.over_fastest() for result in results.values())))
    blanks = [""] * blank_cells
    print_row("geometric mean", blanks + [f"{statistics.geometric_mean(c):.2f}" for c in columns])
    print_row("worst", blanks + [f"{max(column):.2f}" for column in columns])
    excesses = [f"{name} ({result.built.megabytes:.0f} MB, not {result.allowed_megabytes():.0f})"
                for name, result in results.items()
                if result.built.megabytes > result.allowed_megabytes()]
    print("memory within twice C's plus 10 MB, and below Node's: "
          + (f"all but {', '.join(excesses)}" if excesses else "all"))
