"""Observing seasons: runs of points with long waits between, in which whole turns may pass."""

import numpy as np
from numpy.typing import NDArray

from orbitviz.arrays import Floats

_LONG_WAIT = 5  # usual steps


def long_waits(t: Floats) -> NDArray[np.bool_]:
    """For each step between the rising times `t`, whether it parts two seasons."""
    steps = np.diff(t)
    if not (steps > 0).any():
        return steps > 0
    return steps > _LONG_WAIT * np.quantile(steps[steps > 0], 0.4)


def season_middles(t: Floats) -> Floats:
    """The mean time of each season."""
    starts = np.flatnonzero(np.append(True, long_waits(t)))
    return np.add.reduceat(t, starts) / np.diff(starts, append=len(t))


def laps_by_areas(t: Floats, z: NDArray[np.complex128]) -> float:
    """About how many turns the track makes, if it sweeps area between seasons as within them.

    The period is the orbit's area over the areal velocity. That area is taken as πab, with a
    and b from the spread of the points `z` about the centre, so the count is only rough.
    """
    within = ~long_waits(t)
    turned = np.angle(z[1:] * z[:-1].conj())
    swept = abs(np.sum((np.abs(z[1:] * z[:-1]) * turned)[within])) / 2
    mean_square, squash = np.mean(np.abs(z) ** 2), abs(np.mean(z**2))
    area = np.pi * np.sqrt(max(mean_square**2 - squash**2, 0.01 * mean_square**2))
    return float(np.nan_to_num(swept / np.diff(t)[within].sum() * np.ptp(t) / area, posinf=0))
