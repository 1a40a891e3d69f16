"""Packs the VS Code extension in this folder into a .vsix file. Needs Node 18 or later, and npm."""

import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path


def run(folder: Path, *command: str) -> None:
    result = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, text=True)
    if result.returncode != 0:
        sys.exit(f"{result.stdout}this failed: {' '.join(command)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path, metavar="OUTPUT.vsix")
    output = parser.parse_args().output
    if not output.parent.is_dir():
        parser.error(f"there is no folder '{output.parent}'")
    if not shutil.which("npm"):
        sys.exit("packing the VS Code extension needs npm")
    # In a copy, so that the checkout gets no node_modules.
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "extension")
        shutil.copytree(Path(__file__).parent, folder,
                        ignore=shutil.ignore_patterns("node_modules"))
        # The one optional package is native code that vsce needs only to publish.
        run(folder, "npm", "ci", "--omit=optional", "--ignore-scripts", "--no-audit", "--no-fund")
        run(folder, "node_modules/.bin/vsce", "package", "--allow-missing-repository",
            "--skip-license", "--out", "tutti.vsix")
        shutil.move(folder / "tutti.vsix", output)


if __name__ == "__main__":
    main()
