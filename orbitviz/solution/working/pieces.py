"""The smooth piece of a law that holds at one radius."""

import operator
from collections.abc import Mapping

from orbitviz.formula import tree
from orbitviz.formula.evaluation import array_function
from orbitviz.formula.tree import Node

_COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def piece_at(node: Node, values: Mapping[str, float], r: float) -> Node:
    """The formula with each if, min, max, abs and sign that depends on r alone decided."""

    def value(part: Node) -> float:
        return float(array_function(part, values)(r=r))

    def holds(test: tree.Comparison) -> bool:
        return _COMPARISONS[test.sign](value(test.left), value(test.right))

    if isinstance(node, tree.Leaf):
        return node
    node = tree.with_children(node, [piece_at(it, values, r) for it in tree.children(node)])
    if any(isinstance(it, tree.Variable) and it.name != "r" for it in tree.walk(node)):
        return node
    match node:
        case tree.Piecewise(cases):
            return next((it.value for it in cases if all(map(holds, it.conditions))), node)
        case tree.Call("min" | "max", arguments):
            return (min if node.function == "min" else max)(arguments, key=value)
        case tree.Call("abs", (x,)) if tree.varies(x):
            return x if value(x) >= 0 else tree.negate(x)
        case tree.Call("sign", (x,)):
            return tree.number(1 if value(x) >= 0 else -1)
    return node


def flat_step(potential: Node, values: Mapping[str, float]) -> tuple[Node, Node | None] | None:
    """The radius and the height of a potential that is one constant inside and zero outside.

    The height of a hard sphere is None.
    """
    if not isinstance(potential, tree.Piecewise):
        return None
    sides = {side for it in tree.comparisons(potential) for side in (it.left, it.right)}
    radii = sides - {tree.Variable("r")}
    if len(radii) != 1 or tree.varies(radius := radii.pop()):
        return None
    edge = float(array_function(radius, values)())
    inside, outside = (piece_at(potential, values, edge * share) for share in (0.5, 2))
    if tree.varies(inside) or outside != tree.ZERO:
        return None
    return radius, None if inside == tree.Number(float("inf")) else inside
