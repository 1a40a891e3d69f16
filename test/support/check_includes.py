"""usage: check_includes.py PAGE ROOT

Checks the includes of the C++ files under ROOT against the table of layers in PAGE. A row names a
folder, its job and the folders that it may use. It may also use whatever those may. As a row can
name only rows above it, the folders cannot include each other in a circle.
"""

import re
import sys
from collections.abc import Iterator
from fnmatch import fnmatch
from pathlib import Path

ROW = re.compile(r"^\| `(\S+/)` \|.*\|(.*)\|$", re.MULTILINE)
FOLDER = re.compile(r"`(\S+/)`")
INCLUDE = re.compile(r'^#include "([^"]+/[^"]+)"', re.MULTILINE)
SOURCE_SUFFIXES = {".cpp", ".h", ".def", ".inc"}

# For each row's folder, those of all the rows that it may use.
Layers = dict[str, set[str]]


def read_layers(page: Path) -> Layers:
    section = page.read_text().partition("\n## Layers\n")[2].partition("\n## ")[0]
    layers: Layers = {}
    for folder, uses in ROW.findall(section):
        allowed: set[str] = set()
        for used in FOLDER.findall(uses):
            if used not in layers:
                sys.exit(f"{folder} uses {used}, which has no row above it")
            allowed |= {used} | layers[used]
        layers[folder] = allowed
    if not layers:
        sys.exit(f"{page} has no table of layers")
    return layers


def row_of(path: str, layers: Layers) -> str | None:
    return next((folder for folder in layers if fnmatch(path, folder + "*")), None)


def may_include(path: str, header: str, layers: Layers, row: str) -> bool:
    # A row with a `*` stands for several folders, which may not use each other.
    own_folder = "/".join(path.split("/")[: row.count("/")]) + "/"
    return header.startswith(own_folder) or row_of(header, layers) in layers[row]


def find_faults(root: Path, layers: Layers) -> Iterator[str]:
    for top in sorted({folder.split("/")[0] for folder in layers}):
        for file in sorted((root / top).rglob("*")):
            if file.suffix not in SOURCE_SUFFIXES:
                continue
            path = file.relative_to(root).as_posix()
            row = row_of(path, layers)
            if row is None:
                yield f"{path} is in no folder of the table"
                continue
            for header in INCLUDE.findall(file.read_text()):
                if not may_include(path, header, layers, row):
                    yield f"{path} may not include {header}"


def main() -> int:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    faults = list(find_faults(Path(sys.argv[2]), read_layers(Path(sys.argv[1]))))
    for fault in faults:
        print(fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
