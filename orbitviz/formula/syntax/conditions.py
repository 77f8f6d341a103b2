"""Puts a piecewise formula together from its values and its conditions."""

from itertools import pairwise
from typing import NamedTuple

from orbitviz.formula.errors import fault_at
from orbitviz.formula.syntax.tokens import Token
from orbitviz.formula.tree import Case, Comparison, Node, Piecewise


class Condition(NamedTuple):
    alternatives: list[tuple[Comparison, ...]]
    """It holds where all the comparisons of any one of these do."""
    end: int


def chained(sides: list[Node], signs: list[Token]) -> tuple[Comparison, ...]:
    """a < r < b as a < r and r < b."""
    for before, sign in pairwise(signs):
        if str(before.meaning)[0] != str(sign.meaning)[0]:
            problem = "points the other way from the sign before it. Write a < r < b."
            raise fault_at(sign.start, str(sign.meaning), problem)
    return tuple(map(Comparison, sides, (str(sign.meaning) for sign in signs), sides[1:]))


def cases_of(value: Node, condition: Condition, otherwise: Node | None) -> Piecewise:
    cases = tuple(Case(value, comparisons) for comparisons in condition.alternatives)
    if isinstance(otherwise, Piecewise):
        return Piecewise(cases + otherwise.cases)
    return Piecewise(cases if otherwise is None else (*cases, Case(otherwise)))
