"""A formula in r, evaluated in double-double arithmetic, and the radii at which it needs that."""

import math
import operator
from collections.abc import Mapping
from functools import reduce

import numpy as np

from orbitviz.formula import Formula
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
    varies,
    walk,
)
from orbitviz.physics.compensated.double_double import ONE, UNDEFINED, DoubleDouble
from orbitviz.physics.compensated.elementary import ELEMENTARY, PI, exp

_LARGEST_WHOLE_POWER = 64
_E_FOLDS = np.exp(np.arange(-40.0, 41.0))
_LARGEST_LOSS = 100
_MOST_SUMS = 12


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


def trusted_radii(
    formula: Formula, values: Mapping[str, float], around: float
) -> tuple[float, float]:
    """The radii between which doubles will do: ln(1 + r) − r loses its digits near the centre.

    A sum that merely changes sign somewhere does not count.
    """
    sums = [node for node in walk(formula.tree) if isinstance(node, Sum) and varies(node)]
    if not sums:
        return 0.0, math.inf
    radii, lossy = around * _E_FOLDS, np.zeros(_E_FOLDS.size, dtype=bool)
    for node in sums[:_MOST_SUMS]:
        terms = np.array([Formula("", term).bind(values)(r=radii) for term in node.terms])
        lossy |= np.abs(terms.sum(axis=0)) * _LARGEST_LOSS < np.abs(terms).max(axis=0)
    lasting = np.flatnonzero(lossy[:-2] & lossy[1:-1] & lossy[2:])
    inner, outer = lasting[lasting < radii.size // 2], lasting[lasting >= radii.size // 2]
    return (
        float(radii[inner[-1] + 3]) if inner.size else 0.0,
        float(radii[outer[0] - 1]) if outer.size else math.inf,
    )
