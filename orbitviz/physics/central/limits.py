"""How far r can go from the launch in one direction, and what stops it."""

from dataclasses import replace

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.central.balance import squared_speeds
from orbitviz.physics.central.field import RadialField
from orbitviz.physics.central.limit import Limit
from orbitviz.physics.central.open_ends import is_settled, open_limit, unresolved_limit, will_turn
from orbitviz.physics.central.profile import Profile, first_turn, profile_from_far_end, profile_of
from orbitviz.physics.central.survey import FAR, FARTHEST, NEAR, SurveyCache
from orbitviz.physics.central.tail import Tail
from orbitviz.physics.steps import ON_A_STEP

_STEEP_TURN = 2  # past this ratio of what went into W to its slope, doubles misplace the turn
_CLOSEST_APPROACH = 4e-9  # to a circle that is approached for ever, in x


def find_limit(
    surveys: SurveyCache, direction: int, energy_at_infinity: float | None = None
) -> Limit:
    """Where the particle's travel ends in one direction.

    `energy_at_infinity` lets a slow tail be seen to stop the particle beyond any survey.
    """
    field = surveys.field
    for reach in (NEAR, FAR, FARTHEST)[direction > 0 :]:
        survey = surveys.survey(direction, reach)
        if not survey.resolved:
            return Limit("undefined" if survey.obstacle else "unresolved", survey.edges[:1])
        if at_launch := _launch_limit(field, direction):
            return at_launch
        profile = whole = profile_of(field, survey)
        if (closed := whole.closed_panel()) is not None:
            profile = whole.first(closed)
        if profile.effort.size and (turn := first_turn(field, profile)):
            return _turning_limit(surveys, profile, *turn)
        if closed is not None:
            if np.isnan(whole.w_starts[closed]):
                return Limit("undefined", profile.edges)
            return Limit("wall", profile.edges, radius=field.steps.radius_at(profile.edges[-1]))
        if survey.resolved < len(survey.pull):
            return unresolved_limit(surveys, profile)
        if survey.obstacle == "undefined":
            return Limit("undefined", profile.edges)
        if survey.obstacle or (reach > NEAR and is_settled(surveys, profile, energy_at_infinity)):
            return open_limit(surveys, profile)
    return replace(open_limit(surveys, profile), turns_beyond=will_turn(surveys, profile))


def marginal_limit(surveys: SurveyCache, tail: Tail) -> Limit | None:
    """The escape with exactly no energy to spare; None if a barrier stands in its way."""
    survey = surveys.fine_survey(tail.survey.reach)
    if survey.resolved < len(survey.pull):
        return None
    w_end = -2 * tail.beyond - surveys.field.spin * np.exp(-2 * survey.edges[-1])
    profile = profile_from_far_end(surveys.field, survey, w_end)
    return None if profile is None else open_limit(surveys, profile, anchored=True)


def _launch_limit(field: RadialField, direction: int) -> Limit | None:
    """A launch with no radial speed is its own limit on the side that it is pushed away from."""
    if field.w_launch:
        return None
    own_side = -direction if field.steps.work_on_leaving(direction) else direction
    if not direction * field.effective(np.array([own_side * ON_A_STEP]))[0] < 0:
        return None
    if field.steps.work_on_leaving(-direction) > 0:  # it drops off a step, and climbs back
        return Limit("wall", np.zeros(1), radius=field.launch.r)
    return Limit("turn", np.zeros(1), 0.0, field.launch.r)


def _polished(field: RadialField, profile: Profile, passed: Floats, x: float) -> float:
    """A turning point, put right where the rounding of W on the way there has moved it."""
    slope = 2 * field.effective(np.array([x]))[0]
    if profile.effort[passed.size - 1] < _STEEP_TURN * abs(slope):
        return x
    shift = float(squared_speeds(field, np.append(passed, x))[-1] / slope)
    return x - shift if abs(shift) < 1e-3 * abs(x) else x


def _turning_limit(surveys: SurveyCache, profile: Profile, x: float, tangent: bool) -> Limit:
    field, direction = surveys.field, profile.survey.direction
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
