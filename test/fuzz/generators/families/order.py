"""Indices that are in bounds only by their order with a length, or that miss by one."""

from ..generator import Generator
from ..program import Body, Statement, lines


def walk(g: Generator, may_miss: bool) -> Body:
    """Reads `a`, given the integers `n` and `k`, which may have any value."""
    def near(right: int) -> int:
        return right + (g.pick([-1, 1]) if may_miss and g.chance(0.3) else 0)

    def use(index: str) -> Body:
        return lines(f"print((int)a[{index}]);")

    def loop(head: str, body: Body) -> Body:
        return [Statement(f"for (int {head}) {{", body, "}")]

    def below(index: str, end: str) -> str:
        return g.pick([f"{index} < {end} + {near(0)}", f"{index} <= {end} - {near(1)}",
                       f"{end} - {near(0)} > {index}", f"!({index} >= {end} + {near(0)})"])

    size, gap = "length(a)", g.between(1, 2)

    def upwards() -> Body:
        index = g.pick(["i", f"{size} - {near(1)} - i", f"i / {near(2)}", f"(i + 1) % {size}"])
        return loop(f"i = {near(0)}; {below('i', size)}; i++", use(index))

    def downwards() -> Body:
        # Now and then a step goes the other way, which the next must make up for.
        detour = g.when("i == k", lines(f"i = i - {near(0)};", "k = -9;"))
        return loop(f"i = {size} - {near(1)}; i >= {near(0)}; i = i - {gap}",
                    detour + use("i") if g.chance(0.5) else use("i"))

    def up_to_part() -> Body:
        return g.when(f"n <= {size} + {near(0)}", loop(f"i = 0; {below('i', 'n')}; i++", use("i")))

    def neighbours() -> Body:
        return loop(f"i = {near(gap)}; {below('i', f'{size} - {gap}')}; i++",
                    use(f"i - {gap}") + use(f"i + {gap}"))

    def triangle() -> Body:
        inner = g.pick([loop(f"j = 0; {below('j', f'{size} - 1 - i')}; j++", use("j + 1")),
                        loop(f"j = i; j > {near(0)}; j--", use("j") + use("j - 1")),
                        loop(f"j = i; {below('j', size)}; j++", use(f"j - i + {near(0)}"))])
        return loop(f"i = 0; i < {size}; i++", inner)

    def inwards() -> Body:
        return [Statement("{", lines(f"int j = {size} - {near(1)};")
                          + loop("i = 0; i < j; i++", use("i") + use("j") + lines("j--;")), "}")]

    def after_check() -> Body:
        # The sum wraps for the largest `n`, which then passes the first test.
        test = g.pick([below("n", size), f"n + 1 <= {size}" if may_miss else f"n < {size}"])
        return g.when(f"n >= 0 && {test}", use("n") + g.when(
            f"k >= {near(0)} && k != n && {below('k', 'n + 1')}", use("k") + use("k + 1")))

    shapes = [upwards, downwards, up_to_part, neighbours, triangle, inwards, after_check]
    return g.pick(shapes)()


def ordered_indices(g: Generator) -> Body:
    body, zero = g.hidden(0)
    for may_miss in [False, False, True, True]:
        name, is_text = g.fresh("walk"), g.chance(0.3)
        g.routines.append(Statement(
            f"func void {name}({'string' if is_text else 'int[]'} a, int n, int k) {{",
            walk(g, may_miss), "}"))
        # No array is empty.
        for length in g.some([0 if is_text else 4, 1, 2, 3, 5], 4):
            sequence = f'"{"abcde"[:length]}"' if is_text else f"new int[{zero} + {length}]"
            n, k = (g.pick([-1, 0, 1, length - 1, length, length + 1, g.machine.high])
                    for _ in range(2))
            body += lines(f"{name}({sequence}, {zero} + {n}, {zero} + {k});")
    return body
