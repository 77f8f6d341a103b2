"""How large the errors of measurement are, and what they leave in doubt."""

import numpy as np
from numpy.typing import NDArray

from orbitviz.arrays import Floats
from orbitviz.physics.fit.orbit import Points

_RAYLEIGH_MEDIAN = np.sqrt(2 * np.log(2))
_BLOCK = 2000
_ROUNDING = 1e-13  # no position is known better than this, in the track's size


def typical(misses: Points | Floats) -> float:
    """The standard deviation in each coordinate, from the median so that strays do not count."""
    return float(np.median(np.abs(misses)) / _RAYLEIGH_MEDIAN)


def roughness(t: Floats, z: Points) -> float:
    """The noise in each coordinate, from fourth divided differences, which no smooth path feeds.

    It is too large where the path turns much between points.
    """
    distinct = np.append(True, np.diff(t) > 0)
    if distinct.sum() < 5:
        return 0.0
    times = np.lib.stride_tricks.sliding_window_view(t[distinct], 5)[:: 1 + len(t) // 2000]
    points = np.lib.stride_tricks.sliding_window_view(z[distinct], 5)[:: 1 + len(t) // 2000]
    gaps = (times[:, :, None] - times[:, None, :]) / np.ptp(times, axis=1)[:, None, None]
    weights = 1 / (gaps + np.eye(5)).prod(axis=2)
    return typical((weights * points).sum(axis=1) / np.linalg.norm(weights, axis=1))


def strays(misses: Points, deviations: float = 8) -> NDArray[np.bool_]:
    """The few points, if any, that miss by far more than the rest, as a slip of the hand does."""
    far = np.abs(misses) > max(deviations * typical(misses), 1e-2)
    return far if far.sum() <= len(misses) // 10 else np.zeros_like(far)


def variance(misses: Points, count: int) -> float:
    """In each coordinate, about an orbit with `count` fitted parameters."""
    return max(float(np.vdot(misses, misses).real) / (2 * len(misses) - count), _ROUNDING**2)


def triangle(columns: Points) -> Floats:
    """R in the QR factors of the real parts stacked on the imaginary.

    A block at a time, since other threads wait while LAPACK runs.
    """
    upper = np.empty((0, columns.shape[1]))
    for start in range(0, len(columns), _BLOCK):
        block = columns[start : start + _BLOCK]
        upper = np.asarray(np.linalg.qr(np.vstack([upper, block.real, block.imag]), mode="r"))
    return upper


def persistence(misses: Points) -> float:
    """How many points in a row are worth one independent point, since their misses run alike."""
    squares = np.vdot(misses, misses).real
    likeness = np.vdot(misses[:-1], misses[1:]).real / squares if squares else 0
    is_chance = likeness <= 2 / np.sqrt(2 * len(misses))
    return 1.0 if is_chance else float(min((1 + likeness) / (1 - likeness), len(misses)))


def covariance(slopes: Points, misses: Points, stated: float) -> Floats:
    """Of the parameters, given the derivatives of the positions and the residuals.

    It is widened where residuals run alike from point to point, since those points are not
    independent, and where the points that matter most are the noisiest. The noise is never taken
    to be less than the `stated` uncertainty.
    """
    rows, count = slopes.shape
    design = triangle(slopes)
    scale = np.linalg.norm(design, axis=0)
    scale[scale == 0] = 1
    _, strengths, directions = np.linalg.svd(design / scale)
    root = directions.T / np.maximum(strengths, 1e-14) / scale[:, None]
    scatter = variance(misses, count)
    result = scatter * root @ root.T
    if rows >= 50:
        pulls = ((slopes.conj() * misses[:, None]).real @ root) @ root.T
        uneven = np.sum(pulls**2, axis=0) * rows / (rows - count) / np.diag(result)
        widening = np.sqrt(np.where(uneven > 1 + 4 / np.sqrt(rows), uneven, 1))
        result *= np.outer(widening, widening)
    return np.asarray(result * max(persistence(misses), stated**2 / scatter))
