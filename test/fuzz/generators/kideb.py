"""Generates KIDEB: checked integers, arrays, pointers, nested functions and inline TAM code."""

import re
from dataclasses import replace

from .context import Option
from .generator import Count, Generator
from .numbers import Binding, Number, exact_range
from .program import Body, Program, Statement, lines
from .types import BOOL, CHAR, Array, Function, Int, Machine, Place, Pointer, Simple, Type

INT = Machine.signed("int", 64, is_checked=True)
ANY_INT = Int(INT.low, INT.high, INT)
MODULES = ["heap", "array", "math", "print", "read"]
PRIMITIVES = {"+": "add", "-": "sub", "*": "mult", "divT": "div", "modT": "mod"}

# The larger of two numbers, by way of a jump.
TAM_MAXIMUM = ["LOAD(2) -2[LB]", "LOAD(2) -2[ST]", "CALL lt", "JUMPIF(1) done[CB]", "POP(0) 1",
               "PUSH 1", "STORE(1) -1[LB]", "LOAD(1) -1[ST]", "done:", "POP(1) 1"]


def type_name(named: Type) -> str:
    """An array that `is_value` stands for a pointer to its first element."""
    match named:
        case Array(element, _, is_pointer):
            return f"*{type_name(element)}" if is_pointer else f"{type_name(element)}[]"
        case Pointer(target):
            return "*" + type_name(target)
        case Simple(name):
            return name
    return "int"


