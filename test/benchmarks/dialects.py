"""Writes the same few statements in each language, so that large programs can be generated.

All code works on the integers `x` and `k`, and prints the same in every language but for IML's
labels. Operands are never negative, so it does not matter how a language rounds.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from textwrap import indent


@dataclass(frozen=True)
class Dialect:
    name: str
    extension: str
    function: str
    program: str
    assignment: str = "{target} = {value};\n"
    output: str = "print({value});\n"
    loop: str = "while ({condition}) {{\n{body}}}\n"
    first_arm: str = "if ({condition}) {{\n{body}}}"
    next_arm: str = " else if ({condition}) {{\n{body}}}"
    end_of_arms: str = "\n"
    # Sets `x` to the element at `x` of a literal list, if the language has such.
    look_up: str | None = None

    def spell(self, expression: str) -> str:
        return expression

    def assign(self, target: str, value: str) -> str:
        return self.assignment.format(target=target, value=self.spell(value))

    def print(self, value: str) -> str:
        return self.output.format(value=self.spell(value))

    def repeat(self, count: str, body: str) -> str:
        return self.assign("k", "0") + self.loop.format(
            condition=self.spell(f"k < {count}"),
            body=indent(body + self.assign("k", "k + 1"), "  "))

    def choose(self, arms: Sequence[tuple[str, str]]) -> str:
        return "".join((self.next_arm if index else self.first_arm).format(
            condition=self.spell(condition), body=indent(body, "  "))
            for index, (condition, body) in enumerate(arms)) + self.end_of_arms

    def define(self, name: str, body: str) -> str:
        """A function from `x` to `x`."""
        return self.function.format(name=name, body=indent(body, "  "))

    def whole(self, functions: str, body: str) -> str:
        # The loop gives `x` a value that no optimiser knows.
        start = self.assign("x", "1") + self.repeat("300", self.assign("x", "x * 37 % 997"))
        return self.program.format(functions=functions, body=start + body + self.print("x"))


class Iml(Dialect):
    def spell(self, expression: str) -> str:
        return expression.replace("%", "mod").replace("==", "=")

    def choose(self, arms: Sequence[tuple[str, str]]) -> str:
        """An `if` in an `else` counts as nesting, which is limited, so the chain is cut up."""
        chains = (arms[start:start + 500] for start in range(0, len(arms), 500))
        return "".join(Dialect.choose(self, chain) + "endif " * len(chain) + ";\n"
                       for chain in chains)


DIALECTS = [
    Iml("iml", ".iml",
        function="fun {name}(a:int32) returns x:int32 local k:int32 do\n"
                 "  x init := a; k init := 0;\n{body}endfun;\n",
        program="program p global\n{functions}"
                "proc main() local x:int32; k:int32 do x init := 0; k init := 0;\n{body}endproc\n"
                "do call main() endprogram\n",
        assignment="{target} := {value};\n", output="debugout {value};\n",
        loop="while {condition} do\n{body}endwhile;\n",
        first_arm="if {condition} then\n{body}", next_arm="else if {condition} then\n{body}",
        end_of_arms=""),
    Dialect("kideb", ".kib",
            function="func {name}(int x) returns int {{\n  int k;\n{body}  return x;\n}}\n",
            program="{functions}int x;\nint k;\n{body}",
            look_up="auto table = [{elements}];\nx = table[x];\n"),
    Dialect("jateste", ".jt",
            function="func int {name}(int x) {{\n  int k;\n{body}  return x;\n}}\n",
            program="{functions}int x;\nint k;\n{body}",
            look_up="int[] table = {{{elements}}};\nx = table[x];\n"),
    Dialect("jypa", ".jypa",
            function="function {name}(Integer x) {{\n  Integer k = 0;\n{body}"
                     "  return Integer x;\n}}\n",
            program="{functions}Integer x = 0;\nInteger k = 0;\n{body}"),
    Dialect("openj", ".oj",
            function="def {name}(x) {{\n{body}  return x\n}}\n",
            program="{functions}def main() {{\n{body}}}\n", output="print {value}\n",
            look_up="table = [{elements}]\nx = table[x]\n"),
]
PYTHON = Dialect("python", ".py", function="def {name}(x):\n{body}  return x\n",
                 program="{functions}{body}", assignment="{target} = {value}\n",
                 output="print({value})\n", loop="while {condition}:\n{body}",
                 first_arm="if {condition}:\n{body}", next_arm="elif {condition}:\n{body}",
                 end_of_arms="")
