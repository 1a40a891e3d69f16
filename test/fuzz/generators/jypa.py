"""Generates Jypa: unbounded integers, doubles, strings and null."""

from dataclasses import replace

from .context import Option
from .generator import Generator
from .numbers import Binding, Number
from .program import Body, Program, Statement
from .types import BOOL, FLOAT, STRING, UNBOUNDED, WHOLE, Function, Int, Nullable, Place, Type

# Names that the translation to Python has to change.
PYTHON_NAMES = ["abs", "lambda", "str", "math", "None", "not_null", "sys"]


def type_name(named: Type) -> str:
    if isinstance(named, Nullable):
        return type_name(named.present)
    names: dict[Type, str] = {BOOL: "Boolean", FLOAT: "Double", STRING: "String"}
    return names.get(named, "Integer")


class Jypa(Generator):
    machine = wide_machine = UNBOUNDED
    divisions = {"divF": "/", "modF": "%"}
    loop_exits = []
    refuses_bad_input = False

    def program(self) -> Program:
        self.else_if = self.pick(["elseif", "elseIf", "else if"])
        self.unused_names = list(PYTHON_NAMES)
        self.palette = [WHOLE, self.new_integer_type(UNBOUNDED), self.new_integer_type(UNBOUNDED),
                        *self.some([BOOL, FLOAT, FLOAT, STRING, STRING], 3)]
        self.palette += map(Nullable, self.some(self.palette, self.between(0, 2)))
        self.define_routines()
        main = self.main_body()
        return replace(self.finish(self.routines + main, "jypa"), translation="python")

    def fresh(self, prefix: str) -> str:
        if self.unused_names and self.chance(0.02):
            return self.unused_names.pop(self.between(0, len(self.unused_names) - 1))
        return super().fresh(prefix)

    def declaration(self, variable: Place, value: str) -> Body:
        start = "" if value == "null" and self.chance(0.5) else f" = {value}"
        return self.simple(f"{type_name(variable.type)} {variable.text}{start}")

    def heading(self, function: Function) -> str:
        parameters = (f"{type_name(each.type)} {each.text}" for each in function.parameters)
        return f"function {function.name}({', '.join(parameters)})"

    def give(self, result: Type, value: str) -> Body:
        return self.simple(f"return {type_name(result)} {value}")

    def read(self, wanted: Int) -> Body:
        self.input_lines.clear()
        most = min(wanted.high - wanted.low, 10 ** 6)
        drawn = Number(f"round(random() * {most}.0)", 0, most, UNBOUNDED)
        return self.declare(wanted, self.fit(drawn, wanted.low, wanted.high).text)

    # Expressions

    def value(self, wanted: Type, depth: int = 2) -> str:
        place = self.place(lambda found: found == Nullable(wanted)) if self.dares(3) else None
        return place.text if place else super().value(wanted, depth)

    def compose_own(self, wanted: Type, depth: int) -> str:
        assert isinstance(wanted, Nullable)
        return "null" if self.chance(0.3) else self.value(wanted.present, depth)

    def own_integers(self, depth: int) -> list[Option[Number]]:
        def power() -> Number:
            base = self.within(-2 ** 33, 2 ** 33, depth)
            most = 70 if base.magnitude() < 20 else 3
            exponent = self.within(-1 if self.dares(8) else 0, most, depth)
            bound = max(base.magnitude(), 1) ** most
            return Number(f"{base} ^ {exponent}", -bound, bound, UNBOUNDED, Binding.PRODUCT)

        def magnitude() -> Number:
            number = self.integer(depth)
            return Number(f"absInteger({number.text})", 0, number.magnitude(), UNBOUNDED)

        def signed() -> Number:
            number = self.integer(depth)
            return replace(number, text=f"+{number}", binding=Binding.PRODUCT)

        return [(1, power), (0.7, magnitude), (0.2, signed)]

    def own_reals(self, operand: str, depth: int) -> list[Option[str]]:
        def unguarded() -> str | None:
            if not self.dares(10):
                return None
            return self.pick([f"({operand} {self.pick('/%^')} (0.0 + {self.value(FLOAT, 0)}))",
                              f"({operand} * {self.integer(0)} ^ 40)"])

        return [(1, lambda: f"absDouble({operand})"), (0.3, lambda: "random()"),
                (0.5, lambda: f"(absDouble({operand}) ^ 0.5)"),
                (0.5, lambda: f"(({operand} % 9.5) ^ {self.between(0, 4)})"),
                (0.3, lambda: self.pick(["1e308", "1e999", ".5", "5.", "6.01E5", "5e-324"])),
                (2, unguarded)]

    def own_conditions(self, depth: int) -> list[Option[str]]:
        def equality() -> str:
            compared = self.pick(self.palette)
            return (f"(({self.value(compared, depth)}) {self.pick(['==', '!='])} "
                    f"({self.pick([self.value(compared, depth), 'null'])}))")

        return [(2, equality),
                (2, lambda: f"({self.value(self.pick([FLOAT, WHOLE]), depth)} {self.relation()} "
                            f"{self.value(FLOAT, depth)})")]

    # Statements

    def simple_statements(self) -> list[Option[Body]]:
        return [*super().simple_statements(), (3, self.compound_assignment),
                (0.2, self.empty_line)]

    def compound_statements(self) -> list[Option[Body]]:
        return [*super().compound_statements(), (2, self.null_test), (0.5, self.bare_block),
                (0.4, self.inner_function), (1.5, self.rounding)]

    def compound_assignment(self) -> Body | None:
        target = self.place(lambda found: found in (WHOLE, FLOAT, STRING), to_write=True)
        if not target:
            return None
        if target.type == STRING:
            change = f" += {self.within(-999, 999).text}"
        elif target.type == FLOAT:
            change = self.pick([f" {self.pick('+-*')}= {self.value(FLOAT)}", " /= 3", " %= -2.5"])
        else:
            change = self.pick(["++", "--", " ^= 1", f" {self.pick('+-')}= {self.value(WHOLE)}",
                                f" *= {self.within(-2 ** 32, 2 ** 32).text}",
                                f" {self.pick('/%')}= {self.divisor(self.integer(1)).text}"])
        return self.simple(target.text + change)

    def rounding(self) -> Body:
        body = self.declare(FLOAT, self.value(FLOAT))
        real = self.variables[-1].text
        if self.dares(10):
            return body + self.show(f"round({real} * 1e300)", WHOLE)
        rounded = Place(self.fresh("v"), WHOLE)
        return body + self.when(f"absDouble({real}) < 1e40",
                                self.declaration(rounded, f"round({real})")
                                + self.show(rounded.text, WHOLE) + self.block(rounded))

    def empty_line(self) -> Body:
        return self.simple(self.pick(["print()", ""]))

    def null_test(self) -> Body | None:
        variable = self.private_variable(lambda found: isinstance(found, Nullable))
        if not variable or not isinstance(variable.type, Nullable):
            return None
        present = replace(variable, type=variable.type.present)
        return self.when(f"{variable.text} != null",
                         self.show(f'"is " + {variable.text}', STRING) + self.block(present))

    def bare_block(self) -> Body:
        return [Statement("{", self.block(), "}")]

    def inner_function(self) -> Body | None:
        if self.function:
            return None
        outer, self.variables = self.variables, []
        definition = self.define(self.new_function())
        self.variables = outer
        return definition
