"""Shrinks a failing program by deleting statements, for as long as it keeps failing."""

from collections.abc import Callable

from generators.program import Body, Program


def reduce(program: Program, still_fails: Callable[[], bool]) -> None:
    """Changes `program` in place; `still_fails` judges it as it then stands."""

    def attempt(body: Body, start: int, end: int, replacement: Body) -> bool:
        before = body[:]
        body[start:end] = replacement
        if still_fails():
            return True
        body[:] = before
        return False

    def shrink(body: Body) -> None:
        # From the end, so that uses go before what they use; and long runs first.
        size = max(len(body) // 2, 1)
        while size > 0:
            for end in range(len(body), 0, -size):
                start = max(end - size, 0)
                if not any(statement.is_essential for statement in body[start:end]):
                    attempt(body, start, end, [])
            size //= 2
        for position in reversed(range(len(body))):
            for inner in body[position].bodies():
                shrink(inner)
                if inner and attempt(body, position, position + 1, inner):
                    break

    source = None
    while source != program.source():
        source = program.source()
        shrink(program.body)
