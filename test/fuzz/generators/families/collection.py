"""Long strides through a large array, then garbage that could take its place, then a last read."""

from collections.abc import Callable

from ..generator import Generator
from ..jateste import JaTeste
from ..numbers import Number
from ..program import Body
from ..types import Array, Function, Int, Place, Record, Type

LARGEST_VALUE = 999
# At four bytes or more each, enough for the collector to run and to reuse what it has freed.
GARBAGE_ELEMENTS = 1_500_000


class Survey:
    """Writes three functions: one makes an array, one makes garbage, and one uses both."""

    def __init__(self, g: Generator) -> None:
        self.g = g
        self.length = g.between(10000, 40000)
        self.stride = self.length * g.pick([3, 15, 30, 45, 60, 75, 90]) // 100
        self.value = Int(1, LARGEST_VALUE, g.machine)
        self.sum = Int(0, 10 ** 6, g.machine)
        element: Type = self.value
        # What is read in the loop, and what after it.
        self.fields = ["", ""]
        if isinstance(g, JaTeste) and g.chance(0.8):
            fields = tuple((g.fresh("m"), self.value) for _ in range(g.pick([2, 3, 3, 3, 5])))
            element = Record(g.fresh("S"), fields)
            g.routines.append(g.struct(element, may_have_method=False))
            self.fields = ["." + g.pick(fields)[0] for _ in self.fields]
        self.array = Array(element, self.length)

    def item(self, array: Place, index: Number, field: int = 0) -> Place:
        return Place(f"{array.text}[{index.text}]{self.fields[field]}", self.value)

    def define(self, name: str, result: Type, write: Callable[[Number, Number], Body]) -> Function:
        """A function of a length and a value. It may pretend to recur, so as not to be inlined."""
        g = self.g
        first, n = g.reserved("n", Int(self.length, self.length, g.machine))
        second, value = g.reserved("value", self.value)
        function = Function(g.fresh(name), [first, second], result, is_recursive=True)

        def whole() -> Body:
            with g.scope():
                calls = [line for step in range(1, g.pick([1, 3, 3, 3, 4, 4]))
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
        if g.chance(0.75):
            is_last = f"{g.offset(i, step)} >= {n}" if is_upward else f"{i} < {stride}"
            return body + g.while_loop(
                "true", visit(i) + g.when(is_last, g.simple("break")) + advance), i
        test = f"{i} < {n}" if is_upward else f"{i} >= 0"
        return body + g.while_loop(test, visit(i) + advance), g.offset(i, -step)

    def make(self, n: Number, value: Number) -> Body:
        g = self.g
        array = Place(g.fresh("made"), self.array)
        filling, _ = self.walk(n, lambda i: [
            line for field in range(len(set(self.fields)))
            for line in g.assignment(self.item(array, i, field), value.text)])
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

            return (g.declaration(total, "0") + g.count(0, GARBAGE_ELEMENTS // self.length, once)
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
                    + add(churn.applied_to(n.text, "1")) + add(self.item(array, index, 1).text)
                    + g.give(self.sum, total.text))

        function = self.define("survey", self.sum, survey)
        body, n = g.perhaps_hidden(self.length, 0.85)
        # A stale pointer may keep an array alive by chance, so there are several rounds.
        return body + g.count(0, g.between(1, 2), lambda _: g.show(
            function.applied_to(n.text, g.value(self.value, 1)), self.sum))


def reused_blocks(g: JaTeste) -> Body:
    """Small blocks, each of which must start as zeros although a collected one had its place."""
    length = g.between(40, 58)
    kept, total = g.fresh("kept"), g.fresh("total")

    def once(i: Number) -> Body:
        # Either block, as the compiler knows what is in the one that it has just made.
        item = f"(*{kept}[{i} / 3 % 2])[{i} % {length}]"
        return (g.simple(f"{kept}[{i} % 2] = new int[{length}]") + g.simple(f"{total} += {item}")
                + g.simple(f"{item} = {g.between(1, LARGEST_VALUE)}")
                + g.simple(f"(*{kept}[{i} % 2])[{g.between(0, length - 1)}] = 1"))

    return (g.simple(f"int[{length}]*[2] {kept}") + g.simple(f"int {total} = 0")
            + [line for k in (0, 1) for line in g.simple(f"{kept}[{k}] = new int[{length}]")]
            + g.count(0, GARBAGE_ELEMENTS // length, once) + g.simple(f"print({total})"))


def strides_then_allocation(g: Generator) -> Body:
    body = Survey(g).write()
    return body + (reused_blocks(g) if isinstance(g, JaTeste) and g.chance(0.3) else [])
