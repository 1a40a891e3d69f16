"""Integers that grow past 2^64 in either direction, and are then compared, printed and used."""

from collections.abc import Callable
from dataclasses import replace

from ..generator import Generator
from ..numbers import EDGES, Number
from ..program import Body
from ..types import Function, Int, Machine, Place

Step = Callable[[Number], Number]


def promise_of(number: Number) -> Int:
    return Int(number.low, number.high, number.machine)


def large_constant(g: Generator, machine: Machine) -> Number:
    """One near 2^64, often computed: a compiler may know more of a product than of a literal."""
    def near(*bits: int) -> Number:
        return g.literal(2 ** g.pick(bits) + g.pick([0, 0, 0, -1, 1]), machine)

    return g.choose((1, lambda: near(62, 63, 64, 65)),
                    (4, lambda: g.apply(near(31, 32, 32, 33), "*", near(32, 33))),
                    (1, lambda: g.apply(near(62, 63), "*", near(1, 2, 3))),
                    (1, lambda: g.apply(near(62, 63, 64), "+", near(62, 63, 64))))


def choose_step(g: Generator, machine: Machine, sign: int) -> tuple[Step, int]:
    """What makes a number of this sign grow, and how often it must be done."""
    factor = g.pick([2, 2, 3, 10, -2, -3, 1000, 2 ** 31])
    trips = g.between(66, 130) // (abs(factor).bit_length() - 1) + 1
    onward = "+" if sign > 0 else "-"

    def scaled(x: Number) -> Number:
        return g.apply(x, "*", g.literal(factor, machine))

    def shifted(amount: Number, first: Step) -> Step:
        return lambda x: g.apply(first(x), onward, amount)

    return g.choose(
        (4, lambda: (scaled, trips)),
        (2, lambda: (shifted(g.fit(g.integer(0, machine), 0, 9), scaled), trips)),
        (1, lambda: (lambda x: g.apply(x, "+", x), g.between(66, 100))),
        (2, lambda: (shifted(g.literal(2 ** g.between(60, 63), machine), lambda x: x),
                     g.between(18, 40))))


def grow(g: Generator, machine: Machine) -> tuple[Body, Number]:
    sign = g.pick([-1, 1])
    start = g.literal(sign * g.pick([1, 1, 2, 7, 2 ** 31, 2 ** 62]), machine)
    is_loop = g.chance(0.65)
    # A function may not see the variables of the main code.
    visible, g.variables = g.variables, g.variables if is_loop else []
    step, trips = choose_step(g, machine, sign)
    g.variables = visible
    reach = start
    for _ in range(trips):
        after = step(replace(reach, text="x"))
        reach = replace(reach, low=min(reach.low, after.low), high=max(reach.high, after.high))
    promise = promise_of(reach)
    place, x = g.reserved("grown", promise)
    if is_loop:
        return g.declaration(place, start.text) + g.count(
            0, trips - 1,
            lambda _: g.assignment(place, step(x).text) + g.perhaps_block(0.15, place)), x

    left, n = g.reserved("left", Int(0, trips, g.machine))
    carried, so_far = g.reserved("grown", promise)
    function = Function(g.fresh("grow"), [left, carried], promise, is_recursive=True)

    def recur() -> Body:
        fewer = g.offset(n, -1).text
        if g.chance(0.5):
            deeper = g.give(promise, function.applied_to(fewer, step(so_far).text))
        else:
            deeper, result = g.named(
                Number.of(function.applied_to(fewer, so_far.text), promise), "grown")
            deeper += g.give(promise, step(result).text)
        return g.branches([(f"{n} <= 0", g.give(promise, so_far.text))], deeper)

    g.routines += g.routine(function, recur)
    return g.declaration(place, function.applied_to(str(trips), start.text)), x


def use(g: Generator, numbers: list[Number]) -> Body:
    """Combines a number with others, prints it after a comparison, and adds it to the list."""
    number = g.pick(numbers)
    machine = number.machine

    def with_other() -> Number:
        other = g.pick([large_constant(g, machine), g.pick(numbers), g.integer(1, machine)])
        return g.arithmetic(*g.some([number, other], 2))

    def towards_zero() -> Number | None:
        operator, amount = "+" if number.low < 0 else "-", large_constant(g, machine)
        return g.apply(number, operator, amount) if g.is_safe(number, operator, amount) else None

    for _ in range(g.pick([0, 1, 1, 1, 1, 2])):
        number = g.choose((1, with_other), (1, towards_zero))
    body, number = g.named(number, "large")
    numbers.append(number)

    def side() -> Body:
        shown = number if g.chance(0.6) else g.arithmetic(number, g.integer(0, machine))
        return g.brief_output(shown) + g.perhaps_block(
            0.1, Place(number.text, promise_of(number), is_writable=False))

    bound = g.choose((3, lambda: g.literal(g.between(-9, 9), machine)),
                     (1, lambda: g.literal(g.pick(EDGES), machine)),
                     (1, lambda: large_constant(g, machine)))
    return body + g.branches([(f"{number} {g.relation()} {bound}", side())],
                             side() if g.chance(0.7) else None)


def growing_integers(g: Generator) -> Body:
    assert g.wide_machine
    body: Body = []
    numbers = []
    for _ in range(g.between(1, 2)):
        growing, number = grow(g, g.wide_machine)
        body += growing
        numbers.append(number)
    g.variables += [Place(each.text, promise_of(each), is_writable=False) for each in numbers]
    for _ in range(g.between(3, 5)):
        body += use(g, numbers)
    return body
