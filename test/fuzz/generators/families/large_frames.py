"""Deep recursion, of one function or a ring of them, that uses large local arrays on its way."""

from functools import partial

from ..generator import Generator
from ..numbers import Number
from ..program import Body
from ..types import Array, Function, Int, Place

MODULUS = 1000


def use_large_array(g: Generator, n: Number, length: int) -> tuple[Body, Number]:
    element = Int(0, MODULUS - 1, g.machine)
    array = Place(g.fresh("table"), Array(element, length, is_value=g.chance(0.6)))

    def item() -> Place:
        index = g.remainder(g.apply(n, "*", g.constant(g.pick([1, 1, 7, 31]))), length)
        return Place(f"{array.text}[{index.text}]", element)

    body = g.new_array(array, str(length))
    for _ in range(g.between(1, 2)):
        body += g.assignment(item(), g.value(element, 1))
    return body, g.read_integer(item())


def large_frames(g: Generator) -> Body:
    # Most often, an array for each level would be more than the stack holds.
    depth, length = g.pick([300, 12000, 20000, 20000]), g.pick([400, 30000, 30000, 60000, 60000])
    levels, result = Int(0, depth, g.machine), Int(0, MODULUS - 1, g.machine)

    def new_function(name: str, is_recursive: bool) -> Function:
        return Function(g.fresh(name), [g.reserved("n", levels)[0]], result, is_recursive)

    leaf = new_function("leaf", False)
    ring = [new_function("ring", True) for _ in range(g.pick([1, 2, 2, 2, 3]))]

    def write_leaf() -> Body:
        body, item = use_large_array(g, g.read_integer(leaf.parameters[0]), length)
        return body + g.perhaps_block(0.15) + g.give(result, item.text)

    def write_link(position: int) -> Body:
        n = g.read_integer(ring[position].parameters[0])
        following = ring[(position + 1) % len(ring)]
        total, so_far = g.reserved("total", result)

        def add(number: Number) -> Body:
            scaled = g.apply(so_far, "*", g.constant(g.between(1, 5)))
            return g.assignment(total, g.remainder(g.apply(scaled, "+", number), MODULUS).text)

        def add_call(function: Function, argument: Number) -> Body:
            return add(Number.of(function.applied_to(argument.text), result))

        def at_times(body: Body) -> Body:
            """Only a few levels do it, as clearing an array in each would take seconds."""
            period = depth // g.between(2, 5) | 1
            return g.when(f"{g.remainder(n, period)} {g.equal} {g.between(40, 50)}", body)

        def with_array() -> Body:
            if g.chance(0.8):
                return add_call(leaf, n)
            body, item = use_large_array(g, n, length)
            return body + add(item)

        # More calls and statements make it less likely that the ring is inlined into one function.
        detours = [line for _ in range(g.between(0, 4))
                   for line in add_call(following, g.remainder(n, g.between(2, 9)))]
        parts = [add_call(following, g.offset(n, -1)), at_times(with_array()),
                 at_times(detours + g.block(most=2))]
        return (g.when(f"{n} <= 0", g.give(result, g.value(result, 0)))
                + g.declaration(total, g.value(result, 0))
                + [line for part in g.some(parts, 3) for line in part] + g.give(result, total.text))

    g.routines += g.routine(leaf, write_leaf)
    g.routines += g.calling_each_other([
        line for position, function in enumerate(ring)
        for line in g.routine(function, partial(write_link, position))])
    body, start = g.perhaps_hidden(depth, 0.5)
    return body + g.show(ring[0].applied_to(start.text), result)
