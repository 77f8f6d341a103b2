"""The stated uncertainties of positions, and their use as weights."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.fit.orbit import Points

Rows = np.ndarray | slice
ALL = slice(None)

_WIDEST_RATIO = 1e4  # to the median: one mistyped uncertainty must not be all that counts


class Uncertainties(NamedTuple):
    """One standard deviation of each point, along its `axis` and across it."""

    axis: Points
    """A unit vector: along x, or along the radius for a separation and an angle."""
    along: Floats
    across: Floats

    def rows(self, rows: Rows) -> "Uncertainties":
        return Uncertainties(self.axis[rows], self.along[rows], self.across[rows])


@dataclass(frozen=True, eq=False)
class Weights:
    """Turns a miss into the one that a point of median uncertainty would be as likely to have."""

    relative: Uncertainties | None = None
    """Over their median; None if all points count alike."""
    stated: float = 0.0
    """That median, in the track's size."""

    @classmethod
    def of(cls, uncertainties: Uncertainties | None, size: float) -> "Weights":
        if uncertainties is None:
            return cls()
        both = np.array([uncertainties.along, uncertainties.across])
        median = float(np.median(both))
        along, across = np.clip(both / median, 1 / _WIDEST_RATIO, _WIDEST_RATIO)
        return cls(Uncertainties(uncertainties.axis, along, across), median / size)

    def rows(self, rows: Rows) -> "Weights":
        return Weights(self.relative and self.relative.rows(rows), self.stated)

    def weigh(self, misses: Points, rows: Rows = ALL) -> Points:
        """`misses` has an entry, or a row of entries, for each of `rows`."""
        if self.relative is None:
            return misses
        axis, along, across = self.relative.rows(rows)
        turned = misses.T / axis
        return np.asarray(turned.real / along + 1j * turned.imag / across, complex).T

    def spread(self, count: int) -> Floats:
        """The larger relative uncertainty of each of the `count` points."""
        if self.relative is None:
            return np.ones(count)
        return np.maximum(self.relative.along, self.relative.across)
