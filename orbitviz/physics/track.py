"""A path stored as piecewise polynomials in time. Both solvers answer from one."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.typing import NDArray

from orbitviz.arrays import Floats

DEGREE = 7
NODES = (1 - np.cos(np.linspace(0, np.pi, DEGREE + 1))) / 2
"""Where in a piece, from 0 to 1, to sample a function that is to be fitted."""

_ROW = 4  # numpy has a fast path for taking 32 bytes at a time
_BLOCK = 4096  # pieces worked on at once, to keep temporary arrays small
_AREA_NODES, _AREA_WEIGHTS = (leggauss(8)[0] + 1) / 2, leggauss(8)[1] / 2


def fit(u: Floats, values: Floats) -> Floats:
    """Coefficients (power, column, piece) through `values` (node, column, piece) at `u`."""
    c = values.copy()
    for k in range(1, DEGREE + 1):
        c[k:] = (c[k:] - c[k - 1 : -1]) / (u[k:] - u[:-k])
    for k in range(DEGREE - 1, -1, -1):
        c[k:-1] -= u[k] * c[k + 1 :]
    return c


def horner(coefficients: Floats, u: Floats | float) -> Floats:
    total: Floats = coefficients[-1] * u
    for row in coefficients[-2:0:-1]:
        total += row
        total *= u
    total += coefficients[0]
    return total


def slopes(coefficients: Floats) -> Floats:
    """The coefficients of the derivative."""
    return (coefficients[1:].T * np.arange(1.0, len(coefficients))).T


@dataclass(frozen=True, eq=False)
class Track:
    """Columns r, θ and then any others, as polynomials in (t − start)/width.

    Widths are kept apart from starts because a close periapsis can be over within the rounding
    of its start time.
    """

    starts: Floats
    widths: Floats
    coefficients: Floats

    @property
    def stop(self) -> float:
        return float(self.starts[-1] + self.widths[-1])

    def at(self, t: Floats) -> Floats:
        """One row a column; times off either end get that end's values."""
        piece, u = self._locate(t)
        # Every index is in range, and "wrap" is the mode that checks it fastest.
        u = u.repeat(_ROW).reshape(-1, _ROW)
        total = self._rows[-1].take(piece, axis=0, mode="wrap")
        term = np.empty_like(total)
        for rows in self._rows[-2::-1]:
            total *= u
            total += rows.take(piece, axis=0, mode="wrap", out=term)
        return total.T[: self.coefficients.shape[1]]

    def area(self, t: Floats) -> Floats:
        """½∫|x dy − y dx| = ½∫r²|dθ| from time 0, using the stored positions alone."""
        piece, u = self._locate(t)
        return self.area_at_edges[piece] + _area(self.coefficients[:, :2, piece], u)

    @cached_property
    def piece_areas(self) -> Floats:
        blocks = (
            self.coefficients[..., i : i + _BLOCK] for i in range(0, self.starts.size, _BLOCK)
        )
        return np.concatenate([_area(block, np.ones(block.shape[-1])) for block in blocks])

    @cached_property
    def area_at_edges(self) -> Floats:
        return sums_from(self.piece_areas, int(np.searchsorted(self.starts, 0.0)))

    @cached_property
    def _rows(self) -> Floats:
        """The coefficients as (power, piece, column), so that one copy fetches every column."""
        rows = np.zeros((DEGREE + 1, self.starts.size, _ROW))
        rows[..., : self.coefficients.shape[1]] = self.coefficients.transpose(0, 2, 1)
        return rows

    def _locate(self, t: Floats) -> tuple[NDArray[np.intp], Floats]:
        piece = self.starts[1:].searchsorted(t, side="right")
        width = self.widths.take(piece, mode="wrap")
        u = t - self.starts.take(piece, mode="wrap")
        np.minimum(np.maximum(u, 0.0, out=u), width, out=u)
        u /= width
        return piece, u


def sums_from(steps: Floats, origin: int) -> Floats:
    """The running total at every edge, zero at edge `origin` and summed away from it."""
    before = -np.cumsum(steps[:origin][::-1])[::-1]
    return np.concatenate([before, [0.0], np.cumsum(steps[origin:])])


def _area(coefficients: Floats, u: Floats) -> Floats:
    nodes = _AREA_NODES[:, None] * u
    r = horner(coefficients[:, 0], nodes)
    turning = horner(slopes(coefficients[:, 1]), nodes)
    area: Floats = np.abs(_AREA_WEIGHTS @ (r * turning * r)) * u / 2
    return area
