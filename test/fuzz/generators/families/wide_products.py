"""Products of words that end just within a wide type, or just beyond it, and the way back."""

from ..generator import Generator
from ..numbers import Number
from ..program import Body
from ..types import Int, Machine

WORD = Machine.signed("int64", 64, is_checked=True)
# Then a word of 63 bits and a sign has grown to 1,008.
SQUARINGS = 4
SPARE_BITS = 15


def wide_products(g: Generator) -> Body:
    assert g.wide_machine
    wide = g.wide_machine
    # The compiler knows only the type, so a value at its limit is at the limit of every range.
    g.input_lines.append(str(g.pick([WORD.low, WORD.low, WORD.low, WORD.low + 1, WORD.high])))
    body = g.read(Int(WORD.low, WORD.high, WORD))
    word = Number(f"[{wide.name}] {g.variables[-1].text}", WORD.low, WORD.high, wide)

    def show(number: Number) -> Number:
        naming, name = g.named(number, "wide")
        body.extend(naming + g.brief_output(name))
        return name

    def near(number: int) -> Number:
        return g.literal(g.pick([-1, 1]) * number + g.pick([-1, 0, 0, 1]), wide)

    powers = [show(word)]
    for _ in range(SQUARINGS):
        powers.append(show(g.apply(powers[-1], "*", powers[-1])))
    division = g.pick(sorted(g.divisions))
    show(g.apply(g.apply(g.pick(powers), g.pick("+-"), g.pick(powers)), division, near(2 ** 63)))

    def to_the_limit() -> Number:
        scaled = show(g.apply(powers[-1], "*", near(2 ** (SPARE_BITS - g.pick([0, 0, 1])))))
        return g.apply(scaled, g.pick("+-"), g.pick([near(0), scaled, g.pick(powers)]))

    def back_to_a_word() -> Number:
        part = g.apply(powers[1], g.pick(sorted(g.divisions)), near(2 ** g.pick([63, 63, 64])))
        return Number(f"[{WORD.name}] {part}", WORD.low, WORD.high, WORD)

    for last_step in g.some([to_the_limit, back_to_a_word], 2):
        show(last_step())
    return body
