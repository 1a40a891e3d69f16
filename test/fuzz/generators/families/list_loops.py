"""OpenJ loops over lists and records, called with arguments on both sides of their guards."""

from ..generator import Generator
from ..program import Body, Statement, lines

PARAMETERS = "one, other, grid, cell, low, high, stride, at"


def index(g: Generator) -> str:
    return g.pick(["turn"] * 6 + ["turn + 1", "turn - 1", "turn + at", "at - turn", "high - turn",
                                  "turn * at", "turn * stride + 1", "turn % high", "at", "0"])


def item(g: Generator) -> str:
    container = g.pick(["one", "one", "other", "grid[at]", "grid[0]", 'cell["row"]'])
    return f"{container}[{index(g)}]"


def step(g: Generator) -> Body:
    def use() -> str:
        return g.pick([f"total = total + {item(g)}"] * 4
                      + [f"{item(g)} = total % 7", f"{item(g)} = {item(g)}",
                         'cell["sum"] = cell["sum"] + 1', 'total = total + cell["sum"]'])

    # These change what the guards have tested.
    change = g.pick(["pop(one)", "push(other, 1)", "grid[at] = other", 'cell["row"] = other',
                     'delete(cell, "pad")', "one = other", "high = high - 1", "at = 0",
                     "turn = turn - 2"])
    condition = g.pick([f"turn > {g.between(0, 3)}", "turn < at", "total % 2 == 0", "turn >= at"])
    return g.choose(
        (6, lambda: lines(use())),
        (2, lambda: [Statement(f"if ({condition}) {{", lines(use()), "}")]),
        (0.7, lambda: [Statement(f"if ({condition}) {{", lines(change), "}")]),
        (1, lambda: lines(f"if ({item(g)} == {g.between(0, 9)}) {{ break }}")))


def loop(g: Generator) -> Body:
    limit = g.pick(["high", "high", "high - 1", "len(one)", "len(other)", "len(grid[0]) - 1"])
    rises = g.chance(0.65)
    start, end = ("low", limit) if rises else (limit, "low")
    relation = g.pick(["<", "<", "<="] if rises else [">", ">=", ">="])
    condition = g.pick([f"turn {relation} {end}"] * 4 + [
        f"{end} {relation.translate(str.maketrans('<>', '><'))} turn",
        f"turn {relation} {end} and {item(g)} != 9"])
    advance = f"turn = turn {'+' if rises else '-'} {g.pick(['1', '1', '2', 'stride'])}"
    # Whatever the arguments are, the loop ends.
    fuel = Statement("fuel++", "if (fuel > 12) { break }", is_essential=True)
    body = [line for _ in range(g.between(1, 3)) for line in step(g)]
    body.insert(len(body) if g.chance(0.85) else 0, Statement(advance))
    # A read before the loop, which the loop repeats and overwrites.
    total = g.pick(["0", "0", 'cell["sum"]'])
    return [Statement(f"turn = {start}", "fuel = 0", f"total = {total}", f"while ({condition}) {{",
                      [fuel, *body], "}", "return [total, turn]")]


def call(g: Generator, name: str) -> Body:
    def numbers() -> str:
        size = g.pick([0, 1, 4, 5, 5, 6, 6, 6, 7, 12])
        return "[" + ", ".join(str(g.between(0, 9)) for _ in range(size)) + "]"

    def number(*usual: int) -> str:
        odd = ["-1", "7", "2.5", "nil"] if g.dares() else ["7"]
        return g.pick(odd) if g.chance(0.08) else str(g.pick(usual))

    one, grid, cell = g.fresh("list"), g.fresh("grid"), g.fresh("cell")
    other = g.pick([one, numbers(), numbers(), numbers(), "{0: 1, 1: 2}"])
    fields = ['"pad": 0', '"sum": 0', f'"row": {g.pick([one, numbers()])}']
    high = g.pick(["4294967296", "4611686018427387904"]) if g.chance(0.05) else number(3, 4, 5, 6)
    arguments = [one, other, grid, cell, number(0, 0, 1), high, number(1, 1, 2, 0), number(0, 1, 2)]
    return [Statement(
        f"{one} = {numbers()}", f"{grid} = [{numbers()}, {one}, {numbers()}]",
        f"{cell} = {{{', '.join(fields if g.chance(0.8) else g.some(fields, 3))}}}",
        f'print str([{name}({", ".join(arguments)}), {one}, {grid}, {cell}])')]


def list_loops(g: Generator) -> Body:
    body: Body = []
    for _ in range(g.between(2, 4)):
        name = g.fresh("sweep")
        g.routines.append(Statement(f"def {name}({PARAMETERS}) {{", loop(g), "}"))
        body += [line for _ in range(g.between(2, 5)) for line in call(g, name)]
    return body
