"""What it means when no step can be taken: the centre, infinity, or an edge of the law."""

import math

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.general.dynamics import Dynamics
from orbitviz.physics.motion import Reason


def past_singularity(dynamics: Dynamics, t: float, y: Floats) -> Floats | Reason:
    """The state on the far side of a centre that can be passed through, or why the motion ends."""
    r_launch = dynamics.start[0]
    v_r, v_theta = (float(v[0]) for v in dynamics.velocity(np.array([t]), y[:, None]))
    speed = math.hypot(v_r, v_theta)
    if not y[0] < 1e-6 * t * speed:
        return "undefined"
    if y[0] >= r_launch / 10:
        return "infinity" if y[0] > r_launch * 10 and v_r > 0 else "undefined"
    if not (dynamics.crosses_centre and _is_bounded(dynamics, t, y, v_r)):
        return "centre"
    return np.array([speed * 1024 * math.ulp(t), y[1] + math.atan2(v_theta, v_r), speed, 0.0])


def _is_bounded(dynamics: Dynamics, t: float, y: Floats, v_r: float) -> bool:
    """Whether the force stays finite at the centre."""
    radii = y[0] * np.array([1.0, 100.0])
    rates = np.array([dynamics.rates(t, np.array([r, y[1], v_r, 0])) for r in radii])
    near, further = np.hypot(rates[:, 2], rates[:, 3] / radii)
    return bool(near <= further * 1.001)
