"""Solves any law but a force f(r) alone, step by step."""

import math
import time
from collections.abc import Callable

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.general.continuation import Continuation
from orbitviz.physics.general.dynamics import Dynamics, dynamics_of
from orbitviz.physics.general.events import crossing
from orbitviz.physics.general.integration import STEP_BUDGET, Integration
from orbitviz.physics.general.orbit import GeneralMotion
from orbitviz.physics.general.reversal import reversed_in_time
from orbitviz.physics.general.stepper import Step
from orbitviz.physics.motion import Motion
from orbitviz.physics.problem import Problem
from orbitviz.progress import Progress

_SECONDS_BETWEEN_PARTIALS = 0.2
_TURNS_SHOWN = 12  # as they arrive; later ones add little to the picture, and much to its cost
# With no duration given, the motion is shown until the first of these.
_TURNS, _ESCAPE_DISTANCE, _TIME_SCALES = 4, 6, 60


def solve_general(
    problem: Problem, progress: Progress, partial: Callable[[Motion], None] | None
) -> GeneralMotion:
    dynamics = dynamics_of(problem)
    time_scale = _time_scale(problem, dynamics)
    integration = Integration(problem, dynamics, time_scale)
    duration = problem.duration or _TIME_SCALES * time_scale
    shown, shown_until = time.monotonic(), math.inf
    while integration.running and integration.time < duration:
        progress(max(integration.time / duration, integration.steps / STEP_BUDGET))
        step = integration.advance()
        if step and not problem.duration:
            duration = min(duration, _seen_enough(step, dynamics))
        if step and abs(step.samples[1, -1] - problem.launch.theta) > _TURNS_SHOWN * math.tau:
            shown_until = min(shown_until, integration.time)
        if partial and integration.time and time.monotonic() > shown + _SECONDS_BETWEEN_PARTIALS:
            so_far = min(duration, shown_until)
            partial(_motion(problem, dynamics, integration, so_far, final=False))
            shown = time.monotonic()
            if shown_until < math.inf:
                partial = None
    return _motion(problem, dynamics, integration, duration, final=True)


def _time_scale(problem: Problem, dynamics: Dynamics) -> float:
    """About how long the particle takes to move by its own distance from the centre."""
    r, rates = problem.launch.r, dynamics.rates(0.0, np.array(dynamics.start, dtype=float))
    frequencies = [abs(rates[0]) / r, abs(rates[1])]
    # Stiff drag gives a huge acceleration and hardly any motion, so it is measured at rest.
    at_rest = np.array([*dynamics.start[:2], 0.0, 0.0][: len(rates)])
    for power, rate in enumerate(dynamics.rates(0.0, at_rest)[2:], 1):
        frequencies.append(math.sqrt(abs(rate) / r**power))
    fastest = max(f for f in frequencies if not math.isnan(f))
    return 1 / fastest if 1e-100 < fastest < math.inf else (problem.duration or 10.0) / 10


def _seen_enough(step: Step, dynamics: Dynamics) -> float:
    """The time in this step at which a default duration should end, or else infinity."""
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
    if once_round < math.inf and _is_launch(step.dense(np.array([once_round]))[:, 0], dynamics):
        return once_round
    # A spiral that has all but reached the centre is followed to its end.
    wound = reaches(turns, _TURNS) if step.samples[0, 0] > 1e-4 * r else math.inf
    return min(wound, reaches(lambda y: y[0] / r, _ESCAPE_DISTANCE))


def _is_launch(y: Floats, dynamics: Dynamics) -> bool:
    """Whether `y` is the launch again, whole turns later, under a law that then repeats."""
    if any("t" in formula.variables for formula in dynamics.formulas):
        return False
    start = np.array(dynamics.start, dtype=float)
    turns = (y[1] - start[1]) / math.tau
    both = np.column_stack([start, y])
    v_r, v_theta = dynamics.velocity(np.zeros(2), both)
    misses = (
        turns - round(turns),
        y[0] / start[0] - 1,
        np.hypot(np.ptp(v_r), np.ptp(v_theta)) / np.hypot(v_r[0], v_theta[0]),
    )
    return bool(round(turns) and np.abs(misses).max() < 1e-8)


def _motion(
    problem: Problem, dynamics: Dynamics, integration: Integration, duration: float, final: bool
) -> GeneralMotion:
    track, end, warning = integration.track(), integration.end, integration.warning
    cut_short = integration.time < duration
    duration = min(duration, integration.time)
    warnings = integration.doubt_at(duration), warning if cut_short else None
    end = end if end and end.time <= duration else None
    v_theta = dynamics.velocity(np.zeros(1), np.array(dynamics.start, dtype=float)[:, None])[1]
    return GeneralMotion(
        problem=problem,
        kind="general",
        h=problem.launch.r * float(v_theta[0]),
        duration=duration,
        closes=not end and _is_launch(track.at(np.array([duration]))[:, 0], dynamics),
        end=end,
        warnings=tuple(filter(None, warnings)),
        dynamics=dynamics,
        track=track,
        future=Continuation(lambda: integration) if final and not end else None,
        past=Continuation(lambda: _backwards(problem)),
    )


def _backwards(problem: Problem) -> Integration:
    problem = reversed_in_time(problem)
    dynamics = dynamics_of(problem)
    return Integration(problem, dynamics, _time_scale(problem, dynamics), sense=-1)
