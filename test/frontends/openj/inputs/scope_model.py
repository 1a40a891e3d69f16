"""Writes an OpenJ program that mixes every rule of scope at random, with its expected output.

The output comes from a model that does what the manual says, by searching a stack of scopes at each
read. The compiler must get the same without searching.

usage: scope_model.py SEED GROUPS
"""

import random
import sys
from collections.abc import Callable
from dataclasses import dataclass, field

FUNCTIONS_PER_GROUP = 4
DEEPEST_BODY = 3
# Both sides take their decisions from this sequence, which the compiler cannot foresee.
COIN = "def coin() { @seed = @seed * 16807 % 2147483647 return @seed % 5 < 3 }"


class Break(Exception):
    pass


class Return(Exception):
    pass


@dataclass
class Machine:
    seed: int = 1
    scopes: list[dict[str, int | None]] = field(default_factory=list)
    globals: dict[str, int | None] = field(default_factory=dict)
    output: list[str] = field(default_factory=list)

    def coin(self) -> bool:
        self.seed = self.seed * 16807 % 2147483647
        return self.seed % 5 < 3

    def read(self, name: str) -> int | None:
        holder = next((scope for scope in reversed(self.scopes) if name in scope), self.globals)
        return holder.get(name)

    def within(self, scope: dict[str, int | None], run: Callable[[], object]) -> None:
        self.scopes.append(scope)
        try:
            run()
        finally:
            self.scopes.pop()


@dataclass
class Code:
    """A piece of the program, and what it does."""
    text: str
    run: Callable[[], object]


class Group:
    """Functions that call only earlier ones, and have two names to themselves."""

    def __init__(self, number: int, machine: Machine) -> None:
        self.number = number
        self.machine = machine
        self.names = [f"a{number}", f"b{number}"]
        self.functions: list[tuple[str, list[str], Code]] = []
        # For each open scope, the names assigned in the text so far.
        self.assigned: list[set[str]] = []
        self.text = "".join(self.function(index) for index in range(FUNCTIONS_PER_GROUP))

    def function(self, index: int) -> str:
        name = f"f{self.number}_{index}"
        parameters = random.sample(self.names, random.choice([0, 0, 1]))
        self.assigned = [set(parameters)]
        body = self.body(1)
        self.functions.append((name, parameters, body))
        return f"def {name}({', '.join(parameters)}) {body.text}\n"

    def body(self, depth: int) -> Code:
        kinds = [self.assign, self.assign, self.show, self.show, self.call, self.call,
                 self.assign_global, self.short_circuit]
        if depth < DEEPEST_BODY:
            kinds += [lambda: self.branch(depth), lambda: self.loop(depth)] * 2
        parts = [random.choice(kinds)() for _ in range(random.randint(1, 6 - depth))]
        if depth > 1 and random.random() < 0.3:
            parts.append(self.jump())
        return Code("{ " + "; ".join(part.text for part in parts) + " }",
                    lambda: [part.run() for part in parts])

    def value(self) -> Code:
        name, number = random.choice(self.names), random.randrange(1000)
        others = [Code(name, lambda: self.machine.read(name)), Code("nil", lambda: None)]
        return random.choice(others + [Code(str(number), lambda: number)] * 4)

    def assign(self, is_first_clause: bool = False) -> Code:
        name, value = random.choice(self.names), self.value()
        outwards = [] if is_first_clause else range(-1, -len(self.assigned) - 1, -1)
        level = next((i for i in outwards if name in self.assigned[i]), -1)
        self.assigned[level].add(name)
        return Code(f"{name} = {value.text}",
                    lambda: self.machine.scopes[level].update({name: value.run()}))

    def assign_global(self) -> Code:
        name, value = self.names[0], self.value()
        return Code(f"@{name} = {value.text}",
                    lambda: self.machine.globals.update({name: value.run()}))

    def short_circuit(self) -> Code:
        assignment = self.assign()
        return Code(f"ignored = coin() and {assignment.text}",
                    lambda: self.machine.coin() and assignment.run())

    def show(self) -> Code:
        name = random.choice(self.names)
        return Code(f"print {name}", lambda: self.machine.output.append(
            str(self.machine.read(name)).replace("None", "nil")))

    def jump(self) -> Code:
        jump = random.choice([Break, Return])

        def run() -> None:
            raise jump()
        return Code(jump.__name__.lower(), run)

    def call(self, index: int | None = None) -> Code:
        if not self.functions:
            return self.show()
        name, parameters, body = self.functions[index] if index else random.choice(self.functions)
        arguments = [self.value() for _ in parameters]

        def run() -> None:
            try:
                self.machine.within(dict(zip(parameters, (a.run() for a in arguments))), body.run)
            except (Break, Return):
                pass
        return Code(f"{name}({', '.join(a.text for a in arguments)})", run)

    def branch(self, depth: int) -> Code:
        arms = [self.body(depth + 1) for _ in range(random.randint(1, 2))]
        otherwise = self.body(depth + 1) if random.random() < 0.5 else Code("{ }", lambda: None)
        text = "else".join(f"if (coin()) {arm.text} " for arm in arms) + f"else {otherwise.text}"
        return Code(text, lambda: next((a for a in arms if self.machine.coin()), otherwise).run())

    def loop(self, depth: int) -> Code:
        is_for, is_endless = random.random() < 0.7, random.random() < 0.3
        start = step = Code("", lambda: None)
        if is_for:
            self.assigned.append(set())
            start = self.assign(is_first_clause=True) if random.random() < 0.5 else start
            step = self.assign() if random.random() < 0.3 else step
        body = self.body(depth + 1)
        if is_for:
            self.assigned.pop()

        def run() -> None:
            start.run()
            try:
                while is_endless or self.machine.coin():
                    body.run()
                    if is_endless and self.machine.coin():
                        break
                    step.run()
            except Break:
                pass

        condition = "true" if is_endless else "coin()"
        text = body.text[:-1] + "; if (coin()) { break } }" if is_endless else body.text
        if is_for:
            return Code(f"for ({start.text}; {condition}; {step.text}) {text}",
                        lambda: self.machine.within({}, run))
        return Code(f"while ({condition}) {text}", run)


def main() -> None:
    seed, group_count = map(int, sys.argv[1:])
    random.seed(seed)
    machine = Machine()
    groups = [Group(number, machine) for number in range(group_count)]
    calls = [group.call(-1) for group in groups for _ in range(5)]
    for call in calls:
        call.run()
    print("// FLAGS: --no-warnings", COIN, *(group.text for group in groups), sep="\n")
    print("def main() { @seed = 1", *(call.text for call in calls), "}", sep="\n")
    print(*(f"// OUT: {line}" for line in machine.output), sep="\n")


if __name__ == "__main__":
    main()
