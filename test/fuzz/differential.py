#!/usr/bin/env python3
"""Runs generated programs in every way that Tutti can, and reports any two that disagree."""

import argparse
import os
import re
import shutil
import signal
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from itertools import count, islice, zip_longest
from pathlib import Path

from generators import GENERATORS, family_of, generate
from generators.families import FAMILIES
from generators.program import Program
from modes import MODES, Trial
from processes import OUT_OF_TIME, RUNTIME_ERROR, STILL_RUNNING, WATCHED_BYTES, Outcome
from reducer import reduce

RUNTIME_ERRORS = ["division by zero", "negative exponent", "out of range", "type error",
                  "double free", "invalid free", "invalid input", "end of input", "stack overflow",
                  "out of memory", "overflow", "null"]
FINISHED, TOO_LONG, BROKEN = "ran to its end", "too long, skipped", "refused or crashed"
REFERENCE_OUTPUT_BYTES = 2 ** 22
# The interpreter's limits for a program that may not end: at first, and to confirm a fault.
FEW_STEPS, MANY_STEPS = 50_000, 1_500_000


@dataclass
class Fault:
    mode: str
    expected: Outcome | None
    got: Outcome

    def symptom(self) -> tuple[str, bool, str]:
        """What must stay the same during reduction, lest it drift to another fault."""
        is_compile_error = self.got.status == 1
        return (self.mode, self.got.status < 0,
                re.sub(r"\d+", "", self.got.message) if is_compile_error else "")

    def describe(self) -> str:
        if not self.expected:
            return f"status {self.got.status}: {self.got.message}"
        pairs = zip_longest(self.expected.output.split("\n"), self.got.output.split("\n"))
        if (self.expected.status, self.expected.message) != (self.got.status, self.got.message):
            return (f"status {self.got.status} {self.got.message!r}, expected "
                    f"{self.expected.status} {self.expected.message!r}")
        return next(f"line {number} of the output is {got!r:.200}, expected {expected!r:.200}"
                    for number, (expected, got) in enumerate(pairs, 1) if expected != got)


@dataclass
class Result:
    ending: str
    family: str | None
    modes_run: list[str] = field(default_factory=list)
    passes: set[str] = field(default_factory=set)
    fault: Fault | None = None
    report: str = ""


def ending_of(reference: Outcome) -> str:
    if reference.message == OUT_OF_TIME or len(reference.output) > REFERENCE_OUTPUT_BYTES:
        return TOO_LONG
    if reference.is_endless():
        return STILL_RUNNING
    _, is_runtime_error, message = reference.message.partition(": runtime error: ")
    if reference.status == RUNTIME_ERROR and is_runtime_error:
        return next((kind for kind in RUNTIME_ERRORS if kind in message), "another runtime error")
    return BROKEN if reference.message or reference.status < 0 else FINISHED


def compare_within(tutti: Path, program: Program, modes: list[str], most_steps: int) -> Result:
    with tempfile.TemporaryDirectory(prefix="tutti-differential-") as folder:
        trial = Trial(tutti, program, Path(folder), most_steps)
        result = Result(ending_of(trial.reference), program.family, passes=trial.changed_by)
        if result.ending == BROKEN:
            result.fault = Fault("reference", None, trial.reference)
        if result.ending in (BROKEN, TOO_LONG):
            return result
        for mode in modes:
            if got := trial.attempt(MODES[mode]):
                result.modes_run.append(mode)
                if got != trial.reference:
                    result.fault = Fault(mode, trial.reference, got)
                    break
        return result


def compare(tutti: Path, program: Program, modes: list[str]) -> Result:
    first = compare_within(tutti, program, modes, FEW_STEPS)
    if not first.fault or not first.fault.expected or STILL_RUNNING not in (
            first.ending, first.fault.got.message):
        return first
    # The limit may have come before something that does happen.
    second = compare_within(tutti, program, modes, MANY_STEPS)
    if second.ending == STILL_RUNNING and (fault := second.fault) and fault.expected:
        seen, got = fault.expected.output, fault.got.output
        prints_slowly = len(first.fault.expected.output) < len(seen) < WATCHED_BYTES
        if prints_slowly and (got.startswith(seen) or fault.got.is_endless()
                              and seen.startswith(got)):
            return Result(TOO_LONG, program.family)
    return second


def save(program: Program, fault: Fault, path: Path) -> None:
    """Adds the comments of a program test, at the end so that no line moves."""
    comments = [f"FLAGS: {flag}" for flag in program.flags]
    comments += [f"ENV: {name}={value}" for name, value in program.environment.items()]
    comments += [f"IN: {line}" for line in program.input_lines]
    if fault.expected:
        comments += [f"OUT: {line}" for line in fault.expected.output.split("\n")[:-1]]
        comments.append("It never ends." if fault.expected.is_endless()
                        else f"EXIT: {fault.expected.status}")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(program.source() + "".join(f"// {comment}\n" for comment in comments),
                    encoding="utf-8")


