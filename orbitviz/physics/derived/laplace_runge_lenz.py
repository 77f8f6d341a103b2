"""The Laplace-Runge-Lenz vector A = p × L − mk r̂, which only the inverse square keeps fixed."""

import numpy as np
from numpy.typing import NDArray

from orbitviz.cache import weakly_cached
from orbitviz.physics.motion import Motion, State
from orbitviz.physics.problem import ForceLaw

Vectors = NDArray[np.complex128]


@weakly_cached
def strength(motion: Motion) -> float:
    """The k of F = −k/r², or under another law that of the inverse square most like it.

    That is the one that has the same L and turning points, or failing those, the same launch force.
    """
    law = motion.problem.law
    assert isinstance(law, ForceLaw)
    if motion.r_min and motion.r_max and motion.h and not motion.conic:
        return law.mass * motion.h**2 * (1 / motion.r_min + 1 / motion.r_max) / 2
    launch = motion.at(0.0)
    return float(-motion.applied_force(launch)[0] * launch.r**2)


def parts(motion: Motion, state: State) -> tuple[Vectors, Vectors] | None:
    """p × L and −mk r̂, as x + iy. None where the law is not a force."""
    law = motion.problem.law
    if not isinstance(law, ForceLaw):
        return None
    momentum, spin = law.mass * (state.vx + 1j * state.vy), law.mass * state.r * state.v_theta
    return -1j * momentum * spin, -law.mass * strength(motion) * np.exp(1j * state.theta)


def vector(motion: Motion, state: State) -> Vectors | None:
    both = parts(motion, state)
    return None if both is None else both[0] + both[1]
