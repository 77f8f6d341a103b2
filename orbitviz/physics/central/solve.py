"""Solves a force f(r): finds the limits of r, integrates once between them, and names the orbit."""

import math

import numpy as np

from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.central.balance import LARGEST_LOSS
from orbitviz.physics.central.circle import CIRCULAR, exact_circle, find_circle
from orbitviz.physics.central.duration import closing_time, open_duration
from orbitviz.physics.central.field import RadialField
from orbitviz.physics.central.fold import MOST_TRUSTED_LAPS, Fold
from orbitviz.physics.central.gauss import EPS
from orbitviz.physics.central.limit import Limit
from orbitviz.physics.central.limits import find_limit, marginal_limit
from orbitviz.physics.central.orbit import CentralMotion
from orbitviz.physics.central.potential import energy_at_infinity, find_energy
from orbitviz.physics.central.stretch import integrate
from orbitviz.physics.central.survey import FAR, NEAR, SurveyCache
from orbitviz.physics.central.tail import Tail, find_tail
from orbitviz.physics.central.warnings import warnings_of
from orbitviz.physics.motion import Conic, Kind
from orbitviz.physics.problem import ForceLaw, Problem
from orbitviz.progress import Progress

_MARGINAL = 1e-12


def solve_central(problem: Problem, law: ForceLaw, progress: Progress) -> CentralMotion:
    launch = problem.launch
    field = RadialField(problem, law)
    surveys = SurveyCache(field, progress)
    tail = find_tail(surveys)
    spare = energy_at_infinity(field, tail) if tail else None
    no_spare_energy = spare is not None and abs(spare) < _MARGINAL * field.kinetic
    energy = find_energy(problem, law, surveys, tail)

    circle, slides = find_circle(field, problem), False
    if not circle:
        inner, outer = find_limit(surveys, -1), _outer_limit(surveys, tail, spare, no_spare_energy)
        if outer.edges[-1] - inner.edges[-1] < 64 * EPS:
            if not (inner.turns_back and outer.turns_back):
                raise InputError(
                    tr("The force cannot be followed on either side of r = {r:g}.", r=launch.r),
                    "force.radial",
                )
            circle, slides = exact_circle(field), "wall" in (inner.nature, outer.nature)
    if circle:
        inner, outer, stretch = circle.inner, circle.outer, circle.stretch
    else:
        stretch = integrate(field, inner, outer, problem.collision_radius, progress)
    collides = not circle and _collides(problem, inner, _extreme(field, inner) or 0.0)
    heading = -1 if launch.v_r < 0 or (not launch.v_r and not outer.edges[-1]) else 1
    fold = Fold(stretch, (inner, outer), heading, collides)

    kind, end = _kind(fold, no_spare_energy), fold.stops[1]
    closing = closing_time(fold, launch, kind == "circular")
    duration = problem.duration or closing or open_duration(fold, launch)
    laps = duration / closing if closing else 0.5
    warnings = warnings_of(field, fold, bool(circle and circle.unstable), slides, energy.doubtful)
    nearest, farthest = _flight_range(problem, field, fold)
    conic = None
    # A step that the orbit meets breaks the conic, though the force is an inverse square.
    met = (field.steps.x > inner.edges[-1]) & (field.steps.x < outer.edges[-1])
    if tail and not (slides or met.any() or "wall" in (inner.nature, outer.nature)):
        binding = energy_at_infinity(field, tail, steps=False)
        binding *= abs(binding) >= _MARGINAL * field.kinetic
        conic = find_conic(surveys, float(inner.edges[-1]), binding)
    return CentralMotion(
        problem=problem,
        kind=kind,
        h=launch.r * launch.v_theta,
        duration=min(duration, end.time) if end else duration,
        closes=0.5 < laps < MOST_TRUSTED_LAPS and abs(laps - round(laps)) < 1e-9,
        energy=float(energy.total),
        r_min=inner.radius,
        r_max=outer.radius,
        radial_period=2 * stretch.span if fold.periodic else None,
        apsidal_angle=abs(stretch.sweep) + fold.half_turn if fold.periodic else None,
        deflection=_deflection(fold),
        conic=conic,
        end=end,
        potential=energy.potential,
        potential_zero=energy.zero,
        crosses_centre=kind == "plunge" and inner.nature == "through" and not collides,
        nearest=nearest,
        farthest=farthest,
        warnings=tuple(warnings),
        field=field,
        fold=fold,
    )


