"""Runs the formatters, linters and type checker over the whole tree."""

import argparse
import hashlib
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FOLDERS = ["codegen", "examples", "frontends", "ir", "runtime", "test", "tools"]
SCRIPTS = [".ci/run", "tools/dev"]
# In groups, as two modules of one run cannot have the same name.
TYPED_PYTHON = [
    ["tools", "test/support", "test/benchmarks/run.py"],
    ["test/fuzz/planted"],
    ["test/fuzz/differential.py", "test/fuzz/loops.py", "test/fuzz/reach.py",
     "test/fuzz/parsers/run.py"],
    ["test/docs"],
]
# Outside the checkout, so that a fresh clone of the same files need not be checked again.
PASSED = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "tutti" / "clang-tidy"
INCLUDE = re.compile(r'^#include "([^"]+)"', re.MULTILINE)


def files(*patterns: str) -> list[str]:
    return sorted(
        str(path.relative_to(ROOT))
        for folder in FOLDERS
        for pattern in patterns
        for path in (ROOT / folder).rglob(pattern)
    )


def passes(*command: str) -> bool:
    print(command[0], flush=True)
    return subprocess.run(command, cwd=ROOT).returncode == 0


@cache
def sources_of(path: Path) -> frozenset[Path]:
    """The file and the project's files that it includes, directly or not."""
    included = (ROOT / name for name in INCLUDE.findall(path.read_text()))
    return frozenset([path]).union(*(sources_of(other) for other in included if other.exists()))


def fingerprint(path: Path, command: str) -> str:
    digest = hashlib.sha256(command.replace(str(ROOT), "").encode())
    settings = [folder / ".clang-tidy" for folder in path.parents if folder.is_relative_to(ROOT)]
    for source in sorted(sources_of(path)) + [file for file in settings if file.exists()]:
        digest.update(source.read_bytes())
    return digest.hexdigest()


def tidy(build: Path, entry: dict[str, str]) -> bool:
    stamp = PASSED / fingerprint(Path(entry["file"]), entry["command"])
    if stamp.exists():
        return True
    result = subprocess.run(
        ["clang-tidy-19", "--quiet", "-p", str(build), entry["file"]],
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
    )
    if result.returncode != 0:
        print(result.stdout, flush=True)
        return False
    PASSED.mkdir(parents=True, exist_ok=True)
    stamp.touch()
    return True


def tidy_all(build: Path, only: list[Path]) -> bool:
    print("clang-tidy-19", flush=True)
    entries = [
        entry
        for entry in json.loads((build / "compile_commands.json").read_text())
        if any(Path(entry["file"]).is_relative_to(place.resolve()) for place in only)
    ]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return all(list(pool.map(lambda entry: tidy(build, entry), entries)))


def main() -> int:
    parser = argparse.ArgumentParser(prog="tools/dev lint", description=__doc__)
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--fix", action="store_true", help="reformat the C and C++ files first")
    parser.add_argument("--tidy", nargs="*", type=Path, default=[ROOT], metavar="PATH",
                        help="run the slow clang-tidy only on these files and folders")
    options = parser.parse_args()

    format_mode = ["-i"] if options.fix else ["--dry-run", "--Werror"]
    results = [
        passes("clang-format-19", *format_mode, *files("*.cpp", "*.h", "*.c")),
        passes("flake8", "lit.cfg.py", *files("*.py")),
        *(passes("mypy", "--strict", f"--cache-dir={options.build}/mypy", *group)
          for group in TYPED_PYTHON),
        passes("shellcheck", *SCRIPTS, *files("*.sh", "*.bash")),
        tidy_all(options.build, options.tidy),
    ]
    print("the linters found nothing" if all(results) else "the linters found problems")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
