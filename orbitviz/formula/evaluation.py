"""A tree as nested closures, over arrays or over plain floats."""

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache, reduce
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.arrays import Floats
from orbitviz.formula.errors import UnknownNameError
from orbitviz.formula.functions import CONSTANTS, FUNCTIONS
from orbitviz.formula.tree import (
    Call,
    Case,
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
    Variable,
    children,
    walk,
)
from orbitviz.i18n import tr

TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}

_Closure = Callable[[Any], Any]
_LARGEST_UNROLLED_POWER = 16
_OPERATORS: dict[type, Callable[..., Any]] = {
    Negative: operator.neg,
    Sum: operator.add,
    Product: operator.mul,
    Quotient: operator.truediv,
}


def array_function(tree: Node, values: Mapping[str, float]) -> Callable[..., Floats]:
    used = {node.name: node.name for node in walk(tree) if isinstance(node, Variable)}
    closure = _closure(tree, values, used, scalar=False)

    def evaluate(**variables: ArrayLike) -> Floats:
        arrays = {name: np.asarray(variables[name], dtype=float) for name in used}
        with np.errstate(all="ignore"):
            result = np.asarray(closure(arrays))
        if len(variables) > len(arrays) or isinstance(tree, Variable):
            return np.full(np.broadcast_shapes(*map(np.shape, variables.values())), result)
        return result

    return evaluate


def constant_value(tree: Node, values: Mapping[str, float]) -> float:
    """Of a tree with no variables."""
    with np.errstate(all="ignore"):
        return float(_closure(tree, values, {}, scalar=False)({}))


def scalar_function(
    tree: Node, values: Mapping[str, float], order: Sequence[str]
) -> Callable[[Sequence[float]], float]:
    places = {name: index for index, name in enumerate(order)}
    fast = _closure(tree, values, places, scalar=True)
    careful = cache(lambda: _closure(tree, values, places, scalar=False))

    def evaluate(variables: Sequence[float]) -> float:
        try:
            result = fast(variables)
        except (ArithmeticError, ValueError):
            # An overflow on the way need not spoil the end: 1/(1 + exp(1000)) is 0.
            with np.errstate(all="ignore"):
                result = careful()(np.array(variables, dtype=float))
        return float(result) if math.isfinite(result) else math.nan

    return evaluate


def _closure(
    tree: Node, values: Mapping[str, float], keys: Mapping[str, Any], scalar: bool
) -> _Closure:
    def built(node: Node) -> _Closure | float:
        match node:
            case Number(value):
                return value
            case Constant(name):
                return CONSTANTS[name]
            case Parameter(name):
                if name not in values:
                    raise UnknownNameError(
                        tr("The parameter “{name}” has no value.", name=name), None, (name,)
                    )
                return float(values[name])
            case Variable(name):
                key = keys[name]
                # numpy's own floats would warn where Python's raise.
                return (lambda at: float(at[key])) if scalar else operator.itemgetter(key)
            case Power(Constant("e"), exponent):
                return built(Call("exp", (exponent,)))
            case Piecewise():
                return _selector(node, lambda part: _callable(built(part)), scalar)
        parts = [built(child) for child in children(node)]
        if isinstance(node, Sum) and len(parts) > 2:
            return _total(parts)
        if not any(map(callable, parts)):
            with np.errstate(all="ignore"):
                return float(_operation(node, scalar=False)(*np.array(parts)))
        first, last = parts[0], parts[-1]
        if isinstance(node, Power) and not scalar and callable(first) and not callable(last):
            return _combined(_raiser(last), [first])
        return _combined(_operation(node, scalar), parts)

    return _callable(built(tree))


def _callable(part: _Closure | float) -> _Closure:
    return part if callable(part) else lambda at: part


def _operation(node: Node, scalar: bool) -> Callable[..., Any]:
    if isinstance(node, Call):
        return FUNCTIONS[node.function].scalar if scalar else FUNCTIONS[node.function].array
    if isinstance(node, Power):
        return math.pow if scalar else np.power
    return _OPERATORS[type(node)]


def _combined(operation: Callable[..., Any], parts: Sequence[Any]) -> _Closure:
    a, b = parts[0], parts[-1]
    if len(parts) == 1:
        return lambda at: operation(a(at))
    if not callable(a):
        return lambda at: operation(a, b(at))
    if not callable(b):
        return lambda at: operation(a(at), b)
    return lambda at: operation(a(at), b(at))


def _total(parts: Sequence[_Closure | float]) -> _Closure | float:
    constant = sum((part for part in parts if not callable(part)), 0.0)
    varying = [part for part in parts if callable(part)]
    return (lambda at: sum([part(at) for part in varying], constant)) if varying else constant


def _raiser(n: float) -> Callable[[Any], Any]:
    """x ↦ xⁿ. Small whole powers multiply, which is several times faster than `np.power`."""
    if not n.is_integer() or not 1 <= abs(n) <= _LARGEST_UNROLLED_POWER:
        return lambda x: np.power(x, n)
    if n < 0:
        positive = _raiser(-n)
        return lambda x: 1 / positive(x)
    if n <= 2:
        return np.positive if n == 1 else np.square
    half = _raiser(n // 2)
    return (lambda x: np.square(half(x)) * x) if n % 2 else lambda x: np.square(half(x))


def in_order_of_trial(node: Piecewise) -> tuple[Case, ...]:
    """“r < a” and “r > a” leave out r = a, which then goes to the first case that borders on it."""
    if not node.cases[-1].conditions:
        return node.cases
    closed = (
        Case(case.value, tuple(replace(c, sign=f"{c.sign[0]}=") for c in case.conditions))
        for case in node.cases
    )
    return (*node.cases, *closed)


def _selector(node: Piecewise, bound: Callable[[Node], _Closure], scalar: bool) -> _Closure:
    """Evaluates the case that applies at each point. `bound` gives the closure of a part."""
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