def _outer_limit(
    surveys: SurveyCache, tail: Tail | None, spare: float | None, no_spare_energy: bool
) -> Limit:
    if tail and no_spare_energy and (limit := marginal_limit(surveys, tail)):
        return limit
    return find_limit(surveys, 1, spare)


def _extreme(field: RadialField, limit: Limit) -> float | None:
    """The radius of a limit that is neither the centre nor infinity."""
    return float(field.radius(limit.edges[-1])) if limit.nature == "undefined" else limit.radius


def _collides(problem: Problem, inner: Limit, floor: float) -> bool:
    """Grazing the collision radius is not a collision, but meeting a wall that stands on it is."""
    margin = -1e-14 if inner.nature == "wall" else 1e-15
    return problem.collision == "stop" and problem.collision_radius > floor * (1 + margin)


def _flight_range(problem: Problem, field: RadialField, fold: Fold) -> tuple[float, float | None]:
    """The least and the greatest r from the launch on."""
    inner, outer = fold.limits
    lowest = problem.collision_radius if fold.collides else _extreme(field, inner) or 0.0
    falls = fold.heading < 0 or outer.turns_back or outer.turns_beyond
    rises = fold.heading > 0 or (inner.turns_back and not fold.collides)
    start = problem.launch.r
    return lowest if falls else start, _extreme(field, outer) if rises else start


def _kind(fold: Fold, no_spare_energy: bool) -> Kind:
    inner, outer = fold.limits
    destination = fold.destination
    if inner.radius and outer.radius and outer.radius - inner.radius < CIRCULAR * inner.radius:
        return "circular"
    if inner.nature in ("centre", "through") and (destination is not outer or fold.heading < 0):
        return "plunge"
    if destination is not outer or outer.radius or outer.turns_beyond:
        return "bound"
    return "marginal" if no_spare_energy else "unbound"


def _deflection(fold: Fold) -> float | None:
    inner, outer = fold.limits
    passes = inner.turns_back and outer.nature in ("escape", "infinity", "unresolved")
    if not passes or outer.angle_beyond is None or outer.turns_beyond or fold.collides:
        return None
    return math.pi - 2 * (abs(fold.stretch.sweep + outer.angle_beyond) + fold.half_turn)


def find_conic(surveys: SurveyCache, deepest: float, energy: float) -> Conic | None:
    """The conic, if the law has the values of an inverse square, however it was typed.

    `deepest` is the least x = ln(r/r₀) that the orbit reaches; `energy` is per unit mass.
    """
    field = surveys.field
    outward = surveys.survey(1, FAR)
    if outward.obstacle:
        return None
    strength = outward.pull[0, 0] * np.exp(outward.x[0, 0])
    for direction, reach in ((1, FAR), (-1, NEAR if deepest > -NEAR else FAR)):
        survey = surveys.survey(direction, reach)
        misfit = survey.pull[:, ::5] * np.exp(survey.x[:, ::5]) - strength
        if survey.obstacle or not np.abs(misfit).max() < 1e-12 * abs(strength):
            return None
    launch, circular = field.launch, abs(strength)  # |μ|/r₀, the circular speed squared
    e_cos = float((field.spin + strength) / circular)
    if abs(e_cos) < 1 / LARGEST_LOSS:
        e_cos = float(field.imbalance / circular)
    e_sin = float(launch.v_r * (launch.v_theta / circular))
    l = float(launch.r * field.spin / circular)
    periapsis_angle = launch.theta - math.atan2(e_sin, e_cos)
    if not energy:
        return Conic(1.0, l, None, None, periapsis_angle)
    a = float(launch.r * circular / abs(2 * energy))
    return Conic(math.hypot(e_cos, e_sin), l, a, math.sqrt(a) * math.sqrt(l), periapsis_angle)
