"""Telling an inverse square from its values, however it was typed."""

import numpy as np

from orbitviz.physics.checks import central_law
from orbitviz.physics.problem import Problem

_ROUNDING = 1e-12


def inverse_square_strength(problem: Problem, inner: float, outer: float) -> float | None:
    """μ, if the acceleration is −μ/r² between these radii. It is negative for a repulsion."""
    if not (law := central_law(problem)):
        return None
    r = np.geomspace(inner, outer, 64)
    with np.errstate(all="ignore"):
        mu = -law.radial.bind(problem.parameters)(r=r) * r**2 / law.mass
        is_steady = mu[0] and np.all(abs(mu / mu[0] - 1) < _ROUNDING)
    return float(mu[0]) if is_steady else None
