"""JaTesté blocks that a function makes for its caller's loop, of which some outlive their turn."""

from ..generator import Generator
from ..program import Body, Statement, lines


class Temporaries:
    def __init__(self, g: Generator) -> None:
        self.g = g
        self.cell = g.fresh("Cell")
        self.pointer = f"struct {self.cell}*"
        self.kept = g.fresh("kept")
        g.routines += lines(
            f"struct {self.cell} {{ int value; int[3] parts; {self.pointer} next; }};",
            f"{self.pointer} {self.kept};")
        self.makers: list[str] = []
        self.filters: list[str] = []

    def define(self, prefix: str, parameters: str, body: Body) -> str:
        name = self.g.fresh(prefix)
        self.g.routines.append(Statement(f"func {self.pointer} {name}({parameters}) {{", body, "}"))
        return name

    def change(self, cell: str) -> Body:
        """Adding shows a block that was not zeroed anew."""
        return lines(self.g.pick([f"{cell}->value += n + 1;", f"{cell}->parts[n % 3] += n + 2;"]))

    def perhaps_keep(self, cell: str) -> Body:
        return lines(f"if (n % 2 == 0) {self.kept} = {cell};") if self.g.chance(0.12) else []

    def add_maker(self) -> None:
        g = self.g
        source = self.made("n") if self.makers and g.chance(0.6) else f"new struct {self.cell}"
        body = [Statement(f"{self.pointer} cell = {source};", is_essential=True)]
        body += self.change("cell") + self.perhaps_keep("cell")
        if g.chance(0.3):
            other = g.pick(["cell", f"new struct {self.cell}"])
            body += lines(f"if (n == {g.between(0, 3)}) return {other};")
        self.makers.append(self.define("make", "int n", body + lines("return cell;")))

    def add_filter(self) -> None:
        """A function that hands back one of its arguments."""
        g = self.g
        body = self.change("one") + self.perhaps_keep("one")
        if g.chance(0.3):
            body += lines("if (n % 3 == 1) return other;")
        self.filters.append(self.define("pass", f"{self.pointer} one, {self.pointer} other, int n",
                                        body + lines("return one;")))

    def made(self, n: str) -> str:
        g = self.g
        call = f"{g.pick(self.makers)}({n})"
        if g.chance(0.4):
            return f"{g.pick(self.filters)}({call}, {g.pick(self.makers)}({n} + 1), {n})"
        return call

    @staticmethod
    def show(cell: str) -> Body:
        return lines(f'if ({cell} != NULL) print({cell}->value + " " + {cell}->parts[1]);')

    def loop(self) -> Body:
        g = self.g
        turn, cell, last = g.fresh("turn"), g.fresh("cell"), g.fresh("last")
        body = [Statement(f"{self.pointer} {cell} = {self.made(turn)};", is_essential=True)]
        body += self.show(cell) + self.show(last) + self.show(self.kept)
        if g.chance(0.4):
            body += lines(g.pick([f"{last} = {cell};", f"{cell}->next = {last}; {last} = {cell};",
                                  f"if ({turn} == 1) {self.kept} = {cell};"]))
        return [Statement(f"{self.pointer} {last} = NULL;",
                          f"for (int {turn} = 0; {turn} < 4; {turn}++) {{", body, "}")]


def temporaries(g: Generator) -> Body:
    writer = Temporaries(g)
    for _ in range(g.between(1, 2)):
        writer.add_filter()
    for _ in range(g.between(1, 3)):
        writer.add_maker()
    return [line for _ in range(g.between(2, 4)) for line in writer.loop()]
