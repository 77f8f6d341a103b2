"""Sums in order of the power of r, as books print them."""

from collections.abc import Mapping

from orbitviz.formula import tree
from orbitviz.formula.evaluation import array_function
from orbitviz.formula.tree import Node

_DEGREES = {"r": 1.0, "u": -1.0}


def in_order(node: Node, values: Mapping[str, float]) -> Node:
    """Falling powers of r, or rising ones where only that puts a plus sign first."""
    match node:
        case tree.Negative(operand):
            return tree.Negative(in_order(operand, values))
        case tree.Product(a, b) | tree.Quotient(a, b) | tree.Power(a, b):
            return type(node)(in_order(a, values), in_order(b, values))
        case tree.Call(function, arguments):
            return tree.Call(function, tuple(in_order(each, values) for each in arguments))
        case tree.Sum(terms):
            terms = tuple(in_order(term, values) for term in terms)
            falling = sorted(terms, key=lambda term: (-_degree(term, values), _is_minus(term)))
            rising = sorted(terms, key=lambda term: (_degree(term, values), _is_minus(term)))
            if len({_degree(term, values) for term in terms}) == 1:
                return tree.Sum(terms)
            plus_first = _is_minus(falling[0]) and not _is_minus(rising[0])
            return tree.Sum(tuple(rising if plus_first else falling))
    return node


def _is_minus(term: Node) -> bool:
    return isinstance(term, tree.Negative)


def _degree(node: Node, values: Mapping[str, float]) -> float:
    """The power of r that it goes as, far out. Functions count for none."""
    match node:
        case tree.Variable(name):
            return _DEGREES.get(name, 0.0)
        case tree.Negative(operand):
            return _degree(operand, values)
        case tree.Sum(terms):
            return max(_degree(term, values) for term in terms)
        case tree.Product(a, b):
            return _degree(a, values) + _degree(b, values)
        case tree.Quotient(a, b):
            return _degree(a, values) - _degree(b, values)
        case tree.Call("sqrt", (operand,)):
            return _degree(operand, values) / 2
        case tree.Power(base, exponent) if not tree.varies(exponent):
            return _degree(base, values) * float(array_function(exponent, values)())
    return 0.0
