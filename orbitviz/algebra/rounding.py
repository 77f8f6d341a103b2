"""Evaluates a formula together with the scale of its rounding error.

Whether a value is zero, or two sides are equal, can then be judged in any units.
"""

import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from orbitviz.formula import tree
from orbitviz.formula.evaluation import array_function
from orbitviz.formula.functions import CONSTANTS, FUNCTIONS
from orbitviz.formula.tree import Node

_ZERO = 1e-12
_NUDGE = 1e-7


class Sized(NamedTuple):
    """A value, and the size of the terms behind it: its error is a small share of that."""

    value: Any
    size: Any


Values = Mapping[str, Any]
"""A float, an array or a `Sized`, by name."""


def evaluate(node: Node, parameters: Values, variables: Values | None = None) -> Sized:
    """A first-order running error analysis. NaN where the formula has no real value."""
    with np.errstate(all="ignore"):
        return _evaluate(node, parameters, variables or {})


def sign_of(node: Node, parameters: Values) -> int | None:
    """0 within rounding, and None where there is no real value."""
    value, size = evaluate(node, parameters)
    if not math.isfinite(value):
        return None
    return 0 if abs(value) <= _ZERO * size else 1 if value > 0 else -1


def _evaluate(node: Node, parameters: Values, variables: Values) -> Sized:
    match node:
        case tree.Number(value):
            return _sized(value)
        case tree.Constant(name):
            return _sized(CONSTANTS[name])
        case tree.Parameter(name):
            return _sized(parameters[name])
        case tree.Variable(name):
            return _sized(variables[name])
        case tree.Piecewise():
            plain = [{n: _sized(it).value for n, it in m.items()} for m in (parameters, variables)]
            return _sized(array_function(node, plain[0])(**plain[1]))
    parts = [_evaluate(child, parameters, variables) for child in tree.children(node)]
    a, b = parts[0], parts[-1]
    match node:
        case tree.Negative():
            return Sized(-a.value, a.size)
        case tree.Sum():
            return Sized(sum(it.value for it in parts), sum(it.size for it in parts))
        case tree.Product():
            size = np.maximum(a.size * abs(b.value), abs(a.value) * b.size)
            return Sized(a.value * b.value, np.maximum(size, _ZERO * a.size * b.size))
        case tree.Quotient():
            ratio = a.value / b.value
            return Sized(ratio, np.maximum(a.size, abs(ratio) * b.size) / abs(b.value))
        case tree.Power():
            raised = _through(lambda base: np.power(base, b.value), a)
            by_exponent = np.nan_to_num(abs(raised.value * np.log(abs(a.value))) * b.size)
            return Sized(raised.value, raised.size + by_exponent * tree.varies(node.exponent))
    function = FUNCTIONS[node.function].array
    if len(parts) == 2:
        return Sized(function(a.value, b.value), np.maximum(a.size, b.size))
    return _through(function, a)


def _sized(value: Any) -> Sized:
    if isinstance(value, Sized):
        return value
    value = np.asarray(value, dtype=float)[()]
    return Sized(value, abs(value))


def _through(function: Callable[[Any], Any], argument: Sized) -> Sized:
    value, step = function(argument.value), _NUDGE * argument.size
    up, down = (abs(function(argument.value + it) - value) for it in (step, -step))
    return Sized(value, np.fmax(abs(value), np.fmin(up, down) / _NUDGE))
