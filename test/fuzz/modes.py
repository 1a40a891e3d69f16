"""Runs a program in each of the ways that must agree."""

import os
import sys
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

import as_c
from generators.program import Program, Side
from halves import can_cut, half
from processes import MOST_SECONDS, RUNTIME_ERROR, Outcome, run, watch

# The reference gets far less processor time than the others, so that a program which it finishes
# cannot fail elsewhere by being slow.
REFERENCE_SECONDS = 3
# Two other modes compile at -O2, so executables take turns at everything else.
EXECUTABLE_OPTIONS: list[list[str]] = [[], ["-O0"], ["-O1"], ["-O3"], ["-g", "-O0"], ["-g"]]
C_COMPILER = os.environ.get("TUTTI_CC") or "cc"

T = TypeVar("T")


class BuildFailed(Exception):
    def __init__(self, outcome: Outcome) -> None:
        self.outcome = replace(outcome, message=f"building: {outcome.message}")


class Trial:
    """One program in a folder, where each mode also keeps what it builds."""

    def __init__(self, tutti: Path, program: Program, folder: Path, most_steps: int) -> None:
        self.tutti = str(tutti)
        self.interpreter = [str(tutti.with_name("tutti-opt")), "program.tir", "--run"]
        if program.may_not_end:
            self.interpreter.append(f"--max-steps={most_steps}")
        self.program = program
        self.folder = folder
        self.input = "".join(line + "\n" for line in program.input_lines)
        self.environment = os.environ | program.environment | {"TUTTI_VERIFY": "1"}
        self.source = self.write(f"program.{program.extension}", program.source())
        self.changed_by: set[str] = set()
        self.reference = self.attempt(Trial.unoptimised)

    def attempt(self, mode: "Callable[[Trial], T]") -> "T | Outcome":
        try:
            return mode(self)
        except BuildFailed as failure:
            return failure.outcome

    def write(self, name: str, text: str) -> str:
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def call(self, *command: str, seconds: int = MOST_SECONDS) -> Outcome:
        return run(command, self.folder, self.input, seconds, self.environment)

    def execute(self, *command: str, **variables: str) -> Outcome:
        """Runs the program where there is no limit on steps."""
        environment = self.environment | variables
        if self.reference.is_endless():
            return watch(command, self.folder, self.input, self.reference, environment)
        return run(command, self.folder, self.input, environment=environment)

    def make(self, product: str, *command: str) -> str:
        if (built := self.call(*command, "-o", product)).status != 0:
            raise BuildFailed(built)
        return f"./{product}"

    def command(self, verb: str, *arguments: str) -> list[str]:
        return [self.tutti, verb, *arguments, "--no-warnings", *self.program.flags]

    def build(self, product: str, *arguments: str) -> str:
        return self.make(product, *self.command("build", *arguments))

    def build_c(self, product: str, source: str, *arguments: str) -> str:
        return self.make(product, C_COMPILER, *as_c.FLAGS,
                         self.write("program.c", as_c.translate(source)), *arguments)

    def options(self, turn: int = 0) -> list[str]:
        return EXECUTABLE_OPTIONS[(len(self.reference.output) + turn) % len(EXECUTABLE_OPTIONS)]

    def unoptimised(self) -> Outcome:
        self.build("program.tir", self.source, "--emit=tir", "-O0")
        return self.call(*self.interpreter, seconds=REFERENCE_SECONDS)

    def after_passes(self) -> Outcome:
        got = self.call(*self.interpreter, "--passes=default",
                        "--changes", self.write("changes", ""))
        self.changed_by.update((self.folder / "changes").read_text().split())
        return got

    def in_jit(self, *options: str, **variables: str) -> Outcome:
        return self.execute(*self.command("run", self.source, *options), **variables)

    def as_executable(self) -> Outcome:
        return self.execute(self.build("program", self.source, *self.options()))

    def changing_tier(self) -> Outcome:
        # Early, late or never, but the same for a program whenever it is run.
        return self.in_jit(TUTTI_CHANGE_TIER=str(1 + len(self.reference.output) % 97))

    def as_python(self) -> Outcome | None:
        if self.program.translation != "python":
            return None
        got = self.execute(sys.executable, "-I", "-S",
                           self.build("program.py", self.source, "--emit=python"))
        # An exception stands for any runtime error.
        if got.message.startswith("Traceback") and self.reference.status == RUNTIME_ERROR:
            return replace(self.reference, output=got.output)
        return got

    def execute_with_c(self, executable: str) -> Outcome:
        got = self.execute(executable)
        # C leaves the sign of a NaN open.
        if got.output.replace("-nan", "nan") == self.reference.output.replace("-nan", "nan"):
            return replace(got, output=self.reference.output)
        return got

    def suits_c(self) -> bool:
        # C has no runtime errors to compare with.
        return self.program.translation == "c" and self.reference.status != RUNTIME_ERROR

    def as_c(self) -> Outcome | None:
        if not self.suits_c():
            return None
        return self.execute_with_c(self.build_c("from-c", self.program.source(), "-lm"))

    def build_library(self, calls_back: bool) -> str:
        source = self.write("half.jt", half(self.program, Side.LIBRARY, calls_back))
        return self.build("libhalf.a", source, "--emit=lib", *self.options(1))

    def calling(self, library: str) -> Outcome:
        source = self.write("main.jt", half(self.program, Side.MAIN))
        return self.execute_with_c(self.build("main", source, library, *self.options(2)))

    def calling_c(self) -> Outcome:
        return self.calling(self.build_c("half.o", half(self.program, Side.LIBRARY), "-c"))

    def calling_library(self) -> Outcome:
        return self.calling(self.build_library(calls_back=False))

    def called_from_c(self) -> Outcome:
        return self.execute_with_c(self.build_c(
            "main", half(self.program, Side.MAIN, calls_back=True),
            self.build_library(calls_back=True), "-lm"))


# A mode gives None for a program that it does not apply to.
Mode = Callable[[Trial], Outcome | None]


def in_halves(mode: Mode) -> Mode:
    return lambda trial: mode(trial) if trial.suits_c() and can_cut(trial.program) else None


MODES: dict[str, Mode] = {
    "passes": Trial.after_passes,
    "jit0": lambda trial: trial.in_jit("-O0"),
    "jit2": lambda trial: trial.in_jit("-O2"),
    "tiers": Trial.changing_tier,
    "executable": Trial.as_executable,
    "python": Trial.as_python,
    "c": Trial.as_c,
    "calls-c": in_halves(Trial.calling_c),
    "called-from-c": in_halves(Trial.called_from_c),
    "calls-library": in_halves(Trial.calling_library),
}
