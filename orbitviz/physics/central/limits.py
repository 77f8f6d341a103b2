"""How far r can go from the launch in one direction, and what stops it."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.central.balance import squared_speeds
from orbitviz.physics.central.field import Field
from orbitviz.physics.central.gauss import EPS
from orbitviz.physics.central.profile import Profile, first_turn, profile_from_far_end, profile_of
from orbitviz.physics.central.survey import FAR, FARTHEST, NEAR, Atlas
from orbitviz.physics.central.tail import Tail, geometric_remainder
from orbitviz.physics.steps import ON_A_STEP

_STEEP_TURN = 2  # past this ratio of what went into W to its slope, doubles misplace the turn
_CLOSEST_APPROACH = 4e-9  # to a circle that is approached for ever, in x

Nature = Literal[
    "turn",  # a turning point
    "wall",  # a step in V that is too high to climb, or a collision radius that bounces
    "through",  # the centre, where the force is bounded and the particle goes straight through
    "asymptote",  # a radius approached for ever
    "escape",  # infinity, in infinite time
    "unresolved",  # the force varies too quickly to follow any further
    "centre",
    "infinity",
    "undefined",
]


@dataclass(frozen=True, eq=False)
class Limit:
    nature: Nature
    edges: Floats
    """Panel edges in x, from the launch to where the path is no longer tabulated."""
    w: float | None = None
    """W at the last edge, where it is known better than by integrating from the launch."""
    radius: float | None = None
    """The turning point or the circle approached."""
    time_beyond: float = 0.0
    angle_beyond: float | None = 0.0
    """What remains from the last edge to the limit itself; None if it winds without end."""
    turns_beyond: bool = False
    """The orbit would turn, but at a radius outside the range of the arithmetic."""
    estimated: bool = False
    """`time_beyond` is large enough to matter, and only roughly known."""
    angle_doubt: float = 0.0
    """How far out `angle_beyond` may be."""

    @property
    def turns_back(self) -> bool:
        return self.nature in ("turn", "wall", "through")


def find_limit(atlas: Atlas, direction: int, energy_at_infinity: float | None = None) -> Limit:
    """`energy_at_infinity` lets a slow tail be seen to stop the particle beyond any survey."""
    field = atlas.field
    for reach in (NEAR, FAR, FARTHEST)[direction > 0 :]:
        survey = atlas.survey(direction, reach)
        if not survey.resolved:
            return Limit("undefined" if survey.obstacle else "unresolved", survey.edges[:1])
        if at_launch := _launch_limit(field, direction):
            return at_launch
        profile = whole = profile_of(field, survey)
        if (closed := whole.closed_panel()) is not None:
            profile = whole.first(closed)
        if profile.effort.size and (turn := first_turn(field, profile)):
            return _turning_limit(atlas, profile, *turn)
        if closed is not None:
            if np.isnan(whole.w_starts[closed]):
                return Limit("undefined", profile.edges)
            return Limit("wall", profile.edges, radius=field.steps.radius_at(profile.edges[-1]))
        if survey.resolved < len(survey.pull):
            return _unresolved_limit(atlas, profile)
        if survey.obstacle == "undefined":
            return Limit("undefined", profile.edges)
        if survey.obstacle or (reach > NEAR and _is_settled(atlas, profile, energy_at_infinity)):
            return _open_limit(atlas, profile)
    return replace(_open_limit(atlas, profile), turns_beyond=_will_turn(atlas, profile))


def marginal_limit(atlas: Atlas, tail: Tail) -> Limit | None:
    """The escape with exactly no energy to spare; None if a barrier stands in its way."""
    survey = atlas.fine_survey(tail.survey.reach)
    if survey.resolved < len(survey.pull):
        return None
    w_end = -2 * tail.beyond - atlas.field.spin * np.exp(-2 * survey.edges[-1])
    profile = profile_from_far_end(atlas.field, survey, w_end)
    return None if profile is None else _open_limit(atlas, profile, anchored=True)


def _launch_limit(field: Field, direction: int) -> Limit | None:
    """A launch with no radial speed is its own limit on the side that it is pushed away from."""
    if field.w_launch:
        return None
    own_side = -direction if field.steps.work_on_leaving(direction) else direction
    if not direction * field.effective(np.array([own_side * ON_A_STEP]))[0] < 0:
        return None
    if field.steps.work_on_leaving(-direction) > 0:  # it drops off a step, and climbs back
        return Limit("wall", np.zeros(1), radius=field.launch.r)
    return Limit("turn", np.zeros(1), 0.0, field.launch.r)


def _polished(field: Field, profile: Profile, passed: Floats, x: float) -> float:
    """A turning point, put right where the rounding of W on the way there has moved it."""
    slope = 2 * field.effective(np.array([x]))[0]
    if profile.effort[passed.size - 1] < _STEEP_TURN * abs(slope):
        return x
    shift = float(squared_speeds(field, np.append(passed, x))[-1] / slope)
    return x - shift if abs(shift) < 1e-3 * abs(x) else x


def _turning_limit(atlas: Atlas, profile: Profile, x: float, tangent: bool) -> Limit:
    field, direction = atlas.field, profile.survey.direction
    passed = profile.edges[: max(np.searchsorted(np.abs(profile.edges), abs(x)), 1)]
    if not tangent:
        x = _polished(field, profile, passed, x)
        edges = np.append(passed[np.abs(passed) < abs(x)], x)
        return Limit("turn", edges, 0.0, float(field.radius(x)))
    radius = float(field.radius(x))
    gaps = min(_CLOSEST_APPROACH, abs(x) / 2) * 1.6 ** np.arange(45)
    ladder = abs(x) - gaps[gaps < min(abs(x), 0.5)]
    edges = direction * np.union1d(np.abs(passed[np.abs(passed) < ladder[0]]), ladder)
    return Limit("asymptote", edges, field.gain(x, edges[-1])[0], radius, angle_beyond=None)


def _unresolved_limit(atlas: Atlas, profile: Profile) -> Limit:
    x, w, v_theta = profile.edges[-1], profile.w_edges[-1], atlas.field.launch.v_theta
    if x < -15 and not v_theta and np.abs(profile.effective[-1]).max() < 1e-6 * w:
        # A formula such as (ln(1 + r) − r)/r² turns to noise just short of a regular centre.
        return Limit("through", profile.edges)
    coasting = float(np.arctan2(v_theta * np.exp(-x), np.sqrt(w)))
    return Limit("unresolved", profile.edges, angle_beyond=coasting)


def _growth(values: Floats, edges: Floats) -> float:
    """d ln(values)/d|x| over the last stretch of the edges."""
    first = max(0, int(np.searchsorted(np.abs(edges), abs(edges[-1]) - 1, side="right")) - 1)
    return float(np.log(values[-1] / values[first]) / abs(edges[-1] - edges[first]))


def _easing(values: Floats, edges: Floats) -> float:
    """1/p for values that fall as |x|^−p, whose integral needs p > 1; 0 if they fall as e^−|x|."""
    half = edges.size // 2
    if abs(edges[-1]) < FAR or abs(edges[half]) < 2 or abs(edges[-1] - edges[half]) < 2:
        return 0.0
    earlier, later = _growth(values[: half + 1], edges[: half + 1]), _growth(values, edges)
    if not earlier < later < 0:
        return 0.0
    return (1 / earlier - 1 / later) / float(abs(edges[-1] - edges[half]))


def _will_turn(atlas: Atlas, profile: Profile) -> bool:
    """Whether the trends at the far end of the profile would bring W down to zero."""
    survey = profile.survey
    pull = np.abs(survey.pull[:, -1])
    trend = _growth(pull, survey.x[:, -1]) if pull[-1] else -np.inf
    if survey.direction < 0 and atlas.field.spin and trend < 2 - 1e-9:
        return True  # the centrifugal barrier grows as e^(2|x|), and wins in the end
    slowing = -2 * survey.direction * profile.effective[-1, -1]
    significant = slowing > 1e-30 * atlas.field.scale
    return bool(significant and slowing > -trend * profile.w_edges[-1])


def _is_settled(atlas: Atlas, profile: Profile, energy_at_infinity: float | None) -> bool:
    """Whether a longer survey could change nothing that anyone will see."""
    field = atlas.field
    if energy_at_infinity is not None and energy_at_infinity < 0:
        return False
    if (profile.survey.direction * field.steps.x >= abs(profile.edges[-1])).any():
        return False
    if profile.survey.direction < 0 and profile.w_edges[-1] <= 8 * EPS * profile.effort[-1]:
        return True
    crossing = np.exp(profile.edges[-1]) * np.sqrt(field.scale / profile.w_edges[-1])
    return not (_will_turn(atlas, profile) or 1e-17 < crossing < 1e12)


def _angle_beyond(field: Field, edges: Floats, w: Floats) -> tuple[float | None, float]:
    """The angle still to be turned past the last edge, and how far out that may be.

    Under a power law the sine of the angle from radius to path falls as e^(−γ|x|), which leaves
    just that angle over γ to turn, however slowly the path straightens.
    """
    v_theta = field.launch.v_theta * np.exp(-edges)
    if not v_theta[-1]:
        return 0.0, 0.0
    sines = v_theta / np.hypot(v_theta, np.sqrt(w))
    straightening = -_growth(sines, edges)
    if not straightening > 1e-7:
        return None, 0.0
    angle = float(np.arcsin(sines[-1])) / straightening
    earlier = max(2, 3 * edges.size // 4)
    return angle, abs(angle * (1 + _growth(sines[:earlier], edges[:earlier]) / straightening))


def _open_limit(atlas: Atlas, profile: Profile, anchored: bool = False) -> Limit:
    field, survey = atlas.field, profile.survey
    outward = survey.direction > 0
    if not outward and profile.w_edges[-1] <= 8 * EPS * profile.effort[-1]:
        # Just enough speed to reach the top of a hill that stands at the centre.
        w_end = -2 * geometric_remainder(survey.work)
        exact = profile_from_far_end(field, survey, w_end)
        profile, anchored = exact or profile, exact is not None
    edges, w = profile.edges[1:], np.abs(profile.w_edges[1:])
    if edges.size < 2:
        return Limit("escape" if outward else "asymptote", profile.edges)
    crossing = field.radius(edges) / np.sqrt(w)  # the time taken over one e-fold of r
    slowing = _growth(crossing, edges)
    # Stop tabulating where the time that is left would be lost in rounding.
    last = min(int(np.flatnonzero(crossing > 1e-18 * np.median(crossing[:4]))[-1]) + 1, w.size - 1)
    easing = _easing(crossing, edges) if last == w.size - 1 else 0.0
    if slowing > -1e-4 or easing > 0.99:
        angle, doubt = _angle_beyond(field, edges, w)
        return Limit(
            "escape" if outward else "asymptote",
            profile.edges,
            w[-1] if anchored else None,
            angle_beyond=angle,
            angle_doubt=doubt,
        )
    nature: Nature = "infinity" if outward else "centre"
    if not outward and not field.spin and not survey.obstacle:
        force = np.abs(survey.pull[:, -1]) * np.exp(-survey.x[:, -1])
        # What is left of a force that has faded may be rounding noise, which can grow.
        if force[-1] <= 1e-6 * force.max() or _growth(force, survey.x[:, -1]) < 1e-6:
            nature = "through"
    remaining = float(crossing[last] / -slowing / (1 - easing))
    known = w[last] if anchored else None
    return Limit(nature, profile.edges[: last + 2], known, None, remaining, estimated=easing > 0.01)
