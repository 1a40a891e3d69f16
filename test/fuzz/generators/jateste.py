"""Generates JaTesté: structs and arrays by value and by reference, pointers, and methods.

A third of the programs keep to what means the same in C.
"""

import re
from collections.abc import Callable
from dataclasses import replace

from .context import Option
from .generator import Generator
from .numbers import Binding, Number, exact_range
from .program import Body, Definition, Program, Side, Statement, lines
from .types import (BOOL, CHAR, FLOAT, STRING, Array, Function, Int, Machine, Place, Pointer,
                    Record, Simple, Type, types_within)

INT = Machine.signed("int", 32, is_checked=False)
ANY_INT = Int(INT.low, INT.high, INT)
NODE = "struct Node { int value; struct Node* next; };"


def type_name(named: Type | None) -> str:
    match named:
        case Array(element, length, is_value):
            return f"{type_name(element)}[{length if is_value else ''}]"
        case Pointer(target):
            return type_name(target) + "*"
        case Record(name):
            return f"struct {name}"
        case Simple(name):
            return "double" if named == FLOAT else name
    return "int" if named else "void"


def suits_new(target: Type) -> bool:
    return isinstance(target, Record) or isinstance(target, Array) and target.is_value


def holds_pointer_behind_pointer(outer: Type) -> bool:
    return any(isinstance(inner, Pointer) for found in types_within(outer)
               if isinstance(found, Pointer) for inner in types_within(found.target))


