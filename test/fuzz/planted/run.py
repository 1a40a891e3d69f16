#!/usr/bin/env python3
"""Plants faults in a copy of Tutti, and says which of them the tests and the generators catch.

The copy is built once, with every fault behind a switch. Then one at a time is switched on.
"""

import argparse
import re
import shutil
import subprocess
import sys
from pathlib import Path

from faults import FAULTS, Fault

ROOT = Path(__file__).resolve().parents[3]
COPY = ROOT / "build-planted"
SWITCH = COPY / "planted-fault"
BATCH = 40
HEADER = f"""#pragma once
#include <fstream>
inline bool isPlanted(int fault) {{
  static const int planted = [] {{ int n = 0; std::ifstream(R"({SWITCH})") >> n; return n; }}();
  return fault == planted;
}}
"""


def planted_sources() -> dict[str, str]:
    """By path. Each is searched as it stands in the project, so no fault is planted in another."""
    edits: dict[str, list[tuple[int, int, str]]] = {}
    for number, fault in enumerate(FAULTS, 1):
        pattern = r"\s+".join(map(re.escape, fault.right.split()))
        found = re.search(pattern, (ROOT / fault.path).read_text(encoding="utf-8"))
        if not found:
            sys.exit(f"fault {number}: {fault.path} no longer has '{fault.right}'")
        edits.setdefault(fault.path, []).append(
            (*found.span(), f"(isPlanted({number}) ? ({fault.wrong}) : ({found[0]}))"))
    sources = {"planted.h": HEADER}
    for path, changes in edits.items():
        text = (ROOT / path).read_text(encoding="utf-8")
        for start, end, choice in sorted(changes, reverse=True):
            text = text[:start] + choice + text[end:]
        sources[path] = '#include "planted.h"\n' + text
    return sources


def build(sources: dict[str, str]) -> None:
    def left_out(folder: str, names: list[str]) -> list[str]:
        return [name for name in names
                if Path(folder) == ROOT and name.startswith(("build", ".git"))
                or str((Path(folder) / name).relative_to(ROOT)) in sources]

    shutil.copytree(ROOT, COPY, ignore=left_out, dirs_exist_ok=True)
    for path, text in sources.items():
        # An unchanged file keeps its time, and so is not compiled again.
        if not (COPY / path).exists() or (COPY / path).read_text(encoding="utf-8") != text:
            (COPY / path).write_text(text, encoding="utf-8")
    SWITCH.write_text("0")
    if subprocess.run([COPY / "tools/dev", "test", COPY / "test/ir/passes"]).returncode != 0:
        sys.exit("the copy fails even with no fault switched on")


def run(*command: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, cwd=COPY, capture_output=True, text=True, errors="replace")


def catching_test(fault: Fault) -> str | None:
    """Runs the quick tests of the optimiser first, then the programs of the fault's language."""
    if fault.path.startswith("ir/") and run("build/bin/tutti-unit-tests", "--abort",
                                            "[soundness]").returncode != 0:
        return "unit"
    folders = (["test/ir/passes"] if fault.path.startswith("ir/")
               else ["test/codegen/passes/alone", "test/codegen/passes",
                     "test/ir/semantics/powers-of-two.test"])
    for folder in [*folders, f"test/frontends/{fault.language}/programs"]:
        report = run("build/bin/tutti-lit", "--max-failures=1", folder).stdout
        if failure := re.search(r"^FAIL: tutti :: test/(\S+)", report, re.MULTILINE):
            return failure[1]
    return None


def catching_seed(fault: Fault, count: int) -> int | None:
    if fault.mode == "loops":
        command = ["test/fuzz/loops.py", "build/bin/tutti"]
        pattern = r"seed (\d+) fails"
    else:
        command = ["test/fuzz/differential.py", "build/bin/tutti", fault.language,
                   f"--modes={fault.mode}", "--no-reduce"]
        pattern = rf"/{fault.language}-(\d+)\.\w+ \["
    for first in range(1, count + 1, BATCH):
        report = run(sys.executable, *command, f"--seed={first}",
                     f"--count={min(BATCH, count + 1 - first)}").stdout
        if failure := re.search(pattern, report):
            return int(failure[1])
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("numbers", metavar="NUMBER", type=int, nargs="*",
                        help="which faults to try (default: all)")
    parser.add_argument("--count", type=int, default=1000, metavar="N",
                        help="the most programs to generate for each (default: %(default)s)")
    parser.add_argument("--list", action="store_true",
                        help="list the faults and check that each can be planted; run nothing")
    options = parser.parse_args()
    if not all(1 <= number <= len(FAULTS) for number in options.numbers):
        parser.error(f"the faults are numbered from 1 to {len(FAULTS)}")
    sources = planted_sources()
    if not options.list:
        build(sources)

    numbers = options.numbers or range(1, len(FAULTS) + 1)
    catches = []
    for number in numbers:
        fault = FAULTS[number - 1]
        print(f"{number:2} {fault.path}: {fault.description}", flush=True)
        if options.list:
            continue
        SWITCH.write_text(str(number))
        test, seed = catching_test(fault), catching_seed(fault, options.count)
        catches.append((test is not None, seed is not None))
        print(f"   tests: {test or 'MISSED'}; generators' seed: {seed or 'MISSED'}", flush=True)
    if catches:
        print(f"of {len(catches)} faults, the tests caught {sum(test for test, _ in catches)}, the "
              f"generators {sum(seed for _, seed in catches)}, either {sum(map(any, catches))}")
    return 0 if all(map(any, catches)) else 1


if __name__ == "__main__":
    sys.exit(main())
