"""A frame that turns about the centre, and the orbit as it is seen from there."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from orbitviz.arrays import Floats
from orbitviz.physics.motion import Motion, State
from orbitviz.physics.path import trace

_STEP = 0.03  # radians between samples, in either frame
_MOST_POINTS = 3000


@dataclass(frozen=True)
class TurningFrame:
    """It has turned through rate·t + share·(θ − θ₀)."""

    rate: float = 0.0
    share: float = 0.0
    theta_0: float = 0.0

    def angle(self, state: State) -> Floats:
        return self.rate * state.t + self.share * (state.theta - self.theta_0)

    def place(self, state: State) -> NDArray[np.complex128]:
        """x + iy on the frame's own axes."""
        return state.r * np.exp(1j * (state.theta - self.angle(state)))


def turning_frame(motion: Motion, rate: float | None) -> TurningFrame:
    """Turning steadily at `rate`; or with none given, with the apsides, so that the orbit closes.

    An orbit that has no apsidal angle gets the angular velocity of its launch.
    """
    launch = motion.problem.launch
    if rate is not None:
        return TurningFrame(rate)
    if motion.apsidal_angle and motion.h:
        return TurningFrame(0.0, 1 - math.pi / motion.apsidal_angle, launch.theta)
    return TurningFrame(motion.h / launch.r**2)


def mean_rate(motion: Motion) -> float:
    """Of the frame that is used where no rate is given."""
    frame, period = turning_frame(motion, None), motion.radial_period
    if not (period and motion.apsidal_angle):
        return frame.rate
    return frame.share * math.copysign(2 * motion.apsidal_angle, motion.h) / period


def turned_path(motion: Motion, frame: TurningFrame) -> NDArray[np.complex128]:
    """The path in that frame. One that would need too many points stops short."""
    closes = not frame.rate and not motion.end
    span = (motion.radial_period if closes else None) or motion.duration
    size = float(motion.at(np.linspace(0, span, 48)).r.max())
    state = trace(motion, 0, span, 1e-3 * size, None, _MOST_POINTS)
    turns = np.abs(np.diff(state.theta)) + np.abs(np.diff(frame.angle(state)))
    count = np.append(0, np.cumsum(np.ceil(np.clip(turns / _STEP, 1, _MOST_POINTS))))
    times = np.interp(np.arange(min(count[-1], _MOST_POINTS) + 1), count, state.t)
    return frame.place(motion.at(times))
