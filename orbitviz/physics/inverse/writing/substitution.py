"""A formula with its parameters' values put in, and its numbers multiplied out."""

import math
from collections.abc import Mapping
from functools import reduce

from orbitviz.formula import tree
from orbitviz.formula.evaluation import array_function
from orbitviz.formula.tree import Node


def with_numbers(node: Node, values: Mapping[str, float], digits: int = 15) -> Node:
    """Parameters that are not in `values` stay as they are."""

    def rounded(leaf: Node) -> Node:
        is_number = isinstance(leaf, tree.Number)
        return tree.number(float(f"{tree.literal(leaf):.{digits}g}")) if is_number else leaf

    return tree.rebuilt(_folded(node, values), rounded)


def _folded(node: Node, values: Mapping[str, float]) -> Node:
    if not _is_open(node, values):
        return _number(float(array_function(node, values)()))
    match node:
        case tree.Negative() | tree.Product() | tree.Quotient():
            coefficient, above, below = _factors(node, values)
            if not below and len(above) == 1 and isinstance(above[0], tree.Sum):
                scaled = (tree.Product(_number(coefficient), term) for term in above[0].terms)
                return tree.add(*(_folded(term, values) for term in scaled))
            top = reduce(tree.multiply, [_number(coefficient), *above])
            return tree.divide(top, reduce(tree.multiply, [tree.ONE, *below]))
        case tree.Sum(terms):
            fixed = [i for i, term in enumerate(terms) if not _is_open(term, values)]
            merged = [term for i, term in enumerate(terms) if i not in fixed]
            merged.insert(min(fixed, default=0), tree.add(*(terms[i] for i in fixed)))
            return tree.add(*(_folded(term, values) for term in merged))
        case tree.Power(base, exponent):
            return tree.power(_folded(base, values), _folded(exponent, values))
        case tree.Call(function, arguments):
            return tree.Call(function, tuple(_folded(a, values) for a in arguments))
    return node


def _is_open(node: Node, values: Mapping[str, float]) -> bool:
    named = (part.name for part in tree.walk(node) if isinstance(part, tree.Parameter))
    return tree.varies(node) or any(name not in values for name in named)


def _number(value: float) -> Node:
    if not math.isfinite(value):
        raise OverflowError
    return tree.number(float(f"{value:.15g}"))


def _factors(node: Node, values: Mapping[str, float]) -> tuple[float, list[Node], list[Node]]:
    """The numerical factor, and the other factors above and below the line."""
    match node:
        case tree.Negative(operand):
            coefficient, above, below = _factors(operand, values)
            return -coefficient, above, below
        case tree.Product(first, second) | tree.Quotient(first, second):
            a, above, below = _factors(first, values)
            b, up, down = _factors(second, values)
            if isinstance(node, tree.Product):
                return a * b, above + up, below + down
            return a / b, above + down, below + up
    if not _is_open(node, values):
        return float(array_function(node, values)()), [], []
    match folded := _folded(node, values):
        case tree.Power(base, tree.Negative(exponent)):
            return 1.0, [], [tree.power(base, exponent)]
        case tree.Negative() | tree.Product() | tree.Quotient() | tree.Number():
            return _factors(folded, values)
    return 1.0, [folded], []
