"""Seeded generators of valid programs: one for each language, on a shared core.

The core is a chain of classes: `Context`, `Expressions`, `Statements` and `Generator`.
"""

import random

from .families import FAMILIES
from .generator import Family, Generator
from .iml import Iml
from .jateste import JaTeste
from .jypa import Jypa
from .kideb import Kideb
from .openj import OpenJ
from .program import Program

GENERATORS: dict[str, type[Generator]] = {
    "iml": Iml, "kideb": Kideb, "jateste": JaTeste, "jypa": Jypa, "openj": OpenJ}


def family_of(language: str, seed: int) -> Family | None:
    shares = [family.shares.get(language, 0) for family in FAMILIES.values()]
    choices = [*FAMILIES.values(), None]
    return random.Random(f"family {language} {seed}").choices(
        choices, [*shares, 1 - sum(shares)])[0]


def generate(language: str, seed: int) -> Program:
    return GENERATORS[language](f"{language} {seed}", family_of(language, seed)).program()
