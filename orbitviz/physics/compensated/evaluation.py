"""A formula in r, evaluated in double-double arithmetic."""

import operator
from collections.abc import Mapping
from functools import reduce

import numpy as np

from orbitviz.formula.evaluation import TESTS, in_order_of_trial
from orbitviz.formula.tree import (
    Call,
    Constant,
    Negative,
    Node,
    Number,
    Parameter,
    Piecewise,
    Power,
    Product,
    Quotient,
    Sum,
)
from orbitviz.physics.compensated.double_double import ONE, UNDEFINED, DoubleDouble
from orbitviz.physics.compensated.elementary import ELEMENTARY, PI, exp

_LARGEST_WHOLE_POWER = 64


def evaluate(tree: Node, values: Mapping[str, float], r: DoubleDouble) -> DoubleDouble:
    def value(node: Node) -> DoubleDouble:
        match node:
            case Number(number):
                return DoubleDouble(number)
            case Constant(name):
                return PI if name == "pi" else exp(ONE)
            case Parameter(name):
                return DoubleDouble(float(values[name]))
            case Negative(operand):
                return -value(operand)
            case Sum(terms):
                return _sum([value(term) for term in terms])
            case Product(left, right):
                return value(left) * value(right)
            case Quotient(top, bottom):
                return value(top) / value(bottom)
            case Power(Constant("e"), exponent):
                return exp(value(exponent))
            case Power(base, exponent):
                return _power(value(base), value(exponent))
            case Call(function, (x,)):
                return ELEMENTARY[function](value(x))
            case Call(function, (a, b)):
                first, second = value(a), value(b)
                return first.where(np.equal((first - second).high < 0, function == "min"), second)
            case Piecewise():
                return chosen(node)
        return r

    def chosen(node: Piecewise) -> DoubleDouble:
        result = UNDEFINED
        for case in reversed(in_order_of_trial(node)):
            held = np.array(True)
            for c in case.conditions:
                left, right = value(c.left), value(c.right)
                gap = (left.high - right.high) + (left.low - right.low)
                held = held & TESTS[c.sign](gap, 0)
            result = value(case.value).where(held, result)
        return result

    return value(tree)


def _sum(terms: list[DoubleDouble]) -> DoubleDouble:
    """What even these digits cannot tell from nothing is nothing, lest a division magnify it."""
    total = reduce(operator.add, terms)
    return DoubleDouble(0.0).where(np.abs(total.high) < 1e-30 * np.abs(terms[0].high), total)


def _power(base: DoubleDouble, exponent: DoubleDouble) -> DoubleDouble:
    if np.ndim(exponent.high) == 0 and not exponent.low:
        n = float(exponent.high)
        if n.is_integer() and abs(n) <= _LARGEST_WHOLE_POWER:
            return base ** int(n)
        if (2 * n).is_integer() and abs(n) <= _LARGEST_WHOLE_POWER:
            return ELEMENTARY["sqrt"](base) ** int(2 * n)
    return exp(ELEMENTARY["ln"](base) * exponent)
