"""A circular orbit seen edge-on: one coordinate that follows A·cos(ωt + φ)."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from orbitviz.arrays import Floats
from orbitviz.i18n import tr
from orbitviz.physics.fit.candidate import CLEAR, PLAUSIBLE
from orbitviz.physics.fit.guesses import thinned
from orbitviz.physics.fit.orbit import Pause
from orbitviz.physics.fit.result import Estimate, NoFitError, small_sample_factor

FEWEST_TIMES = 5

_ROWS_SEARCHED = 120
_ROWS_REFINED = 2000
_LAPS_PER_STEP = 2.5  # the fastest that is sought; uneven times can tell such from its aliases
_MOST_LAPS = 3000
_LAPS_APART = 0.1
_PEAKS_TRIED = 12
_STRAY = 5  # standard deviations
_EXACT = 1e-7  # of the amplitude: a closer fit is no better
_PRIOR = 4  # χ² for each factor e in frequency, so that of equal fits the slowest is taken


@dataclass(frozen=True, eq=False)
class Sine:
    radius: Estimate
    period: Estimate
    phase: float
    """At t = 0."""
    middle: float
    """The offset about which it swings: 0 unless the points clearly ask for another."""
    correlation: float
    """Between the errors of the radius and of the period."""
    residuals: Floats
    is_stray: NDArray[np.bool_]
    misfit: float
    """On the scale of χ², from an arbitrary zero that is the same for one set of points."""

    def at(self, t: ArrayLike) -> Floats:
        angle = 2 * np.pi * np.asarray(t) / self.period.value + self.phase
        return self.middle + self.radius.value * np.cos(angle)

    def widened_to(self, rivals: list["Sine"]) -> "Sine":
        """With an error that reaches the periods of the likeliest two."""
        value, error = self.period
        error = max([error, *(abs(it.period.value - value) for it in rivals[:2])])
        return replace(self, period=Estimate(value, error))

    @property
    def miss(self) -> float:
        """The root-mean-square residual, strays apart."""
        return float(np.sqrt(np.mean(self.residuals[~self.is_stray] ** 2)))

    @property
    def cost(self) -> float:
        return self.misfit - _PRIOR * float(np.log(self.period.value))


class _Points(NamedTuple):
    """Times run from −½ to ½, so that a frequency is the number of laps in the table."""

    t: Floats
    x: Floats
    weights: Floats
    """One over each point's relative uncertainty."""

    def rows(self, rows: np.ndarray) -> "_Points":
        return _Points(self.t[rows], self.x[rows], self.weights[rows])


def fit_sine(t: Floats, x: Floats, errors: Floats | None, pause: Pause) -> list[Sine]:
    """The likeliest curve, and then any of other periods that fit as well. `t` must rise."""
    if (count := len(np.unique(t))) < FEWEST_TIMES:
        raise NoFitError(
            tr(
                "A period needs offsets at {fewest_times} or more different times. The number "
                "here is {count}.",
                fewest_times=FEWEST_TIMES,
                count=count,
            )
        )
    if not np.ptp(x) > 0:
        raise NoFitError(tr("The offset never changes, so there is no period to find."))
    span, size = float(np.ptp(t)), float(np.abs(x).max())
    stated = 0.0 if errors is None else float(np.median(errors))
    weights = np.ones_like(x) if errors is None else np.clip(stated / errors, 1e-3, 1e3)
    points = _Points((t - t[0]) / span - 0.5, x / size, weights)
    sample = points.rows(thinned(0, len(t), _ROWS_REFINED))
    found = [_refined(sample, laps, False, pause) for laps in _likely_laps(points, pause)]
    best = min(found, key=lambda values: _spread(sample, values))
    centred = _refined(sample, best[0], True, pause)
    sound = sample.rows(np.flatnonzero(~_strays(sample, centred)))
    if _misfit(sound, best, 0) - _misfit(sound, centred, 0) > CLEAR and count > 8:
        found = [_refined(sample, values[0], True, pause) for values in found]
        best = min(found, key=lambda values: _spread(sample, values))

    # The best says which points are strays, so that all are judged on the same ones.
    is_stray = _strays(points, best)
    kept, sines = points.rows(np.flatnonzero(~is_stray)), list[Sine]()
    for values in found:
        if _misfit(kept, values, 0) > _misfit(kept, best, 0) + 10 * PLAUSIBLE:
            continue
        values = _descended(kept, values, "linear")
        laps, cosine, sine, *middle = values
        amplitude = np.hypot(cosine, sine)
        gradients = np.zeros((2, len(values)))
        gradients[0, 1:3], gradients[1, 0] = values[1:3] * size / amplitude, -span / laps**2
        doubt = gradients @ _covariance(kept, values, stated / size) @ gradients.T
        deviations = np.sqrt(np.diag(doubt))
        if np.isfinite(doubt).all() and all(
            abs(span / it.period.value - laps) > 0.2 for it in sines
        ):
            curve = Sine(
                radius=Estimate(float(size * amplitude), float(deviations[0])),
                period=Estimate(float(span / laps), float(deviations[1])),
                phase=float(-np.arctan2(sine, cosine) - 2 * np.pi * laps * (0.5 + t[0] / span)),
                middle=float(size * sum(middle)),
                correlation=float(doubt[0, 1] / deviations.prod()),
                residuals=size * (points.x - _curve(points.t, values)),
                is_stray=is_stray,
                misfit=_misfit(kept, values, stated / size),
            )
            sines.append(curve)
    if not sines:
        raise NoFitError(tr("No sine curve comes near these offsets."))
    sines.sort(key=lambda it: it.cost)
    return [it for it in sines if it.misfit < sines[0].misfit + PLAUSIBLE]


