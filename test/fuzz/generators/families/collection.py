"""Long strides through a large array, then garbage that could take its place, then a last read."""

from collections.abc import Callable

from ..generator import Generator
from ..jateste import JaTeste
from ..numbers import Number
from ..program import Body
from ..types import Array, Function, Int, Place, Record, Type

LARGEST_VALUE = 999


class Survey:
    """Writes three functions: one makes an array, one makes garbage, and one uses both."""

    def __init__(self, g: Generator) -> None:
        self.g = g
        self.length = g.between(4000, 20000)
        self.stride = self.length * g.pick([3, 12, 30, 45, 60, 75, 90]) // 100
        self.value = Int(1, LARGEST_VALUE, g.machine)
        self.sum = Int(0, 10 ** 6, g.machine)
        element: Type = self.value
        self.field = ""
        if isinstance(g, JaTeste) and g.chance(0.6):
            fields = tuple((g.fresh("m"), self.value) for _ in range(g.between(2, 4)))
            element = Record(g.fresh("S"), fields)
            g.routines.append(g.struct(element, may_have_method=False))
            self.field = "." + g.pick(fields)[0]
        self.array = Array(element, self.length)

    def item(self, array: Place, index: Number) -> Place:
        return Place(f"{array.text}[{index.text}]{self.field}", self.value)

    def define(self, name: str, result: Type, write: Callable[[Number, Number], Body]) -> Function:
        """A function of a length and a value. It may pretend to recur, so as not to be inlined."""
        g = self.g
        first, n = g.reserved("n", Int(self.length, self.length, g.machine))
        second, value = g.reserved("value", self.value)
        function = Function(g.fresh(name), [first, second], result, is_recursive=True)

        def whole() -> Body:
            with g.scope():
                calls = [line for step in range(1, g.pick([1, 3, 3, 4]))
                         for line in g.use_result(function, function.applied_to(
                             g.offset(n, step).text, value.text))]
            return (g.when(f"{n} < 0", calls) if calls else []) + write(n, value)

        g.routines += g.routine(function, whole)
        return function

    def walk(self, n: Number, visit: Callable[[Number], Body]) -> tuple[Body, Number]:
        """Visits each multiple of the stride, and gives the last one visited."""
        g, stride = self.g, self.stride
        place, i = g.reserved("i", Int(0, self.length + stride, g.machine))
        is_upward = g.chance(0.8)
        top = g.apply(g.quotient(g.offset(n, -1), g.constant(stride)), "*", g.constant(stride))
        step = stride if is_upward else -stride
        body = g.declaration(place, "0" if is_upward else top.text)
        advance = g.assignment(place, g.offset(i, step).text)
        advance[0].is_essential = True
        if g.chance(0.6):
            is_last = f"{g.offset(i, step)} >= {n}" if is_upward else f"{i} < {stride}"
            return body + g.while_loop(
                "true", visit(i) + g.when(is_last, g.simple("break")) + advance), i
        test = f"{i} < {n}" if is_upward else f"{i} >= 0"
        return body + g.while_loop(test, visit(i) + advance), g.offset(i, -step)

    def make(self, n: Number, value: Number) -> Body:
        g = self.g
        array = Place(g.fresh("made"), self.array)
        filling, _ = self.walk(n, lambda i: g.assignment(self.item(array, i), value.text))
        return g.new_array(array, n.text) + filling + g.give(self.array, array.text)

    def write(self) -> Body:
        g = self.g
        make = self.define("make", self.array, self.make)

        def made(n: Number, value: str) -> tuple[Body, Place]:
            array = Place(g.fresh("array"), self.array)
            return g.declaration(array, make.applied_to(n.text, value)), array

        def litter(n: Number, _: Number) -> Body:
            total, so_far = g.reserved("total", self.sum)

            def once(i: Number) -> Body:
                making, array = made(n, g.offset(i, 1).text)
                first = g.read_integer(self.item(array, g.constant(0)))
                return making + g.assignment(total, g.apply(so_far, "+", first).text)

            return (g.declaration(total, "0") + g.count(0, g.between(20, 50), once)
                    + g.give(self.sum, total.text))

        churn = self.define("churn", self.sum, litter)

        def survey(n: Number, value: Number) -> Body:
            body, array = made(n, value.text)
            total, so_far = g.reserved("total", self.sum)

            def add(text: str) -> Body:
                return g.assignment(total, f"{so_far} + {text}")

            walking, last = self.walk(n, lambda i: add(self.item(array, i).text))
            index = last if g.chance(0.8) else g.constant(g.pick([0, self.stride]))
            return (body + g.declaration(total, "0") + walking + g.perhaps_block(0.15)
                    + add(churn.applied_to(n.text, "1")) + add(self.item(array, index).text)
                    + g.give(self.sum, total.text))

        function = self.define("survey", self.sum, survey)
        body, n = g.perhaps_hidden(self.length, 0.85)
        # A stale pointer may keep an array alive by chance, so there are several rounds.
        return body + g.count(0, g.between(2, 4), lambda _: g.show(
            function.applied_to(n.text, g.value(self.value, 1)), self.sum))


def strides_then_allocation(g: Generator) -> Body:
    return Survey(g).write()
