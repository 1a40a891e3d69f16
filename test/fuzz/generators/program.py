"""A generated program: a tree of statements, from which the reducer can delete."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto


class Statement:
    """Lines of source, and between them the bodies that they enclose."""

    def __init__(self, *parts: "str | Body", is_essential: bool = False) -> None:
        self.parts = parts
        # What makes a loop end, say, must survive reduction.
        self.is_essential = is_essential

    def bodies(self) -> "list[Body]":
        return [part for part in self.parts if not isinstance(part, str)]


Body = list[Statement]


class Side(Enum):
    """Where a function goes when its program is cut in two."""
    MAIN = auto()
    LIBRARY = auto()
    # Each side has a copy, as C cannot express its signature.
    BOTH = auto()


class Definition(Statement):
    """A function of a program that can be cut in two."""

    def __init__(self, heading: str, body: Body, side: Side) -> None:
        super().__init__(heading + " {", body, "}")
        self.heading = heading
        self.side = side


def lines(*texts: str) -> Body:
    return [Statement(text) for text in texts]


def render(body: Body, indent: str = "") -> Iterator[str]:
    for statement in body:
        for part in statement.parts:
            if isinstance(part, str):
                yield f"{indent}{part}\n"
            else:
                yield from render(part, indent + "  ")


@dataclass
class Program:
    body: Body
    extension: str
    input_lines: list[str] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)
    environment: dict[str, str] = field(default_factory=dict)
    # The other language that it can be run as, if any: "python" or "c".
    translation: str | None = None
    family: str | None = None
    may_not_end: bool = False

    def source(self) -> str:
        return "".join(render(self.body))
