"""Evaluates a piecewise formula: picks the case that applies at each point."""

import math
import operator
from collections.abc import Callable, Sequence
from functools import reduce

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.formula.tree import Piecewise

_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}

Part = Callable[[object], Floats | float]


def selector(node: Piecewise, parts: Sequence[Part], scalar: bool) -> Part:
    """`parts` evaluate the node's children."""
    sides = iter(parts[len(node.cases) :])
    cases = [
        (value, [(next(sides), c.sign, next(sides)) for c in case.conditions])
        for value, case in zip(parts, node.cases, strict=False)
    ]
    if node.cases[-1].conditions:
        # “r < a” and “r > a” leave out r = a, which goes to the first case that borders on it.
        cases += [(value, [(a, f"{s[0]}=", b) for a, s, b in tests]) for value, tests in cases]

    def first_that_applies(at: object) -> Floats | float:
        for value, tests in cases:
            if all(_TESTS[sign](left(at), right(at)) for left, sign, right in tests):
                return value(at)
        return math.nan

    def at_each_point(at: object) -> Floats | float:
        result: Floats | float = math.nan
        for value, tests in reversed(cases):
            held = (_TESTS[sign](left(at), right(at)) for left, sign, right in tests)
            result = np.where(reduce(operator.and_, held, True), value(at), result)
        return result

    return first_that_applies if scalar else at_each_point
