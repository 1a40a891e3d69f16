"""Shows that each family of generated code does what it is for, in each language that has it.

The main code here is the family's alone, so that no other statement can give the evidence.
"""

import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from unittest.mock import patch

from differential import FEW_STEPS
from generators import GENERATORS
from generators.families import FAMILIES
from generators.generator import Family
from generators.program import Body, Side, render
from halves import half
from modes import Trial

MOST_PROGRAMS = 40


def prints_beyond_a_word(trial: Trial, sign: int) -> bool:
    numbers = re.findall(r"-?\d{20,200}", trial.reference.output)
    return any(sign * int(number) > 2 ** 64 for number in numbers)


def never_ends(trial: Trial) -> bool:
    return trial.reference.is_endless() and trial.as_executable() == trial.reference


def loops_in(body: Body) -> Iterator[str]:
    for statement in body:
        if str(statement.parts[0]).startswith(("while ", "for ")):
            yield "".join(render([statement]))
        for inner in statement.bodies():
            yield from loops_in(inner)


def recurs_in_loop_with(trial: Trial, effect: str) -> bool:
    return trial.reference.output != "" and any(
        "descend" in loop and re.search(effect, loop) for loop in loops_in(trial.program.body))


def has_large_frame_in_ring(trial: Trial) -> bool:
    source = trial.program.source()
    is_deep = re.search(r"(ring\d+\(|hidden\d+ = .*)20000\b", source)
    is_large = re.search(r"table\d+\[.* % [36]0000\]", source)
    return bool(is_deep and is_large and len(set(re.findall(r"ring\d+", source))) > 1
                and trial.reference.output and not trial.reference.message)


def collects(trial: Trial) -> bool:
    log = subprocess.run([trial.build("program", trial.source)], cwd=trial.folder, text=True,
                         input=trial.input, capture_output=True, check=False,
                         env={"GC_PRINT_STATS": "1"}).stderr
    return log.count("Marking for collection") > 1


def moves_a_field(trial: Trial) -> bool:
    literals = re.findall(r"record\d+ = \{(.*)\}", trial.program.source())
    layouts = [re.findall(r'"(\w+)": ', literal) for literal in literals]
    return len({layout.index("a") for layout in layouts if "a" in layout}) > 1


def adds_a_field(trial: Trial) -> bool:
    return re.search(r'record\d+\["(x\d|late)"\] = ', trial.program.source()) is not None


def emitted(trial: Trial, form: str) -> str:
    return (trial.folder / trial.build("emitted", trial.source, f"--emit={form}")).read_text()


def multiplies_in_double_word(trial: Trial) -> bool:
    return re.search(r"i128\S* = mul.no_overflow", emitted(trial, "tir")) is not None


def divides_by_shifting(trial: Trial) -> bool:
    return re.search(r"ashr i\d+ %\w+, %", emitted(trial, "llvm")) is not None


def has_unguarded(trial: Trial, access: str) -> bool:
    lowered = trial.build("lowered.tir", trial.source, "--emit=tir", "-O0")
    hoisted = trial.call(str(Path(trial.tutti).with_name("tutti-opt")), lowered,
                         "--passes=default", "--skip=expand-guards").output
    return access in hoisted and trial.reference.output != ""


def optimised(trial: Trial) -> str:
    return (trial.folder / trial.build("optimised.tir", trial.source, "--emit=tir")).read_text()


def proves_index_of_unknown_length(trial: Trial) -> bool:
    """Nothing but order can show that an index suits a parameter, whose length may be zero."""
    walks = re.findall(r"func @walk\d+\(.*?^}", optimised(trial), re.DOTALL | re.MULTILINE)
    return any("check_index.in_bounds %0," in walk for walk in walks)


def proves_wide_product(trial: Trial) -> bool:
    return re.search(r"i1024\{.*\d{300}.*\} = mul.no_overflow", optimised(trial)) is not None


def has_inlined_slot(trial: Trial) -> bool:
    return re.search(r"slot\.no_escape.* in #", optimised(trial)) is not None


def crosses(trial: Trial, caller: Side, mode: Callable[[Trial], object]) -> bool:
    """Whether that side calls the other, in a program which then prints what it should."""
    source = half(trial.program, caller, calls_back=True)
    names = re.findall(r"^extern func .*? (across\d+)\(", source, re.MULTILINE)
    return any(source.count(f"{name}(") > 1 for name in names) and mode(trial) == trial.reference


EVIDENCE: dict[str, dict[str, Callable[[Trial], bool]]] = {
    "growth": {"above 2^64": lambda trial: prints_beyond_a_word(trial, 1),
               "below -2^64": lambda trial: prints_beyond_a_word(trial, -1)},
    "endless": {"never ends": never_ends},
    "base-cases": {
        "output": lambda trial: recurs_in_loop_with(trial, r"print|debugout"),
        "input": lambda trial: recurs_in_loop_with(trial, r"read_int|debugin|input|random")},
    "large-frames": {"in mutual recursion": has_large_frame_in_ring},
    "collection": {"collects": collects},
    "order": {"proved by order": proves_index_of_unknown_length,
              "out of range": lambda trial: "out of range for length" in trial.reference.message},
    "wide-products": {"proved by ranges": proves_wide_product,
                      "in a double word": multiplies_in_double_word,
                      "overflows": lambda trial: "overflow" in trial.reference.message},
    "shifts": {"a division is a shift": divides_by_shifting},
    "shapes": {"a field moves": moves_a_field, "a field is added": adds_a_field},
    "list-loops": {"a read": lambda trial: has_unguarded(trial, "get_item.in_bounds"),
                   "a store": lambda trial: has_unguarded(trial, "set_item.in_bounds"),
                   "a shape": lambda trial: has_unguarded(trial, "has_field")},
    "temporaries": {"on the stack": has_inlined_slot},
    "crossing": {"calls C": lambda trial: crosses(trial, Side.MAIN, Trial.calling_c),
                 "calls back": lambda trial: crosses(trial, Side.LIBRARY, Trial.called_from_c)},
}


def find_missing(tutti: Path, family: Family, language: str) -> list[str]:
    missing = dict(EVIDENCE[family.name])
    for seed in range(MOST_PROGRAMS):
        generator = GENERATORS[language](f"{language} {seed}", family)
        with (patch.object(generator, "main_body", lambda: family.write(generator)),
              tempfile.TemporaryDirectory(prefix="tutti-reach-") as folder):
            trial = Trial(tutti, generator.program(), Path(folder), FEW_STEPS)
            missing = {name: shows for name, shows in missing.items()
                       if trial.reference.message.startswith("building") or not shows(trial)}
        if not missing:
            break
    return list(missing)


def main() -> None:
    for family in FAMILIES.values():
        for language in family.shares:
            missing = find_missing(Path(sys.argv[1]), family, language)
            print(f"{family.name} in {language}:",
                  f"MISSING {', '.join(missing)}" if missing else ", ".join(EVIDENCE[family.name]))


if __name__ == "__main__":
    main()
