"""What a generator promises about a variable. It is more than the program declares.

An integer has a range and an array a least length. Every store keeps these promises, so the
generator knows which operations are safe, while the compiler has to work that out.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Machine:
    """One of a language's integer types."""
    name: str
    low: int
    high: int
    is_checked: bool

    @staticmethod
    def signed(name: str, bits: int, is_checked: bool) -> "Machine":
        return Machine(name, -2 ** (bits - 1), 2 ** (bits - 1) - 1, is_checked)


# Its limits stand for "any size".
UNBOUNDED = Machine.signed("Integer", 2000, is_checked=False)


@dataclass(frozen=True)
class Int:
    low: int
    high: int
    machine: Machine


@dataclass(frozen=True)
class Simple:
    name: str


@dataclass(frozen=True)
class Array:
    element: "Type"
    length: int
    is_value: bool = False


@dataclass(frozen=True)
class Record:
    name: str
    fields: tuple[tuple[str, "Type"], ...]


@dataclass(frozen=True)
class Pointer:
    target: "Type"


@dataclass(frozen=True)
class Nullable:
    present: "Type"


Type = Int | Simple | Array | Record | Pointer | Nullable

BOOL: Type = Simple("bool")
CHAR: Type = Simple("char")
FLOAT: Type = Simple("float")
STRING: Type = Simple("string")
WHOLE: Type = Int(UNBOUNDED.low, UNBOUNDED.high, UNBOUNDED)


def types_within(outer: Type) -> list[Type]:
    """The type itself, and all that indexing, fields and pointers lead to."""
    match outer:
        case Array(inner) | Pointer(inner):
            return [outer, *types_within(inner)]
        case Record(_, fields):
            return [outer, *(found for _, inner in fields for found in types_within(inner))]
    return [outer]


@dataclass(frozen=True)
class Place:
    """A variable, or a part of one."""
    text: str
    type: Type
    is_writable: bool = True
    # Whether a call or a store through a pointer may change it.
    is_shared: bool = False


@dataclass
class Function:
    name: str
    parameters: list[Place]
    result: Type | None
    # Its first parameter then bounds the depth.
    is_recursive: bool = False
    # Roughly how many statements a call runs.
    cost: int = 0

    def applied_to(self, *arguments: str) -> str:
        return f"{self.name}({', '.join(arguments)})"
