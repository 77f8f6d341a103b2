"""Turns brackets round so that they are positive on the curve, as books print them.

The algebra cannot tell −h²/(a(1 − e²)r²) from h²/(a(e² − 1)r²); the numbers can.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.formula import tree
from orbitviz.formula.evaluation import array_function
from orbitviz.formula.tree import Node


class Known(NamedTuple):
    values: Mapping[str, float]
    points: Mapping[str, Floats]  # of the curve, by variable


def upright(node: Node, known: Known) -> Node:
    match node:
        case tree.Negative(operand):
            return tree.negate(_factor(operand, known))
        case tree.Product(first, second):
            return tree.multiply(_factor(first, known), _factor(second, known))
        case tree.Quotient(top, bottom):
            top, bottom = _factor(top, known), _factor(bottom, known)
            if isinstance(bottom, tree.Negative):
                top, bottom = tree.negate(top), bottom.operand
            return tree.divide(top, bottom)
        case tree.Power(base, tree.Number(n)) if n.is_integer():
            if isinstance(turned := _factor(base, known), tree.Negative):
                raised = tree.Power(turned.operand, node.exponent)
                return tree.negate(raised) if n % 2 else raised
    return node


def _factor(node: Node, known: Known) -> Node:
    if not isinstance(node, tree.Sum):
        return upright(node, known)
    plus = [term for term in node.terms if not isinstance(term, tree.Negative)]
    minus = [term.operand for term in node.terms if isinstance(term, tree.Negative)]
    value = array_function(node, known.values)(**known.points, u=1 / known.points["r"])
    if not minus or np.any(value > 0) or not np.any(value < 0):
        return node
    return tree.negate(tree.add(*minus, *map(tree.negate, plus)))
