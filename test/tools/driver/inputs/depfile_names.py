"""usage: depfile_names.py make|ninja

Has the tool build an output from an included file, both with an odd name. It must build again when
that file changes or goes, and only then. The names that no spelling can carry must be refused.
"""

import os
import re
import string
import subprocess
import sys
from pathlib import Path

TOOL = sys.argv[1]
COMMAND = 'echo >> builds; tutti build main.jt --emit tir -o "$$OUTPUT" --depfile list.d'
NAMES = [form.format(character) for character in string.punctuation.replace("/", "") + " é"
         for form in ("{}a", "a{}b", "a{}", "a\\{}b")]
NAMES += ["~", "~root", "a[x]b", "a\\b*", "a(b)", "(b)", "a(b)c", "a%b%c", "%*", "a: b", "a$(b)c"]


def must_be_refused(name: str) -> bool:
    return TOOL == "make" and bool(re.search(r"[;|=]|\\$|\(.+\)$", name))


class Project:
    def __init__(self, folder: Path, name: str) -> None:
        self.folder = folder
        # Make can take this for an input, but not for an output.
        self.output = "out/" + ("plain" if (TOOL, name) == ("make", "%*") else name)
        (folder / "out").mkdir(parents=True)
        (folder / "Makefile").write_text(f"out/%: main.jt\n\t{COMMAND}\n-include list.d\n")
        target = re.sub(r"[$ :]", r"$\g<0>", self.output)
        # Without `deps`, Ninja also checks the output's name, and so must be able to read it.
        deps = "  deps = gcc\n" if re.search(r"[\"&'*;<>?^`|\\]|:$", name) else ""
        (folder / "build.ninja").write_text(
            f"bar = |\nrule tutti\n  command = {COMMAND}\n  depfile = list.d\n{deps}"
            f"build {target.replace('|', '${bar}')}: tutti main.jt\n")

    def write(self, name: str, text: str = "") -> None:
        (self.folder / name).write_text(text)
        os.utime(self.folder / name, (1000, 1000))

    def touch(self, name: str) -> None:
        os.utime(self.folder / name, (4e9, 4e9))

    def run(self) -> str:
        """What the tool did: "built", "nothing", or else its messages."""
        (self.folder / "builds").unlink(missing_ok=True)
        # On its command line, Make would take a name with '=' for a variable.
        goal = [] if TOOL == "ninja" else ["out/any" if "=" in self.output else self.output]
        result = subprocess.run([TOOL, *goal], cwd=self.folder, text=True, check=False,
                                env={**os.environ, "OUTPUT": self.output},
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        if result.returncode != 0:
            return result.stdout
        return "built" if (self.folder / "builds").exists() else "nothing"


def find_fault(project: Project, name: str) -> str | None:
    # An include has no escapes, so it cannot name a file with a bare quote.
    included = "plain" if re.search(r'(?<!\\)"|\\$', name) else name
    project.write("main.jt", f'#include_jtlib "{included}"\nprint(1);')
    project.write(included)
    steps = [project.run()]
    if must_be_refused(name):
        is_clean = not any((project.folder / file).exists() for file in (project.output, "list.d"))
        return None if "has no way to write the path" in steps[0] and is_clean else "not refused"

    # What the name would match, if it were taken for a pattern.
    for other in "axb", "xa", "ax":
        project.write(other)
        project.touch(other)
    steps.append(project.run())
    project.touch(included)
    steps.append(project.run())
    (project.folder / included).unlink()
    project.write("main.jt", "print(1);")
    steps.append(project.run())
    return None if steps == ["built", "nothing", "built", "built"] else str(steps)


def main() -> int:
    faults = {name: find_fault(Project(Path(TOOL, str(index)), name), name)
              for index, name in enumerate(NAMES)}
    for name, fault in faults.items():
        if fault:
            print(f"{TOOL}: {name}: {fault}")
    return any(faults.values())


sys.exit(main())
