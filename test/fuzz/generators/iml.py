"""Generates IML: four checked integer types, casts, and parameters and imports with modes."""

from collections.abc import Callable
from dataclasses import replace

from .context import Option
from .generator import Count, Generator
from .numbers import Binding, Number
from .program import Body, Program, Statement, lines
from .types import BOOL, Function, Int, Machine, Place, Type

SIGNED = [Machine.signed(f"int{bits}", bits, is_checked=True) for bits in (32, 64, 1024)]
NATURAL = Machine("nat32", 0, 2 ** 32 - 1, is_checked=True)

BY_VALUE = ["", "in copy var"]
READ_ONLY = ["in copy const", "in ref const"]
WRITTEN_BACK = ["inout copy", "inout ref var", "out copy", "out ref", "ref"]


def typed(store: Place) -> str:
    return f"{store.text}:{store.type.machine.name if isinstance(store.type, Int) else 'bool'}"


class Iml(Generator):
    machine = SIGNED[0]
    wide_machine = SIGNED[2]
    divisions = {kind + rounding: kind + rounding for kind in ("div", "mod") for rounding in "ETF"}
    connectives = ["&&", "||", "&", "|", "/\\?", "\\/"]
    negation = "not "
    equal, unequal = "=", "/="
    loop_exits = []
    has_return = has_for = False

    def program(self) -> Program:
        # The routine being written: its stores, and the commands that initialise them.
        self.stores: Body = []
        self.inits: Body = []
        self.modes: dict[str, str] = {}
        # Casts that may be left out, and what is left of each.
        self.widenings: dict[str, str] = {}
        machines = [SIGNED[0], *self.some([*SIGNED, *SIGNED[:2], NATURAL], 3)]
        self.palette = [*map(self.new_integer_type, machines), Int(-99, 99, SIGNED[0]), BOOL]
        given = self.pick(self.integer_types())
        self.input_lines.append(str(self.interesting(given.low, given.high)))
        parameter, answer = Place("given", given, is_shared=True), Place("answer", given)

        # One of each type, so that every parameter can get a store as its argument.
        self.globals = [Place(self.fresh("g"), each, is_shared=True) for each in self.palette]
        names = ", ".join(each.text for each in self.globals)
        setup = Statement(
            f"proc setup() global out {names.replace(', ', ', out ')} do",
            [line for each in self.globals for line in self.first_store(each, 0)], "endproc;")
        self.variables += [*self.globals, parameter]
        self.define_routines()
        main = self.main_body() + self.first_store(answer)
        declarations = lines(*(f"var {typed(each)};" for each in self.globals))
        return self.finish([Statement(
            f"program generated(inout {typed(parameter)}, out {typed(answer)})", "global",
            declarations + self.stores + [setup] + self.routines, "do",
            lines(f"call setup() init {names};") + self.inits + main, "endprogram")], "iml")

    # Syntax

    def first_store(self, store: Place, depth: int = 1) -> Body:
        return self.simple(f"{store.text} init := {self.value(store.type, depth)}")

    def declaration(self, variable: Place, value: str) -> Body:
        """Stores belong to the routine, and none may be initialised in a loop."""
        zero = (self.literal(0, variable.type.machine).text if isinstance(variable.type, Int)
                else "false")
        self.stores += lines(f"var {typed(variable)};")
        self.inits += self.simple(f"{variable.text} init := {zero}")
        return self.assignment(variable, value)

    def assignment(self, target: Place, value: str) -> Body:
        return self.simple(f"{target.text} := {self.widenings.get(value, value)}")

    def show(self, text: str, shown: Type) -> Body:
        return self.simple(f"{self.pick(['debugout', '!'])} {text}")

    def branches(self, arms: list[tuple[str, Body]], otherwise: Body | None = None) -> Body:
        (test, body), rest = arms[0], self.branches(arms[1:], otherwise) if arms[1:] else otherwise
        if rest:
            return [Statement(f"if {test} then", body, "else", rest, "endif;")]
        return [Statement(f"if {test} then", body, "endif;")]

    def while_loop(self, test: str, body: Body) -> Body:
        return [Statement(f"while {test} do", body, "endwhile;")]

    def advance(self, count: Count) -> str:
        return f"{count.counter.text} := {count.counter.text} + {count.step}"

    def read(self, wanted: Int) -> Body:
        if self.function or self.loop_depth:
            return self.declare(wanted, "0") + self.simple(f"debugin {self.variables[-1].text}")
        store = Place(self.fresh("v"), wanted)
        self.stores += lines(f"var {typed(store)};")
        self.variables.append(store)
        return self.simple(f"debugin {store.text} init")

    # Expressions

    def literal(self, value: int, machine: Machine) -> Number:
        own = next(each for each in SIGNED if each.low <= value <= each.high)
        return self.cast(super().literal(value, own), machine)

    def cast(self, number: Number, machine: Machine) -> Number:
        if number.machine == machine:
            return number
        text = f"[{machine.name}] {number}"
        if machine != NATURAL and self.chance(0.2):
            text = f"to{machine.name.capitalize()}({number.text})"
        if NATURAL != number.machine and number.machine.high < machine.high and machine != NATURAL:
            self.widenings[text] = str(number)
        return Number(text, max(number.low, machine.low), min(number.high, machine.high), machine)

    def convert(self, number: Number, machine: Machine) -> Number:
        may_fit = number.low < machine.high and machine.low < number.high
        if not (may_fit and number.low < number.high and self.dares(3)):
            number = self.fit(number, machine.low, machine.high)
        return self.cast(number, machine)

    def spell(self, a: Number, operator: str, b: Number) -> tuple[str, Binding]:
        return super().spell(a, operator, replace(b, text=self.widenings.get(b.text, b.text)))

    def compose_own(self, wanted: Type, depth: int) -> str:
        raise AssertionError(f"IML has no {wanted}")

    def own_conditions(self, depth: int) -> list[Option[str]]:
        return [(1, lambda: f"({self.value(BOOL, depth)} {self.pick(['=', '/='])} "
                            f"{self.value(BOOL, depth)})")]

    # Routines

    def new_function(self) -> Function:
        function = super().new_function()
        function.result = function.result if self.chance(0.6) else None
        for position, parameter in enumerate(function.parameters):
            mode = self.pick(BY_VALUE + READ_ONLY + ([] if function.result else WRITTEN_BACK))
            self.modes[parameter.text] = mode if parameter.is_writable else ""
            if parameter.is_writable:
                function.parameters[position] = replace(
                    parameter, is_writable=mode not in READ_ONLY, is_shared="ref" in mode)
        return function

    def heading(self, function: Function) -> str:
        parameters = ", ".join(f"{self.modes[each.text]} {typed(each)}".strip()
                               for each in function.parameters)
        head = f"proc {function.name}({parameters})"
        if function.result:
            head = f"fun{head[4:]} returns {typed(Place('result', function.result))}"
        flow = "in" if function.result else "inout"
        imports = ", ".join(f"{flow} {each.text}"
                            for each in self.some(self.globals, self.between(0, 3)))
        return f"{head} global {imports}" if imports else head

    def give(self, result: Type, value: str) -> Body:
        return self.simple(f"result init := {value}")

    def define(self, function: Function, write: Callable[[], Body] | None = None) -> Body:
        outer = self.stores, self.inits
        self.stores, self.inits = [], []
        for parameter in function.parameters:
            if self.modes.setdefault(parameter.text, "in copy var").startswith("out"):
                self.inits += self.first_store(parameter, 0)
        # A function cannot write a global.
        with self.scope(*(replace(each, is_writable=not function.result)
                          for each in self.visible())):
            body = self.function_body(function, write)
        self.functions.append(function)
        stores: list[str | Body] = ["local", self.stores] if self.stores else []
        routine = Statement(self.heading(function), *stores, "do", self.inits + body,
                            "endfun;" if function.result else "endproc;")
        self.stores, self.inits = outer
        return [routine]

    def callee(self, is_wanted: Callable[[Type | None], bool]) -> Function | None:
        in_function = self.function is not None and self.function.result is not None
        return super().callee(lambda result: is_wanted(result) and bool(result or not in_function))

    def argument(self, parameter: Place, depth: int) -> str:
        mode = self.modes[parameter.text]
        if mode not in WRITTEN_BACK and "ref" not in mode:
            value = self.value(parameter.type, depth)
            return self.widenings.get(value, value)
        store = self.place(lambda found: found == parameter.type, to_write=mode in WRITTEN_BACK)
        assert store
        return store.text

    def use_result(self, function: Function, call: str) -> Body:
        if function.result:
            return self.declare(function.result, call)
        return self.simple(f"call {call}")

    # Statements

    def simple_statements(self) -> list[Option[Body]]:
        return [*super().simple_statements(), (3, self.late_init), (0.2, self.skip)]

    def skip(self) -> Body:
        return self.simple("skip")

    def late_init(self) -> Body | None:
        """A store that is initialised where it is first needed, in one branch or another."""
        if self.nesting > bool(self.function) or self.loop_depth > 0:
            return None
        store = Place(self.fresh("v"), self.pick(self.palette), is_writable=self.chance(0.6))
        self.stores += lines(f"{'var' if store.is_writable else 'const'} {typed(store)};")
        body = self.first_store(store, 2)
        if self.chance(0.6):
            body = self.branches([(self.condition(), body)], self.block() + self.first_store(store))
        self.variables.append(store)
        return body
