"""The angle and the time along the inbound legs of many paths at once.

dθ = b dx/√(B − b²) and v∞ dt = r² dx/√(B − b²). Putting x = x₀ + s² removes the singularity at
the turning point x₀, and leaves Gauss's rule a smooth function of s.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss, legint, legval, legvander
from numpy.typing import NDArray

from orbitviz.arrays import Floats
from orbitviz.physics.central.gauss import EPS
from orbitviz.physics.scattering.barrier import Barrier
from orbitviz.progress import Progress

_ORDER = 8
_ROOTS = leggauss(_ORDER)[0]
_NODES, _WEIGHTS = (_ROOTS + 1) / 2, leggauss(_ORDER)[1] / 2
_FROM_START = legval(_ROOTS, legint(np.linalg.inv(legvander(_ROOTS, _ORDER - 1)), lbnd=-1)) / 2
_LADDER = np.array([0, 0.004, 0.016, 0.05, 0.12, 0.25, 0.45, 0.7, 1.0])  # panel edges in s
_THINNEST = 1e-6  # a first panel narrower than this in s would hold only rounding
_PANELS_AT_ONCE = 6000


class HalfPass(NamedTuple):
    """Outward from a path's innermost point, where the angle and the time are 0."""

    x: Floats
    angle: Floats
    time: Floats
    whole_angle: float  # out to infinity


class _Panels(NamedTuple):
    """Of several paths, one after another. The rates are per unit width of a panel."""

    path: NDArray[np.intp]
    x: Floats
    turning: Floats
    passing: Floats


def angles_swept(barrier: Barrier, b: Floats, inner: Floats, progress: Progress) -> Floats:
    """By each path, between infinity and x = `inner`."""
    swept = _beyond_the_table(barrier, b)
    for panels in _panels(barrier, b, inner, progress):
        swept += np.bincount(panels.path, panels.turning @ _WEIGHTS, len(b))
    return swept


def legs(barrier: Barrier, b: Floats, inner: Floats, progress: Progress) -> Iterator[HalfPass]:
    beyond = _beyond_the_table(barrier, b)
    for panels in _panels(barrier, b, inner, progress):
        paths, firsts = np.unique(panels.path, return_index=True)
        for path, rows in zip(paths, map(slice, firsts, [*firsts[1:], None]), strict=True):
            turning = panels.turning[rows]
            yield HalfPass(
                np.append(inner[path], panels.x[rows]),
                _running(turning),
                _running(panels.passing[rows]),
                float((turning @ _WEIGHTS).sum() + beyond[path]),
            )


def _running(rates: Floats) -> Floats:
    """The integral at the start and at every node."""
    before = np.append(0, np.cumsum(rates[:-1] @ _WEIGHTS))
    return np.append(0, before[:, None] + rates @ _FROM_START)


def _beyond_the_table(barrier: Barrier, b: Floats) -> Floats:
    return np.arcsin(b / np.sqrt(barrier(barrier.edges[-1:])))


def _panels(barrier: Barrier, b: Floats, inner: Floats, progress: Progress) -> Iterator[_Panels]:
    at_once = max(1, _PANELS_AT_ONCE // len(barrier.edges))
    for first in range(0, len(b), at_once):
        progress(first / len(b))
        shared = np.sqrt(np.maximum(barrier.edges - inner[first : first + at_once, None], 0))
        shared[shared < _THINNEST] = 0
        edges = np.sort(np.hstack([shared, np.minimum(_LADDER, shared[:, -1:])]))
        row, column = np.nonzero(edges[:, 1:] > edges[:, :-1])
        start, path = edges[row, column, None], first + row
        width = edges[row, column + 1, None] - start
        s = start + width * _NODES
        x, aim = inner[path, None] + s * s, b[path, None]
        r_squared = barrier.r(x) ** 2
        spare = np.maximum(r_squared * (1 - barrier.level(x)) - aim**2, EPS * r_squared)
        rate = 2 * s * width / np.sqrt(spare)
        yield _Panels(path, x, aim * rate, r_squared * rate / barrier.speed)
