"""Fuzzes each parser in turn with libFuzzer, starting from the tests and the examples."""

import argparse
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
# The extension of each parser's seeds, and the table that spells its words.
PARSERS = {
    "iml": (".iml", "frontends/iml/tokens.def"),
    "kideb": (".kib", "frontends/kideb/tokens.def"),
    "jateste": (".jt", "frontends/jateste/tokens.def"),
    "jypa": (".jypa", "frontends/jypa/tokens.def"),
    "openj": (".oj", "frontends/openj/tokens.def"),
    "tam": (".kib", "frontends/kideb/tam/instructions.def"),
    "tir": (".tir", "ir/core/operations.def"),
}
# Left to itself, a corpus fills with syntax errors, and little of it gets past the checker.
PHASES: dict[str, list[str]] = {"all": [], "valid": ["--keep-valid", "-mutate_depth=1"]}
PART = re.compile(rb"^(?:#|//)--- (\S+)\n", re.MULTILINE)
COMMENT_LINE = re.compile(rb"^[ \t]*(?://.*|/\*.*\*/)\n", re.MULTILINE)
TAM_CODE = re.compile(rb"__tam__\([^']*'([^']*)'")


def sources(extension: str) -> Iterator[tuple[Path, bytes]]:
    """The files with this extension, and those that tests hold for split-file."""
    for path in sorted([*(ROOT / "test").rglob("*"), *(ROOT / "examples").rglob("*")]):
        if path.suffix == extension and path.is_file():
            yield path, path.read_bytes()
        elif path.suffix == ".test":
            parts = PART.split(path.read_bytes())[1:]
            for name, text in zip(parts[::2], parts[1::2]):
                if name.decode().endswith(extension):
                    yield path.parent / name.decode(), text


def write_seeds(parser: str, folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "inputs").mkdir(parents=True)
    for number, (path, text) in enumerate(sources(PARSERS[parser][0])):
        # Changes to comments would be wasted.
        text = COMMENT_LINE.sub(b"", text)
        for part, seed in enumerate(TAM_CODE.findall(text) if parser == "tam" else [text]):
            # Under its own name if possible, so that imports find it.
            name = folder / ("inputs" if path.parent.name == "inputs" else "") / path.name
            (folder / f"{number}-{part}" if name.exists() else name).write_bytes(seed)


def write_dictionary(parser: str, path: Path) -> None:
    words = re.findall(r', ("[!#-\[\]-~]+")', (ROOT / PARSERS[parser][1]).read_text())
    path.write_text("".join(word + "\n" for word in words))


def fuzz(fuzzer: Path, parser: str, phase: str, seconds: int) -> bool:
    """Returns whether it found nothing."""
    folder = fuzzer.parent.parent / "fuzz" / parser
    seeds, corpus, log = folder / "seeds", folder / f"corpus-{phase}", folder / "log"
    corpus.mkdir(parents=True, exist_ok=True)
    write_seeds(parser, seeds)
    write_dictionary(parser, folder / "dictionary")
    command = [str(fuzzer), f"--parser={parser}"]
    with log.open("w") as output:
        status = subprocess.run(
            [*command, *PHASES[phase], f"-max_total_time={seconds}", "-max_len=8192", "-timeout=30",
             f"-dict={folder}/dictionary", f"-artifact_prefix={folder}/", corpus, seeds],
            cwd=seeds, stdin=subprocess.DEVNULL, stdout=output, stderr=output).returncode

    report = log.read_text(errors="replace")
    if status == 0:
        print(f"{parser}, from {phase} inputs: no fault in {report.splitlines()[-1]}", flush=True)
        return True
    print(f"{parser}: FAILED; the whole report is in {log}")
    for line in re.findall(r"^.*(?:ERROR|runtime error):.*", report, re.MULTILINE)[:1]:
        print(f"  {line}")
    for path in re.findall(r"Test unit written to (.*)", report):
        print(f"  repeat it: cd {shlex.quote(str(seeds))} && {shlex.join([*command, path])}")
        print("  reduce it: add -minimize_crash=1 -max_total_time=30", flush=True)
    return False


def main() -> int:
    arguments = argparse.ArgumentParser(prog="tools/dev fuzz parsers", description=__doc__)
    arguments.add_argument("fuzzer", type=Path, help=argparse.SUPPRESS)
    arguments.add_argument("--parser", action="append", choices=PARSERS,
                           help="fuzz only this one; may be repeated")
    arguments.add_argument("--seconds", type=int, default=60,
                           help="how long to fuzz each (default: 60)")
    options = arguments.parse_args()
    if options.seconds < len(PHASES):
        arguments.error(f"--seconds must be at least {len(PHASES)}")
    seconds = options.seconds // len(PHASES)
    results = [all(fuzz(options.fuzzer.resolve(), parser, phase, seconds) for phase in PHASES)
               for parser in options.parser or PARSERS]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
