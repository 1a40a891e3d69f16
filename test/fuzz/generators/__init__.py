"""Seeded generators of valid, terminating programs: one for each language, on a shared core.

The core is a chain of classes: `Context`, `Expressions`, `Statements` and `Generator`.
"""

from .generator import Generator
from .iml import Iml
from .jateste import JaTeste
from .jypa import Jypa
from .kideb import Kideb
from .openj import OpenJ
from .program import Program

GENERATORS: dict[str, type[Generator]] = {
    "iml": Iml, "kideb": Kideb, "jateste": JaTeste, "jypa": Jypa, "openj": OpenJ}


def generate(language: str, seed: int) -> Program:
    return GENERATORS[language](f"{language} {seed}").program()
