"""First guesses at a tilted orbit: the Kepler ellipses that best fit the points.

Once the period, eccentricity and phase are chosen, the position on the sky is

    z = A·(cos E − e) + B·√(1 − e²)·sin E,

which is linear in the complex numbers A and B (the Thiele-Innes constants) and in the centre.
So a grid over those three, and a descent from its best cells, finds the ellipse with no solve.
"""

from dataclasses import dataclass

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.fit.guesses import thinned
from orbitviz.physics.fit.noise import strays
from orbitviz.physics.fit.orbit import Orbit, Pause, Points, as_complex
from orbitviz.physics.fit.seasons import laps_by_areas, long_waits
from orbitviz.physics.fit.weights import ALL, Rows, Weights

_ROWS_IN_GRID, _ROWS_IN_DESCENT = 60, 400
_LAPS = np.append(np.geomspace(0.03, 0.4, 7), np.arange(0.5, 1.6, 0.1))
_ECCENTRICITIES = (0.1, 0.3, 0.5, 0.7, 0.85, 0.94)
_PHASES = np.linspace(-np.pi, np.pi, 24, endpoint=False)
_MOST_LAPS_SEARCHED = 40
_MOST_LAPS_BY_AREAS = 1000
_PEAKS_TRIED = 8
_DESCENDED = [0, 1, 3, 6]  # the ranks of the periods tried: the very best are often neighbours
_FLATTEST = 0.995


def kepler_orbits(
    t: Floats, z: Points, weights: Weights, has_centre: bool, pause: Pause
) -> list[Orbit]:
    """Different orbits, the best first. Times run from 0 to 1."""
    rows = thinned(0, len(t), _ROWS_IN_DESCENT)
    ellipses = _Ellipses(t[rows], z[rows], weights.rows(rows), has_centre)
    laps = [np.append(_LAPS, _likely_laps(t, z, rows)), *_laps_across_seasons(t, z, rows)]
    found = ellipses.search(laps, pause)
    # A position angle that is out by half a turn is common, and drags the whole grid.
    if (far := strays(ellipses.solve(found[0])[1], 4)).any():
        rows = rows[~far]
        ellipses = _Ellipses(t[rows], z[rows], weights.rows(rows), has_centre)
        found = ellipses.search(laps, pause)
    orbits = [ellipses.orbit(elements) for elements in found]
    return [orbit for orbit in orbits if np.isfinite(orbit.values).all()]


def _likely_laps(t: Floats, z: Points, rows: np.ndarray) -> Floats:
    """Of a longer track: about the turns counted, and about the peaks of the periodogram."""
    counted = np.ptp(np.unwrap(np.angle(z - z.mean()))) / (2 * np.pi)
    laps = np.arange(1.6, min(len(rows) / 2, _MOST_LAPS_SEARCHED), 0.1)
    laps = np.append(laps, np.arange(max(counted - 1, 1.6), counted + 1, 0.1))
    return laps[np.argsort(-_periodogram(t[rows], z[rows], laps))[:12]]


def _laps_across_seasons(t: Floats, z: Points, rows: np.ndarray) -> list[Floats]:
    """About each of the highest peaks that the law of areas allows. Seasons make many alike."""
    if not (long_waits(t).any() and 0.5 < (counted := laps_by_areas(t, z)) < _MOST_LAPS_BY_AREAS):
        return []
    laps = np.arange(counted / 3, 3 * counted, 0.1)
    power = np.pad(_periodogram(t[rows], z[rows], laps), 1)
    tops = np.flatnonzero((power[1:-1] > power[:-2]) & (power[1:-1] >= power[2:]))
    merit = np.log(power[tops + 1]) - 0.1 * np.log(laps[tops] / counted) ** 2
    return [laps[max(top - 2, 0) : top + 3] for top in tops[np.argsort(-merit)[:_PEAKS_TRIED]]]