class Kideb(Generator):
    machine = INT
    divisions = {"divT": "/", "modT": "%"}
    has_for = False
    checks_indices = True
    global_prefix = ""
    sharing = 0.5

    def program(self) -> Program:
        self.tam_functions: dict[str, list[str]] = {}
        self.palette = [self.new_integer_type(INT) for _ in range(2)]
        self.palette += [Int(-1000, 1000, INT), self.pick([BOOL, CHAR])]
        scalars = list(self.palette)
        for _ in range(self.between(1, 2)):
            self.palette.append(
                Array(self.pick(scalars), self.pick([1, 3, 4, 6, 9, 16]), self.chance(0.3)))
        body: Body = []
        for wanted in self.some(self.palette, self.between(0, 3)):
            body += self.top_level_variable(wanted)
        for _ in range(self.between(0, 2)):
            # A pointer always has a variable to point to.
            target = self.pick(self.palette)
            body += self.top_level_variable(target)
            self.palette.append(Pointer(target))
        self.define_routines()
        main = self.main_body()
        prelude = lines(*(f"import 'builtins/{module}';" for module in MODULES),
                        "func word(var x) returns var { return x; }",
                        "func keep(**int where, *int p) returns int { *where = p; return 0; }",
                        *(f"int {name};" for name in self.tallies))
        prelude += [Statement(f"func {name}(int a, int b) returns int {{ return __tam__(int, '",
                              [Statement(line, is_essential=True) for line in code], "'); }")
                    for name, code in self.tam_functions.items()]
        return self.finish(prelude + body + self.routines + main, "kib")

    def top_level_variable(self, wanted: Type) -> Body:
        body = self.declare(wanted, self.value(wanted, 0), "g")
        self.variables[-1] = replace(self.variables[-1], is_shared=True)
        return body

    # Syntax

    def declaration(self, variable: Place, value: str) -> Body:
        declared, name = variable.type, type_name(variable.type)
        if isinstance(declared, Array) and not declared.is_value:
            size = "0 - 1" if self.dares(0.5) else declared.length
            name = f"{type_name(declared.element)}[{size}]"
        if isinstance(declared, Int | Simple) and "word(" not in value and self.chance(0.2):
            name = "auto"
        return self.simple(f"{name} {variable.text} = {value}")

    def assignment(self, target: Place, value: str) -> Body:
        text = target.text
        if through := re.fullmatch(r"((?:\(\*)+)(\w+)\)+", text):
            stars = self.pick("*%") * through[1].count("*")
            text = through[2] + stars if self.chance(0.5) else "*" * len(stars) + through[2]
        return self.simple(f"{text} = {value}")

    def heading(self, function: Function) -> str:
        parameters = (f"{type_name(each.type)} {each.text}" for each in function.parameters)
        is_inferred = function.result is None and not function.is_recursive
        result = "" if is_inferred else f" returns {type_name(function.result or ANY_INT)}"
        return f"func {function.name}({', '.join(parameters)}){result}"

    def returning(self, result: Type | None) -> Body:
        return super().returning(result) if result else self.simple("return 0")

    def advance(self, count: Count) -> str:
        return f"{count.counter.text} = {count.counter.text} + {count.step}"

    def while_loop(self, test: str, body: Body) -> Body:
        return [Statement(f"{self.pick(['while', 'while', 'for'])} ({test}) {{", body, "}")]

    def length(self, array: Place) -> str:
        return self.pick([f"size_of_array({array.text})", super().length(array)])

    def read(self, wanted: Int) -> Body:
        body = self.declare(wanted, "0")
        return body + self.simple(f"read_int(&{self.variables[-1].text})")

    def new_array(self, array: Place, length: str) -> Body:
        assert isinstance(array.type, Array)
        if array.type.is_value:
            return self.declaration(array, f"alloc({length})")
        return self.simple(f"{type_name(array.type.element)}[{length}] {array.text}")

    def calling_each_other(self, definitions: Body) -> Body:
        # A name is declared before its use, so each function stands within its caller.
        for outer, inner in zip(definitions, definitions[1:]):
            outer.bodies()[0].insert(0, inner)
        return definitions[:1]

    def brief_output(self, number: Number) -> Body:
        return self.simple(f"print_int({number.text})")

    def stop(self) -> Body:
        return self.simple("halt()") if self.chance(0.7) else super().stop()

    def show(self, text: str, shown: Type) -> Body:
        if isinstance(shown, Pointer):
            return self.show(f"(*{text})", shown.target)
        if isinstance(shown, Array):
            item = self.fresh("item")
            return [Statement(f"for ({item} in {text}) {{", self.show(item, shown.element), "}")]
        if shown == CHAR and self.chance(0.5):
            return self.simple(f"print_char({text})") + self.simple("print_newline()")
        return super().show(text, shown)

    # Expressions

    def literal(self, value: int, machine: Machine) -> Number:
        number = super().literal(value, machine)
        return replace(number, text=f"{value + 1} - 1") if value == INT.low else number

    def compose_own(self, wanted: Type, depth: int) -> str:
        if isinstance(wanted, Array):
            shared = wanted.is_value and self.place(
                lambda found: found == replace(wanted, is_value=False))
            if isinstance(shared, Place):
                return shared.text
            return f"[{', '.join(self.value(wanted.element, 0) for _ in range(wanted.length))}]"
        if isinstance(wanted, Pointer):
            targets = [each for each in self.visible()
                       if each.type == wanted.target and each.is_shared and each.is_writable]
            return f"(&{self.pick(targets).text})"
        return self.pick(["'a'", "'Z'", "'é'", "'€'", r"'\t'", r"'\\'"])

    def own_integers(self, depth: int) -> list[Option[Number]]:
        def power() -> Number:
            size, most = self.pick([(2, 62), (9, 19), (2 ** 20, 3)])
            base = self.within(-size, size, depth)
            exponent = self.within(-self.dares(8), most * (1 + self.dares(8)), depth)
            text = self.pick([f"({base} ^ {exponent})", f"power({base.text}, {exponent.text})"])
            return Number(text, -size ** most, size ** most, INT)

        def in_tam() -> Number | None:
            a, operator = self.integer(depth), self.pick(list(PRIMITIVES))
            b = self.divisor(self.integer(depth))
            if self.is_safe(a, operator, b):
                name, bounds = f"tam_{PRIMITIVES[operator]}", exact_range(a, operator, b)
                code = ["LOAD(1) -2[LB]", "LOAD(1) -1[LB]", f"CALL {PRIMITIVES[operator]}"]
            else:
                name, bounds = "tam_maximum", (max(a.low, b.low), max(a.high, b.high))
                code = TAM_MAXIMUM
            self.tam_functions[name] = code
            return Number(f"{name}({a.text}, {b.text})", *bounds, INT)

        def as_word() -> Number:
            number = self.integer(depth)
            return replace(number, text=f"word({number.text}) + 0", binding=Binding.SUM)

        def by_address() -> Number | None:
            array = self.place(lambda it: isinstance(it, Array) and isinstance(it.element, Int))
            if not array or not isinstance(array.type, Array):
                return None
            assert isinstance(array.type.element, Int)
            distance = self.within(0, array.type.length - 1, depth)
            return Number.of(f"(*({array.text} + {distance}))", array.type.element)

        return [(0.8, power), (0.8, in_tam), (0.3, as_word), (1, by_address)]

    def own_conditions(self, depth: int) -> list[Option[str]]:
        def equality() -> str | None:
            a = self.place(lambda found: not isinstance(found, Int))
            b = self.place(lambda found: a is not None and found == a.type)
            return f"({a.text} {self.pick(['==', '!='])} {b.text})" if a and b else None

        return [(2, equality)]

    # Statements

    def simple_statements(self) -> list[Option[Body]]:
        return [*super().simple_statements(), (1.5, self.swap), (1, self.heap_block),
                (0.7, self.kept_addresses), (0.3, self.rare_end)]

    def compound_statements(self) -> list[Option[Body]]:
        return [*super().compound_statements(), (2, self.for_each), (2, self.inner_function)]

    def swap(self) -> Body | None:
        a = self.place(lambda found: isinstance(found, Int | Simple), to_write=True)
        b = self.place(lambda found: a is not None and found == a.type, to_write=True)
        if not a or not b or "(*" in a.text + b.text:
            return None
        return self.simple(f"swap({a.text}, {b.text})")

    def heap_block(self) -> Body:
        element, size = Int(-1000, 1000, INT), self.between(1, 6)
        body = self.declare(Array(element, size, is_value=True), f"alloc({size})", "block")
        block = self.variables[-1].text
        return (body + self.simple(f"{block}[{self.index(self.variables[-1])}] = "
                                   f"{self.value(element)}")
                + self.show(f"*({block} - 1)", ANY_INT))

    def kept_addresses(self) -> Body | None:
        """Each iteration has a variable of its own, which the next one reads through a pointer."""
        trips = self.between(2, 4)
        if not self.affords(trips * 6):
            return None
        first, kept, counter, local = map(self.fresh, ["v", "kept", "i", "v"])
        with self.loop(trips):
            value = self.value(Int(-1000, 1000, INT))
        iteration = [*lines(f"int {local} = {value};", f"{local} = {local} + {counter};"),
                     *self.show(f"(*{kept})", ANY_INT), *lines(f"keep(&{kept}, &{local});"),
                     Statement(f"{counter} = {counter} + 1;", is_essential=True)]
        return [*lines(f"int {first};", f"*int {kept} = &{first};", f"int {counter};"),
                Statement(f"while ({counter} < {trips}) {{", iteration, "}")]

    def rare_end(self) -> Body | None:
        if not self.dares(12):
            return None
        pointer = self.fresh("null")
        return self.when(self.condition(), self.pick([
            lines("halt();"), lines(f"*int {pointer};", f"print(*{pointer});")]))

    def for_each(self) -> Body | None:
        array = self.place(lambda found: isinstance(found, Array))
        if not array or not isinstance(array.type, Array):
            return None
        if not self.affords(array.type.length * 3):
            return None
        item = Place(self.fresh("item"), array.type.element)
        with self.loop(array.type.length, item):
            return [Statement(f"for {item.text} in {array.text} {{", self.block(), "}")]

    def inner_function(self) -> Body | None:
        """A function that reads the variables around it, and writes those that are shared."""
        if not self.affords(60):
            return None
        function = self.new_function()
        captured = [each if each.is_shared else replace(each, is_writable=False, is_shared=True)
                    for each in self.visible()]
        with self.scope(*captured):
            body = self.define(function)
        with self.scope():
            if self.affords(function.cost):
                body += self.use_call(function)
            body += self.block()
        self.functions.remove(function)
        return [Statement("{", body, "}")]
