"""Each of two bodies, from their relative motion. Places and velocities are x + iy."""

import numpy as np
from numpy.typing import NDArray

from orbitviz.physics.motion import State
from orbitviz.physics.pair import Pair


def body_place(pair: Pair, body: int, state: State) -> NDArray[np.complex128]:
    """`body` is 0 or 1, and `state` is of the relative motion."""
    place = pair.shares[body] * (state.x + 1j * state.y) + pair.drift * state.t
    return np.asarray(place, np.complex128)


def body_velocity(pair: Pair, body: int, state: State) -> NDArray[np.complex128]:
    velocity = pair.shares[body] * (state.vx + 1j * state.vy) + pair.drift
    return np.asarray(velocity, np.complex128)
