"""The formulas of the quantities of two bodies, burns, anomalies and averages.

Each gives None where it does not apply. A body is counted from 0.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.derived import laplace_runge_lenz
from orbitviz.physics.derived.anomalies import anomalies
from orbitviz.physics.derived.averages import running_averages
from orbitviz.physics.derived.bodies import body_velocity
from orbitviz.physics.flight.motion import Flight
from orbitviz.physics.motion import Motion, State
from orbitviz.physics.pair import Pair
from orbitviz.solution.rates import rate

Measure = Callable[[Motion, State], Floats | None]


def _of_pair(measure: Callable[[Pair, Motion, State], Floats]) -> Measure:
    return lambda m, s: measure(m.problem.pair, m, s) if m.problem.pair else None


def distance(body: int) -> Measure:
    """From the centre of mass."""
    return _of_pair(lambda pair, m, s: abs(pair.shares[body]) * s.r)


def speed(body: int) -> Measure:
    return _of_pair(lambda pair, m, s: np.abs(body_velocity(pair, body, s)))


def heading(body: int) -> Measure:
    return _of_pair(lambda pair, m, s: np.angle(body_velocity(pair, body, s)))


def acceleration(body: int) -> Measure:
    """Its size, from the change in the body's velocity and not from the force."""

    def measure(pair: Pair, motion: Motion, state: State) -> Floats:
        velocity = partial(body_velocity, Pair(pair.masses), body)  # a drift would cost digits
        along_x = rate(motion, state, lambda it: velocity(it).real)
        return np.hypot(along_x, rate(motion, state, lambda it: velocity(it).imag))

    return _of_pair(measure)


def delta_v(motion: Motion, state: State) -> Floats | None:
    """The sum of the sizes of the burns made so far."""
    if not isinstance(motion, Flight):
        return None
    return np.cumsum([abs(leg.kick) for leg in motion.legs])[motion.leg_numbers(state.t)]


def lrl_length(motion: Motion, state: State) -> Floats | None:
    vector = laplace_runge_lenz.vector(motion, state)
    return None if vector is None else np.abs(vector)


def lrl_angle(motion: Motion, state: State) -> Floats | None:
    """None too for a circle, where the vector is only rounding."""
    vector = laplace_runge_lenz.vector(motion, state)
    if vector is None or motion.kind == "circular":
        return None
    return np.round(np.angle(vector), 10)


def anomaly(index: int) -> Measure:
    """The true, the eccentric or the mean one."""
    return lambda m, s: found[index] if (found := anomalies(m, s)) else None


def average(index: int) -> Measure:
    """That of K, or that of r dV/dr."""
    return lambda m, s: found[index] if (found := running_averages(m, s.t)) else None
