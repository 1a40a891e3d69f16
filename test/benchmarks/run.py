"""Measures Tutti against its peers. A figure is Tutti's over the peer's, so below 1 is better."""

import argparse
from collections.abc import Callable
from pathlib import Path

import compile_speed
import language_server
import programs
import scaling
import start_up
from peers import PEERS, Peer

HERE = Path(__file__).resolve().parent
# What is measured besides the programs.
PARTS: dict[str, Callable[[argparse.Namespace], None]] = {
    "start-up": start_up.report,
    "compile-speed": compile_speed.report,
    "scaling": scaling.report,
    "language-server": language_server.report,
}


def parse_peers(names: str) -> list[Peer]:
    chosen = set(names.lower().split(","))
    if unknown := chosen - {"all", *(peer.name for peer in PEERS)}:
        raise argparse.ArgumentTypeError(f"there is no peer '{min(unknown)}'")
    return [peer for peer in PEERS if chosen & {"all", peer.name}]


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/dev bench", description=__doc__)
    parser.add_argument("tutti", help=argparse.SUPPRESS)
    parser.add_argument("only", nargs="*", metavar="NAME",
                        help=f"languages or programs to run, or any of {', '.join(PARTS)}")
    parser.add_argument("--runs", type=int, default=3, help="the best of this many counts")
    parser.add_argument("--cpu-time", action="store_true",
                        help="count processor time, which is steadier on a busy machine")
    parser.add_argument("--peers", type=parse_peers, metavar="NAME,NAME",
                        default=[peer for peer in PEERS if not peer.is_slow],
                        help=f"all, or some of {', '.join(peer.name for peer in PEERS)}; "
                             "by default, not cpython and ruby, which are slow")
    parser.add_argument("--sets", type=lambda names: names.split(","), default=[],
                        metavar="NAME,NAME",
                        help="measure only these sets of programs, such as kernels or applications")
    parser.add_argument("--folder", type=Path, default=HERE,
                        help="measure only the programs under this folder, each beside its twins")
    parser.add_argument("--lines", type=int, default=5_000,
                        help="the size of the larger programs in scaling")
    options = parser.parse_intermixed_args()
    if options.runs < 1 or options.lines < 100:
        parser.error("--runs must be at least 1, and --lines at least 100")

    found = programs.find(options.folder)
    if unknown := set(options.sets) - set(map(programs.set_of, found)):
        parser.error(f"there is no set '{min(unknown)}'")
    sets = programs.choose(found, options)
    names = set(PARTS).union(*(programs.names_of(path) for languages in sets.values()
                               for paths in languages.values() for path in paths))
    if unknown := set(options.only) - names:
        parser.error(f"there is no language, program or part '{min(unknown)}'")
    if not sets and not options.only:
        parser.error(f"there are no programs under {options.folder}")

    for set_name, languages in sets.items():
        for language, paths in languages.items():
            programs.report(f"{language} {set_name}", paths, options)
    runs_everything = not options.only and not options.sets and options.folder == HERE
    for name, report in PARTS.items():
        if name in options.only or runs_everything:
            report(options)


if __name__ == "__main__":
    main()
