"""Builds small loops at -O0 and optimised, and compares the two on many inputs.

Whether a loop runs with its checks or without them is decided by values that the compiler cannot
know. So each of these programs reads its values, and runs on both sides of that decision.
"""

import argparse
import random
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from processes import RUNTIME_ERROR, run

INPUTS_PER_PROGRAM = 30
OPERANDS = ["a", "b", "c"]


@dataclass(frozen=True)
class Dialect:
    extension: str
    integers: range
    # Reads `a`, `b`, `c` and `n`, and prints `s`, `t` and the arrays after its `BODY`.
    frame: str
    literal: str = "{}"
    assign: str = "{} = {};"
    branch: str = "if ({}) {{ {} }}"
    loop: str = "while ({}) {{ {} }}"
    show: str = "print({});"
    has_arrays: bool = True


KIDEB = Dialect("kib", range(-2 ** 63, 2 ** 63), """
import 'builtins/heap'; import 'builtins/read';
func next() returns int { int number; read_int(&number); return number; }
func run(int a, int b, int c, int n, *int v, **int m) {
  int s = c; int t = 0; int i = 0; int j = 0;
  BODY
  print(s); print(t);
  for (each in v) { print(each); }
}
int size = next(); **int rows = alloc(size); int k = 0;
while (k < size) { rows[k] = alloc(size); k = k + 1; }
run(next(), next(), next(), next(), alloc(size), rows);
""")
JATESTE = Dialect("jt", range(-2 ** 31, 2 ** 31), """
func void run(int a, int b, int c, int n, int[] v, int[][] m, int size) {
  int s = c; int t = 0; int i = 0; int j = 0;
  BODY
  print(s); print(t);
  for (int k = 0; k < size; k++) print(v[k]);
}
int size = read_int(); int[][] rows = new int[][size];
for (int k = 0; k < size; k++) rows[k] = new int[size];
run(read_int(), read_int(), read_int(), read_int(), new int[size], rows, size);
""")


def iml(name: str, integers: range) -> Dialect:
    return Dialect("iml", integers, """
program p(in size:int32, in a:T, in b:T, in c:T, in n:T, out s:T, out t:T)
global var i:T; var j:T
do s init := c; t init := [T] 0; i init := [T] 0; j init := [T] 0;
  BODY
  skip
endprogram
""".replace(":T", f":{name}").replace("[T]", f"[{name}]"), literal=f"[{name}] {{}}",
                   assign="{} := {};", branch="if {} then {} skip endif;",
                   loop="while {} do {} skip endwhile;", show="debugout {};", has_arrays=False)


DIALECTS = [KIDEB, KIDEB, JATESTE, iml("int32", range(-2 ** 31, 2 ** 31)),
            iml("nat32", range(2 ** 32))]


class Writer:
    def __init__(self, dialect: Dialect, dice: random.Random) -> None:
        self.dialect = dialect
        self.dice = dice
        self.counters: list[str] = []

    def literal(self, *choices: int) -> str:
        return self.dialect.literal.format(self.dice.choice(choices))

    def term(self, depth: int) -> str:
        if depth > 0 and self.dice.random() < 0.7:
            return f"({self.term(depth - 1)} {self.dice.choice('++-*')} {self.term(depth - 1)})"
        return self.dice.choice([*OPERANDS, *self.counters * 2, self.literal(1, 2, 3, 100)])

    def place(self) -> str:
        if not self.dialect.has_arrays or self.dice.random() < 0.5:
            return self.dice.choice("st")
        row, column = (self.dice.choice([*self.counters * 2, self.term(1)]) for _ in range(2))
        return self.dice.choice([f"v[{column}]", f"m[{row}][{column}]"])

    def statement(self) -> str:
        dialect, dice = self.dialect, self.dice
        value = dice.choice([self.term(1), self.term(2), self.place(), self.literal(1, 7)])
        place = self.place()
        statement = dice.choice([
            dialect.show.format(value), dialect.assign.format(place, value),
            dialect.assign.format(place, f"{place} {dice.choice('++-')} {value}")])
        if dice.random() < 0.3:
            return dialect.branch.format(f"{self.term(1)} < {self.term(0)}", statement)
        return statement

    def loop(self, counter: str) -> str:
        dialect, dice = self.dialect, self.dice
        self.counters.append(counter)
        body = [self.statement() for _ in range(dice.randint(1, 3))]
        if counter == "i" and dice.random() < 0.5:
            body.insert(dice.randint(0, len(body)), self.loop("j"))
        self.counters.pop()
        low, high = dice.choice([(self.literal(0, 1), "n"), (self.literal(0), self.literal(40)),
                                 ("a", "a + n")])
        start, test, sign = dice.choice([(low, f"< {high}", "+"), (low, f"< {high}", "+"),
                                         (high, f"> {low}", "-")])
        step = dialect.assign.format(counter, f"{counter} {sign} {self.literal(1, 1, 2, 3)}")
        return dialect.assign.format(counter, start) + dialect.loop.format(
            f"{counter} {test}", "\n    ".join(["", *body, step]))


def write_input(integers: range, dice: random.Random) -> str:
    """Mostly small numbers, as the first check to fail hides the rest."""
    def operand() -> int:
        if dice.random() < 0.75:
            return dice.randint(max(integers.start, -1), 4)
        edge = dice.choice([integers.start, integers.stop]) // dice.choice([1, 1, 1, 2, 3, 20])
        return min(max(edge + dice.randint(-60, 60), integers.start), integers.stop - 1)

    numbers = [dice.choice([5, 20, 41, 90]), *(operand() for _ in OPERANDS), dice.randint(0, 24)]
    return "".join(f"{number}\n" for number in numbers)


def compare(tutti: str, seed: int, folder: Path, endings: Counter[str]) -> bool:
    dice = random.Random(seed)
    dialect = DIALECTS[seed % len(DIALECTS)]
    source = folder / f"loops.{dialect.extension}"
    source.write_text(dialect.frame.replace("BODY", Writer(dialect, dice).loop("i")))
    levels = ["-O0", dice.choice(["-O1", "-O2", "-O2", "-O3"])]
    for level in levels:
        subprocess.run([tutti, "build", "--no-warnings", level, source, "-o", folder / level[1:]],
                       check=True)
    for _ in range(INPUTS_PER_PROGRAM):
        text = write_input(dialect.integers, dice)
        plain, optimised = (run([f"./{level[1:]}"], folder, text) for level in levels)
        if plain != optimised or plain.status not in (0, RUNTIME_ERROR):
            print(f"seed {seed} fails at {levels[1]} on {' '.join(text.split())}:",
                  source.read_text(), flush=True)
            return False
        endings["ended in a runtime error" if plain.status else "ran to their end"] += 1
    return True


def main() -> int:
    parser = argparse.ArgumentParser(prog="tools/dev fuzz loops", description=__doc__)
    parser.add_argument("tutti", help=argparse.SUPPRESS)
    parser.add_argument("--count", type=int, default=100, metavar="N",
                        help="how many programs (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=1, metavar="S",
                        help="the first program's seed (default: %(default)s)")
    options = parser.parse_args()
    endings: Counter[str] = Counter()
    with tempfile.TemporaryDirectory(prefix="tutti-loops-") as folder:
        failed = sum(not compare(options.tutti, seed, Path(folder), endings)
                     for seed in range(options.seed, options.seed + options.count))
    print(f"loops: {options.count} programs, {failed} failed")
    print("  runs:", ", ".join(f"{count} {ending}" for ending, count in sorted(endings.items())))
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
