"""The circular speed and the escape speed at the launch radius."""

import math
from dataclasses import replace

import numpy as np

from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.central.field import RadialField
from orbitviz.physics.central.profile import least_squared_speed
from orbitviz.physics.central.survey import FARTHEST, SurveyCache
from orbitviz.physics.central.tail import find_tail
from orbitviz.physics.checks import central_law, check_launch
from orbitviz.physics.problem import ForceLaw, Launch, Problem
from orbitviz.progress import unwatched


def circular_speed(problem: Problem) -> float:
    """√(−r·f/m), for the radial force on a particle at rest at the launch point."""
    law, launch = problem.law, problem.launch
    if not isinstance(law, ForceLaw) or law.angular_velocity:
        raise InputError(tr("The law sets the speed around the centre, so it cannot be chosen."))
    check_launch(problem)
    if law.radial.variables & {"v", "v_theta"} and not law.radial.variables & {"v_r"}:
        raise InputError(
            tr("The radial force depends on the speed, so no one speed makes a circle.")
        )
    force = law.radial.bind_scalar(problem.parameters, ("r", "theta", "t", "v_r", "v_theta", "v"))
    pull = -launch.r * force((launch.r, launch.theta, 0.0, 0.0, 0.0, 0.0)) / law.mass
    if not 0 < pull < math.inf:
        raise InputError(
            tr("There is no circular orbit at r = {r:g}: nothing pulls inward.", r=launch.r)
        )
    return math.sqrt(pull)


def escape_speed(problem: Problem) -> float:
    """The least speed that carries the particle straight out to infinity, over any barrier."""
    law = central_law(problem)
    if law is None:
        raise InputError(tr("Only a force that depends on r alone has an escape speed."))
    check_launch(problem)
    with np.errstate(all="ignore"):
        surveys = SurveyCache(
            RadialField(replace(problem, launch=Launch(problem.launch.r)), law), unwatched
        )
        tail = find_tail(surveys)
        survey = tail.survey if tail else surveys.survey(1, FARTHEST)
        if survey.obstacle == "undefined":
            raise InputError(tr("There is no escape speed: the force is undefined further out."))
        if not tail and not (survey.pull.size and survey.pull[-1].min() > 0):
            raise InputError(tr("There is no escape speed: this force brings every launch back."))
        stepped = float(surveys.field.steps.work(math.inf))
        if not math.isfinite(stepped):
            raise InputError(tr("There is no escape speed: a wall stands further out."))
        far_out = 2 * (tail.work + stepped) if tail else 0
        least = min(least_squared_speed(surveys.field, survey), far_out)
    if least >= 0:
        raise InputError(tr("There is no escape speed: nothing holds the particle back."))
    return float(np.sqrt(-least))
