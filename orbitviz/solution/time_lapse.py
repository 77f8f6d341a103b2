"""Plays a run of thousands of laps in under a minute, as a stroboscope would show it.

Each frame skips whole laps, so the particle seems to go round slowly while its orbit changes. Every
frame is still the true state at the time that it shows.
"""

import math

import numpy as np

from orbitviz.solution.solution import Solution

_TURNS_SEEN = 4
_LEAST_LAPS = 200  # with fewer, the skips would be seen
_NEARBY = np.linspace(-1.5, 1.5, 193)  # laps


def is_time_lapse(solution: Solution) -> bool:
    return solution.scene.view.time_lapse and solution.duration > _LEAST_LAPS * solution.lap


def playing_pace(solution: Solution) -> float:
    """The time in which the particle is seen to go round once."""
    return solution.duration / _TURNS_SEEN if is_time_lapse(solution) else solution.pace


def shown_time(solution: Solution, t: float) -> float:
    """The time to show in place of `t`. In a time lapse it is moved by up to half a lap."""
    motion, duration = solution.motion, solution.duration
    if not (is_time_lapse(solution) and 0 < t < duration):
        return t
    times = np.clip([0, *(t + solution.lap * _NEARBY), duration], 0, duration)
    theta = motion.at(times).theta
    turned = np.abs(theta - theta[0])
    # A part of a turn more or less, so as to arrive where the run really ends.
    seen = (_TURNS_SEEN * math.tau + math.remainder(turned[-1], math.tau)) * t / duration
    now = turned[len(turned) // 2]
    return float(np.interp(now + math.remainder(seen - now, math.tau), turned, times))
