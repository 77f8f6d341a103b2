"""What the numbers themselves say about polar columns that the header leaves open."""

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.fit.law_of_areas import unevenness
from orbitviz.tables.units import conversion

_TURN = 2 * np.pi
# Under any likely law r swings from one extreme to the other in 1 to 10 radians, which is
# 60 to 600 degrees. This lies between.
_LONGEST_SWING_IN_RADIANS = 25


def angle_unit(r: Floats, theta: Floats) -> str:
    """Either "deg" or "rad", for angles in order of time."""
    if np.ptp(theta) <= 1.01 * _TURN and np.abs(theta).max() <= 2 * _TURN:
        return "rad"
    if np.ptp(theta) < np.abs(theta).min() and np.abs(theta).max() <= 720:
        return "deg"  # nobody starts a short arc many turns round
    steps = np.abs(np.diff(theta))
    if not steps.size or np.median(steps) > np.pi or (steps.max() > 180 and np.ptp(theta) <= 360):
        return "deg"
    low, high = np.quantile(r, [0.2, 0.8])
    extreme = np.flatnonzero((r < low) | (r > high))
    swings = extreme[1:][np.diff(r[extreme] > high)]
    if swings.size and np.ptp(theta) / (swings.size + 1) < _LONGEST_SWING_IN_RADIANS:
        is_noise = swings.size > r.size / 8 and np.median(steps) < 0.2
        return "deg" if is_noise and np.ptp(theta) > 90 else "rad"
    return "deg"


def looks_polar(t: Floats, first: Floats, second: Floats) -> bool:
    """Whether two unnamed columns keep the law of areas far better as r, θ than as x, y."""
    if len(t) < 5 or first.min() <= 0:
        return False
    theta = second * (conversion(angle_unit(first, second), "rad") or 1)
    as_polar = unevenness(t, first, theta)
    as_cartesian = unevenness(t, np.hypot(first, second), np.arctan2(second, first))
    return as_polar < 0.1 and as_cartesian > max(0.1, 5 * as_polar)
