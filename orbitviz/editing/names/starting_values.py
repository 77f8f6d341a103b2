"""The values at which new sliders start.

They differ from each other and from the other parameters, and are 1 only where that is no special
case. With a = b, the ellipse x²/a² + y²/b² = 1 would be a circle.
"""

import itertools
from collections.abc import Collection, Iterator, Sequence

from orbitviz.formula import Formula, has_factor
from orbitviz.formula.tree import ONE, Node, Parameter, Power, Sum, walk

_SIZES = (2.0, 1.2, 0.8, 2.5, 0.6, 3.0)  # of a curve: falling at first, as a and b usually do
_VALUES = (1.5, 0.5, 2.0, 0.8, 1.2, 2.5, 3.0)
_FRACTIONS = (0.5, 0.3, 0.8, 0.2)

STARTING_VALUES = frozenset((1.0, *_SIZES, *_VALUES, *_FRACTIONS))


def starting_values(
    names: Sequence[str], formulas: Sequence[Formula], taken: Collection[float], is_curve: bool
) -> dict[str, float]:
    """For `names`, which are new in `formulas`. `taken` are the values of the other parameters."""
    nodes = [node for formula in formulas for node in walk(formula.tree)]
    exponents = {it for node in nodes if isinstance(node, Power) for it in _names(node.exponent)}
    beside_one = {it for node in nodes if _adds_one(node) for it in _names(node)}
    values: dict[str, float] = {}
    in_order = sorted(names, key=str.lower) if is_curve else names
    for name in sorted(in_order, key=lambda it: it != "e" and it not in exponents):
        is_factor = not is_curve and has_factor(formulas[0], name)
        choices: tuple[float, ...]
        if name == "e" or (name in beside_one - exponents and not is_curve and not is_factor):
            choices = _FRACTIONS
        else:
            choices = _SIZES if is_curve and name not in exponents else (1.0,) * is_factor + _VALUES
        plain = itertools.chain(choices, (whole + 0.5 for whole in itertools.count(3)))
        values[name] = next(it for it in plain if it not in (*taken, *values.values()))
    return {name: values[name] for name in names}


def _names(node: Node) -> Iterator[str]:
    return (it.name for it in walk(node) if isinstance(it, Parameter))


def _adds_one(node: Node) -> bool:
    """As 1 − q does, where q is likely to be small."""
    return isinstance(node, Sum) and ONE in node.terms