class JaTeste(Generator):
    machine = INT
    divisions = {"divT": "/", "modT": "%"}
    global_prefix: str | None = ""
    sharing = 0.4

    def program(self) -> Program:
        family = self.family
        self.is_cut = family is not None and family.is_cut_in_two
        self.is_c = self.chance(0.33) and not (family and family.excludes_c) or self.is_cut
        if self.is_cut:
            # C has no runtime errors, and the two sides share no variable.
            self.risk, self.global_prefix = 0, None
        self.nests_effects = self.checks_indices = not self.is_c
        self.real_divisions = "/" if self.is_c else "//%"
        self.methods: list[tuple[Record, Function]] = []
        self.makers: dict[Type, str] = {}
        self.choose_palette()
        makers = [line for made in self.palette for line in self.maker(made)]
        shared = [Place(self.fresh("g"), wanted, is_shared=True)
                  for wanted in self.some(self.palette, 0 if self.is_cut else self.between(0, 3))]
        start = [line for variable in shared for line in self.start_global(variable)]
        self.variables += shared
        body = lines(NODE) if self.is_c else lines("#include_jtlib <math.jt>",
                                                   "#include_jtlib <int_list.jt>", NODE)
        body += [self.struct(found, may_have_method=not self.is_c)
                 for found in self.palette if isinstance(found, Record)]
        body += lines(*(f"{type_name(each.type)} {each.text};" for each in shared))
        self.define_routines()
        # Then the main half starts the collector, before the library can.
        if self.is_cut and self.chance(0.5):
            start += self.allocate_and_free()
        start += self.main_body()
        body += makers + self.routines
        body[:0] = lines(*(f"int {name};" for name in self.tallies))
        if self.is_c or self.chance(0.7):
            status = self.simple(f"return {self.within(0, 9, 0).text}")
            start = [Statement("func int main() {", start + status, "}")]
        return replace(self.finish(body + start, "jt"), flags=["--allow-globals"],
                       translation="c" if self.is_c else None)

    def start_global(self, variable: Place) -> Body:
        """An integer may keep the zero that it starts with."""
        kind, body = variable.type, self.initialise(variable)
        if not isinstance(kind, Int) or not kind.low <= 0 <= kind.high:
            return body
        return self.choose((2, lambda: body), (1, list),
                           (1, lambda: self.when(self.condition(1), body)))

    def choose_palette(self) -> None:
        scalars = [FLOAT, BOOL, CHAR] + ([] if self.is_c else [STRING, STRING])
        self.palette = [ANY_INT, self.new_integer_type(INT), *self.some(scalars, 2)]
        scalars = list(self.palette)
        for _ in range(self.between(2, 4)):
            parts = [*self.palette, ANY_INT, self.palette[-1]]
            element = self.pick(scalars if self.is_c else parts)
            size = self.pick([1, 3, 4, 6, 9, 16] if element in scalars else [2, 3])
            fields = tuple((self.fresh("m"), self.pick(parts)) for _ in range(self.between(1, 4)))
            record = Record(self.fresh("S"), fields)
            options: list[Type] = [Array(element, size, self.is_c or self.chance(0.5)),
                                   Array(ANY_INT, size, self.is_c), record, record]
            options += [Pointer(target) for target in (parts[-1], self.pick(parts))
                        if suits_new(target) or not self.is_c]
            made = self.pick(options)
            # The collector does not see what C's memory points to.
            if made not in self.palette and not (
                    self.is_cut and holds_pointer_behind_pointer(made)):
                self.palette.append(made)
        if self.is_cut and not any(isinstance(found, Pointer) for found in self.palette):
            # So that both sides allocate.
            pair = Array(self.pick(scalars), 2, is_value=True)
            self.palette += [pair, Pointer(pair)]

    def struct(self, record: Record, may_have_method: bool) -> Statement:
        members = lines(*(f"{type_name(part)} {name};" for name, part in record.fields))
        if may_have_method and self.chance(0.6):
            method = self.new_function()
            with self.scope(*(Place(name, part, is_shared=True) for name, part in record.fields)):
                head = self.heading(method).replace("func", "method", 1)
                members.append(Statement(head + " {", self.function_body(method), "}"))
            self.methods.append((record, method))
        return Statement(f"struct {record.name} {{", members, "};")

    def maker(self, made: Type) -> Body:
        """A function that builds a value for which the language has no expression."""
        if isinstance(made, Int | Simple):
            return []
        name = self.fresh("make")
        with self.scope(Place("seed", ANY_INT)):
            body = self.built(Place("made", made)) + self.simple("return made")
        self.makers[made] = name
        return self.definition(Function(name, [Place("seed", ANY_INT)], made), body)

    # Syntax

    def declaration(self, variable: Place, value: str) -> Body:
        return self.simple(f"{type_name(variable.type)} {variable.text} = {value}")

    def heading(self, function: Function) -> str:
        parameters = (f"{type_name(each.type)} {each.text}" for each in function.parameters)
        return f"func {type_name(function.result)} {function.name}({', '.join(parameters)})"

    def definition(self, function: Function, body: Body) -> Body:
        if not self.is_cut:
            return super().definition(function, body)
        signature = [function.result, *(each.type for each in function.parameters)]
        side = (Side.BOTH if any(isinstance(each, Array) for each in signature)
                else self.pick([Side.MAIN, Side.LIBRARY, Side.LIBRARY]))
        return [Definition(self.heading(function), body, side)]

    def new_function(self) -> Function:
        # Two of one signature can take turns in a variable.
        if self.functions and self.chance(0.25):
            return replace(self.functions[-1], name=self.fresh("f"))
        return super().new_function()

    def field(self, record: Place, name: str) -> str:
        if record.text.startswith("(*") and record.text.endswith(")") and self.chance(0.8):
            return f"{record.text[2:-1]}->{name}"
        return super().field(record, name)

    def length(self, array: Place) -> str:
        return super().length(array) if self.is_c else f"length({array.text})"

    def read(self, wanted: Int) -> Body:
        return self.declare(wanted, "read_int()")

    def new_array(self, array: Place, length: str) -> Body:
        assert isinstance(array.type, Array)
        if array.type.is_value:
            return self.simple(f"{type_name(array.type)} {array.text}")
        return self.declaration(array, f"new {type_name(array.type.element)}[{length}]")

    def show(self, text: str, shown: Type) -> Body:
        if isinstance(shown, Int | Simple):
            return super().show(text, shown)
        if re.search(r"\w\(|^\(?&|NULL", text):
            held = Place(self.fresh("shown"), shown)
            return self.declaration(held, text) + self.show(held.text, shown)
        if isinstance(shown, Array):
            i = self.fresh("i")
            return [Statement(f"for (int {i} = 0; {i} < {shown.length}; {i}++) {{",
                              self.show(f"{text}[{i}]", shown.element), "}")]
        if isinstance(shown, Pointer):
            return self.show(f"(*{text})", shown.target)
        assert isinstance(shown, Record)
        return self.show_all([Place(f"{text}.{name}", part) for name, part in shown.fields])

    # Expressions

    def is_safe(self, a: Number, operator: str, b: Number) -> bool:
        # C traps on the minimum divided by -1, even where it wraps otherwise.
        return not (self.is_c and operator in self.divisions
                    and exact_range(a, "divT", b)[1] > INT.high)

    def addressable(self, wanted: Type) -> Place | None:
        # In C, an address must not outlive its variable.
        found = None if self.is_c else self.place(lambda found: found == wanted, to_write=True)
        return found if found and found.is_shared else None

    def compose_own(self, wanted: Type, depth: int) -> str:
        if wanted == CHAR:
            if depth > 0:
                return f"((char){self.within(32, 126, depth - 1)})"
            return self.pick(["'a'", "'Z'", "'0'", "' '", r"'\t'", r"'\\'"])
        if isinstance(wanted, Pointer):
            if self.dares(3):
                return self.pick(["NULL", f"NULL({type_name(wanted)})"][:2 - self.is_c])
            if (target := self.addressable(wanted.target)) and self.chance(0.8):
                return f"(&{target.text})"
        if isinstance(wanted, Array) and not wanted.is_value:
            if fixed := self.addressable(replace(wanted, is_value=True)):
                return fixed.text
        return f"{self.makers[wanted]}({self.integer(min(depth, 1)).text})"

    def own_integers(self, depth: int) -> list[Option[Number]]:
        def wrapped(text: str) -> Number:
            return Number.of(text, ANY_INT)

        def power() -> Number:
            exponent = self.within(-1 if self.dares(10) else 0, 40, depth)
            return replace(wrapped(f"{self.integer(depth)} ^ {exponent}"), binding=Binding.PRODUCT)

        def truncated() -> Number:
            real = (f"{self.value(FLOAT, depth)} * 1000000.0" if self.dares(8)
                    else f"{self.integer(depth)} * {self.pick(['0.5', '0.999', '1.0'])}")
            return wrapped(f"((int)({real}))")

        def assigned() -> Number | None:
            target = self.place(lambda found: found == ANY_INT, to_write=True)
            if not target:
                return None
            change = f"{self.pick(['=', '+=', '*='])} {self.integer(depth).text}"
            return wrapped(self.pick(["({0}++)", "(--{0})", "(++{0})", "({0}--)", "({0} {1})"])
                           .format(target.text, change))

        def library() -> Number:
            name = self.pick(["add", "sub", "multiply", "max", "gcd"])
            return wrapped(f"{name}({self.within(-999, 999, depth)}, {self.within(-99, 99, 0)})")

        rest: list[Option[Number]] = [
            (0.7, power), (1, assigned), (0.3, library),
            (0.4, lambda: Number(f"((int)(char)({self.integer(depth)}))", 0, 255, INT)),
            (0.4, lambda: Number(f"length({self.value(STRING, depth)})", 0, INT.high, INT))]
        return [(0.5, truncated),
                (0.7, lambda: Number(f"((int){self.value(self.pick([CHAR, BOOL]), depth)})",
                                     0, 255, INT)), *([] if self.is_c else rest)]

    def own_reals(self, operand: str, depth: int) -> list[Option[str]]:
        return [(1, lambda: f"sqrt({operand})"), (1, lambda: f"((double){self.integer(depth)})"),
                (1, lambda: f"({operand} / {self.value(FLOAT, depth)})"),
                (0.5 * (not self.is_c), lambda: f"({operand} ^ {self.value(FLOAT, 0)})")]

    def own_conditions(self, depth: int) -> list[Option[str]]:
        def compared(options: list[Type], relation: str) -> str | None:
            if not options:
                return None
            both = self.pick(options)
            return f"({self.value(both, depth)} {relation} {self.value(both, depth)})"

        return [(3, lambda: compared([FLOAT, CHAR, STRING][:3 - self.is_c], self.relation())),
                (1, lambda: compared([it for it in self.makers if isinstance(it, Pointer)], "==")),
                (0.5, lambda: f"(!{self.integer(depth)})")]

    # Statements

    def simple_statements(self) -> list[Option[Body]]:
        rest: list[Option[Body]] = [(3, self.method_call), (1, self.indirect_call),
                                    (0.7, self.string_byte), (0.4, self.library_list)]
        return [*super().simple_statements(), (3, self.build), (2, self.compound_assignment),
                (1, self.allocate_and_free), (1.5, self.overwrite), *([] if self.is_c else rest)]

    def compound_statements(self) -> list[Option[Body]]:
        return [*super().compound_statements(), (0.7, self.linked_list), (0.7, self.shadow)]

    def initialise(self, target: Place) -> Body:
        """Gives each part of a zeroed place a value, allocating on the spot."""
        text, made = target.text, target.type
        if isinstance(made, Record):
            return [line for name, part in made.fields
                    for line in self.initialise(Place(f"{text}.{name}", part))]
        if isinstance(made, Pointer) and suits_new(made.target):
            return (self.assignment(target, f"new {type_name(made.target)}")
                    + self.initialise(Place(f"(*{text})", made.target)))
        if isinstance(made, Pointer):
            held = Place(self.fresh("held"), made.target)
            return self.built(held) + self.assignment(target, f"&{held.text}")
        if isinstance(made, Array):
            return self.initialise_array(target, made)
        return self.assignment(target, self.value(made, 1))

    def initialise_array(self, target: Place, array: Array) -> Body:
        if not self.is_c and array.length < 7 and self.chance(0.5):
            items = (self.value(array.element, 0) for _ in range(array.length))
            return self.assignment(target, f"{{ {', '.join(items)} }}")
        size = 0 if self.dares() else array.length
        made = [] if array.is_value else self.assignment(
            target, f"new {type_name(array.element)}[{size} + 0]")
        return made + self.count(
            0, array.length - 1, end=str(array.length),
            body=lambda i: self.initialise(Place(f"{target.text}[{i}]", array.element)))

    def built(self, variable: Place) -> Body:
        empty = self.simple(f"{type_name(variable.type)} {variable.text}")
        return empty + self.initialise(variable)

    def of_kind(self, is_wanted: Callable[[Type], bool]) -> Type | None:
        found = [each for each in self.palette if is_wanted(each)]
        return self.pick(found) if found and self.affords(12) else None

    def build(self) -> Body | None:
        if not (wanted := self.of_kind(lambda found: found in self.makers)):
            return None
        variable = Place(self.fresh("v"), wanted, is_shared=True)
        body = self.built(variable)
        self.variables.append(variable)
        return body

    def overwrite(self) -> Body | None:
        """Stores new parts one by one, while the old ones can still be read."""
        target = self.place(lambda found: isinstance(found, Record), to_write=True)
        if not target or not isinstance(target.type, Record):
            return None
        body = self.declare(target.type, target.text)
        copy = self.variables[-1]
        name, part = self.pick(target.type.fields)
        changed = self.pick([target, copy])
        body += self.assignment(Place(self.field(changed, name), part), self.value(part))
        return body + self.show_all([Place(f"{it.text}.{name}", part) for it in (target, copy)])

    def allocate_and_free(self) -> Body:
        block = self.fresh("block")
        free = f"free({block});"
        body = lines(f"struct Node* {block} = new struct Node;",
                     f"{block}->value = {self.value(ANY_INT)};", f"print({block}->value);")
        if self.dares(6):
            body += lines(f"struct Node own_{block};")
            body += self.when(self.condition(), lines(f"{block} = &own_{block};"))
        return body + lines(free) + (self.when(self.condition(), lines(free))
                                     if self.dares(10) else [])

    def compound_assignment(self) -> Body | None:
        target = self.place(lambda found: found in (ANY_INT, FLOAT), to_write=True)
        if not target:
            return None
        if target.type == ANY_INT and self.chance(0.3):
            return self.simple(f"{target.text} {self.pick('/%')}= {self.within(1, 99).text}")
        return self.simple(f"{target.text} {self.pick('+-*')}= {self.value(target.type)}")

    def method_call(self) -> Body | None:
        if not self.methods:
            return None
        record, method = self.pick(self.methods)
        receiver = self.place(lambda found: found == record)
        if not receiver or not self.affords(method.cost):
            return None
        return self.use_call(replace(method, name=self.field(receiver, method.name)))

    def indirect_call(self) -> Body | None:
        if not (function := self.callee(lambda _: True)):
            return None
        twin = self.pick([each for each in self.functions
                          if (each.parameters, each.result) == (function.parameters,
                                                                function.result)])
        name = self.fresh("chosen")
        parameters = ", ".join(type_name(each.type) for each in function.parameters)
        body = self.simple(f"func {type_name(function.result)}({parameters}) {name} = {twin.name}")
        other = "NULL" if self.dares(5) else function.name
        body += self.when(self.condition(), self.simple(f"{name} = {other}"))
        return body + self.use_call(replace(function, name=name))

    def string_byte(self) -> Body:
        body = self.declare(STRING, self.value(STRING))
        text = self.variables[-1].text
        i = self.within(0, 5, 0) if self.chance(0.5) else self.constant(self.between(0, 3))
        body += self.declare(ANY_INT, i.text)
        at = self.variables[-1].text
        return body + self.when(f"{at} {'<=' if self.dares(8) else '<'} length({text})",
                                self.show(f"(int){text}[{at}]", ANY_INT))

    def library_list(self) -> Body:
        name = self.fresh("list")
        calls = [f"struct int_list* {name} = int_list_initialize()"]
        calls += [f"int_list_{verb}({name}, {self.within(0, 3).text})"
                  for verb in ("insert", "insert", "insert", "delete")]
        calls += [f"print(int_list_get({name}, {self.within(-1, 3).text}))",
                  f"int_list_print({name})", f"int_list_free_list({name})"]
        return [line for call in calls for line in self.simple(call)]

    def linked_list(self) -> Body | None:
        """Blocks made in a loop, each of which outlives its iteration."""
        if not self.affords(12):
            return None
        head, node = self.fresh("head"), self.fresh("node")
        test = f"{node} != NULL" if not self.dares(5) else f"{node}->value != 77"
        body = self.simple(f"struct Node* {head} = NULL") + self.count(0, 3, lambda _: lines(
            f"struct Node* {node} = new struct Node;", f"{node}->value = {self.value(ANY_INT)};",
            f"{node}->next = {head};", f"{head} = {node};"))
        walk = f"for (struct Node* {node} = {head}; {test}; {node} = {node}->next) {{"
        return body + [Statement(walk, self.show(f"{node}->value", ANY_INT), "}")]

    def shadow(self) -> Body | None:
        outer = self.private_variable(lambda _: True)
        if not outer or not outer.is_writable:
            return None
        inner = Place(outer.text, self.pick(self.palette))
        held = replace(inner, text=self.fresh("held"))
        return self.declaration(held, self.value(inner.type)) + [
            Statement("{", self.declaration(inner, held.text) + self.block(inner), "}")]
