"""Finds the radii at which a formula loses its digits, as ln(1 + r) − r does near the centre."""

import math
from collections.abc import Mapping

import numpy as np

from orbitviz.formula import Formula
from orbitviz.formula.tree import Sum, varies, walk

_E_FOLDS = np.exp(np.arange(-40.0, 41.0))
_LARGEST_LOSS = 100
_MOST_SUMS = 12


def trusted_radii(
    formula: Formula, values: Mapping[str, float], around: float
) -> tuple[float, float]:
    """Between these, doubles will do. A sum that merely changes sign somewhere does not count."""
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
