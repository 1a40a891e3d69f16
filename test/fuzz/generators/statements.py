"""Writes the statements and functions that the languages share, by default in C's syntax."""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import replace

from .context import Option
from .expressions import DEEPEST_RECURSION, Expressions
from .numbers import Number
from .program import Body, Statement, lines
from .types import BOOL, STRING, Function, Int, Place, Type

DEEPEST_NESTING = 3


class Statements(Expressions):
    terminator = ";"
    else_if = "else if"
    loop_exits = ["break", "continue"]
    has_return = True
    # What the name of a global starts with; None if there are none that start as zero.
    global_prefix: str | None = None
    # The part of the variables that pointers or inner functions may change.
    sharing = 0.0

    def __init__(self, seed: str) -> None:
        super().__init__(seed)
        self.nesting = 0
        # Globals that start as zero, each used by one statement alone.
        self.tallies: list[str] = []
        # Each program favours some statements and lacks others, which finds more than an even mix.
        self.tastes: dict[str, float] = {}

    # Syntax

    def simple(self, text: str) -> Body:
        return lines(text + self.terminator)

    @abstractmethod
    def declaration(self, variable: Place, value: str) -> Body:
        """Makes a variable, which is not yet in scope."""

    @abstractmethod
    def heading(self, function: Function) -> str:
        """The line that opens a function."""

    def definition(self, function: Function, body: Body) -> Body:
        return [Statement(self.heading(function) + " {", body, "}")]

    def assignment(self, target: Place, value: str) -> Body:
        return self.simple(f"{target.text} = {value}")

    def show(self, text: str, shown: Type) -> Body:
        return self.simple(f"print({text})")

    def give(self, result: Type, value: str) -> Body:
        return self.simple(f"return {value}")

    def returning(self, result: Type | None) -> Body:
        return self.give(result, self.value(result)) if result else self.simple("return")

    def branches(self, arms: list[tuple[str, Body]], otherwise: Body | None = None) -> Body:
        parts: list[str | Body] = []
        for test, body in arms:
            parts += [f"}} {self.else_if} ({test}) {{" if parts else f"if ({test}) {{", body]
        if otherwise:
            parts += ["} else {", otherwise]
        return [Statement(*parts, "}")]

    def when(self, test: str, body: Body) -> Body:
        return self.branches([(test, body)])

    # Helpers

    def declare(self, wanted: Type, value: str, prefix: str = "v") -> Body:
        variable = Place(self.fresh(prefix), wanted, is_shared=self.chance(self.sharing))
        made = self.declaration(variable, value)
        self.variables.append(variable)
        return made

    def show_all(self, places: list[Place]) -> Body:
        return [line for place in places for line in self.show(place.text, place.type)]

    def private_variable(self, is_wanted: Callable[[Type], bool]) -> Place | None:
        found = [variable for variable in self.visible()
                 if is_wanted(variable.type) and not variable.is_shared]
        return self.pick(found) if found else None

    def statements(self, count: int) -> Body:
        options = self.simple_statements()
        if self.nesting < DEEPEST_NESTING:
            options += [(weight / (1 + self.nesting), make)
                        for weight, make in self.compound_statements()]
        flavoured = [
            (weight * self.tastes.setdefault(make.__name__, self.pick([0.01, 1, 1, 3])), make)
            for weight, make in options]
        self.cost += self.repeats * count
        return [line for _ in range(count) for line in self.choose(*flavoured)]

    def block(self, *variables: Place, most: int = 2) -> Body:
        """Some statements in a scope of their own, which show what they declare."""
        assert self.nesting < DEEPEST_NESTING, "only a compound statement may hold a block"
        self.nesting += 1
        with self.scope(*variables):
            known = len(self.variables)
            body = self.statements(self.between(1, most))
            body += self.show_all(self.variables[known:])
        self.nesting -= 1
        return body

    # Statements

    def simple_statements(self) -> list[Option[Body]]:
        return [(3, self.new_variable), (6, self.store), (4, self.update), (3, self.output),
                (4, self.call_statement), (1, self.leave), (2, self.append_to_string),
                (1, self.tally)]

    def compound_statements(self) -> list[Option[Body]]:
        return [(3, self.conditional), (2, self.guard), (1.5, self.either_update)]

    def new_variable(self) -> Body:
        wanted = self.pick(self.palette)
        return self.declare(wanted, self.value(wanted))

    def store(self) -> Body | None:
        target = self.place(lambda _: True, to_write=True)
        return self.assignment(target, self.value(target.type)) if target else None

    def update(self) -> Body | None:
        target = self.place(lambda found: isinstance(found, Int), to_write=True)
        if not target or not isinstance(target.type, Int):
            return None
        result = self.arithmetic(Number.of(target.text, target.type),
                                 self.integer(1, target.type.machine))
        return self.assignment(target, self.fit(result, target.type.low, target.type.high).text)

    def append_to_string(self) -> Body | None:
        """Appends to a string and to a copy, which must not see each other's bytes."""
        target = self.place(lambda found: found == STRING, to_write=True)
        if not target:
            return None
        if self.chance(0.5):
            return self.assignment(target, self.joined(0, target.text))
        body = self.declare(STRING, target.text)
        both = self.some([target, self.variables[-1]], 2)
        for place in both:
            body += self.assignment(place, self.joined(0, place.text))
        return body + self.show_all(both)

    def tally(self) -> Body | None:
        if self.global_prefix is None:
            return None
        count = Place(self.fresh(self.global_prefix + "tally"), Int(0, 10 ** 6, self.machine))
        self.tallies.append(count.text)
        return self.assignment(count, f"{count.text} + 1") + self.show(count.text, count.type)

    def output(self) -> Body:
        shown = self.pick([*self.palette, BOOL])
        if isinstance(shown, Int):
            return self.show(self.integer(3, shown.machine).text, shown)
        return self.show(self.value(shown), shown)

    def use_call(self, function: Function, levels: str | None = None) -> Body:
        return self.use_result(function, self.call(function, 1, levels))

    def use_result(self, function: Function, call: str) -> Body:
        if function.result is None or self.chance(0.1):
            return self.simple(call)
        return self.declare(function.result, call)

    def call_statement(self) -> Body | None:
        function = self.callee(lambda _: True)
        return self.use_call(function) if function else None

    def leave(self) -> Body | None:
        if self.loop_depth and self.loop_exits and self.chance(0.7):
            return self.when(self.condition(), self.simple(self.pick(self.loop_exits)))
        if self.function and self.has_return:
            return self.when(self.condition(), self.returning(self.function.result))
        return None

    def conditional(self) -> Body:
        arms = [(self.value(BOOL), self.block()) for _ in range(self.pick([1, 1, 1, 2]))]
        return self.branches(arms, self.block() if self.chance(0.5) else None)

    def either_update(self) -> Body | None:
        """An `if` small enough to lose its branch, whose idle side may be one that overflows."""
        variable = self.private_variable(lambda found: isinstance(found, Int))
        if not variable or not variable.is_writable or not isinstance(variable.type, Int):
            return None
        target, whole = variable, variable.type
        number = Number.of(target.text, whole)
        middle = self.interesting(whole.low, whole.high)

        def side(part: Number) -> Body:
            result = self.arithmetic(part, self.literal(self.between(1, 3), whole.machine))
            # With a second operation, one may be proven to fit while the other is checked.
            if self.chance(0.4):
                result = self.arithmetic(result, self.integer(0, whole.machine))
            return self.assignment(target, self.fit(result, whole.low, whole.high).text)

        test = f"{number} < {self.literal(middle, whole.machine).text}"
        sides = side(replace(number, high=middle)), side(replace(number, low=middle))
        return self.branches([(test, sides[0])], sides[1]) + self.show(variable.text, whole)

    def guard(self) -> Body | None:
        """Compares a variable, and relies on the outcome in both branches."""
        variable = self.private_variable(
            lambda found: isinstance(found, Int) and found.low < found.high)
        if not variable or not isinstance(variable.type, Int):
            return None
        whole = variable.type
        split = self.interesting(whole.low, whole.high - 1)
        sides = [replace(whole, high=split), replace(whole, low=split + 1)]
        last, first = (self.literal(split + step, whole.machine).text for step in (0, 1))
        name = variable.text
        tests = [f"{name} <= {last}", f"{name} < {first}", f"{first} > {name}"]
        if self.chance(0.5):
            sides.reverse()
            tests = [f"{name} > {last}", f"{name} >= {first}", f"{last} < {name}"]
        then, otherwise = (self.relying_on(Place(name, side, is_writable=False)) for side in sides)
        return self.branches([(self.pick(tests), then)], otherwise)

    def relying_on(self, variable: Place) -> Body:
        assert isinstance(variable.type, Int)
        number = Number.of(variable.text, variable.type)
        with self.scope(variable):
            result = (self.on_the_brink(number) if self.chance(0.5)
                      else self.arithmetic(number, self.integer(0, number.machine)))
            rest = self.block(most=1) if self.chance(0.5) else []
        return self.show(result.text, variable.type) + rest

    # Functions

    def new_function(self) -> Function:
        parameters = [Place(self.fresh("p"), self.pick(self.palette))
                      for _ in range(self.between(0, 3))]
        is_recursive = self.chance(0.3)
        if is_recursive:
            levels = Int(0, DEEPEST_RECURSION, self.machine)
            parameters.insert(0, Place(self.fresh("depth"), levels, is_writable=False))
        result = self.pick(self.palette) if self.chance(0.75) else None
        return Function(self.fresh("f"), parameters, result, is_recursive)

    def recursion(self, function: Function) -> Body:
        depth = function.parameters[0].text
        with self.scope():
            known = len(self.variables)
            calls = [line for _ in range(self.between(1, 2))
                     for line in self.use_call(function, f"{depth} - 1")]
            calls += self.show_all(self.variables[known:]) + self.block(most=1)
        return self.when(f"{depth} > 0", calls)

    def ordinary_body(self, function: Function) -> Body:
        known = len(self.variables) - len(function.parameters)
        body = self.statements(self.between(1, 3))
        if function.is_recursive:
            body += self.recursion(function)
        body += self.show_all(self.some(self.variables[known:], 2))
        return body + (self.returning(function.result) if function.result else [])

    def function_body(self, function: Function, write: Callable[[], Body] | None = None) -> Body:
        outer = self.function, self.repeats, self.cost, self.loop_depth, self.nesting
        self.function, self.cost, self.loop_depth, self.nesting = function, 0, 0, 1
        self.repeats = 2 ** (DEEPEST_RECURSION + 1) if function.is_recursive else 2
        with self.scope(*function.parameters):
            body = write() if write else self.ordinary_body(function)
        function.cost = self.cost // 2 + 1
        self.function, self.repeats, self.cost, self.loop_depth, self.nesting = outer
        return body

    def define(self, function: Function, write: Callable[[], Body] | None = None) -> Body:
        body = self.function_body(function, write)
        self.functions.append(function)
        return self.definition(function, body)
