"""Programs of about a given number of lines, each large in a way of its own."""

from collections.abc import Callable

from dialects import Dialect


def step(dialect: Dialect, number: int) -> str:
    return dialect.assign("x", f"(x * 3 + {number}) % 997")


def paragraph(dialect: Dialect, number: int) -> str:
    """Ten lines of ordinary code."""
    return dialect.repeat("x % 7", step(dialect, number)) + dialect.choose(
        [("x % 3 == 0", dialect.assign("x", f"x + {number}")),
         ("x % 3 == 1", dialect.print(f"x + {number}"))])


def paragraphs(dialect: Dialect, lines: int) -> str:
    return "".join(paragraph(dialect, number) for number in range(lines // 10))


def many_functions(dialect: Dialect, lines: int) -> str:
    numbers = range(lines // 15)
    return dialect.whole("".join(dialect.define(f"f{n}", paragraph(dialect, n)) for n in numbers),
                         "".join(dialect.assign("x", f"f{n}(x)") for n in numbers))


def huge_function(dialect: Dialect, lines: int) -> str:
    return dialect.whole(dialect.define("f", paragraphs(dialect, lines)),
                         dialect.assign("x", "f(f(x))"))


def long_script(dialect: Dialect, lines: int) -> str:
    return dialect.whole("", "".join(dialect.print("x") if n % 10 == 0 else step(dialect, n)
                                     for n in range(lines)))


def huge_loop(dialect: Dialect, lines: int) -> str:
    return dialect.whole("", dialect.repeat("x % 7", "".join(step(dialect, n)
                                                             for n in range(lines))))


def else_if_chain(dialect: Dialect, lines: int) -> str:
    return dialect.whole("", dialect.choose([(f"x == {n}", step(dialect, n))
                                             for n in range(lines // 2)]))


def long_sum(dialect: Dialect, lines: int) -> str:
    return dialect.whole("", dialect.assign("x", " +\n".join(f"x % {n + 2}" for n in range(lines))))


def long_literal(dialect: Dialect, lines: int) -> str | None:
    """With twenty elements for each line."""
    elements = ", ".join(str(n * n % 9973) for n in range(20 * lines))
    return dialect.look_up and dialect.whole("", dialect.look_up.format(elements=elements))


def deep_calls(dialect: Dialect, lines: int) -> str:
    depth = lines // 6
    functions = (dialect.define(f"f{n}", dialect.assign("x", f"f{n - 1}(x)" if n else "x + 1")
                                + step(dialect, n)) for n in range(depth))
    return dialect.whole("".join(functions), dialect.assign("x", f"f{depth - 1}(x)"))


SHAPES: dict[str, Callable[[Dialect, int], str | None]] = {
    "many functions": many_functions,
    "huge function": huge_function,
    "long script": long_script,
    "huge loop": huge_loop,
    "else-if chain": else_if_chain,
    "long sum": long_sum,
    "long literal": long_literal,
    "deep calls": deep_calls,
}
