"""How long to show a stepped motion when the scene does not say."""

import math
from collections.abc import Callable

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.general.dynamics import Dynamics
from orbitviz.physics.general.events import crossing
from orbitviz.physics.general.pieces import DenseStep, Run

# The motion is shown until the first of these.
_TURNS, _ESCAPE_DISTANCE, TIME_SCALES = 4, 6, 60


def seen_enough(run: Run, dynamics: Dynamics) -> float:
    """The time in these steps at which to stop, or else infinity."""
    r, theta = run.states[:2]
    turns, distance = np.abs(theta - dynamics.start[1]) / math.tau, r / dynamics.start[0]
    marks = (turns, 1), (turns, _TURNS), (distance, _ESCAPE_DISTANCE)
    passed = np.any([(ends[:-1] <= mark) & (mark < ends[1:]) for ends, mark in marks], axis=0)
    steps = map(run.step, np.flatnonzero(passed).tolist())
    return min((_seen_enough_in(step, dynamics) for step in steps), default=math.inf)


def _seen_enough_in(step: DenseStep, dynamics: Dynamics) -> float:
    r, theta = dynamics.start[:2]

    def reaches(measure: Callable[[Floats], Floats], value: float) -> float:
        first, last = measure(step.samples[:, [0, -1]])
        if not first <= value < last:
            return math.inf
        found = crossing(step, lambda t, y: measure(y) - value, step.times)
        return float(found[0]) if found.size else step.start

    def turns(y: Floats) -> Floats:
        return np.asarray(np.abs(y[1] - theta) / math.tau)

    once_round = reaches(turns, 1)
    if once_round < math.inf and is_launch(step.dense(np.array([once_round]))[:, 0], dynamics):
        return once_round
    # A spiral that has all but reached the centre is followed to its end.
    wound = reaches(turns, _TURNS) if step.samples[0, 0] > 1e-4 * r else math.inf
    return min(wound, reaches(lambda y: y[0] / r, _ESCAPE_DISTANCE))


def is_launch(y: Floats, dynamics: Dynamics) -> bool:
    """Whether `y` is the launch again, whole turns later, under a law that then repeats."""
    if any("t" in formula.variables for formula in dynamics.formulas):
        return False
    start = dynamics.start
    turns = (y[1] - start[1]) / math.tau
    both = np.column_stack([start, y])
    v_r, v_theta = dynamics.velocity(np.zeros(2), both)
    misses = (
        turns - round(turns),
        y[0] / start[0] - 1,
        np.hypot(np.ptp(v_r), np.ptp(v_theta)) / np.hypot(v_r[0], v_theta[0]),
    )
    return bool(round(turns) and np.abs(misses).max() < 1e-8)
