"""The period that a class means: the time for the whole motion to repeat, once round."""

import math

from orbitviz.physics.motion import Motion

_MOST_SWINGS_IN_A_TURN = 12
_CLOSES = 1e-9


def period_of(motion: Motion) -> float | None:
    """A circle's lap, or one turn of an orbit that closes after it, or a whole swing along a line.

    None for a rosette, which has only a radial period, and for a flight that ends.
    """
    if motion.end or motion.kind == "general":
        return None
    if motion.kind == "circular":
        launch = motion.problem.launch
        return math.tau * launch.r / abs(launch.v_theta) if launch.v_theta else None
    radial, angle = motion.radial_period, motion.apsidal_angle
    if not radial or not angle:
        return radial
    swings = round(math.pi / angle)
    closes = swings <= _MOST_SWINGS_IN_A_TURN and abs(swings * angle / math.pi - 1) < _CLOSES
    return swings * radial if closes else None


def radial_period_of(motion: Motion) -> float | None:
    """From one periapsis to the next, in a flight that goes on."""
    return None if motion.end else motion.radial_period
