"""The exponent, strength, period and tilt of a fitted orbit, and their uncertainties."""

from typing import NamedTuple

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.i18n import tr
from orbitviz.physics.fit.choice import Rival
from orbitviz.physics.fit.noise import covariance, variance
from orbitviz.physics.fit.orbit import (
    EXPONENT,
    HEADING,
    PARAMETERS,
    PULL,
    RATE,
    SIZE,
    STEEPEST,
    TILT_X,
    TILT_Y,
    Orbit,
    Points,
)
from orbitviz.physics.fit.result import Estimate, NoFitError
from orbitviz.physics.fit.search import Search
from orbitviz.physics.fit.tilt import Tilt

_UNKNOWN = STEEPEST / 3**0.5  # the standard deviation of an exponent anywhere in its range
_UNKNOWN_TILT = 26.0  # likewise, of one anywhere from 0° to 90°
_STEP = 1e-6
_SIGNIFICANT = 5  # standard deviations
NEAR_GRAVITY = 0.3  # the widest doubt in n across which k can be followed to n = −2


class Scales(NamedTuple):
    """The orbit's units of length and time, in the data's."""

    size: float
    span: float


class Law(NamedTuple):
    exponent: Estimate
    strength: Estimate
    gravity: Estimate | None
    period: Estimate | None
    tilt_error: float
    force_seen: bool
    r_varies: bool


def read_law(
    search: Search,
    orbit: Orbit,
    slopes: Points,
    misses: Points,
    scales: Scales,
    rivals: list[Rival],
) -> Law:
    """In the data's units. Errors are widened to reach the `rivals`, as far as they are likely."""
    n, pull, free = float(orbit.values[EXPONENT]), orbit.values[PULL], search.free
    doubt = np.zeros((PARAMETERS, PARAMETERS))
    doubt[np.ix_(free, free)] = covariance(slopes, misses, search.weights.stated)
    noise = max(np.sqrt(variance(misses, len(free))), search.weights.stated)
    force_seen = abs(np.tanh(pull)) * np.linalg.norm(slopes[:, PULL]) > _SIGNIFICANT * noise
    # On a circle the fit tunes n to some ripple in the noise, and then seems sure of it.
    r = orbit.polar(search.t[:: 1 + len(search.t) // 2000], search.pause)[0]
    r_varies = np.std(r) * np.sqrt(len(misses)) > _SIGNIFICANT * noise
    n_variance = doubt[EXPONENT, EXPONENT]
    n_error = min(float(np.sqrt(n_variance)), _UNKNOWN)
    if EXPONENT in free and not (force_seen and r_varies):
        n_error = _UNKNOWN

    k, gradient = _strength(orbit, scales)
    # The part of the doubt that goes with n is scaled to the doubt in n that is reported.
    shared = gradient @ doubt[EXPONENT] / n_variance if n_variance else 0.0
    own = float(np.sqrt(max(gradient @ doubt @ gradient - shared**2 * n_variance, 0)))
    k_error, tilt_error = float(np.hypot(own, shared * n_error)), _tilt_error(orbit, doubt)
    if not (gradient[PULL] > 0 and np.isfinite([k, k_error]).all()):
        raise NoFitError(
            tr(
                "With an exponent of {n:.3g}, the strength is beyond the range of numbers in "
                "these units. Give the positions in a unit nearer the size of the track.",
                n=n,
            )
        )
    for rival, behind in rivals:
        reach, other_n = max(behind, 1) ** -0.5, rival.values[EXPONENT]
        n_error = max(n_error, reach * abs(other_n - n))
        k_error = max(k_error, float(np.nan_to_num(reach * abs(_strength(rival, scales)[0] - k))))
        tilt_error = max(tilt_error, reach * abs(Tilt(rival.q).degrees - Tilt(orbit.q).degrees))

    gravity = Estimate(k, k_error) if k > 0 and n == -2 and not n_error else None
    if k > 0 and 0 < n_error < NEAR_GRAVITY and abs(n + 2) < max(3 * n_error, 0.01):
        factor = float(np.exp(shared / k * (-2 - n)))
        gravity = Estimate(k * factor, own * factor)
    exponent, strength = Estimate(n, float(n_error)), Estimate(k, k_error)
    period = _period(orbit, doubt, rivals, scales.span)
    return Law(exponent, strength, gravity, period, tilt_error, bool(force_seen), bool(r_varies))


def _strength(orbit: Orbit, scales: Scales) -> tuple[float, Floats]:
    """k = sinh(PULL)·rate²·radius^(1 − n), and its derivatives by the parameters."""
    n, pull, stretch = orbit.values[EXPONENT], orbit.values[PULL], 1 + abs(orbit.q)
    log_radius = orbit.values[SIZE] + np.log(scales.size * stretch)
    unit = np.exp(2 * (orbit.values[RATE] - np.log(scales.span)) + (1 - n) * log_radius)
    k, gradient = unit * np.sinh(pull), np.zeros(PARAMETERS)
    gradient[[SIZE, RATE, EXPONENT]] = k * np.array([1 - n, 2, -log_radius])
    gradient[[TILT_X, TILT_Y]] = k * (1 - n) / stretch * _steeper(orbit)
    gradient[PULL] = unit * np.cosh(pull)
    return float(k), gradient


def _period(orbit: Orbit, doubt: Floats, rivals: list[Rival], span: float) -> Estimate | None:
    if not (period := orbit.radial_period):
        return None
    gradient = np.zeros(PARAMETERS)
    gradient[RATE] = -period
    for index in (HEADING, PULL, EXPONENT):
        moved = orbit.with_values(index, orbit.values[index] + _STEP).radial_period
        gradient[index] = ((moved or 2 * period) - period) / _STEP
    error = float(np.sqrt(abs(gradient @ doubt @ gradient)))
    for rival, behind in rivals:
        error = max(error, abs((rival.radial_period or period) - period) / max(behind, 1) ** 0.5)
    return Estimate(span * period, span * error)


def _steeper(orbit: Orbit) -> Floats:
    """The direction in which q grows."""
    return np.array([np.cos(np.angle(orbit.q)), np.sin(np.angle(orbit.q))])


def _tilt_error(orbit: Orbit, doubt: Floats) -> float:
    """In degrees. Near face-on the angle is far from linear in q, so both sides are tried."""
    error = np.sqrt(_steeper(orbit) @ doubt[TILT_X:, TILT_X:] @ _steeper(orbit))
    low, high = (Tilt(max(abs(orbit.q) + side * error, 0)).degrees for side in (-1, 1))
    return min((high - low) / 2, _UNKNOWN_TILT)
