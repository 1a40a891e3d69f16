"""Fails unless every message in a messages.h appears in a CHECK line of some test.

usage: check_messages_tested.py MESSAGES_H TEST_FOLDER
"""

import re
import sys
from pathlib import Path

LITERAL = r'"((?:[^"\\]|\\.)*)"'
MESSAGE = re.compile(rf"Message\s+(\w+)\s*=\s*(error|warning)\(((?:\s*{LITERAL})+)\)")


def pattern_for(severity: str, literals: str) -> str:
    text = re.sub(r"\\(.)", r"\1", "".join(re.findall(LITERAL, literals)))
    fixed_parts = (part.replace("{{", "{") for part in re.split(r"\{\d[^}]*\}", text))
    return f"{severity}: " + ".*".join(map(re.escape, fixed_parts))


def main() -> int:
    header, folder = map(Path, sys.argv[1:])
    tests = (path.read_text(errors="replace") for path in folder.rglob("*") if path.is_file())
    # Comment lines only, so that a test's own program cannot satisfy the search.
    checks = "\n".join(line for text in tests for line in text.split("\n")
                       if re.match(r"\s*(//|#) [A-Z][A-Z0-9-]*:", line))
    source = header.read_text()
    messages = MESSAGE.findall(source)
    if not messages or len(messages) != source.count("constexpr Message"):
        sys.exit(f"cannot read every message of {header}")
    untested = [name for name, severity, literals, _ in messages
                if not re.search(pattern_for(severity, literals), checks)]
    for name in untested:
        print(f"no test under {folder} expects the message '{name}'")
    return 1 if untested else 0


if __name__ == "__main__":
    sys.exit(main())
