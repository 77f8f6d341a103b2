"""The three angles that place a body on a Kepler ellipse, each counted from the periapsis."""

import math
from typing import NamedTuple

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.cache import weakly_cached
from orbitviz.physics.motion import Motion, State

_ROUNDING = 1e-9  # radians: the periapsis itself counts as 0, and not as a whole turn


class Anomalies(NamedTuple):
    """From 0 to 2π, in the sense of the motion."""

    true: Floats  # at the focus
    eccentric: Floats  # at the centre, to the point of the auxiliary circle over the body
    mean: Floats  # the share of a period since the periapsis


def is_ellipse(motion: Motion) -> bool:
    conic = motion.conic
    return bool(conic and conic.b and motion.kind in ("bound", "circular"))


def anomalies(motion: Motion, state: State) -> Anomalies | None:
    """The first two are read from the place and the third from the clock."""
    conic = motion.conic
    if not (is_ellipse(motion) and conic and conic.a and conic.b):
        return None
    true = math.copysign(1, motion.h) * (state.theta - conic.periapsis_angle)
    along, across = state.r * np.cos(true), state.r * np.sin(true)
    eccentric = np.arctan2(across / conic.b, along / conic.a + conic.e)
    mean = mean_anomaly(motion, state.t)
    return Anomalies(*((it + _ROUNDING) % math.tau - _ROUNDING for it in (true, eccentric, mean)))


def mean_anomaly(motion: Motion, t: Floats) -> Floats:
    """Of an ellipse, counted on from the periapsis before the launch."""
    conic = motion.conic
    assert conic and conic.a and conic.b
    period = math.tau * conic.a * conic.b / abs(motion.h)
    at_launch = (_ROUNDING - math.tau * _periapsis_time(motion, period) / period) % math.tau
    return at_launch - _ROUNDING + math.tau * t / period


@weakly_cached
def _periapsis_time(motion: Motion, period: float) -> float:
    assert motion.conic
    times = motion.apsides(-period, period, 1)[0]
    if times.size:
        return float(times[0])
    # A circle has no periapsis, and an orbit that collides never gets there.
    e, turn = motion.conic.e, motion.problem.launch.theta - motion.conic.periapsis_angle
    half = math.copysign(1, motion.h) * turn / 2
    psi = 2 * math.atan2(math.sqrt(1 - e) * math.sin(half), math.sqrt(1 + e) * math.cos(half))
    return -(psi - e * math.sin(psi)) * period / math.tau
