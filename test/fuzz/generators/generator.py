"""The base of each language's generator: adds loops, and the main code, to the statements."""

from abc import abstractmethod
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from .context import Option
from .numbers import Number, edges_of
from .program import Body, Program, Statement
from .statements import Statements
from .types import Array, Function, Int, Machine, Place

SPARE_DIGITS = 60


@dataclass
class Count:
    """The head of a counting loop."""
    counter: Place
    start: str
    test: str
    step: int


@dataclass(frozen=True)
class Family:
    """A kind of code that random statements alone would hardly ever make."""
    name: str
    # Gives a part of the main code. The functions that it needs go to `Generator.routines`.
    write: "Callable[[Generator], Body]"
    # The part of each language's programs that has it.
    shares: dict[str, float]
    # Such code comes last, so that the rest still runs.
    may_stop: bool = False
    may_not_end: bool = False
    # It runs too long for a collection at every few allocations.
    is_heavy: bool = False
    # It needs more than the part of JaTesté that is also C.
    excludes_c: bool = False
    is_cut_in_two: bool = False


class Generator(Statements):
    has_for = True
    refuses_bad_input = True
    checks_indices = False
    # An integer type of far more than 64 bits, if there is one.
    wide_machine: Machine | None = None

    def __init__(self, seed: str, family: Family | None) -> None:
        super().__init__(seed)
        self.family = family
        # An early error would keep the family's code from running.
        if family and self.chance(0.7):
            self.risk = 0
        # The functions at the top level, and what one more there could use.
        self.routines: Body = []
        self.top_level: tuple[list[Place], list[Function]] = [], []
        self.takes_more_input = True

    @abstractmethod
    def program(self) -> Program:
        """Writes the whole program. A generator is used once."""

    # Syntax

    def advance(self, count: Count) -> str:
        name = count.counter.text
        if abs(count.step) == 1:
            return name + ("++" if count.step > 0 else "--")
        return f"{name} = {name} {'+' if count.step > 0 else '-'} {abs(count.step)}"

    def while_loop(self, test: str, body: Body) -> Body:
        return [Statement(f"while ({test}) {{", body, "}")]

    def counting_loop(self, count: Count, body: Body) -> Body:
        start = self.declaration(count.counter, count.start)
        step = self.advance(count)
        if self.has_for and self.chance(0.75):
            first = str(start[0].parts[0]).removesuffix(";")
            return [Statement(f"for ({first}; {count.test}; {step}) {{", body, "}")]

        def advancing() -> Statement:
            return Statement(step + self.terminator, is_essential=True)

        def advance_before_continue(inner: Body) -> None:
            for position, statement in reversed(list(enumerate(inner))):
                if statement.parts == ("continue;",):
                    inner.insert(position, advancing())
                elif not str(statement.parts[0]).startswith(("for ", "while ")):
                    for nested in statement.bodies():
                        advance_before_continue(nested)

        advance_before_continue(body)
        start[0].is_essential = True
        return start + self.while_loop(count.test, [*body, advancing()])

    def length(self, array: Place) -> str:
        assert isinstance(array.type, Array)
        return str(array.type.length)

    @abstractmethod
    def read(self, wanted: Int) -> Body:
        """Declares a variable whose value the compiler cannot know."""

    def new_array(self, array: Place, length: str) -> Body:
        """Declares an array without a value for each element."""
        raise NotImplementedError("the language has no arrays")

    def calling_each_other(self, definitions: Body) -> Body:
        """Arranges functions of which each calls the next, and the last the first."""
        return definitions

    def brief_output(self, number: Number) -> Body:
        """Prints with as little code as the language can."""
        return self.show(number.text, Int(number.low, number.high, number.machine))

    def stop(self) -> Body:
        """Ends the program, in a way that the compiler can see."""
        body, zero = self.named(self.constant(0), "zero")
        return body + self.brief_output(self.quotient(self.constant(1), zero))

    # What the families build on

    def quotient(self, a: Number, b: Number) -> Number:
        return self.apply(a, next(name for name in self.divisions if name.startswith("div")), b)

    def remainder(self, a: Number, modulus: int) -> Number:
        operator = next(name for name in self.divisions if name.startswith("mod"))
        return self.apply(a, operator, self.literal(modulus, a.machine))

    def reserved(self, prefix: str, promise: Int) -> tuple[Place, Number]:
        """A variable that random statements may read, but not write."""
        place = Place(self.fresh(prefix), promise, is_writable=False)
        return place, Number.of(place.text, promise)

    def named(self, number: Number, prefix: str) -> tuple[Body, Number]:
        place, name = self.reserved(prefix, Int(number.low, number.high, number.machine))
        return self.declaration(place, number.text), name

    def read_digit(self) -> Body:
        if self.takes_more_input:
            self.input_lines += [str(self.between(0, 9)) for _ in range(SPARE_DIGITS)]
            self.takes_more_input = False
        return self.read(Int(0, 9, self.machine))

    def hidden(self, value: int) -> tuple[Body, Number]:
        """A variable with this value, which the compiler cannot know."""
        with self.scope():
            reading = self.read_digit()
            digit = self.read_integer(self.variables[-1])
        zero = self.quotient(digit, self.constant(10))
        # Then it does not even know a range.
        if self.chance(0.7):
            zero = self.apply(zero, "*", digit)
        naming, name = self.named(self.offset(zero, value), "hidden")
        return reading + naming, name

    def perhaps_hidden(self, value: int, probability: float) -> tuple[Body, Number]:
        return self.hidden(value) if self.chance(probability) else ([], self.constant(value))

    def perhaps_block(self, probability: float, *variables: Place) -> Body:
        return self.block(*variables, most=1) if self.chance(probability) else []

    @contextmanager
    def uncounted_loop(self, trips: int, *variables: Place) -> Iterator[None]:
        """A loop whose step is a part of its body, which `continue` would skip."""
        exits = self.loop_exits
        self.loop_exits = [each for each in exits if each != "continue"]
        with self.loop(trips, *variables):
            yield
        self.loop_exits = exits

    def routine(self, function: Function, write: Callable[[], Body] | None = None) -> Body:
        """Defines a function for the top level, which no random statement will call."""
        outer = self.variables, self.functions
        self.variables, self.functions = list(self.top_level[0]), list(self.top_level[1])
        definition = self.define(function, write)
        self.variables, self.functions = outer
        return definition

    # Loops

    def compound_statements(self) -> list[Option[Body]]:
        return [*super().compound_statements(),
                (4, self.plain_loop), (2, self.accumulation), (4, self.sweep), (3, self.probe)]

    def count(self, low: int, high: int, body: Callable[[Number], Body], stride: int = 1,
              end: str | None = None) -> Body:
        """A loop over `low` to `high` in either direction. `end` spells `high + 1`."""
        name = self.fresh("i")
        counter = Place(name, Int(low, high, self.machine), is_writable=False)
        first, last = self.constant(low).text, self.constant(high).text
        if low - stride >= self.machine.low and self.chance(0.35):
            tests = [f"{name} >= {first}", f"{name} > {self.constant(low - 1).text}"]
            head = Count(counter, f"{end} - 1" if end else last, self.pick(tests), -stride)
        elif end or high == self.machine.high:
            head = Count(counter, first, f"{name} < {end}" if end else f"{name} <= {last}", stride)
        else:
            bound = self.within(low, high, 0).text if self.chance(0.3) else last
            tests = [f"{name} <= {bound}", f"{bound} >= {name}",
                     f"{name} < {self.constant(high + 1).text}"]
            if stride == 1:
                tests.append(f"{name} {self.unequal} {self.constant(high + 1).text}")
            head = Count(counter, first, self.pick(tests), stride)
        with self.loop((high - low) // stride + 1, counter):
            inner = body(Number(name, low, high, self.machine))
        return self.counting_loop(head, inner)

    def plain_loop(self) -> Body | None:
        trips, stride = self.between(1, 7), self.pick([1, 1, 1, 2, 3])
        if not self.affords(trips * 4):
            return None
        span = trips * stride - 1
        low = self.pick([0, 0, 1, -3, self.pick(edges_of(self.machine)) - self.between(0, span)])
        # A checked counter may overflow after the last iteration; one that wraps would never stop.
        margin = 0 if self.machine.is_checked and self.dares(4) else stride
        low = max(self.machine.low + margin, min(low, self.machine.high - margin - span))
        return self.count(low, low + span, lambda _: self.block(most=3), stride)

    def accumulation(self) -> Body | None:
        """A sum or product that crosses an edge, or stops just short of its type's limit."""
        trips = self.pick([3, 5, 9, 20, 40])
        if not self.affords(trips * 2):
            return None
        machine = self.pick(self.integer_types()).machine
        edge = self.pick([edge for edge in edges_of(machine) if edge != 0])
        sign, size = (1 if edge > 0 else -1), self.pick([1, 2, 3, 7])
        is_product = size ** trips < abs(edge) and size > 1 and self.chance(0.5)
        # How many iterations fit before the edge.
        room = trips
        if not machine.is_checked or self.dares(6):
            room = self.between(trips // 2, trips)
        start = sign * (abs(edge) // size ** room if is_product else abs(edge) - size * room)
        whole = Int(machine.low, machine.high, machine)
        total = Place(self.fresh("total"), whole)
        made = self.declaration(total, self.literal(start, machine).text)

        def body(_: Number) -> Body:
            amount = self.literal(size, machine)
            if not is_product and self.chance(0.4):
                amount = self.fit(self.integer(1, machine), 0, size)
            operator = "*" if is_product else "+" if sign > 0 else "-"
            step = self.assignment(
                total, self.apply(Number.of(total.text, whole), operator, amount).text)
            if self.chance(0.3):
                step = self.when(self.condition(1), step)
            with self.scope(replace(total, is_writable=False)):
                return step + (self.block(most=1) if self.chance(0.4) else [])

        made += self.count(0, trips - 1, body)
        self.variables.append(total)
        return made + self.show(total.text, whole)

    def probe(self) -> Body | None:
        """Takes a counter through a condition, so that both ends of what passes are reached."""
        if not self.affords(14):
            return None
        low = self.pick([-3, -3, 0, -6, 100])
        first, last = sorted(self.between(low, low + 6) for _ in range(2))

        def body(i: Number) -> Body:
            a, b, below, above = (self.constant(n) for n in (first, last, first - 1, last + 1))
            both, either = self.connectives[:2]
            test, start, end = self.pick([
                (f"({i} >= {a}) {both} ({i} < {above})", first, last),
                (f"{self.negation}(({i} <= {below}) {either} ({b} < {i}))", first, last),
                (f"({i} {self.equal} {a}) {either} ({i} {self.equal} {b})", first, last),
                (f"{i} {self.unequal} {self.constant(i.low)}", i.low + 1, i.high),
                (f"{i} - {a} > -1", first, i.high), (f"{b} >= {i}", i.low, last)])
            passed = replace(i, low=start, high=end)
            if self.chance(0.6):
                passed = self.arithmetic(passed, self.constant(self.pick([-3, -2, -1, 2, 3, 5])))
            wanted = self.pick(self.integer_types())
            result = self.on_the_brink(self.convert(passed, wanted.machine))
            return self.when(test, self.show(result.text, wanted))

        return self.count(low, low + 6, body)

    def overruns(self, array: Array) -> bool:
        return self.dares(5)

    def sweep(self) -> Body | None:
        """Loops over an array as real programs do, at times one element too far."""
        array = self.place(lambda found: isinstance(found, Array), to_write=True)
        return self.sweep_over(array) if array else None

    def sweep_over(self, array: Place) -> Body | None:
        assert isinstance(array.type, Array)
        size, element = array.type.length, array.type.element
        if not self.affords(size * 3):
            return None
        slip = int(self.overruns(array.type))

        def visit(written: str, read: str) -> Body:
            target, source = (Place(f"{array.text}[{index}]", element, is_shared=True)
                              for index in (written, read))
            return self.combine(target, source) + (self.block(most=1) if self.chance(0.3) else [])

        def whole() -> Body:
            end = f"{self.length(array)} + 1" if slip else self.length(array)
            return self.count(0, size - 1 + slip, end=end, body=lambda i: visit(
                i.text, self.pick([i.text, f"{size - 1} - {i}", f"({i} + 1) % {size}"])))

        def neighbours() -> Body | None:
            gap = self.between(1, 2)
            if size <= gap:
                return None
            return self.count(0, size - 1 - gap + slip,
                              lambda i: visit(*self.some([i.text, f"{i} + {gap}"], 2)))

        def knapsack() -> Body:
            weight = Place(self.fresh("w"), Int(0, size, self.machine), is_writable=False)
            w = weight.text
            return self.declaration(weight, self.within(0, size).text) + self.count(
                0, size - 1, lambda j: self.when(
                    self.pick([f"{j} + {slip} >= {w}", f"{j} - {w} >= {-slip}"] if slip
                              else [f"{j} >= {w}", f"{j} - {w} >= 0", f"{w} <= {j}"]),
                    visit(j.text, f"{j} - {w}")))

        def grid() -> Body:
            side = self.pick([n for n in (1, 2, 3, 4, 5) if n <= size][-3:])
            rows = size // side + slip
            width = Place(self.fresh("n"), Int(side, side, self.machine), is_writable=False)
            n = width.text
            return self.declaration(width, str(side)) + self.count(
                0, rows - 1, lambda i: self.count(
                    0, side - 1, end=n,
                    body=lambda j: visit(f"{i} * {n} + {j}", f"{j} * {rows} + {i}")))

        def guarded() -> Body:
            key = Place(self.fresh("k"), Int(-3, size + 3, self.machine), is_writable=False)
            k = key.text
            test = (f"({k} >= 0) {self.connectives[0]} "
                    f"({k} {'<=' if slip else '<'} {self.length(array)})")
            return self.count(0, 3, lambda _: self.declaration(
                key, self.within(-3, size + 3).text) + self.when(test, visit(k, k)))

        loop = self.choose((3, whole), (2, neighbours), (2, knapsack), (2, grid), (2, guarded))
        return loop + self.show(array.text, array.type)

    def combine(self, target: Place, source: Place) -> Body:
        """Computes one element from another."""
        if not isinstance(target.type, Int):
            return self.assignment(target, self.pick([source.text, self.value(target.type)]))
        result = self.arithmetic(self.read_integer(source), self.integer(1))
        return self.assignment(target, self.fit(result, target.type.low, target.type.high).text)

    # The main code

    def may_spoil_input(self) -> None:
        if self.refuses_bad_input and self.dares(0.7):
            self.takes_more_input = False
            self.input_lines[-1:] = self.pick([[], ["twelve"], ["9" * 400]])

    def define_routines(self) -> None:
        for _ in range(self.between(1, 3 if self.family else 4)):
            self.routines += self.define(self.new_function())
        self.top_level = list(self.variables), list(self.functions)

    def main_body(self) -> Body:
        body: Body = []
        for read in self.some(self.integer_types(), self.between(0, 2)):
            self.input_lines.append(str(self.interesting(read.low, read.high)))
            self.may_spoil_input()
            body += self.read(read)
        for wanted in self.some(self.palette, 4):
            body += self.declare(wanted, self.value(wanted, 0))
        family = self.family
        body += self.statements(self.between(2, 4) if family else self.between(4, 8))
        if family and not family.may_stop:
            body += family.write(self) + self.statements(self.between(1, 2))
        for function in self.some(self.functions, 3):
            body += self.use_call(function)
        body += self.show_all(self.visible())
        return body + (family.write(self) if family and family.may_stop else [])

    def finish(self, body: Body, extension: str) -> Program:
        environment = {"TUTTI_SEED": str(self.between(0, 999))}
        family = self.family
        if self.chance(0.2) and not (family and family.is_heavy):
            environment["TUTTI_GC_STRESS"] = str(self.pick([3, 7, 20]))
        return Program(body, extension, self.input_lines, environment=environment,
                       family=family.name if family else None,
                       may_not_end=family is not None and family.may_not_end)
