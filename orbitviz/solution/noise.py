"""Telling a quantity that is zero, but for rounding, from one that is small."""

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.motion import Motion, State
from orbitviz.scene.units import Dimension
from orbitviz.solution.quantities import QUANTITIES, mass_of

_ROUNDING, _DIFFERENCE = 1e-13, 1e-8  # a rate that is read off the path has far fewer digits
_CAN_VANISH = {
    **dict.fromkeys(("v_r", "v_theta", "theta_dot", "a_r", "a_theta", "h", "L"), _ROUNDING),
    **dict.fromkeys(("torque", "reaction", "v", "V", "E", "lrl", "stability"), _ROUNDING),
    **dict.fromkeys(("conic_e", "deflection"), 1e-11),
    **dict.fromkeys(("r_ddot", "theta_ddot"), _DIFFERENCE),
}


def measure_cleanly(name: str, motion: Motion, state: State) -> Floats:
    """The quantity, as 0 where it is negligible beside what m, r and v make of its dimension."""
    quantity = QUANTITIES[name]
    values = quantity.measure(motion, state)
    if name == "r" and motion.end and motion.end.reason == "centre":
        return np.where(state.t < motion.end.time, values, 0.0)
    if name not in _CAN_VANISH:
        return values
    with np.errstate(all="ignore"):
        if name == "v":  # at the top of a fall, only the force gives a scale
            size = np.sqrt(state.r * np.hypot(*motion.acceleration(state)))
        else:
            size = _natural_size(quantity.dimension, motion, state)
        floor = _CAN_VANISH[name] * size
        return np.where((abs(values) < floor) & np.isfinite(floor), 0.0, values)


def _natural_size(dimension: Dimension, motion: Motion, state: State) -> Floats:
    mass, length, time = dimension
    size: Floats = mass_of(motion) ** mass * state.r ** (length + time) * state.speed**-time
    return size
