"""Writes a program that is long or deep in one way.

usage: large_program.py SHAPE SIZE
"""

import sys


def program(shape: str, size: int) -> str:
    def each(text: str, separator: str = " ") -> str:
        return separator.join(text.format(i=i, next=i + 1) for i in range(size))

    def main(body: str) -> str:
        return "def main() {\n" + body + "\n}\n"

    return {
        "sum": lambda: main("print " + each("1", " + ")),
        "logic": lambda: main("print " + each("(v{i} = false)", " or ") + " print v0"),
        "arms": lambda: main(f"n = {size - 1} " + each("if (n == {i}) {{ x = {i} }}", " else")
                             + " print x"),
        "variables": lambda: main("v0 = 0 " + each("v{next} = v{i} + 1") + f" print v{size}"),
        "constants": lambda: main("print len([" + each("{i}, -1.5, 's'", ", ") + "])"),
        "entries": lambda: main("x = 1 print len({" + each("{i}: x", ", ") + "})"),
        "results": lambda: ("def f() { return " + each("{i}", ", ") + " }\n"
                            + main(each("v{i}", ", ") + f" = f() print v{size - 1}")),
        "digits": lambda: main("print len(str(" + "9" * size + " + 1))"),
        # Every function reads a name of its own, which the top of the chain has assigned.
        "chain": lambda: (each("def f{i}() {{ return v{i} + f{next}() }}", "\n")
                          + f"def f{size}() {{ }}\n" + main(each("v{i} = 1") + " print f0()")),
        "misspellings": lambda: main(each("good{i} = bad{i}", "\n")),
        "parentheses": lambda: main("print " + "(" * size + "1" + ")" * size),
        "arrays": lambda: main("print " + "[" * size + "1" + "]" * size),
        "indices": lambda: main("print 'a'" + "[0]" * size),
        "negations": lambda: main("print " + "not " * size + "true"),
        "assignments": lambda: main("print " + "x = " * size + "1"),
        "loops": lambda: main(each("for (v{i} = {i}; ; ) {{") + " print v1 return" + "}" * size),
        "definitions": lambda: main("print 1 " + each("def f{i}() {{") + "}" * size),
    }[shape]()


if __name__ == "__main__":
    print(program(sys.argv[1], int(sys.argv[2])))
