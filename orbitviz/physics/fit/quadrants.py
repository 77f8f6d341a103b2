"""Position angles that are 180° out, as happens when two stars are equally bright."""

import numpy as np
from numpy.typing import NDArray

from orbitviz.arrays import Floats
from orbitviz.physics.fit.orbit import Points
from orbitviz.physics.fit.result import Fit

Mask = NDArray[np.bool_]

_WIDEST_STEP = 2.2  # radians: beyond it, the law of areas cannot foretell a step to a quarter turn
_MOST_SURPRISE = 0.8  # radians
_CLEARLY_NEARER = 3  # times


def likely_reversed(t: Floats, z: Points) -> Mask:
    """The points that keep the law of areas with their neighbours only when turned by 180°.

    The line through the two stars is right in any case, and its turning gives the areal velocity.
    Within each stretch over which that foretells the steps, the majority is taken to be right.
    """
    steps, products = np.diff(t), z[1:] * z[:-1].conj()
    line_turns = np.angle(products**2) / 2
    rates = (line_turns * np.abs(products))[steps > 0] / steps[steps > 0]
    expected = np.median(rates) * steps / np.abs(products)
    surprise = np.abs(np.angle(products * np.exp(-1j * expected)))
    is_known = np.abs(expected) < _WIDEST_STEP
    is_known &= np.minimum(surprise, np.pi - surprise) < _MOST_SURPRISE
    side = np.append(0, np.cumsum(surprise > np.pi / 2)) % 2
    stretch = np.append(0, np.cumsum(~is_known))
    share = (np.bincount(stretch, side) / np.bincount(stretch))[stretch]
    return np.asarray(np.abs(side - share) > 0.5)


def opposite_the_orbit(fit: Fit) -> Mask:
    """The points that would lie far nearer the fitted orbit if they were turned by 180°."""
    state = fit.seen_orbit.at(fit.t)
    points, seen = fit.points @ [1, 1j] - complex(*fit.centre), state.x + 1j * state.y
    is_nearer = _CLEARLY_NEARER * np.abs(points + seen) < np.abs(points - seen)
    return np.asarray(is_nearer & fit.follows)
