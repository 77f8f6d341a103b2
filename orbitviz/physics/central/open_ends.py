"""A motion that does not turn within a survey: what becomes of it, read from the last trends."""

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.central.field import RadialField
from orbitviz.physics.central.gauss import EPS
from orbitviz.physics.central.limit import Limit, Nature
from orbitviz.physics.central.profile import Profile, profile_from_far_end
from orbitviz.physics.central.survey import FAR, SurveyCache
from orbitviz.physics.central.tail import geometric_remainder


def unresolved_limit(surveys: SurveyCache, profile: Profile) -> Limit:
    x, w, v_theta = profile.edges[-1], profile.w_edges[-1], surveys.field.launch.v_theta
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


def will_turn(surveys: SurveyCache, profile: Profile) -> bool:
    """Whether the trends at the far end of the profile would bring W down to zero."""
    survey = profile.survey
    pull = np.abs(survey.pull[:, -1])
    trend = _growth(pull, survey.x[:, -1]) if pull[-1] else -np.inf
    if survey.direction < 0 and surveys.field.spin and trend < 2 - 1e-9:
        return True  # the centrifugal barrier grows as e^(2|x|), and wins in the end
    slowing = -2 * survey.direction * profile.effective[-1, -1]
    significant = slowing > 1e-30 * surveys.field.scale
    return bool(significant and slowing > -trend * profile.w_edges[-1])


def is_settled(surveys: SurveyCache, profile: Profile, energy_at_infinity: float | None) -> bool:
    """Whether a longer survey could change nothing that anyone will see."""
    field = surveys.field
    if energy_at_infinity is not None and energy_at_infinity < 0:
        return False
    if (profile.survey.direction * field.steps.x >= abs(profile.edges[-1])).any():
        return False
    if profile.survey.direction < 0 and profile.w_edges[-1] <= 8 * EPS * profile.effort[-1]:
        return True
    crossing = np.exp(profile.edges[-1]) * np.sqrt(field.scale / profile.w_edges[-1])
    return not (will_turn(surveys, profile) or 1e-17 < crossing < 1e12)


def _angle_beyond(field: RadialField, edges: Floats, w: Floats) -> tuple[float | None, float]:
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


def open_limit(surveys: SurveyCache, profile: Profile, anchored: bool = False) -> Limit:
    field, survey = surveys.field, profile.survey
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
