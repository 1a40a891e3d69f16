"""Integer expressions with the range of their values, and the arithmetic of those ranges."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum

from .types import UNBOUNDED, Int, Machine

EDGES = [sign << bits for bits in (31, 32, 53, 62, 63, 64) for sign in (1, -1)]

# Divisions are named by how they round: towards zero, down, or as Euclid did.
QUOTIENTS: dict[str, Callable[[int, int], int]] = {
    "divT": lambda a, b: a // b if (a < 0) == (b < 0) else -(-a // b),
    "divF": lambda a, b: a // b,
    "divE": lambda a, b: a // b if b > 0 else -(a // -b),
}


class Binding(IntEnum):
    SUM = 0
    PRODUCT = 1
    ATOM = 2


@dataclass(frozen=True)
class Number:
    text: str
    low: int
    high: int
    machine: Machine
    binding: Binding = Binding.ATOM

    @staticmethod
    def of(text: str, promise: Int) -> "Number":
        return Number(text, promise.low, promise.high, promise.machine)

    def operand(self, binding: Binding) -> str:
        return self.text if self.binding >= binding else f"({self.text})"

    def __str__(self) -> str:
        return self.operand(Binding.ATOM)

    def lies_in(self, low: int, high: int) -> bool:
        return low <= self.low and self.high <= high

    def magnitude(self) -> int:
        return max(-self.low, self.high)


def edges_of(machine: Machine) -> list[int]:
    """The limits of a type, and those within it of a word or a double's exact integers."""
    limits = [] if machine == UNBOUNDED else [machine.low, machine.high]
    return [edge for edge in EDGES if machine.low <= edge <= machine.high] + limits


def exact_range(a: Number, operator: str, b: Number) -> tuple[int, int]:
    """Bounds the result, as if no type had limits and no divisor were zero."""
    largest = max(b.magnitude() - 1, 0)
    match operator:
        case "+":
            return a.low + b.low, a.high + b.high
        case "-":
            return a.low - b.high, a.high - b.low
        case "*":
            corners = [x * y for x in (a.low, a.high) for y in (b.low, b.high)]
        case "modT":
            return max(min(a.low, 0), -largest), min(max(a.high, 0), largest)
        case "modF":
            return min(b.low + 1, 0), max(b.high - 1, 0)
        case "modE":
            return 0, largest
        case _:
            divisors = [y for y in (b.low, -1, 1, b.high) if y != 0 and b.low <= y <= b.high]
            corners = [QUOTIENTS[operator](x, y) for x in (a.low, a.high) for y in divisors]
    return min(corners, default=0), max(corners, default=0)
