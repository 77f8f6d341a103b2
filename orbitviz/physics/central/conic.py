"""Recognises an inverse-square law from its values, however it was typed."""

import math

import numpy as np

from orbitviz.physics.central.balance import LARGEST_LOSS
from orbitviz.physics.central.survey import FAR, NEAR, SurveyCache
from orbitviz.physics.motion import Conic


def find_conic(surveys: SurveyCache, deepest: float, energy: float) -> Conic | None:
    """`deepest` is the least x = ln(r/r₀) that the orbit reaches; `energy` is per unit mass."""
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
