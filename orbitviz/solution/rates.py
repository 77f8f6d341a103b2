"""Rates of change read off the solved motion, so that they can test a formula, not echo it."""

from collections.abc import Callable

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.motion import Motion, State

_STEP = 1e-6  # of the time that the particle takes to move by its own radius


def rate(motion: Motion, state: State, value: Callable[[State], Floats]) -> Floats:
    """d(value)/dt by a central difference, which is one-sided at the motion's two ends."""
    with np.errstate(all="ignore"):
        step = np.maximum(_STEP * np.fmin(state.r / state.speed, motion.duration), 1e-11 * state.t)
        last: float | Floats = motion.end.time if motion.end else np.inf
        if motion.kind == "general":  # or the integration would be carried on for this alone
            last = np.maximum(motion.duration, state.t)
        times = np.clip(np.stack([state.t - step, state.t + step]), 0, last)
        before, after = value(motion.at(times))
        return (after - before) / (times[1] - times[0])