def _periodogram(t: Floats, z: Points, laps: Floats) -> Floats:
    power = []
    for block in np.array_split(laps, 1 + len(laps) // 1000):
        waves, about_mean = np.exp(2j * np.pi * np.outer(block, t)), z - z.mean()
        power.append(np.abs(waves @ about_mean) ** 2 + np.abs(waves.conj() @ about_mean) ** 2)
    return np.concatenate(power)


def _anomaly(mean: Floats, e: float, steps: int) -> Floats:
    """E from Kepler's equation, by Newton's method from Danby's start."""
    anomaly = mean + 0.85 * e * np.sign(np.sin(mean))
    for _ in range(steps):
        anomaly -= (anomaly - e * np.sin(anomaly) - mean) / (1 - e * np.cos(anomaly))
    return anomaly


@dataclass(frozen=True, eq=False)
class _Ellipses:
    """Their elements are the laps in the track, e, and the mean anomaly at mid-time."""

    t: Floats
    z: Points
    weights: Weights
    has_centre: bool

    def search(self, laps: list[Floats], pause: Pause) -> list[Floats]:
        """Several starts among the first of `laps`, and one among each of the others."""
        from scipy.optimize import least_squares

        found: list[tuple[float, Floats]] = []
        starts = self._best_cells(laps[0], _DESCENDED, pause)
        for start in (*starts, *(self._best_cells(it, [0], pause)[0] for it in laps[1:])):
            pause()
            descent = least_squares(
                lambda elements: self.solve(elements)[1].view(float),
                start,
                bounds=([1e-3, -_FLATTEST, -np.inf], [np.inf, _FLATTEST, np.inf]),
                ftol=1e-4,
                gtol=None,
                max_nfev=40,
            )
            if not any(np.isclose(descent.cost, cost, rtol=1e-3, atol=1e-16) for cost, _ in found):
                found.append((descent.cost, descent.x))
        return [elements for _, elements in sorted(found, key=lambda pair: pair[0])]

    def solve(self, elements: Floats) -> tuple[Points, Points]:
        """A, B and any centre; and the weighted misses."""
        terms = self._terms(_anomaly(self._mean(*elements[::2]), elements[1], 10), elements[1])
        design = self.weights.weigh(np.hstack([terms, 1j * terms]))
        target = self.weights.weigh(self.z)
        parts = np.linalg.lstsq(
            np.vstack([design.real, design.imag]), np.append(target.real, target.imag)
        )[0]
        return as_complex(parts.reshape(2, -1).T), design @ parts - target

    def orbit(self, elements: Floats) -> Orbit:
        (laps, e, phase), (a, b, *centre) = elements, self.solve(elements)[0]
        # z = p·w + p'·w̄, where w is on the ellipse with unit semi-major axis.
        direct, mirrored, sense = (a - 1j * b) / 2, (a + 1j * b) / 2, 1
        if abs(mirrored) > abs(direct):
            direct, mirrored, sense = mirrored, direct, -1
        epoch = float(self.t[len(self.t) // 2])
        rate, minor = 2 * np.pi * laps, sense * np.sqrt(1 - e * e)
        (anomaly,) = _anomaly(np.array([phase + rate * (epoch - 0.5)]), e, 20)
        w = np.cos(anomaly) - e + 1j * minor * np.sin(anomaly)
        velocity = rate * (1j * minor * np.cos(anomaly) - np.sin(anomaly)) / abs(w)
        pull = abs(direct) * (rate / abs(w)) ** 2
        flat = Orbit.through(epoch, sum(centre, 0j), direct * w, direct * velocity, pull, -2)
        return flat.tilted(mirrored / direct.conjugate())

    def _mean(self, laps: Floats, phase: Floats, rows: Rows = ALL) -> Floats:
        return phase + 2 * np.pi * laps * (self.t[rows] - 0.5)

    def _terms(self, anomaly: Floats, e: float) -> Floats:
        terms = [np.cos(anomaly) - e, np.sqrt(1 - e * e) * np.sin(anomaly)]
        return np.stack(terms if self.has_centre else [*terms, np.ones_like(anomaly)], axis=-1)

    def _best_cells(self, laps: Floats, ranks: list[int], pause: Pause) -> list[Floats]:
        """Of the grid, each with another period."""
        rows = thinned(0, len(self.t), _ROWS_IN_GRID)
        trust = 1 / np.maximum(self.weights.spread(len(self.t))[rows], 1)
        mean = self._mean(laps[:, None, None], _PHASES[:, None], rows) % (2 * np.pi)
        table, explained = np.linspace(0, 2 * np.pi, 200), []
        for e in _ECCENTRICITIES:
            pause()
            terms = self._terms(np.interp(mean, table - e * np.sin(table), table), e)
            across = (terms * trust[:, None]).swapaxes(-1, -2)
            normal = across @ across.swapaxes(-1, -2) + 1e-12 * np.eye(terms.shape[-1])
            target = across @ (self.z[rows] * trust).view(float).reshape(-1, 2)
            explained.append((target * np.linalg.solve(normal, target)).sum(axis=(-1, -2)))
        by_laps = np.stack(explained, axis=1).reshape(len(laps), -1)
        order = np.argsort(-by_laps.max(axis=1))
        cells = []
        for index in order[ranks]:
            e_index, phase_index = divmod(int(by_laps[index].argmax()), len(_PHASES))
            cells.append(np.array([laps[index], _ECCENTRICITIES[e_index], _PHASES[phase_index]]))
        return cells
