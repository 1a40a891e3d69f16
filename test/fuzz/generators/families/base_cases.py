"""Small recursive functions that print, read or store before they reach their base case."""

from ..generator import Generator
from ..numbers import Number
from ..program import Body, Statement
from ..types import Function, Int

LARGEST_START = 12


def any_effect(g: Generator, n: Number) -> Body:
    def reading() -> Body:
        body = g.read_digit()
        return body + (g.show_all(g.variables[-1:]) if g.chance(0.3) else [])

    with g.scope():
        return g.choose((2, lambda: g.brief_output(n)), (4, reading), (2, g.update), (2, g.store),
                        (0.5, g.tally), (0.5, g.output), (1, lambda: g.block(most=1)))


def essential(body: Body) -> Body:
    return [Statement(*statement.parts, is_essential=True) for statement in body]


def effects_before_base_case(g: Generator) -> Body:
    """The function counts its first parameter down. To recur, it moves the others up by one, and
    fills in a zero, with which it does not recur."""
    promise = Int(-LARGEST_START, LARGEST_START, g.machine)
    places, (n, *waiting) = zip(*(g.reserved("n", promise) for _ in range(g.between(2, 3))))
    function = Function(g.fresh("descend"), list(places), promise if g.chance(0.3) else None,
                        is_recursive=True)
    turn = g.between(2, 4)
    # An optimiser copies or inlines only the shortest of functions.
    is_short = g.chance(0.6)

    def effect() -> Body:
        return g.brief_output(n) if is_short else any_effect(g, n)

    def leaving() -> Body:
        return g.give(promise, n.text) if function.result else g.returning(None)

    def recursion() -> Body:
        test = g.choose((5, lambda: f"{n} {g.equal} {turn}"), (1, lambda: f"{n} > {turn + 3}"),
                        (1, lambda: f"{g.remainder(n, 5)} {g.equal} {turn}"))
        call = function.applied_to(*(each.text for each in waiting), "0")
        with g.scope():
            body = [line for _ in range(g.pick([1, 1, 2])) for line in g.use_result(function, call)]
            body += effect() if g.chance(0.4) else []
            return g.when(test, body + (g.stop() if g.chance(0.6) else []))

    def looping() -> Body:
        smaller = g.pick([g.offset(n, -1), g.offset(n, -1), g.quotient(n, g.constant(2))])
        with g.uncounted_loop(4):
            parts = [recursion(), *(effect() for _ in range(1 if is_short else g.between(1, 2)))]
        parts = parts if g.chance(0.6) else g.some(parts, len(parts))
        parts.append(essential(g.assignment(places[0], smaller.text)))
        if not g.has_return or g.chance(0.15):
            return g.while_loop(f"{n} > 0", [line for part in parts for line in part])
        position = len(parts) if g.chance(0.75) else g.between(0, len(parts))
        exit_ = g.simple("break") if g.loop_exits and g.chance(0.3) else leaving()
        parts.insert(position, essential(g.when(f"{n} <= {g.between(0, 1)}", essential(exit_))))
        return g.while_loop("true", [line for part in parts for line in part])

    def straight() -> Body:
        first = effect()
        with g.scope():
            deeper = g.use_result(function, function.applied_to(
                g.offset(n, -g.between(1, 3)).text, *(each.text for each in waiting)))
        deeper += effect()
        if g.has_return and g.chance(0.6):
            return first + essential(g.when(f"{n} <= 0", essential(leaving()))) + deeper
        return first + g.when(f"{n} > 0", deeper)

    def write() -> Body:
        body = looping() if g.chance(0.8) else straight()
        return body + (leaving() if function.result else [])

    g.routines += g.routine(function, write)
    body: Body = []
    for _ in range(g.between(1, 2)):
        starts = []
        for _ in places:
            # A start from which both halving and counting down come to the turn.
            hiding, start = g.perhaps_hidden(min(turn * g.pick([1, 2, 2, 4]), LARGEST_START), 0.6)
            body += hiding
            starts.append(start.text)
        body += g.use_result(function, function.applied_to(*starts))
    with g.scope():
        body += g.read_digit() + g.show_all(g.variables[-1:])
    return body + g.show_all(g.top_level[0])
