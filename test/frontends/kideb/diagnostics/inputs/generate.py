"""Writes programs at and past the limits into the folder that is given."""

import sys
from pathlib import Path

DEEP = 1001
FLAT = 100_000
BRANCHES = 20_000
CAPTURES = 5_000

arms = " else ".join(f"if (n == {i}) {{ print({i}); }}" for i in range(BRANCHES))
labels = "".join(f"l{i}: CALL succ\n" for i in range(BRANCHES))
chain = "".join(f"int v{i}; v{i} = {i}; func f{i}() {{ return v{i} + f{i - 1}(); }}\n"
                for i in range(1, CAPTURES))
programs = {
    "blocks": "{" * DEEP + "}" * DEEP,
    "negations": f"print({'- ' * DEEP}1);",
    "stars": f"print({'*' * DEEP}p);",
    "stores": f"p{'*' * DEEP} = 1;",
    "indexes": f"print(a{'[0]' * DEEP});",
    "flat": f"""
        int n;
        n = {BRANCHES - 1};
        print({"+".join(["1"] * FLAT)});
        print({list(range(FLAT))}[{FLAT - 1}]);
        print({"&&".join(["n > 0"] * BRANCHES)});
        {arms}
        print(__tam__(int, 'LOADL 0\n{labels}'));
        func outer() {{ func f0() {{ return 0; }} {chain} return f{CAPTURES - 1}(); }}
        print(outer());
    """,
}
for i in range(DEEP + 1):
    programs[f"imports{i}"] = f"import 'imports{i + 1}'"
for i in range(40):
    programs[f"doubling{i}"] = f"{{ import 'doubling{i + 1}' }}" * 2 + ";" * 1000
programs["doubling40"] = ""

folder = Path(sys.argv[1])
folder.mkdir()
for name, text in programs.items():
    (folder / f"{name}.kib").write_text(text)
