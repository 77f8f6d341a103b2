"""Dormand and Prince's method of order 8, with scipy's coefficients and step control.

scipy's own stepper spends nine tenths of its time on numpy calls for arrays of four numbers. Here a
step is written out in plain floats, and its interpolant is found later, for many steps at once.
"""

from collections.abc import Callable
from functools import cache
from typing import cast

import numpy as np
from numpy.polynomial import polynomial
from scipy.integrate import DOP853

from orbitviz.arrays import Floats
from orbitviz.formula.source import Source
from orbitviz.physics.general.equations import Equations

Numbers = tuple[float, ...]
Attempt = Callable[..., tuple[float, Numbers, Numbers, Numbers]]
"""(rates, t, h, y, dy/dt, allowed errors) to the squared error, the new y and dy/dt, and stages."""

_STAGES = DOP853.n_stages
_KEPT = [0, *range(5, _STAGES + 1)]  # the interpolant gives the others no weight
STAGES_KEPT = len(_KEPT)


@cache
def attempt(size: int, uses_theta: bool) -> Attempt:
    """One step for a state of `size` components, of which the second is θ."""
    components = range(size)

    def names(stem: str) -> str:
        return "".join(f"{stem}_{i}, " for i in components)

    def weighted(weights: Floats, i: int) -> str:
        return " + ".join(f"{w!r} * k{s}_{i}" for s, w in enumerate(weights.tolist()) if w)

    body = [f"{names('y')} = y", f"{names('k0')} = k", f"{names('allowed')} = allowed"]
    for s in range(1, _STAGES):
        there = (
            f"y_{i} + h * ({weighted(DOP853.A[s], i)})" if uses_theta or i != 1 else "y_1"
            for i in components
        )
        body.append(f"{names(f'k{s}')} = rates(t + {float(DOP853.C[s])!r} * h, {', '.join(there)})")
    for i in components:
        body += [
            f"mean = {weighted(DOP853.B, i)}",
            f"new_{i} = y_{i} + h * mean",
            f"fine_{i} = ({weighted(DOP853.E5, i)}) / allowed_{i}",
            f"coarse_{i} = (mean + {weighted(DOP853.E3[:-1] - DOP853.B, i)}) / allowed_{i}",
        ]
    body += [
        f"{names(f'k{_STAGES}')} = k = rates(t + h, {names('new')})",
        f"fine = {' + '.join(f'fine_{i} * fine_{i}' for i in components)}",
        f"coarse = {' + '.join(f'coarse_{i} * coarse_{i}' for i in components)}",
        f"error = fine and h * h * fine * fine / ((fine + 0.01 * coarse) * {size})",
        f"error += 0.0 * ({' + '.join(f'k{_STAGES}_{i}' for i in components)})",  # NaN if they are
        f"return error, ({names('new')}), k, ({''.join(names(f'k{s}') for s in _KEPT)})",
    ]
    arguments = "rates", "t", "h", "y", "k", "allowed"
    return cast(Attempt, Source({}, scalar=True).function(arguments, body))


def _to_powers() -> Floats:
    """The matrix from the 16 stages to the coefficients of u¹…u⁷, for a step of unit length."""
    first, last = np.eye(_STAGES + 4)[[0, _STAGES]]
    mean = np.append(DOP853.B, np.zeros(4))
    terms = np.vstack([mean, first - mean, 2 * mean - first - last, DOP853.D])
    basis, factor = np.zeros((len(terms) + 1, len(terms))), np.ones(1)
    for n in range(len(terms)):  # u, u(1 − u), u²(1 − u), u²(1 − u)², …
        factor = np.asarray(polynomial.polymul(factor, [1, -1] if n % 2 else [0, 1]), dtype=float)
        basis[: factor.size, n] = factor
    return (basis @ terms)[1:]


_TO_POWERS = _to_powers()


def interpolants(equations: Equations, times: Floats, states: Floats, stages: Floats) -> Floats:
    """Coefficients (power, component, step), from `states` (edge, component) and kept stages."""
    widths, before = np.diff(times), states[:-1]
    k = np.zeros((widths.size, _STAGES + 4, states.shape[1]))
    k[:, _KEPT] = stages
    for s, (weights, part) in enumerate(zip(DOP853.A_EXTRA, DOP853.C_EXTRA, strict=True)):
        there = before + widths[:, None] * (weights @ k)
        k[:, _STAGES + 1 + s] = equations.along(times[:-1] + part * widths, there.T).T
    # Taking out the first stage keeps the large weights from magnifying its rounding.
    powers = _TO_POWERS @ (k - k[:, :1])
    powers[:, 0] += k[:, 0]
    powers *= widths[:, None, None]
    return np.concatenate([before[:, None], powers], axis=1).transpose(1, 2, 0)
