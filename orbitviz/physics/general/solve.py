"""Solves any law but a force f(r) alone, step by step."""

import math
import time
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from orbitviz.errors import InputError
from orbitviz.formula import Formula
from orbitviz.formula.tree import Negative, Node, Variable, negate, rebuilt
from orbitviz.i18n import tr
from orbitviz.physics.general.continuation import Continuation
from orbitviz.physics.general.duration import TIME_SCALES, is_launch, seen_enough
from orbitviz.physics.general.integration import SLIDING, Integration
from orbitviz.physics.general.orbit import GeneralMotion
from orbitviz.physics.motion import Motion
from orbitviz.physics.problem import Problem, VelocityLaw
from orbitviz.progress import Progress

_SECONDS_BETWEEN_PARTIALS = 0.2
_TURNS_SHOWN = 12  # as they arrive; later ones add little to the picture, and much to its cost
_SHARE = 0.7  # of the progress; the rest is the check on its sensitivity
_ODD_IN_TIME = {Variable("t"), Variable("v_r"), Variable("v_theta")}


def solve_general(
    problem: Problem, progress: Progress, partial: Callable[[Motion], None] | None
) -> GeneralMotion:
    integration = Integration(problem)
    dynamics = integration.dynamics
    future = Continuation(lambda: integration)
    duration = problem.duration or TIME_SCALES * dynamics.time_scale
    shown, shown_until, done = time.monotonic(), math.inf, 0.0

    def report(fraction: float) -> None:
        nonlocal done
        progress(done := max(done, fraction))

    while integration.running and integration.time < duration:
        report(_SHARE * max(integration.time / duration, integration.budget.share))
        for run in future.advance(duration):
            if not problem.duration:
                duration = min(duration, seen_enough(run, dynamics))
            if partial and shown_until == math.inf:
                wound = np.abs(run.states[1] - problem.launch.theta) > _TURNS_SHOWN * math.tau
                shown_until = run.edges[wound].min(initial=shown_until)
        if partial and integration.time and time.monotonic() > shown + _SECONDS_BETWEEN_PARTIALS:
            partial(_motion(future, float(min(duration, shown_until, integration.time))))
            shown = time.monotonic()
            if shown_until < math.inf:
                partial = None
    if integration.slides and integration.time < 1e-3 * dynamics.time_scale:
        raise InputError(
            " ".join([tr("The launch is pressed against a wall."), SLIDING]), "launch.r"
        )
    cut_short = integration.warning if integration.time < duration else None
    duration = min(duration, integration.time)
    doubt = future.to(duration, lambda fraction: report(_SHARE + (1 - _SHARE) * fraction))[1]
    motion = _motion(future, duration)
    warnings = tuple(filter(None, (doubt, cut_short)))
    return replace(motion, warnings=warnings, future=None if motion.end else future)


def _motion(future: Continuation, duration: float) -> GeneralMotion:
    """The motion so far, which cannot be carried any further."""
    integration, track = future.integration, future.track()
    problem, dynamics = integration.problem, integration.dynamics
    end = integration.end if integration.end and integration.end.time <= duration else None
    v_theta = dynamics.velocity(np.zeros(1), dynamics.start[:, None])[1]
    return GeneralMotion(
        problem=problem,
        kind="general",
        h=problem.launch.r * float(v_theta[0]),
        duration=duration,
        closes=not end and is_launch(track.at(np.array([duration]))[:, 0], dynamics),
        end=end,
        dynamics=dynamics,
        track=track,
        future=None,
        past=Continuation(lambda: Integration(reversed_in_time(problem), sense=-1)),
    )


def reversed_in_time(problem: Problem) -> Problem:
    """The problem whose future is this one's past."""
    law, launch = problem.law, problem.launch
    if isinstance(law, VelocityLaw):
        law = VelocityLaw(_rate(law.radial), _rate(law.transverse))
    else:
        held = law.angular_velocity and _rate(law.angular_velocity)
        radial, transverse = _force(law.radial), _force(law.transverse)
        law = replace(law, radial=radial, transverse=transverse, angular_velocity=held)
    launch = replace(launch, v_r=-launch.v_r, v_theta=-launch.v_theta)
    return replace(problem, law=law, launch=launch)


def _flipped(formula: Formula) -> Node:
    return rebuilt(formula.tree, lambda leaf: Negative(leaf) if leaf in _ODD_IN_TIME else leaf)


def _force(formula: Formula) -> Formula:
    return Formula.from_tree(_flipped(formula))


def _rate(formula: Formula) -> Formula:
    return Formula.from_tree(negate(_flipped(formula)))
