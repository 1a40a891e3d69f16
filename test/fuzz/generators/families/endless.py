"""Loops that may never end, with runtime errors lying in wait behind them."""

from ..generator import Generator
from ..numbers import Number
from ..program import Body
from ..types import Array, Function, Int, Place


def search(g: Generator, start: Number, goal: Number, size: int) -> tuple[Body, Number]:
    """Steps through the numbers below `size`, in an orbit that may well miss the goal."""
    place, k = g.reserved("k", Int(0, max(size - 1, start.high), g.machine))
    step = g.choose(
        (4, lambda: g.remainder(g.offset(k, g.pick([2, 2, 4, 6, 3])), size)),
        (2, lambda: g.remainder(g.offset(g.apply(k, "*", g.constant(g.between(2, 5))),
                                         g.between(0, 3)), size)),
        (1, lambda: g.fit(g.arithmetic(k, g.constant(g.between(1, 9))), 0, size - 1)),
        (1, lambda: g.quotient(k, g.constant(2))))
    test = g.choose((6, lambda: f"{k} {g.unequal} {goal}"), (1, lambda: f"{k} < {size}"),
                    (1, lambda: f"{k} {g.pick(['<', '>'])} {goal}"), (0.5, lambda: "true"))
    # An error that only comes after the limit on steps could not be judged.
    risk, g.risk = g.risk, 0
    with g.uncounted_loop(size, place):
        nothing: Body = []
        extra = g.choose((10, lambda: nothing), (1, g.output), (1, lambda: g.block(most=1)))
    g.risk = risk
    return (g.declaration(place, start.text)
            + g.while_loop(test, extra + g.assignment(place, step.text))), k


def search_here_or_in_callee(g: Generator, start: Number, goal: Number, size: int) -> Body:
    if g.chance(0.7):
        return search(g, start, goal, size)[0]
    promise = Int(0, max(size - 1, start.high), g.machine)
    (first, a), (second, b) = g.reserved("from", promise), g.reserved("goal", promise)
    function = Function(g.fresh("search"), [first, second], promise)

    def write() -> Body:
        loop, found = search(g, a, b, size)
        return loop + g.give(promise, found.text)

    g.routines += g.routine(function, write)
    with g.scope():
        return g.use_result(function, function.applied_to(start.text, goal.text))


def hazard(g: Generator, i: Number, limit: int, array: Place | None) -> Body:
    """Computes a value that nothing needs, and fails when `i` reaches the limit."""
    machine = g.machine
    text = g.choose(
        (6, lambda: f"{array.text}[{i}]" if array else None),
        (2 * machine.is_checked, lambda: g.offset(i, machine.high - limit + 1).text),
        (2, lambda: g.quotient(g.within(-99, 99, 0), g.offset(i, -limit)).text))
    return g.declaration(Place(g.fresh("unused"), Int(machine.low, machine.high, machine)), text)


def endless_loop(g: Generator) -> Body:
    size, limit = g.pick([4, 8, 8, 12, 16]), g.between(3, 24)
    body, goal = g.perhaps_hidden(g.between(0, size - 1), 0.8)
    array = None
    if g.checks_indices:
        array = Place(g.fresh("array"), Array(Int(0, 0, g.machine), limit))
        sizing, length = g.perhaps_hidden(limit, 0.3)
        body += sizing + g.new_array(array, length.text)
    trips = limit + g.pick([0, 1, 5, 40])
    counting, end = g.perhaps_hidden(trips, 0.8)
    # Native code is watched from its last line of output on, so there is always one.
    body += counting + g.show(goal.text, Int(0, size, g.machine))

    def parts(start: Number, i: Number) -> Body:
        return [line for part in g.some([search_here_or_in_callee(g, start, goal, size),
                                         hazard(g, i, limit, array), g.perhaps_block(0.15)], 3)
                for line in part]

    if g.chance(0.2):
        body += parts(g.within(0, size - 1), end)
    else:
        body += g.count(0, trips - 1, lambda i: parts(i, i), end=end.text)
    return body + g.output()
