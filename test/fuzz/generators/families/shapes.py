"""OpenJ records that have the same fields at different positions, and meet at the same accesses."""

from ..generator import Generator
from ..program import Body
from ..types import FLOAT, STRING, Array, Function, Int, Place, Record, Simple, Type

Field = tuple[str, Type]


def choose_layouts(g: Generator, record: Record) -> list[list[Field]]:
    """Orders of the record's fields, among which may stand others."""
    def layout() -> list[Field]:
        fields = list(record.fields)
        if g.chance(0.5):
            fields = g.some(fields, len(fields))
        # With many, a hash has an index.
        for number in range(g.pick([0, 0, 1, 1, 2, 8])):
            fields.insert(g.between(0, len(fields)), (f"x{number}", g.pick([FLOAT, STRING])))
        return fields

    return [layout() for _ in range(g.between(2, 3))]


def build(g: Generator, target: Place, layout: list[Field]) -> Body:
    """Writes the first fields in a literal, and adds the others one by one."""
    early = len(layout) if g.chance(0.65) else g.between(max(len(layout) - 3, 0), len(layout))
    entries = ", ".join(f'"{name}": {g.value(part, 0)}' for name, part in layout[:early])
    body = g.declaration(target, f"{{{entries}}}")
    for name, part in layout[early:]:
        body += g.assignment(Place(g.field(target, name), part), g.value(part, 0))
    return body


def access(g: Generator, target: Place) -> Body:
    assert isinstance(target.type, Record)
    name, part = g.pick(target.type.fields)
    field = Place(g.field(target, name), part)
    return g.choose(
        (5, lambda: g.show(field.text, part)),
        (3, lambda: g.combine(field, field) + g.show(field.text, part)),
        (0.7, lambda: g.when(g.condition(1), g.simple(f'{target.text}["late"] = {field.text}'))),
        (0.4, lambda: g.simple(f'delete({target.text}, "x0")')),
        (1.5, lambda: g.block(target, most=1)))


def mixed_shapes(g: Generator) -> Body:
    parts = [each for each in g.palette if isinstance(each, Int | Simple)]
    record = Record("", tuple((name, g.pick(parts)) for name in "abcd"[:g.between(1, 4)]))
    layouts = choose_layouts(g, record)
    records = [Place(g.fresh("record"), record, is_shared=True) for _ in layouts]
    body = [line for each, layout in zip(records, layouts) for line in build(g, each, layout)]

    def accesses(target: Place) -> Body:
        return [line for _ in range(g.between(1, 2)) for line in access(g, target)]

    def new_variable() -> Place:
        return Place(g.fresh("record"), record, is_shared=True)

    def in_list() -> Body:
        every, item = Place(g.fresh("list"), Array(record, len(records))), new_variable()
        return g.declaration(every, f"[{', '.join(each.text for each in records)}]") + g.count(
            0, len(records) - 1,
            lambda i: g.declaration(item, f"{every.text}[{i}]") + accesses(item))

    def in_callee() -> Body:
        parameter = new_variable()
        function = Function(g.fresh("visit"), [parameter], None)
        g.routines += g.routine(function, lambda: accesses(parameter))
        return [line for each in records for line in g.simple(function.applied_to(each.text))]

    def after_branch() -> Body:
        either = new_variable()
        one, other = (build(g, either, layout) for layout in g.some(layouts, 2))
        return g.branches([(g.condition(), one)], other) + accesses(either)

    def in_later_iteration() -> Body:
        current = new_variable()
        return g.declaration(current, records[0].text) + g.count(0, 3, lambda i: (
            accesses(current)
            + g.when(f"{i} == {g.between(1, 2)}", build(g, current, layouts[-1]))))

    for meeting in g.some([in_list, in_callee, after_branch, in_later_iteration], g.between(1, 2)):
        body += meeting()
    g.variables += records
    return body
