"""Generates OpenJ: values that change their type, shared lists and hashes, and dynamic scope."""

from dataclasses import replace

from .context import Option
from .generator import Generator
from .numbers import Binding, Number
from .program import Body, Program, Statement, lines
from .types import (BOOL, FLOAT, STRING, UNBOUNDED, WHOLE, Array, Function, Int, Place, Record,
                    Simple, Type)

NUMBER: Type = Simple("integer or float")
ANY: Type = Simple("anything")
TABLE: Type = Simple("hash of any keys")
KEYS = ['"a"', '"b"', '"x"', '"ab"', "1", "1.0", '"1"', "nil", "true", "18446744073709551616"]
LONGEST_LIST = 30

# Functions that are called with values of every type.
HELPERS = {
    "same": "(x) { return x }",
    "plus": "(a, b) { return a + b }",
    "get": "(c, k) { return c[k] }",
    "put": "(c, k, x) { c[k] = x }",
    "both": "(a, b) { return a, b }",
}


def any_integer(text: str) -> Number:
    return Number(text, UNBOUNDED.low, UNBOUNDED.high, UNBOUNDED)


def is_hash(found: Type) -> bool:
    return found == TABLE or isinstance(found, Record)


class OpenJ(Generator):
    machine = wide_machine = UNBOUNDED
    divisions = {"divF": "div", "modF": "%"}
    connectives = ["and", "or", "xor"]
    negation = "not "
    loop_exits = ["break"]
    global_prefix = "@"
    refuses_bad_input = False

    def program(self) -> Program:
        self.terminator = self.pick(["", ";"])
        self.else_if = self.pick(["elseif", "ElseIf", "else if"])
        self.unequal = self.pick(["!=", "<>"])
        self.helpers_used: set[str] = set()
        # Inference is most easily wrong where a second type is rare.
        self.usual: dict[Type, Type] = {NUMBER: self.pick([WHOLE, FLOAT]),
                                        ANY: self.pick([WHOLE, FLOAT, STRING])}
        self.variety = self.pick([0, 0.05, 0.15, 0.5])
        # Printing a whole list or hash may be enough to keep it from being specialised.
        self.shows_parts = self.chance(0.5)
        if self.chance(0.3):
            rare = self.resize, self.change_hash, self.over_keys, self.late_change
            self.tastes = {make.__name__: 0.05 for make in rare}
        self.choose_palette()
        start = self.shared_variables()
        self.define_routines()
        main = [Statement("def main() {", start + self.main_body(), "}")]
        helpers = lines(*(f"def {name}{HELPERS[name]}" for name in sorted(self.helpers_used)))
        return self.finish(helpers + self.routines + main, "oj")

    def choose_palette(self) -> None:
        self.palette = [WHOLE, self.new_integer_type(UNBOUNDED),
                        *self.some([FLOAT, STRING, NUMBER, NUMBER, ANY, ANY, BOOL, TABLE], 3)]
        for _ in range(self.between(1, 3)):
            parts = [*self.palette, FLOAT, self.palette[-1]]
            if self.chance(0.6):
                inner = self.pick(parts)
                sizes = [2, 3] if isinstance(inner, Array | Record) else [1, 3, 4, 6, 9, 12]
                self.palette.append(Array(inner, self.pick(sizes)))
            else:
                names = "abcd"[:self.pick([1, 2, 2, 3, 3, 4])]
                self.palette.append(Record("", tuple((name, self.pick(parts)) for name in names)))

    def shared_variables(self) -> Body:
        """Globals, and variables of `main` that functions read, and hide by assigning them."""
        body: Body = []
        for wanted in self.some(self.palette, self.between(0, 4)):
            variable = Place(self.fresh(self.pick(["@g", "dynamic"])), wanted, is_shared=True)
            body += self.assignment(variable, self.value(wanted, 0))
            self.variables.append(variable)
            if variable.text.startswith("@") and self.chance(0.3):
                self.variables.append(replace(variable, text=variable.text[1:]))
        if self.chance(0.4):
            self.variables.append(Place(self.pick(["unset", "@unset"]), ANY, is_shared=True))
        return body

    def helper(self, name: str, *arguments: str) -> str:
        self.helpers_used.add(name)
        return f"{name}({', '.join(arguments)})"

    # Syntax

    def declaration(self, variable: Place, value: str) -> Body:
        return self.assignment(variable, value)

    def assignment(self, target: Place, value: str) -> Body:
        container, _, key = target.text.removesuffix("]").rpartition("[")
        if container and self.chance(0.08) and "]" not in key:
            return self.simple(self.helper("put", container, key, value))
        return super().assignment(target, value)

    def heading(self, function: Function) -> str:
        return f"def {function.name}({', '.join(each.text for each in function.parameters)})"

    def new_function(self) -> Function:
        function = super().new_function()
        hidden = [each for each in self.visible() if each.text.startswith("dynamic")]
        function.parameters += self.some(hidden, int(self.chance(0.3)))
        return function

    def returning(self, result: Type | None) -> Body:
        if result and self.chance(0.2):
            return self.simple(f"return {self.value(result)}, {self.value(ANY)}")
        return super().returning(result)

    def show(self, text: str, shown: Type) -> Body:
        if self.shows_parts and isinstance(shown, Array | Record):
            return self.show_parts(text, shown)
        # The literal form tells 1 from "1", and nested lists from flat ones.
        is_plain = isinstance(shown, Int) or shown in (FLOAT, BOOL, NUMBER) or self.shows_parts
        return self.simple(f"print {text}" if is_plain else f"print str([{text}])")

    def show_parts(self, text: str, shown: Array | Record) -> Body:
        held, i = self.fresh("shown"), self.fresh("i")
        body = self.simple(f"{held} = {text}")
        if isinstance(shown, Record):
            return body + self.show_all([Place(f'{held}["{name}"]', part)
                                         for name, part in shown.fields])
        return body + [Statement(f"for ({i} = 0; {i} < len({held}); {i}++) {{",
                                 self.show(f"{held}[{i}]", shown.element), "}")]

    def spell(self, a: Number, operator: str, b: Number) -> tuple[str, Binding]:
        if operator == "divF":
            return f"div({self.not_nil(a)}, {self.not_nil(b)})", Binding.ATOM
        return super().spell(a, operator, b)

    def not_nil(self, number: Number) -> str:
        return number.text + (" + 0" if number.text.endswith("]") and self.chance(0.9) else "")

    def field(self, record: Place, name: str) -> str:
        key = f'"{name}"'
        if self.chance(self.variety / 2):
            key = self.pick([f'"" + {key}', self.helper("same", key)])
        return f"{record.text}[{key}]"

    def index(self, array: Place) -> str:
        assert isinstance(array.type, Array)
        if self.chance(0.12):
            return str(-self.between(1, array.type.length + self.dares(10)))
        return super().index(array)

    def length(self, array: Place) -> str:
        assert isinstance(array.type, Array)
        # A loop that writes one past the end would never catch up with the length.
        is_safe = self.risk == 0 and not self.may_overrun(array.type)
        return f"len({array.text})" if is_safe else super().length(array)

    def may_overrun(self, array: Array) -> bool:
        return array.element in (WHOLE, NUMBER, ANY) and array.length % 2 == 1

    def overruns(self, array: Array) -> bool:
        return self.may_overrun(array) and self.chance(0.3) or super().overruns(array)

    def read(self, wanted: Int) -> Body:
        return self.declare(wanted, "input")

    def new_array(self, array: Place, length: str) -> Body:
        return self.declaration(array, "[]") + self.simple(f"{array.text}[{length} - 1] = 0")

    # Expressions

    def value(self, wanted: Type, depth: int = 2) -> str:
        if self.dares(0.2):
            wanted = self.pick(self.palette)
        text = super().value(wanted, depth)
        return self.helper("same", text) if self.chance(self.variety / 10) else text

    def compose_own(self, wanted: Type, depth: int) -> str:
        inner = min(depth - 1, 1)
        match wanted:
            case Array(element, length):
                if depth > 0 and self.chance(0.1):
                    return f"({self.value(wanted, 0)} + [])"
                items = [self.value(element, inner - 1) for _ in range(length)]
                if self.chance(0.15):
                    cut = self.between(0, length)
                    return f"([{', '.join(items[:cut])}] + [{', '.join(items[cut:])}])"
                return f"[{', '.join(items)}]"
            case Record(_, fields):
                order = self.some(fields, len(fields)) if self.chance(0.15) else fields
                entries = (f'"{name}": {self.value(part, inner)}' for name, part in order)
                return f"{{{', '.join(entries)}}}"
        if wanted == TABLE:
            entries = (f"{self.key()}: {self.value(self.usual[ANY], inner)}"
                       for _ in range(self.pick([0, 1, 2, 3, 9])))
            return f"{{{', '.join(entries)}}}"
        if depth > 0 and self.chance(0.5):
            return self.any_number(inner) if wanted == NUMBER else self.anything(inner)
        if self.chance(self.variety):
            return self.unusual(wanted, inner)
        return self.value(self.usual[wanted], depth)

    def unusual(self, wanted: Type, depth: int) -> str:
        if wanted == NUMBER:
            return self.value(FLOAT if self.usual[NUMBER] == WHOLE else WHOLE, depth)
        others = [found for found in (*self.palette, BOOL, FLOAT, STRING)
                  if found != ANY and (depth >= 0 or isinstance(found, Int | Simple))]
        return "nil" if self.chance(0.2) else self.value(self.pick(others), depth)

    def any_number(self, depth: int) -> str:
        a, b = self.value(NUMBER, depth), self.value(NUMBER, depth)
        return self.choose((4, lambda: f"(({a}) {self.pick('+-')} ({b}))"),
                           (2, lambda: f"(({a}) * {self.within(-9, 9, 0)})"),
                           (2, lambda: f"(({a}) {self.pick('/%')} "
                                       f"{self.divisor(self.integer(0))})"),
                           (1, lambda: self.helper("plus", a, b)),
                           (0.5, lambda: f"(-({a}))"))

    def key(self) -> str:
        return self.choose((3, lambda: self.pick(KEYS)), (3, lambda: self.within(0, 12, 0).text),
                           (1, lambda: f'"k" + {self.within(0, 12, 0)}'))

    def anything(self, depth: int) -> str:
        def item(is_wanted: bool) -> str | None:
            found = self.place(is_hash if is_wanted else lambda found: isinstance(found, Array))
            if not found:
                return None
            key = self.key() if is_wanted else self.within(-14, 14, depth).text
            return self.helper("get", found.text, key) if self.chance(0.2) else (
                f"{found.text}[{key}]")

        return self.choose(
            (2, lambda: item(True)), (2, lambda: item(False)),
            (2, lambda: self.value(self.usual[ANY], depth)),
            (self.variety * 4, lambda: self.value(NUMBER, depth)),
            (0.5, lambda: f"{self.value(STRING, depth)}[{self.within(-4, 4, 0).text}]"))

    def own_integers(self, depth: int) -> list[Option[Number]]:
        def length() -> Number | None:
            found = self.place(lambda it: it == STRING or is_hash(it) or isinstance(it, Array))
            return Number(f"len({found.text})", 0, 2 ** 31, UNBOUNDED) if found else None

        def converted() -> Number:
            number = self.within(-2 ** 70, 2 ** 70, depth)
            if self.dares(6):
                return any_integer(f"int({self.value(FLOAT, depth)} / 0)")
            through = self.pick(["str", "float"])
            return any_integer(f"int({through}({number} + 0))")

        def assigned() -> Number | None:
            target = self.place(lambda found: found == WHOLE, to_write=True)
            change = self.pick(["++", "--", f" = {self.integer(depth).text}"])
            return any_integer(f"({target.text}{change})") if target else None

        return [(1, length), (0.4, converted), (0.6, assigned)]

    def own_reals(self, operand: str, depth: int) -> list[Option[str]]:
        return [(1, lambda: f"sqrt({operand})"),
                (1, lambda: f"({operand} {self.pick('/%')} {self.value(FLOAT, depth)})"),
                (1, lambda: f"float({self.any_number(0)})"),
                (2, lambda: f"({operand} {self.pick('+-*/')} ({self.value(NUMBER, depth)}))")]

    def own_conditions(self, depth: int) -> list[Option[str]]:
        def compared(a: Type, relation: str, b: Type) -> str:
            return f"({self.value(a, depth)} {relation} {self.value(b, depth)})"

        def membership() -> str | None:
            found = self.place(is_hash)
            return f"has({found.text}, {self.key()})" if found else None

        def with_nearest_float() -> str:
            edge = self.pick([-1, 1]) * 2 ** self.pick([53, 53, 60])
            return (f"({self.within(edge - 3, edge + 3, depth)} {self.relation()} "
                    f"float({self.constant(edge).text}))")

        some = self.pick(self.palette)
        return [(0.5, with_nearest_float),
                (2, lambda: compared(some, self.pick(["==", "!="]), self.pick([some, ANY]))),
                (2, lambda: compared(FLOAT, self.relation(), self.pick([WHOLE, FLOAT]))),
                (1, lambda: f"({self.any_number(0)} {self.relation()} {self.any_number(0)})"),
                (1, lambda: compared(STRING, self.relation(), STRING)),
                (1, lambda: f"(not {self.value(ANY, depth)})"), (1, membership)]

    # Statements

    def simple_statements(self) -> list[Option[Body]]:
        return [*super().simple_statements(), (3, self.late_change), (2, self.retype),
                (2, self.resize), (3, self.change_hash), (2, self.multiple_assignment),
                (1, self.increment), (0.7, self.print_results), (0.5, self.oddity)]

    def compound_statements(self) -> list[Option[Body]]:
        return [*super().compound_statements(), (1.5, self.build_list), (1, self.over_keys),
                (1, self.hiding_loop), (0.3, self.inner_definition)]

    def oddity(self) -> Body:
        """Forms that are too rare to deserve more."""
        if self.function and self.function.result in (None, ANY) and not self.loop_depth:
            return self.when(self.condition(), self.simple("break"))
        return self.simple(self.pick(["print", r"print 'it\'s\n'", "print 010", "print input"]))

    def inner_definition(self) -> Body | None:
        if self.function or self.loop_depth:
            return None
        outer = self.variables
        self.variables = [each for each in outer if each.is_shared]
        definition = self.define(self.new_function())
        self.variables = outer
        return definition

    def late_change(self) -> Body | None:
        """Gives a place a second type, in one iteration or at one depth only."""
        target = self.place(lambda found: found in (NUMBER, ANY), to_write=True)
        if not target:
            return None
        change = self.assignment(target, self.unusual(target.type, 1))
        if not (counters := self.counters()):
            return change
        counter = self.pick(counters)
        return self.when(f"{counter} == {self.interesting(counter.low, counter.high)}", change)

    def retype(self) -> Body | None:
        """Reuses a variable for another type, where no path leads back to its old uses."""
        variable = self.private_variable(lambda _: True)
        if not variable or not variable.is_writable or self.nesting > 0 or self.loop_depth > 0:
            return None
        wanted = self.pick(self.palette)
        body = self.show(variable.text, variable.type)
        body += self.assignment(variable, self.value(wanted))
        self.variables.append(replace(variable, type=wanted))
        return body

    def resize(self) -> Body | None:
        found = self.place(lambda found: isinstance(found, Array))
        if not found or not isinstance(found.type, Array):
            return None
        body = self.declare(found.type, found.text)
        alias, element = self.variables[-1].text, found.type.element
        if self.chance(0.35):
            return body + self.when(f"len({alias}) > {found.type.length}",
                                    self.show(f"pop({alias})", element))
        added = self.value(element, 1)
        ways = [f"push({alias}, {added})", f"{alias}[len({alias})] = {added}",
                f"{alias} = {alias} + [{added}]"]
        if element == ANY:
            ways.append(f"{alias}[len({alias}) + 2] = {added}")
        return body + self.when(f"len({alias}) < {LONGEST_LIST}", self.simple(self.pick(ways)))

    def build_list(self) -> Body | None:
        lists = [found for found in self.palette if isinstance(found, Array)]
        if not lists or not self.affords(20):
            return None
        wanted = self.pick(lists)
        made = Place(self.fresh("list"), wanted)
        body = self.declaration(made, "[]") + self.count(
            0, wanted.length - 1, end=str(wanted.length),
            body=lambda _: self.simple(f"push({made.text}, {self.value(wanted.element)})"))
        self.variables.append(made)
        return body

    def change_hash(self) -> Body | None:
        found = self.place(is_hash)
        if not found:
            return None
        if not isinstance(found.type, Record):
            if self.chance(0.25):
                return self.show(f"delete({found.text}, {self.key()})", ANY)
            return self.simple(f"{found.text}[{self.key()}] = {self.value(ANY)}")
        body = self.declare(found.type, found.text)
        alias = self.variables[-1].text
        name, part = self.pick(found.type.fields)
        extra = self.pick(['"extra"', self.within(0, 12, 0).text])
        ways = [f'{alias}["{name}"] = delete({alias}, "{name}")',
                f"{alias}[{extra}] = {self.value(ANY, 1)}", f"delete({alias}, {extra})"]
        if part == ANY:
            ways.append(f'delete({alias}, "{name}")')
        return body + self.simple(self.pick(ways))

    def over_keys(self) -> Body | None:
        found = self.place(is_hash)
        if not found or not self.affords(20):
            return None
        names, i = self.fresh("names"), self.fresh("i")
        entry = f"{found.text}[{names}[{i}]]"
        body = self.show(f"[{names}[{i}], {entry}]", ANY)
        return self.simple(f"{names} = keys({found.text})") + [
            Statement(f"for ({i} = 0; {i} < len({names}); {i}++) {{", body, "}")]

    def hiding_loop(self) -> Body | None:
        """A loop whose own variable hides one that callees read, until the loop ends."""
        hidden = [each for each in self.visible() if each.text.startswith("dynamic")]
        if not hidden or not self.affords(8):
            return None
        variable, i = self.pick(hidden), self.fresh("i")
        head = f"for ({i}, {variable.text} = 0, {self.value(variable.type, 1)}; {i} < 2; {i}++) {{"
        with self.loop(2):
            return [Statement(head, (self.print_results() or []) + self.block(), "}")]

    def print_results(self) -> Body | None:
        function = self.callee(lambda _: True)
        return self.simple(f"print {self.call(function, 1)}") if function else None

    def multiple_assignment(self) -> Body | None:
        a = self.place(lambda _: True, to_write=True)
        if not a:
            return None
        wanted = a.type
        if not (b := self.place(lambda found: found in (wanted, ANY), to_write=True)):
            return None
        first, second = b.text if b.type == wanted else self.value(wanted), a.text
        function = self.callee(lambda result: result == wanted) if b.type == ANY else None
        values = self.choose((2, lambda: f"{first}, {second}"),
                             (1, lambda: self.helper("both", first, second)),
                             (3, lambda: self.call(function, 1) if function else None))
        return self.simple(f"{a.text}, {b.text} = {values}")

    def increment(self) -> Body | None:
        target = self.place(lambda found: found in (WHOLE, NUMBER, FLOAT), to_write=True)
        return self.simple(target.text + self.pick(["++", "--"])) if target else None
