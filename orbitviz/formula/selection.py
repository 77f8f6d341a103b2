"""Evaluates a piecewise formula: picks the case that applies at each point."""

import math
import operator
from collections.abc import Callable
from dataclasses import replace
from functools import reduce

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.formula.tree import Case, Node, Piecewise

TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}

Part = Callable[[object], Floats | float]


def in_order_of_trial(node: Piecewise) -> tuple[Case, ...]:
    """“r < a” and “r > a” leave out r = a, which then goes to the first case that borders on it."""
    if not node.cases[-1].conditions:
        return node.cases
    closed = (
        Case(case.value, tuple(replace(c, sign=f"{c.sign[0]}=") for c in case.conditions))
        for case in node.cases
    )
    return (*node.cases, *closed)


def selector(node: Piecewise, bound: Callable[[Node], Part], scalar: bool) -> Part:
    """`bound` gives the function that evaluates a part of the node."""
    cases = [
        (bound(case.value), [(bound(c.left), c.sign, bound(c.right)) for c in case.conditions])
        for case in in_order_of_trial(node)
    ]

    def first_that_applies(at: object) -> Floats | float:
        for value, tests in cases:
            if all(TESTS[sign](left(at), right(at)) for left, sign, right in tests):
                return value(at)
        return math.nan

    def at_each_point(at: object) -> Floats | float:
        result: Floats | float = math.nan
        for value, tests in reversed(cases):
            held = (TESTS[sign](left(at), right(at)) for left, sign, right in tests)
            result = np.where(reduce(operator.and_, held, True), value(at), result)
        return result

    return first_that_applies if scalar else at_each_point
