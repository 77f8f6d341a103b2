"""The work that a force does out to infinity, however slowly it dies away."""

from dataclasses import dataclass

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.central import gauss
from orbitviz.physics.central.survey import FAR, FARTHEST, Survey, SurveyCache

_TERMS = 9


@dataclass(frozen=True)
class Tail:
    """The work per unit mass from the launch out to infinity, or in to the centre.

    Steps in V are not in it.
    """

    work: float
    survey: Survey
    beyond: float
    """The part of it that lies beyond the survey."""
    doubtful: bool = False


def find_tail(surveys: SurveyCache, direction: int = 1) -> Tail | None:
    """None where the integral diverges, or the force's domain stops short of the limit."""
    for reach in (FAR, FARTHEST):
        survey = surveys.survey(direction, reach)
        if survey.obstacle:
            return None
        if survey.resolved < len(survey.pull):
            return _oscillating_tail(survey) if direction > 0 else None
        work, edges = survey.work, np.abs(survey.edges)
        length = edges[-1]
        sizes = np.abs(work)
        if sizes[edges[1:] > length - 1].sum() <= 1e-17 * sizes.sum():
            beyond = geometric_remainder(work)
            return Tail(work.sum() + beyond, survey, beyond)
        # A power law does work in a geometric series over equal steps of ln r.
        marks = np.searchsorted(edges, length - length // 12 * np.arange(_TERMS, 0, -1))
        terms = np.add.reduceat(work, marks)
        ratios = terms[1:] / terms[:-1]
        if abs(ratios[-1] - ratios[-3]) < 1e-13 * abs(ratios[-1]):
            break
    if not 0 < ratios[-1] < 1 - 1e-9:
        return None
    beyond, error = _remainder(terms, sizes.sum())
    doubtful = bool(error > 1e-10 * sizes.sum())
    if not beyond / terms[-1] > 0 or (doubtful and abs(beyond) > 1e-2 * sizes.sum()):
        return None  # the estimate keeps growing, as for 1/(r ln r)
    return Tail(work.sum() + beyond, survey, beyond, doubtful)


def geometric_remainder(terms: Floats) -> float:
    """The rest of a series that falls as its last two terms do; 0 if they do not fall."""
    ratio = terms[-1] / terms[-2]
    return float(terms[-1] * (ratio / (1 - ratio) if 0 < ratio < 1 else 0))


def _remainder(terms: Floats, scale: float) -> tuple[float, float]:
    """The rest of a sum of geometric series, and its error, by Wynn's epsilon algorithm."""
    column = np.append(-np.cumsum(terms[:0:-1])[::-1], 0)  # partial sums, less the last
    previous = np.zeros(column.size + 1)
    best, error = column[-1], abs(terms[-1]) * 1e9
    while column.size > 3 and error > 1e-14 * scale:
        for _ in range(2):
            previous, column = column, previous[1:-1] + 1 / np.diff(column)
        if (change := abs(column[-1] - column[-2])) < error:
            best, error = column[-1], change
    return best, error


def _oscillating_tail(survey: Survey) -> Tail | None:
    """Fading the force out smoothly cancels its oscillations, and leaves a power law's series."""
    known = slice(survey.resolved)
    x, pull, length = survey.x[known], survey.pull[known], survey.edges[survey.resolved]
    force = np.abs(pull) * np.exp(-x)
    # The survey ends after so many ripples, so the faster they are, the closer the windows can be.
    gap = min(0.3, length / (_TERMS + 5))
    if not gap > 1e-4:
        return None
    late, early = (force[x > length - gaps * gap].max() for gaps in (3, 10))
    if not late < 0.9 ** (gap / 0.3) * early:
        return None
    middles = length - gap * (3 + np.arange(_TERMS)[::-1])
    windows = (1 - np.tanh((x - middles[:, None, None]) / (gap / 6))) / 2
    sums = (windows * pull) @ gauss.WEIGHTS @ survey.widths[known]
    terms, scale = np.diff(sums), np.abs(survey.work[known]).max()
    if abs(terms[-1]) < 1e-12 * scale:
        return Tail(sums[-1], survey, terms[-1] * 0)
    if not abs(terms[-1]) < abs(terms[-2]) * (1 - 1e-6):
        return None
    beyond, error = _remainder(terms, scale)
    return Tail(sums[-1] + beyond, survey, beyond, bool(error > 1e-10 * scale))
