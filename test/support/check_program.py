"""Runs programs in every way that Tutti can, and compares them with what their comments declare.

The directives, each a whole // or /* */ comment on a line of its own:
  FLAGS: words     compiler flags                 IN: text      a line of standard input
  OUT: text        the next line of output        EXIT: n       the exit status (default 0)
  ERR: text        some message contains text     ERR-LINE: n   the first error is on line n
  ENV: NAME=value  set while the program runs     TEST          run its tests, in classic format
"""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

DIRECTIVE = re.compile(
    r"^\s*(?://|/\*) (FLAGS|IN|OUT|EXIT|ERR-LINE|ERR|ENV|TEST)(?:: ?(.*?))?(?: \*/)?$")
TRACE = re.compile(r"^  (?:in|\.\.\.) .*\n", re.MULTILINE)
SECONDS = 120


@dataclass
class Case:
    path: Path
    flags: list[str] = field(default_factory=list)
    stdin: str = ""
    stdout: str = ""
    status: int = 0
    errors: list[str] = field(default_factory=list)
    error_line: int | None = None
    environment: dict[str, str] = field(default_factory=dict)
    runs_tests: bool = False


@dataclass
class Outcome:
    status: int
    stdout: str
    stderr: str


def load(path: Path) -> Case:
    case = Case(path)
    lines = path.read_text(encoding="utf-8", errors="replace").split("\n")
    found = [match for line in lines if (match := DIRECTIVE.match(line))]
    if not found:
        sys.exit(f"{path} declares nothing to check")
    for name, text in ((match[1], match[2] or "") for match in found):
        if name == "FLAGS":
            case.flags += text.split()
        elif name == "IN":
            case.stdin += text + "\n"
        elif name == "OUT":
            case.stdout += text + "\n"
        elif name == "EXIT":
            case.status = int(text)
        elif name == "ERR":
            case.errors.append(text)
        elif name == "ERR-LINE":
            case.error_line = int(text)
        elif name == "ENV":
            variable, _, value = text.partition("=")
            case.environment[variable] = value
        else:
            case.runs_tests = True
    return case


def call(case: Case, *command: str) -> Outcome:
    done = subprocess.run(command, input=case.stdin.encode(), capture_output=True,
                          timeout=SECONDS, env=os.environ | case.environment)
    return Outcome(done.returncode, done.stdout.decode(errors="replace"),
                   done.stderr.decode(errors="replace"))


def outcomes(case: Case, output: str) -> Iterator[tuple[str, Outcome]]:
    source = str(case.path)
    report = ["--format", "classic"] if case.runs_tests else []
    if case.path.suffix == ".tir":
        for mode in (["--run"], ["--run", "--passes=default"], ["--jit=0"],
                     ["--run", "--passes=expand-guards"], ["--jit=0", "--passes=expand-guards"],
                     ["--jit=2", "--passes=default"]):
            yield " ".join(mode), call(case, "tutti-opt", source, *mode, *report)
        return

    def build_and_run(options: list[str], *command: str) -> Outcome:
        tests = ["--tests"] if case.runs_tests else []
        built = call(case, "tutti", "build", source, *case.flags, *tests, *options, "-o", output)
        if built.status != 0:
            return built
        ran = call(case, *command, *report)
        return Outcome(ran.status, ran.stdout, built.stderr + ran.stderr)

    yield "interpreter", build_and_run(["--emit=tir", "-O0"], "tutti-opt", "--run", output)
    yield "claims", build_and_run(["--emit=tir", "-O2"], "tutti-opt", "--run", output)
    for level in ("-O0", "-O2"):
        verb = "test" if case.runs_tests else "run"
        yield f"JIT {level}", call(case, "tutti", verb, source, *case.flags, level, *report)
    if not case.runs_tests:
        yield "tiers", call(case, "env", "TUTTI_CHANGE_TIER=9", "tutti", source, *case.flags)
    yield "executable", build_and_run([], output)


def messages_to_compare(outcome: Outcome, mode: str) -> str:
    """The optimiser may remove calls, and an error without a place may come at any."""
    has_exact_trace = mode in ("JIT -O0", "--jit=0") and re.search(r"\d: runtime error:",
                                                                   outcome.stderr)
    return outcome.stderr if has_exact_trace else TRACE.sub("", outcome.stderr)


def find_fault(case: Case, mode: str, got: Outcome, reference: Outcome) -> str | None:
    if got.status != case.status:
        return f"exit status {got.status}, expected {case.status}"
    if got.stdout != case.stdout:
        return f"expected the output:\n{case.stdout}"
    # Neither the quoted source nor the file's name may satisfy a directive.
    messages = "\n".join(re.findall(r"(?:error|warning|note): .*", got.stderr))
    for text in case.errors:
        if text not in messages:
            return f"no message contains {text!r}"
    first = re.search(r":(\d+):\d+: (?:runtime )?error:", got.stderr)
    if case.error_line is not None and (not first or int(first[1]) != case.error_line):
        return f"the first error is not on line {case.error_line}"
    if messages_to_compare(got, mode) != messages_to_compare(reference, mode):
        return f"the interpreter's messages were:\n{reference.stderr}"
    return None


def main() -> int:
    failed = not sys.argv[1:]
    for case in (load(Path(name)) for name in sys.argv[1:]):
        with tempfile.TemporaryDirectory() as folder:
            results = list(outcomes(case, f"{folder}/output"))
        for mode, got in results:
            if fault := find_fault(case, mode, got, results[0][1]):
                failed = True
                print(f"{case.path} [{mode}]: {fault}\n"
                      f"--- output\n{got.stdout}--- messages\n{got.stderr}")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
