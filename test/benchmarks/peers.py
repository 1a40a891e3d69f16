"""The implementations of other languages that Tutti is measured against."""

import subprocess
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Peer:
    name: str
    extension: str
    command: tuple[str, ...]
    is_slow: bool = False

    @property
    def compiles(self) -> bool:
        return self.extension == ".c"

    def prepare(self, twin: Path, scratch: Path) -> list[str]:
        """Returns the command that runs `twin`."""
        if not self.compiles:
            return [*self.command, str(twin)]
        executable = str(scratch / self.name)
        subprocess.run([*self.command, twin, "-o", executable, "-lm"], check=True)
        return [executable]


# Tutti never fuses a multiplication and an addition, so the twins must not either.
C_FLAGS = ("-O2", "-ffp-contract=off")
CPYTHON = Peer("cpython", ".py", ("/usr/bin/python3",), is_slow=True)
NODE = Peer("node", ".js", ("node",))
PEERS = [
    Peer("clang", ".c", ("clang-19", *C_FLAGS)),
    Peer("gcc", ".c", ("gcc", *C_FLAGS)),
    CPYTHON,
    Peer("pypy", ".py", ("pypy3",)),
    Peer("ruby", ".rb", ("ruby",), is_slow=True),
    Peer("luajit", ".lua", ("luajit",)),
    NODE,
]
