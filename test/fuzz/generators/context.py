"""The state of a generator: its random choices, what is in scope, and how long the code runs."""

import random
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from .types import Function, Place, Type

T = TypeVar("T")
# A weight, and what makes the choice. That gives None if it does not apply here.
Option = tuple[float, Callable[[], T | None]]

# Roughly how many statements one call or loop may run.
MOST_STEPS = 600


class Context:
    def __init__(self, seed: str) -> None:
        self.random = random.Random(seed)
        # Most programs take no risk, and so run to their end.
        self.risk = self.pick([0, 0, 0, 0.02, 0.08])
        # Few types, so that variables, parameters and elements often match.
        self.palette: list[Type] = []
        self.variables: list[Place] = []
        self.functions: list[Function] = []
        self.function: Function | None = None
        self.input_lines: list[str] = []
        # How often the code being written runs in one call, and the total of that so far.
        self.repeats = 1
        self.cost = 0
        self.loop_depth = 0
        self.names_made = 0

    def pick(self, items: Sequence[T]) -> T:
        return self.random.choice(items)

    def some(self, items: Sequence[T], most: int) -> list[T]:
        return self.random.sample(items, min(most, len(items)))

    def between(self, low: int, high: int) -> int:
        return self.random.randint(low, high)

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def dares(self, boldness: float = 1) -> bool:
        """Whether to leave out a precaution, so that a runtime error may follow."""
        return self.chance(self.risk * boldness)

    def choose(self, *options: Option[T]) -> T:
        left = [option for option in options if option[0] > 0]
        while True:
            [index] = self.random.choices(range(len(left)), [weight for weight, _ in left])
            if (made := left.pop(index)[1]()) is not None:
                return made

    def fresh(self, prefix: str) -> str:
        self.names_made += 1
        return f"{prefix}{self.names_made}"

    def visible(self) -> list[Place]:
        return list({variable.text: variable for variable in self.variables}.values())

    def affords(self, steps: int) -> bool:
        return self.repeats * steps <= MOST_STEPS

    @contextmanager
    def scope(self, *variables: Place) -> Iterator[None]:
        """A variable here hides an outer one of its name, or makes a new promise about it."""
        outer = self.variables
        self.variables = [*outer, *variables]
        yield
        self.variables = outer

    @contextmanager
    def loop(self, trips: int, *counters: Place) -> Iterator[None]:
        self.repeats *= trips
        self.loop_depth += 1
        with self.scope(*counters):
            yield
        self.loop_depth -= 1
        self.repeats //= trips
