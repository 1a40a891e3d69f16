"""Calls with many arguments of mixed types, for a JaTesté program that is cut in two."""

from functools import partial

from ..generator import Generator
from ..program import Body
from ..types import Array, Function, Place


def calls_across(g: Generator) -> Body:
    """A chain of functions that print what they get. Some have more than the registers hold."""
    types = [each for each in g.palette if not isinstance(each, Array)]
    chain: list[Function] = []

    def call_last() -> Body:
        with g.scope():
            known = len(g.variables)
            return g.use_call(chain[-1]) + g.show_all(g.variables[known:])

    def write(function: Function) -> Body:
        body = g.show_all(function.parameters) + g.perhaps_block(0.5)
        return body + (call_last() if chain else []) + g.returning(function.result)

    for _ in range(g.between(2, 3)):
        parameters = [Place(g.fresh("p"), g.pick(types)) for _ in range(g.pick([1, 2, 4, 9]))]
        function = Function(g.fresh("across"), parameters, g.pick(types))
        g.routines += g.routine(function, partial(write, function))
        chain.append(function)
    return call_last()
