"""The impact parameters at which Θ(b) jumps, diverges or has a corner."""

from typing import NamedTuple

import numpy as np

from orbitviz.physics.scattering.barrier import Barrier

_SAME = 1e-9  # impact parameters closer than this, as a ratio, count as one


class Critical(NamedTuple):
    b: float
    orbits: bool = False
    """The path winds for ever onto a circle, at the top of a hump of the effective potential."""


def critical_parameters(barrier: Barrier) -> list[Critical]:
    """In order, starting with the edge of capture, or with 0 where nothing is captured."""
    humps = barrier.humps
    x = np.concatenate([humps, barrier.joins])
    squares = barrier(x)
    reached = (squares > 0) & (squares <= barrier.lowest_beyond(x))
    first = Critical(barrier.capture_parameter)
    marked = (
        Critical(float(np.sqrt(squares[i])), bool(i < len(humps))) for i in np.flatnonzero(reached)
    )
    found = [first]
    for each in sorted(marked):
        if each.b > found[-1].b * (1 + _SAME):
            found.append(each)
        elif each.orbits:
            found[-1] = Critical(found[-1].b, orbits=True)
    return found
