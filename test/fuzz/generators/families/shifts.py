"""Products, quotients and remainders by `2 ^ n`, up to and past the width of the type."""

from ..generator import Generator
from ..numbers import Number
from ..program import Body


def shifts(g: Generator) -> Body:
    machine = g.machine
    width = machine.high.bit_length() + 1
    body: Body = []
    for _ in range(g.between(2, 5)):
        edge = g.pick([machine.low + 1, machine.high, g.interesting(machine.low + 1, machine.high)])
        reading, value = g.hidden(g.between(0, 1))
        body += reading
        value = g.apply(g.constant(edge), "-" if edge > 0 else "+", value)
        near_width = g.between(width - 2, width + 1 if g.dares() else width - 1)
        reading, exponent = g.hidden(g.pick([g.between(0, 9), g.between(0, width - 2), near_width]))
        power = Number(f"(2 ^ {exponent})", machine.low, machine.high, machine)
        body += reading
        for operator in g.some(["*", *sorted(g.divisions)], 3):
            body += g.brief_output(g.apply(value, operator, power))
    return body
