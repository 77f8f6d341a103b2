"""The potential of a force f(r), and where it can be taken as zero, without solving an orbit."""

from collections.abc import Callable
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.central.field import RadialField
from orbitviz.physics.central.potential import Potential, find_energy
from orbitviz.physics.central.survey import SurveyCache
from orbitviz.physics.central.tail import find_tail
from orbitviz.physics.checks import central_law, check_launch
from orbitviz.physics.problem import Problem
from orbitviz.progress import unwatched


def potential_of(problem: Problem) -> Callable[[ArrayLike], Floats]:
    """What `Motion.potential` would be. A force is integrated from the launch radius."""
    law = central_law(problem)
    if law is None:
        raise InputError(tr("Only a force that depends on r alone has a potential."))
    if law.potential:
        typed = law.potential.bind(problem.parameters)
        return lambda r: typed(r=r)
    check_launch(problem)
    with np.errstate(all="ignore"):
        surveys = SurveyCache(RadialField(problem, law), unwatched)
        return find_energy(problem, law, surveys, find_tail(surveys)).potential


def natural_zero(problem: Problem) -> Literal["infinity", "centre"] | None:
    """Infinity if V settles there, or else the centre if V is finite there, or else None."""
    law = central_law(problem)
    if law is None:
        return None
    check_launch(problem)
    with np.errstate(all="ignore"):
        surveys = SurveyCache(RadialField(problem, law), unwatched)
        return "infinity" if find_tail(surveys) else "centre" if find_tail(surveys, -1) else None


def potential_from_infinity(problem: Problem) -> Callable[[ArrayLike], Floats]:
    """V less its value at infinity, wherever the law puts its zero. Launch beyond any step."""
    law = central_law(problem)
    assert law
    check_launch(problem)
    with np.errstate(all="ignore"):
        field = RadialField(problem, law)
        tail = find_tail(SurveyCache(field, unwatched))
    if not tail:
        raise InputError(
            tr("This force is felt at any distance, so nothing can arrive freely from far away."),
            "launch.v_infinity",
        )
    if not law.potential:
        return Potential(field, tail.work)
    typed = law.potential.bind(problem.parameters)
    limit = typed(r=problem.launch.r) - law.mass * tail.work
    return lambda r: typed(r=r) - limit
