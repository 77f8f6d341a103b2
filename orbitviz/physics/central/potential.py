"""V(r): as it was typed, or else the force's integral from where V is taken as zero."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.central import gauss
from orbitviz.physics.central.balance import LARGEST_LOSS, spare_energy
from orbitviz.physics.central.field import RadialField
from orbitviz.physics.central.survey import FAR, FARTHEST, Survey, SurveyCache
from orbitviz.physics.central.tail import Tail, find_tail
from orbitviz.physics.problem import ForceLaw, PotentialZero, Problem
from orbitviz.physics.steps import launch_level, potential_steps
from orbitviz.progress import unwatched


class Energy(NamedTuple):
    total: float
    potential: Callable[[ArrayLike], Floats]
    zero: PotentialZero | None
    doubtful: bool = False


def find_energy(problem: Problem, law: ForceLaw, surveys: SurveyCache, tail: Tail | None) -> Energy:
    field = surveys.field
    if law.potential:
        typed = law.potential.bind(problem.parameters)
        level = launch_level(problem, potential_steps(law, problem.parameters))
        zero = _typed_zero(problem, law, surveys, tail, level)
        return Energy(law.mass * field.kinetic + level, lambda r: typed(r=r), zero)
    zero = law.potential_zero
    if zero == "infinity" or (zero is None and tail):
        if not tail:
            raise _no_zero(
                tr(
                    "The potential cannot be zero at infinity: the force's work out to there has "
                    "no finite value."
                )
            )
        total = energy_at_infinity(field, tail, steps=False)
        return Energy(law.mass * total, Potential(field, tail.work), "infinity", tail.doubtful)
    doubtful = False
    if zero == "centre":
        if not (inward := find_tail(surveys, -1)):
            raise _no_zero(
                tr(
                    "The potential cannot be zero at the centre: the force's work in to there has "
                    "no finite value."
                )
            )
        work, doubtful = inward.work, inward.doubtful
    else:
        work = _work_to_radius(surveys, zero or 1.0)
        if not math.isfinite(work):
            if zero:
                raise _no_zero(
                    tr(
                        "The potential cannot be zero at r = {zero:g}: the force cannot be "
                        "followed to there.",
                        zero=zero,
                    )
                )
            work, zero = 0.0, field.launch.r
    return Energy(law.mass * (field.kinetic + work), Potential(field, work), zero or 1.0, doubtful)


def energy_at_infinity(field: RadialField, tail: Tail, steps: bool = True) -> float:
    """The kinetic energy per unit mass that is left there; negative if it falls short."""
    total = field.kinetic + tail.work + (float(field.steps.work(math.inf)) if steps else 0)
    pull = tail.survey.pull
    # A steep wall turns the rounding of r into an error in the work across it.
    terms = field.kinetic + np.abs(pull[:, -1] - pull[:, 0]).sum()
    if abs(total) * LARGEST_LOSS < terms and tail.survey.resolved == len(pull):
        exact = spare_energy(field, tail.survey.edges, steps) + tail.beyond
        return exact if math.isfinite(exact) else total
    return total


def _no_zero(why: str) -> InputError:
    return InputError(
        " ".join([why, tr("Choose another place for its zero.")]), "force.potential_zero"
    )


def _typed_zero(
    problem: Problem, law: ForceLaw, surveys: SurveyCache, tail: Tail | None, level: float
) -> PotentialZero | None:
    """Whether V as typed fades to nothing far out, or else at the centre."""
    assert law.potential
    typed = law.potential.bind(problem.parameters)

    def vanishes(tail: Tail | None) -> bool:
        if not tail:
            return False
        survey = tail.survey
        last = slice(survey.resolved - 1, survey.resolved)
        there = float(typed(r=surveys.field.radius(survey.edges[last]))[0])
        if math.isnan(there):  # it has overflowed, so is reckoned from the launch
            there = level - law.mass * float(survey.work[: last.start].sum())
        left = law.mass * (tail.work - survey.work[: last.start].sum())
        scale = abs(level) + law.mass * np.abs(survey.work[: survey.resolved]).sum()
        return bool(abs(there - left) <= 1e-8 * scale)

    if vanishes(tail):
        return "infinity"
    return "centre" if vanishes(find_tail(surveys, -1)) else None


def _work_to_radius(surveys: SurveyCache, radius: float) -> float:
    x = math.log(radius) - math.log(surveys.field.launch.r)
    if not x:
        return 0.0
    survey = surveys.survey(1 if x > 0 else -1, FAR if abs(x) < FAR else FARTHEST)
    return float(_work_to(surveys.field, survey, np.array([x]))[0])


def _work_to(field: RadialField, survey: Survey, x: Floats) -> Floats:
    """∫ pull dx from the launch to each x; NaN beyond the survey."""
    panel = np.searchsorted(np.abs(survey.edges[1:]), np.abs(x))
    start = survey.edges[panel]
    rest = np.nan_to_num(field.pull(gauss.nodes(start, x))) @ gauss.WEIGHTS * (x - start)
    before = np.concatenate([[0], np.cumsum(survey.work)])[panel]
    return np.where(np.abs(x) <= abs(survey.edges[-1]), before + rest, math.nan)


@dataclass(frozen=True, eq=False)
class Potential:
    """V at any radii; NaN where a pole or a gap in the force cuts them off from the launch."""

    field: RadialField
    at_launch: float
    """Per unit mass."""

    def __call__(self, r: ArrayLike) -> Floats:
        with np.errstate(all="ignore"):
            x = np.log(np.asarray(r, dtype=float) / self.field.launch.r)
            work = np.full(x.shape, math.nan)
            for direction, side in ((1, x >= 0), (-1, x < 0)):
                side = side & np.isfinite(x)
                if side.any():
                    reach = FAR if np.abs(x[side]).max() < FAR else FARTHEST
                    work[side] = _work_to(
                        self.field, self._surveys.survey(direction, reach), x[side]
                    )
            return np.asarray(self.field.mass * (self.at_launch - work))

    @cached_property
    def _surveys(self) -> SurveyCache:
        # Not the solver's own, whose job may have been cancelled by the time this is called.
        return SurveyCache(self.field, unwatched)