def examine(options: argparse.Namespace, language: str, seed: int) -> Result:
    program = generate(language, seed)
    result = compare(options.tutti, program, options.modes)
    if result.ending == TOO_LONG:
        result.report = f"{language} {seed}: skipped, as the reference took too long"
    if not (fault := result.fault):
        return result
    path = options.failures / f"{language}-{seed}.{program.extension}"
    save(program, fault, path)
    if options.reduce:
        symptom, modes = fault.symptom(), [fault.mode] if fault.expected else []

        def still_fails() -> bool:
            nonlocal fault
            found = compare(options.tutti, program, modes).fault
            if not found or found.symptom() != symptom:
                return False
            fault = found
            return True

        reduce(program, still_fails)
        path = path.with_stem(f"{path.stem}-reduced")
        save(program, fault, path)
    result.report = f"{path} [{fault.mode}]: {fault.describe()}"
    if program.family:
        result.report += f" (family {program.family})"
    return result


def summarise(language: str, results: list[Result]) -> None:
    def row(title: str, counts: Counter[str]) -> None:
        if counts:
            print(f"  {title}:", ", ".join(f"{name} {n}" for name, n in counts.most_common()))

    print(f"{language}: {len(results)} programs, {sum(bool(r.fault) for r in results)} failed")
    row("endings", Counter(result.ending for result in results))
    row("compared", Counter(mode for result in results for mode in result.modes_run))
    row("changed by", Counter(name for result in results for name in sorted(result.passes)))
    row("families", Counter(result.family for result in results if result.family))


def choose_seeds(options: argparse.Namespace, language: str) -> list[int]:
    family = FAMILIES.get(options.family)
    if family and language not in family.shares:
        return []
    return list(islice((seed for seed in count(options.seed)
                        if not family or family_of(language, seed) is family), options.count))


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tutti", metavar="TUTTI", help="the compiler, with tutti-opt beside it")
    parser.add_argument("languages", metavar="LANG", nargs="*",
                        help=f"any of {', '.join(GENERATORS)} (default: all)")
    parser.add_argument("--count", type=positive, default=100, metavar="N",
                        help="programs for each language (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=1, metavar="S",
                        help="the first program's seed; the next has S + 1 (default: %(default)s)")
    parser.add_argument("--jobs", type=positive, default=os.cpu_count(), metavar="J",
                        help="programs to run at once (default: one for each processor)")
    parser.add_argument("--modes", type=lambda text: text.split(","), default=list(MODES),
                        metavar="A,B", help=f"any of {', '.join(MODES)} (default: all)")
    parser.add_argument("--family", choices=FAMILIES, metavar="NAME",
                        help=f"skip the seeds that lack this one of {', '.join(FAMILIES)}")
    parser.add_argument("--failures", type=Path, default=Path("fuzz-failures"), metavar="FOLDER",
                        help="where to save failing programs (default: %(default)s)")
    parser.add_argument("--no-reduce", dest="reduce", action="store_false",
                        help="save failing programs only as they were generated")
    parser.add_argument("--print", action="store_true", help="print the programs; run nothing")
    options = parser.parse_intermixed_args()
    for kind, names, known in (("language", options.languages, list(GENERATORS)),
                               ("mode", options.modes, list(MODES))):
        for name in names:
            if name not in known:
                parser.error(f"there is no {kind} '{name}'; choose from {', '.join(known)}")
    if not (found := shutil.which(options.tutti)):
        parser.error(f"cannot run '{options.tutti}'")
    options.tutti = Path(found).resolve()
    if not options.tutti.with_name("tutti-opt").exists():
        parser.error(f"there is no tutti-opt beside '{options.tutti}'")
    return options


def main() -> int:
    options = parse_arguments()
    failed = False
    for language in options.languages or GENERATORS:
        if not (seeds := choose_seeds(options, language)):
            continue
        if options.print:
            # End quietly when `head` has read enough.
            signal.signal(signal.SIGPIPE, signal.SIG_DFL)
            print("\n".join(generate(language, seed).source() for seed in seeds), end="")
            continue
        results = []
        with ProcessPoolExecutor(options.jobs) as pool:
            for result in pool.map(partial(examine, options, language), seeds):
                results.append(result)
                failed |= result.fault is not None
                if result.report:
                    print(result.report, flush=True)
        summarise(language, results)
        sys.stdout.flush()
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
