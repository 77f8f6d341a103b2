"""Kepler's third law among bodies that orbit one centre: T ∝ aᵖ, and 4π²a³/T² = GM.

On circles under an acceleration −k·rⁿ, p = (1 − n)/2 and k = 4π²a¹⁻ⁿ/T². All is fitted in
logarithms, so that each body counts by its relative error, whatever the size of its orbit.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from orbitviz.arrays import Floats
from orbitviz.physics.fit.guesses import thinned
from orbitviz.physics.fit.result import Estimate, small_sample_factor
from orbitviz.physics.fit.sine import Sine

KEPLER = 1.5

_NEAR_KEPLER = 0.05  # in p: rounded tables miss it by this much
_NARROWEST = 0.01  # the range of ln a below which no slope is fitted
_FAR = 0.2  # in ln T: no body nearer the line than this is a stray
_FOLLOWS = 0.25  # the most scatter in ln T of bodies that may share a centre
_AGREEMENT = 0.1  # in ln GM, between moons that are measured by eye
_MOST_PENALTY = 25


class Sizes(NamedTuple):
    """The semi-major axes and periods of the bodies. Errors are 0 where none is known."""

    a: Floats
    period: Floats
    a_error: Floats
    period_error: Floats
    correlation: Floats

    def variance(self, power: float) -> Floats:
        """Of ln T − power·ln a."""
        of_a, of_t = power * self.a_error / self.a, self.period_error / self.period
        return np.maximum(of_a**2 + of_t**2 - 2 * self.correlation * of_a * of_t, 0)


@dataclass(frozen=True, eq=False)
class ThirdLawFit:
    power: Estimate | None
    """p; None with one size of orbit. Its error is 0 if it was held, and NaN if unknown."""
    pivot: tuple[float, float]
    """The a and T of a point on the fitted line."""
    strength: Estimate | None
    """k, for the fitted exponent."""
    gravity: Estimate | None
    """GM, if the periods allow p = 3/2. Its error is NaN if unknown."""
    scatter: float
    """The root-mean-square miss in ln T."""
    is_stray: NDArray[np.bool_]

    @property
    def exponent(self) -> Estimate | None:
        """n, of the force."""
        return self.power and Estimate(1 - 2 * self.power.value, 2 * self.power.error)

    @property
    def follows(self) -> bool:
        return self.scatter < _FOLLOWS

    def period_at(self, a: Floats) -> Floats:
        return self.pivot[1] * (a / self.pivot[0]) ** (self.power.value if self.power else KEPLER)


def fit_third_law(sizes: Sizes, exponent: float | None = None) -> ThirdLawFit:
    """`exponent` is n, if it is held."""
    is_stray = _strays(np.log(sizes.a), np.log(sizes.period))
    sizes = Sizes(*(column[~is_stray] for column in sizes))
    x, y = np.log(sizes.a), np.log(sizes.period)
    middle, ones = float(x.mean()), np.ones((len(x), 1))

    def held(power: float) -> tuple[Floats, Floats]:
        values, doubt = _regression(ones, y - power * (x - middle), sizes.variance(power))
        return np.append(values, power), np.pad(doubt, (0, 1))

    def strength(values: Floats, doubt: Floats) -> Estimate:
        gradient = np.array([-2, 2 * middle])
        k = float(4 * np.pi**2 * np.exp(gradient @ values))
        return Estimate(k, k * float(np.sqrt(np.abs(gradient @ doubt @ gradient))))

    has_slope = exponent is not None or np.ptp(x) > _NARROWEST
    if exponent is None and has_slope:
        values, doubt = _regression(np.column_stack([ones, x - middle]), y, sizes.variance(KEPLER))
    else:
        values, doubt = held(KEPLER if exponent is None else (1 - exponent) / 2)
    power = Estimate(float(values[1]), float(np.sqrt(doubt[1, 1])))
    scatter = float(np.std(y - power.value * x))
    allowed = 0 if exponent is not None else np.fmax(3 * power.error, _NEAR_KEPLER)
    is_gravity = abs(power.value - KEPLER) <= allowed and scatter < _FOLLOWS
    return ThirdLawFit(
        power=power if has_slope else None,
        pivot=(float(np.exp(middle)), float(np.exp(values[0]))),
        strength=strength(values, doubt) if has_slope else None,
        gravity=strength(*held(KEPLER)) if is_gravity else None,
        scatter=scatter,
        is_stray=is_stray,
    )


def agreeing(choices: Sequence[Sequence[Sine]]) -> list[list[Sine]]:
    """Of the curves that fit each moon, those that the other moons' GM leaves likely, best first.

    Io, seen at one hour each night, fits 2.30 days as well as 1.77. Only one suits Europa's GM.
    """

    def gravity(sine: Sine) -> float:
        return float(np.log(sine.radius.value**3 / sine.period.value**2))

    def cost(sine: Sine, common: float) -> float:
        (a, a_error), (period, period_error) = sine.radius, sine.period
        doubt = np.hypot(3 * a_error / a, 2 * period_error / period)
        disagreement = (gravity(sine) - common) ** 2 / (_AGREEMENT**2 + doubt**2)
        return sine.cost + min(float(disagreement), _MOST_PENALTY)

    if len(choices) < 2:
        return [list(sines) for sines in choices]
    common = min(
        (gravity(sine) for sines in choices for sine in sines),
        key=lambda tried: sum(min(cost(it, tried) for it in sines) for sines in choices),
    )
    ranked = [sorted(sines, key=lambda it: cost(it, common)) for sines in choices]
    return [
        [it for it in sines if cost(it, common) < cost(sines[0], common) + 9] for sines in ranked
    ]


def _strays(x: Floats, y: Floats) -> NDArray[np.bool_]:
    """Bodies far off the line of the others, as the Moon is in a table of planets."""
    from scipy.stats import siegelslopes

    some = thinned(0, len(x), 300)
    if len(x) < 4 or np.ptp(x[some]) < _NARROWEST:
        return np.zeros(len(x), bool)
    slope = siegelslopes(y[some], x[some]).slope
    misses = np.abs(y - slope * x - np.median(y - slope * x))
    return np.asarray(misses > max(_FAR, 12 * np.median(misses)))


def _regression(design: Floats, y: Floats, known: Floats) -> tuple[Floats, Floats]:
    """Weighted least squares, and the covariance, which is NaN where nothing tells it.

    To the `known` variances is added one that all points share, just large enough to bring χ² down
    to its degrees of freedom (Paule and Mandel's method). With none known, all count alike.
    """
    from scipy.optimize import brentq

    def solved(shared: float) -> tuple[Floats, Floats, float]:
        weights = 1 / (known + shared + 1e-26)
        q, r = np.linalg.qr(design * np.sqrt(weights)[:, None])
        root = np.linalg.inv(r)
        values = root @ (q.T @ (y * np.sqrt(weights)))
        return values, root @ root.T, float(weights @ (y - design @ values) ** 2)

    freedom = len(y) - design.shape[1]
    values, doubt, misfit = solved(0)
    if freedom < 1:
        return values, doubt if known.all() else np.full_like(doubt, np.nan)
    if misfit <= freedom:
        return values, doubt
    shared = np.exp(brentq(lambda it: solved(np.exp(it))[2] - freedom, -120, 20, xtol=1e-3))
    values, doubt, _ = solved(shared)
    widening = 1 + (small_sample_factor(freedom) - 1) * shared / (shared + known.mean())
    return values, doubt * widening**2
