"""A piecewise cubic in time through points of the plane, and the area that it sweeps."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial.legendre import leggauss

from orbitviz.arrays import Floats
from orbitviz.physics.fit.orbit import Points

_NODES, _WEIGHTS = (leggauss(3)[0] + 1) / 2, leggauss(3)[1] / 2  # exact for a cubic's area


@dataclass(frozen=True, eq=False)
class Spline:
    """Across a step, as u goes from 0 to 1, it leaves the chord by u(1 − u)(bow + u·skew).

    scipy's splines take their slopes from adjacent points, and swing wide of two that are close
    in time and noisy. Here a step's cubic passes through neighbours at least half a step away.
    """

    t: Floats
    """Strictly increasing."""
    z: Points
    bow: Points
    skew: Points

    @classmethod
    def through(cls, t: Floats, z: Points) -> "Spline":
        width, chord = np.diff(t), np.diff(z)
        before = np.maximum(t.searchsorted(t[:-1] - width / 2, side="right") - 1, 0)
        after = np.minimum(t.searchsorted(t[1:] + width / 2), len(t) - 1)
        neighbours = np.array([before, after])
        u = (t[neighbours] - t[:-1]) / width
        clear = np.abs(u - 0.5) > 0.7
        u = np.where(clear, u, [[-1], [2]])
        bows = np.where(clear, (z[neighbours] - z[:-1] - u * chord) / (u * (1 - u)), 0)
        early, late = np.where(clear, bows, bows[::-1])
        skew = (late - early) / (u[1] - u[0])
        return cls(t, z, early - u[0] * skew, skew)

    def locate(self, t: Floats) -> tuple[np.ndarray, Floats]:
        """The step that each time lies in, and how far through it."""
        step = self.t[1:-1].searchsorted(t, side="right")
        return step, np.clip((t - self.t[step]) / (self.t[step + 1] - self.t[step]), 0, 1)

    def within(self, step: np.ndarray, u: Floats) -> tuple[Points, Points]:
        """The position, and its derivative by u."""
        chord, bow, skew = self.z[step + 1] - self.z[step], self.bow[step], self.skew[step]
        place = self.z[step] + u * (chord + (1 - u) * (bow + u * skew))
        return place, chord + (1 - 2 * u) * bow + u * (2 - 3 * u) * skew

    def swept(self, t: Floats) -> Floats:
        """The area swept about the origin since the first point, positive anticlockwise."""
        step, u = self.locate(t)
        return self._swept_to_points[step] + self._area(step, u)

    @cached_property
    def _swept_to_points(self) -> Floats:
        steps = np.arange(len(self.bow))
        return np.append(0, np.cumsum(self._area(steps, np.ones(len(steps)))))

    def _area(self, step: np.ndarray, u: Floats) -> Floats:
        place, slope = self.within(step, _NODES[:, None] * u)
        return _WEIGHTS @ (place.conj() * slope).imag * u / 2
