"""Translates Jypa programs to Python, and holds the result to what their comments declare.

The Python must print the program's OUT lines. It must fail if the program has an EXIT status, and
otherwise end without so much as a warning. test/support/check_program.py describes the directives.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

PYTHON = "/usr/bin/python3"
SECONDS = 120


def directives(source: str, name: str) -> list[str]:
    return re.findall(rf"^// {name}: ?(.*)$", source, re.MULTILINE)


def find_fault(path: Path) -> str | None:
    source = path.read_text(encoding="utf-8")
    expected = "".join(line + "\n" for line in directives(source, "OUT"))
    environment = dict(setting.split("=", 1) for setting in directives(source, "ENV"))
    translation = subprocess.check_output(["tutti", "build", str(path), "--emit=python"])
    done = subprocess.run([PYTHON, "-W", "error", "-"], input=translation, capture_output=True,
                          timeout=SECONDS, env=os.environ | environment)
    output, errors = done.stdout.decode(), done.stderr.decode()
    if output != expected:
        return f"the Python printed:\n{output}{errors}"
    if directives(source, "EXIT"):
        fails_alike = re.search(r"^(ZeroDivision|Overflow|Value|Type)Error", errors, re.MULTILINE)
        return None if fails_alike else f"the Python did not fail as the program does:\n{errors}"
    return f"the Python failed:\n{errors}" if done.returncode != 0 or errors else None


def main() -> int:
    failed = not sys.argv[1:]
    for name in sys.argv[1:]:
        if fault := find_fault(Path(name)):
            failed = True
            print(f"{name}: {fault}")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
