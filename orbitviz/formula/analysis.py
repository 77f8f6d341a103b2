"""Questions about a formula's structure: how it uses e, and whether a name is a factor of it."""

from collections.abc import Iterator

from orbitviz.formula.formula import Formula
from orbitviz.formula.tree import (
    ZERO,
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
    children,
    varies,
    walk,
)


def uses_e_as_a_number(formula: Formula) -> bool:
    """Whether 2.718 stands anywhere but under a power that varies, as in 1 + e cos θ or Ze²."""
    return Constant("e") in _outside_exponentials(formula.tree)


def raises_parameter_e(formula: Formula) -> bool:
    """Whether a parameter named e is the base of a power that varies, as in e^θ."""
    return any(_is_exponential(node, Parameter("e")) for node in walk(formula.tree))


def has_factor(formula: Formula, name: str) -> bool:
    """Whether the whole formula is proportional to the parameter, as −GMm/r² is to m."""
    return _degree(formula.tree, Parameter(name)) == 1


def _is_exponential(node: Node, base: Node) -> bool:
    return isinstance(node, Power) and node.base == base and varies(node.exponent)


def _outside_exponentials(node: Node) -> Iterator[Node]:
    yield node
    for child in children(node)[_is_exponential(node, Constant("e")) :]:
        yield from _outside_exponentials(child)


def _degree(node: Node, factor: Node) -> float | None:
    """n if the node is factorⁿ times something without it; else None."""
    if factor not in walk(node):
        return 0
    match node:
        case Negative(operand):
            return _degree(operand, factor)
        case Product(a, b) | Quotient(a, b):
            first, second = _degree(a, factor), _degree(b, factor)
            if first is None or second is None:
                return None
            return first + second if isinstance(node, Product) else first - second
        case Power(base, Number(n)):
            degree = _degree(base, factor)
            return None if degree is None else degree * n
        case Sum(terms):
            return _shared_degree(terms, factor)
        case Piecewise(cases):
            return _shared_degree(tuple(case.value for case in cases), factor)
    return 1 if node == factor else None


def _shared_degree(parts: tuple[Node, ...], factor: Node) -> float | None:
    any_degree = ZERO, Number(float("inf"))
    degrees = {_degree(part, factor) for part in parts if part not in any_degree}
    return degrees.pop() if len(degrees) == 1 else None