def _likely_laps(points: _Points, pause: Pause) -> list[float]:
    """The peaks of the periodogram. Too many laps to search are counted from the first few."""
    steps = np.diff(np.unique(points.t))
    fastest = _LAPS_PER_STEP / np.median(steps)
    peaks = _peaks(points, min(fastest, _MOST_LAPS), pause)
    if fastest > _MOST_LAPS and len(points.t) > _ROWS_SEARCHED:
        count = _ROWS_SEARCHED
        first = points.rows(np.arange(count))
        if span := np.ptp(first.t):
            laps = _peaks(first._replace(t=first.t / span), count / 2, pause)[0] / span
            while count < len(points.t):
                count = min(4 * count, len(points.t))
                laps = _refined(points.rows(thinned(0, count, 1000)), laps, False, pause)[0]
            peaks.append(laps)
    return peaks


def _peaks(points: _Points, fastest: float, pause: Pause) -> list[float]:
    from scipy.signal import lombscargle

    t, x, weights = points.rows(thinned(0, len(points.t), _ROWS_SEARCHED))
    laps, power = np.arange(_LAPS_APART, fastest, _LAPS_APART), np.zeros(1)
    for block in np.array_split(laps, 1 + len(laps) // 1000):
        pause()
        power = np.append(power, lombscargle(t, x, 2 * np.pi * block, weights=weights**2))
    power = np.nan_to_num(np.append(power, 0))
    tops = np.flatnonzero((power[1:-1] >= power[:-2]) & (power[1:-1] >= power[2:]))
    # Evenly spaced times make many peaks alike, and the slow ones must not be crowded out.
    merit = power[tops + 1] * (1 - 0.01 * np.log(laps[tops]))
    best = np.argsort(-merit)[:_PEAKS_TRIED]
    return laps[tops[best[merit[best] >= 0.4 * merit.max()]]].tolist()


def _terms(t: Floats, laps: float, count: int) -> Floats:
    angle = 2 * np.pi * laps * t
    return np.column_stack([np.cos(angle), np.sin(angle), np.ones_like(t)])[:, :count]


def _curve(t: Floats, values: Floats) -> Floats:
    """`values` are the laps, the sizes of the cosine and of the sine, and any constant."""
    return _terms(t, values[0], len(values) - 1) @ values[1:]


def _misses(points: _Points, values: Floats) -> Floats:
    return (_curve(points.t, values) - points.x) * points.weights


def _slopes(points: _Points, values: Floats) -> Floats:
    terms = _terms(points.t, values[0], len(values) - 1)
    by_laps = 2 * np.pi * points.t * (values[2] * terms[:, 0] - values[1] * terms[:, 1])
    return np.column_stack([by_laps, terms]) * points.weights[:, None]


def _refined(points: _Points, laps: float, has_middle: bool, pause: Pause) -> Floats:
    """The nearest fit that strays do not drag."""
    pause()
    terms = _terms(points.t, laps, 2 + has_middle) * points.weights[:, None]
    sizes = np.linalg.lstsq(terms, points.x * points.weights)[0]
    return _descended(points, np.append(laps, sizes), "cauchy")


def _descended(points: _Points, start: Floats, loss: str) -> Floats:
    from scipy.optimize import least_squares

    values: Floats = least_squares(
        lambda values: _misses(points, values),
        start,
        lambda values: _slopes(points, values),
        loss=loss,
        f_scale=0.15,
        x_scale="jac",
        gtol=None,
        max_nfev=40,
    ).x
    values[[0, 2]] *= np.copysign(1, values[0])
    return values


def _spread(points: _Points, values: Floats) -> float:
    return float(np.log1p((_misses(points, values) / 0.15) ** 2).sum())


def _strays(points: _Points, values: Floats) -> NDArray[np.bool_]:
    """The few points that miss by far more than the rest, as one put on the wrong side does."""
    misses = np.abs(_misses(points, values))
    usual = 1.483 * np.median(misses) * len(misses) / (len(misses) - len(values))
    far = misses > max(_STRAY * usual, 0.1 * np.hypot(*values[1:3]))
    return far if far.sum() <= (len(far) - 3) // 6 else np.zeros_like(far)


def _misfit(points: _Points, values: Floats, stated: float) -> float:
    """Its differences are those of χ², with the noise taken from the residuals or as `stated`."""
    freedom = max(len(points.t) - len(values), 1)
    scatter = float(np.sum(_misses(points, values) ** 2)) / freedom + _EXACT**2
    if scatter < stated**2:
        return freedom * (scatter / stated**2 - 1 + 2 * float(np.log(stated)))
    return freedom * float(np.log(scatter))


def _covariance(points: _Points, values: Floats, stated: float) -> Floats:
    slopes, freedom = _slopes(points, values), max(len(points.t) - len(values), 1)
    scatter = np.sqrt(np.sum(_misses(points, values) ** 2) / freedom)
    noise = max(scatter, stated) if stated else scatter * small_sample_factor(freedom)
    _, strengths, directions = np.linalg.svd(slopes, full_matrices=False)
    root = directions.T / np.maximum(strengths, 1e-12)
    return np.asarray(max(noise, 1e-13) ** 2 * root @ root.T)
