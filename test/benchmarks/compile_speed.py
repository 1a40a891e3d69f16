"""Times the compiler on a large JaTesté program, and Clang on its twin in C."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from measuring import Contestant, print_row, race

# The parts in which the two languages differ are filled in from JATESTE or C.
UNIT = """struct account{n} {{
    int balance;
    int changes;
}};

{func}int settle{n}({array} amounts, int count, int limit) {{
    struct account{n} own;
    own.balance = {n};
    own.changes = 0;
    for (int i = 0; i < count; i++) {{
        if (amounts[i] > limit && own.changes < {n}) {{
            own.balance += amounts[i] / 3;
            own.changes++;
        }} else {{
            amounts[i] = (amounts[i] * 7 + own.balance) % 1000;
        }}
    }}
    while (own.balance > limit) own.balance = own.balance / 2 - own.changes;
    return own.balance + own.changes;
}}

{func}int review{n}({array} amounts, int count) {{
    int best = settle{n}(amounts, count, 500);
    double mean = 0.0;
    for (int round = 1; round < count; round *= 2) {{
        int result = settle{n}(amounts, round, best + 10);
        if (result > best) best = result;
        mean = mean * 0.5 + 1.5;
    }}
    if (mean > 2.0) print(best);
    return best;
}}

"""
JATESTE = {"func": "func ", "array": "int[]", "prelude": "", "amounts": "int[] a = new int[100]"}
C = {"func": "static ", "array": "int*", "amounts": "static int a[100]",
     "prelude": 'int printf(const char*, ...);\n#define print(n) printf("%d\\n", n)\n'}


def write_program(path: Path, words: dict[str, str], lines: int) -> str:
    numbers = range(lines // (UNIT.count("\n") + 1))
    path.write_text(
        words["prelude"] + "".join(UNIT.format(n=n, **words) for n in numbers)
        + f"{words['func'].replace('static ', '')}int main() {{\n    {words['amounts']};\n"
        + "    int total = 0;\n"
        + "".join(f"    total += review{n}(a, 50 + total % 50);\n" for n in numbers)
        + "    print(total);\n    return 0;\n}\n")
    return str(path)


def report(options: argparse.Namespace) -> None:
    print()
    print_row("JaTesté", ["lines", "seconds", "over clang"])
    with tempfile.TemporaryDirectory() as folder:
        def twins(lines: int) -> tuple[str, str]:
            return (write_program(Path(folder, "p.jt"), JATESTE, lines),
                    write_program(Path(folder, "p.c"), C, lines))

        def compare(label: str, lines: int, ours: list[str], theirs: list[str]) -> None:
            source, twin = twins(lines)
            own = Contestant([options.tutti, *ours, "--no-warnings", source])
            clang = Contestant(["clang-19", *theirs, twin])
            race([own, clang], options, enough_seconds=5)
            print_row(label, [f"{lines:,}", f"{own.seconds:.2f}",
                              f"{own.seconds / clang.seconds:.2f}"])

        source, twin = twins(300)
        subprocess.run(["clang-19", twin, "-o", f"{folder}/p"], check=True)
        if (subprocess.check_output([f"{folder}/p"])
                != subprocess.check_output([options.tutti, "--no-warnings", source])):
            sys.exit("the generated program and its twin print different things")
        compare("check", 100_000, ["check"], ["-fsyntax-only"])
        for level in ("-O0", "-O2"):
            common = [level, "-o", f"{folder}/p.o"]
            compare(f"build --emit obj {level}", 10_000, ["build", "--emit=obj", *common],
                    ["-c", *common])
