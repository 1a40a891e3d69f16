"""Writes the expressions that the languages share. A language overrides how they are spelt."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import replace

from .context import Context, Option
from .numbers import EDGES, Binding, Number, edges_of, exact_range
from .types import (BOOL, FLOAT, STRING, UNBOUNDED, Array, Function, Int, Machine, Place, Pointer,
                    Record, Type, types_within)

DEEPEST_RECURSION = 3
FLOATS = ["0.0", "(-0.0)", "1.0", "0.5", "0.1", "2.5", "(-1.5)", "3.0", "(-7.25)", "0.00001",
          "1000000.0", "9007199254740992.0", "4611686018427387904.0", "9223372036854775808.0"]
STRINGS = ['""', '"a"', '"b"', '"ab"', '", "', '"12"', '"é€"', r'"q\"\\"', r'"x\ty"',
           '"a longer piece of text"']


class Expressions(Context, ABC):
    # The usual integer type.
    machine: Machine
    # The spelling of each division and remainder that the language has.
    divisions: dict[str, str]
    connectives = ["&&", "||"]
    negation = "!"
    equal, unequal = "==", "!="
    real_divisions = "//%"
    # False where the order of evaluation is open.
    nests_effects = True

    # Integers

    def literal(self, value: int, machine: Machine) -> Number:
        return Number(str(value), value, value, machine, Binding.SUM if value < 0 else Binding.ATOM)

    def constant(self, value: int) -> Number:
        return self.literal(value, self.machine)

    def interesting(self, low: int, high: int) -> int:
        """A value in the range: mostly a small one, or one near an edge."""
        edges = [edge for edge in (*EDGES, low, high)
                 if low <= edge <= high and UNBOUNDED.low < edge < UNBOUNDED.high]
        near = self.pick(edges or [low]) + self.between(-2, 2)
        value = near if self.chance(0.35) else self.between(-4, 12)
        return value if low <= value <= high else self.between(low, min(high, low + 20))

    def spell(self, a: Number, operator: str, b: Number) -> tuple[str, Binding]:
        binding = Binding.SUM if operator in "+-" else Binding.PRODUCT
        symbol = self.divisions.get(operator, operator)
        return f"{a.operand(binding)} {symbol} {b.operand(Binding(binding + 1))}", binding

    def apply(self, a: Number, operator: str, b: Number) -> Number:
        low, high = exact_range(a, operator, b)
        if low < a.machine.low or high > a.machine.high:
            low, high = a.machine.low, a.machine.high
        text, binding = self.spell(a, operator, b)
        return Number(text, low, high, a.machine, binding)

    def offset(self, number: Number, amount: int) -> Number:
        if amount == 0:
            return number
        if number.machine.low < amount < 0 or number.machine.low == 0 > amount:
            return self.apply(number, "-", self.literal(-amount, number.machine))
        return self.apply(number, "+", self.literal(amount, number.machine))

    def fit(self, number: Number, low: int, high: int) -> Number:
        """Brings a number into a range, by a remainder and an offset."""
        machine = number.machine
        low, high = max(low, machine.low), min(high, machine.high)
        if number.lies_in(low, high) or (low, high) == (machine.low, machine.high):
            return number
        operator = self.pick([name for name in self.divisions if name.startswith("mod")])
        modulus = high - low + 1
        if operator == "modT" and number.low < 0:
            modulus = (modulus + 1) // 2
        modulus = min(modulus, machine.high)
        if modulus < -machine.low and self.chance(0.15):
            modulus = -modulus
        rest = self.apply(number, operator, self.literal(modulus, machine))
        return self.offset(rest, max(low - rest.low, 0) + min(high - rest.high, 0))

    def divisor(self, number: Number) -> Number:
        if number.low > 0 or number.high < 0:
            return number
        if number.low < number.high and self.dares(2):
            return self.fit(number, 0, 4)
        size = min(self.pick([3, 9, 1000, 2 ** 32, 2 ** 63]), number.machine.high)
        if number.machine.low < 0 and self.chance(0.35):
            return self.fit(number, -size, -1)
        return self.fit(number, 1, size)

    def is_safe(self, a: Number, operator: str, b: Number) -> bool:
        low, high = exact_range(a, operator, b)
        return not a.machine.is_checked or a.machine.low <= low and high <= a.machine.high

    def arithmetic(self, a: Number, b: Number) -> Number:
        """Joins two numbers by an operator that cannot fail on them."""
        operators = ["+", "+", "+", "-", "-", "*", "*", *self.some(list(self.divisions), 2)]
        for operator in self.some(operators, len(operators)):
            right = self.divisor(b) if operator in self.divisions else b
            # Repeated squaring would fill the memory.
            if operator == "*" and a.machine == UNBOUNDED and a.magnitude() > 2 ** 200:
                right = self.fit(b, -2 ** 65, 2 ** 65)
            if self.is_safe(a, operator, right) or self.dares(4):
                return self.apply(a, operator, right)
        return a

    def negated(self, number: Number) -> Number | None:
        zero = self.literal(0, number.machine)
        if not self.is_safe(zero, "-", number) and not self.dares(4):
            return None
        return replace(self.apply(zero, "-", number), text=f"-{number}", binding=Binding.SUM)

    def on_the_brink(self, number: Number) -> Number:
        """Shifts a number so that its range ends just past an edge, and divides it at times.

        A compiler whose idea of that range is one too narrow then gets a wrong value.
        """
        machine = number.machine
        edge = self.pick([2 ** 63, 2 ** 63, 2 ** 62] if machine == UNBOUNDED
                         else [machine.high + (not machine.is_checked or self.dares(6))])
        floor = -edge - 1 if machine.low < 0 else machine.high - edge
        for shift in self.some([edge - number.high, floor - number.low, -1 - number.low], 3):
            if abs(shift) > min(machine.high, 2 ** 1023):
                continue
            low, high = number.low + shift, number.high + shift
            if machine.is_checked and not (min(floor, 0) <= low and high <= edge):
                continue
            shifted = self.offset(number, shift)
            divisor = self.literal(self.pick([2, 3, 8, 10]), machine)
            return (self.apply(shifted, self.pick(list(self.divisions)), divisor)
                    if low == -1 or self.chance(0.3) else shifted)
        return number

    def convert(self, number: Number, machine: Machine) -> Number:
        """For a language with several integer types."""
        return number

    def read_integer(self, place: Place) -> Number:
        assert isinstance(place.type, Int)
        return Number.of(place.text, place.type)

    def integer(self, depth: int, machine: Machine | None = None) -> Number:
        wanted = machine or self.machine

        def stored() -> Number | None:
            place = self.place(lambda found: isinstance(found, Int))
            return self.read_integer(place) if place else None

        def called() -> Number | None:
            function = self.callee(lambda result: isinstance(result, Int))
            if not function or not isinstance(function.result, Int):
                return None
            return Number.of(self.call(function, depth - 1), function.result)

        options: list[Option[Number]] = [
            (2, lambda: self.literal(self.interesting(wanted.low, wanted.high), wanted)),
            (5, stored)]
        if depth > 0:
            options += [
                (10, lambda: self.arithmetic(self.integer(depth - 1, wanted),
                                             self.integer(depth - 1, wanted))),
                (0.7, lambda: self.negated(self.integer(depth - 1, wanted))),
                (2 * self.nests_effects, called), *self.own_integers(depth - 1)]
        return self.convert(self.choose(*options), wanted)

    def own_integers(self, depth: int) -> list[Option[Number]]:
        return []

    def within(self, low: int, high: int, depth: int = 1) -> Number:
        return self.fit(self.integer(depth), low, high)

    # Places

    def counters(self) -> list[Number]:
        return [Number.of(variable.text, variable.type) for variable in self.visible()
                if isinstance(variable.type, Int) and not variable.is_writable]

    def index(self, array: Place) -> str:
        assert isinstance(array.type, Array)
        last = array.type.length - 1
        slip = int(self.dares())
        usable = [counter for counter in self.counters() if counter.high - counter.low <= last]
        if usable and self.chance(0.7):
            counter = self.pick(usable[-2:])
            shift = self.pick([-counter.low - slip, last - counter.high + slip])
            if abs(shift) <= self.machine.high:
                return self.offset(counter, shift).text
        scalars = [variable for variable in self.visible() if isinstance(variable.type, Int)]
        if scalars and self.chance(0.5):
            return self.fit(self.read_integer(self.pick(scalars)), -slip, last + slip).text
        return str(self.between(0, last + slip))

    def field(self, record: Place, name: str) -> str:
        return f"{record.text}.{name}"

    def step_into(self, outer: Place, is_wanted: Callable[[Type], bool]) -> Place:
        match outer.type:
            case Array(element):
                return Place(f"{outer.text}[{self.index(outer)}]", element, is_shared=True)
            case Pointer(target):
                return Place(f"(*{outer.text})", target, is_shared=True)
        assert isinstance(outer.type, Record)
        name, inner = self.pick([(name, inner) for name, inner in outer.type.fields
                                 if any(map(is_wanted, types_within(inner)))])
        return Place(self.field(outer, name), inner, is_shared=True)

    def place(self, is_wanted: Callable[[Type], bool], to_write: bool = False) -> Place | None:
        roots = [variable for variable in self.visible()
                 if (variable.is_writable or not to_write)
                 and any(map(is_wanted, types_within(variable.type)))]
        if not roots:
            return None
        place = self.pick(roots[-3:] if self.chance(0.4) else roots)
        while not is_wanted(place.type) or (
                any(map(is_wanted, types_within(place.type)[1:])) and self.chance(0.75)):
            place = self.step_into(place, is_wanted)
        return place

    # Calls

    def callee(self, is_wanted: Callable[[Type | None], bool]) -> Function | None:
        found = [function for function in self.functions
                 if is_wanted(function.result) and self.affords(function.cost)]
        return self.pick(found) if found else None

    def argument(self, parameter: Place, depth: int) -> str:
        return self.value(parameter.type, depth)

    def call(self, function: Function, depth: int, levels: str | None = None) -> str:
        self.cost += self.repeats * function.cost
        arguments = [self.argument(parameter, depth) for parameter in function.parameters]
        if function.is_recursive:
            # No risk is taken with what makes it end.
            arguments[0] = levels or self.within(0, DEEPEST_RECURSION, min(depth, 1)).text
        return function.applied_to(*arguments)

    # Values of any type

    def value(self, wanted: Type, depth: int = 2) -> str:
        if isinstance(wanted, Int):
            if depth <= 0 and self.chance(0.5):
                return self.literal(self.interesting(wanted.low, wanted.high), wanted.machine).text
            return self.fit(self.integer(depth, wanted.machine), wanted.low, wanted.high).text

        def stored() -> str | None:
            place = self.place(lambda found: found == wanted)
            return place.text if place else None

        def called() -> str | None:
            function = self.callee(lambda result: result == wanted)
            return self.call(function, depth - 1) if function else None

        return self.choose((3 if depth > 0 else 8, stored),
                           (2 * (depth > 0 and self.nests_effects), called),
                           (5, lambda: self.compose(wanted, depth)))

    def compose(self, wanted: Type, depth: int) -> str:
        """A new value, as opposed to a stored one or a result."""
        if wanted == BOOL:
            return self.condition(depth) if depth > 0 else self.pick(["true", "false"])
        if wanted == FLOAT:
            return self.real(depth - 1) if depth > 0 else self.pick(FLOATS)
        if wanted == STRING:
            return self.joined(depth - 1) if depth > 0 else self.pick(STRINGS)
        return self.compose_own(wanted, depth)

    @abstractmethod
    def compose_own(self, wanted: Type, depth: int) -> str:
        """A new value of a type that the languages do not share."""

    def relation(self) -> str:
        return self.pick(["<", "<=", ">", ">=", self.equal, self.unequal])

    def comparison(self, depth: int) -> str:
        a = self.integer(depth, self.pick(self.integer_types()).machine)
        near = self.literal(self.interesting(a.low, a.high), a.machine)
        b = near if self.chance(0.5) else self.integer(depth, a.machine)
        return f"({a.text} {self.relation()} {b.text})"

    def condition(self, depth: int = 2) -> str:
        inner = depth - 1
        return self.choose(
            (8, lambda: self.comparison(inner)),
            (2 * (depth > 1), lambda: f"({self.value(BOOL, inner)} {self.pick(self.connectives)} "
                                      f"{self.condition(inner)})"),
            (1, lambda: f"({self.negation}{self.value(BOOL, inner)})"),
            *self.own_conditions(inner))

    def own_conditions(self, depth: int) -> list[Option[str]]:
        return []

    def real(self, depth: int) -> str:
        a = self.value(FLOAT, depth)
        return self.choose(
            (6, lambda: f"({a} {self.pick('+-*')} {self.value(FLOAT, depth)})"),
            (2, lambda: f"({self.within(-2 ** 65, 2 ** 65, depth)} {self.pick('+-*')} {a})"),
            (2, lambda: f"({a} {self.pick(self.real_divisions)} {self.pick(FLOATS[2:])})"),
            (0.5, lambda: f"(-{a})"),
            *self.own_reals(a, depth))

    def own_reals(self, operand: str, depth: int) -> list[Option[str]]:
        return []

    def joined(self, depth: int, start: str | None = None) -> str:
        """A chain of `+`. Only one piece may be long, or a loop could double a string each time."""
        pieces = [self.choose((3, lambda: self.pick(STRINGS)),
                              (2, lambda: str(self.within(-2 ** 70, 2 ** 70, depth))),
                              (1, lambda: self.value(self.pick([BOOL, FLOAT]), depth)))
                  for _ in range(self.between(1, 3))]
        pieces.insert(0 if start else self.between(0, 1), start or self.value(STRING, depth))
        if self.function is None and self.loop_depth == 0 and self.chance(0.5):
            pieces.append(self.value(STRING, 0))
        return f"({' + '.join(pieces)})"

    # Types

    def integer_types(self) -> list[Int]:
        return [found for found in self.palette if isinstance(found, Int)]

    def new_integer_type(self, machine: Machine) -> Int:
        edge = self.pick(edges_of(machine))
        low, high = self.pick([(0, 9), (-20, 20), (0, 1000), (-46340, 46340), (edge - 9, edge + 9),
                               (-abs(edge), abs(edge) + 1), (machine.low, machine.high),
                               (machine.low, machine.high)])
        return Int(max(low, machine.low), min(high, machine.high), machine)
