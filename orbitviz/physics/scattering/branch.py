"""Θ(b) between two critical impact parameters, where it is smooth.

It is held as a spline in w = ln((b − low)/(high − b)). A square root or a logarithm at either end
is smooth in w, so few samples serve right up to grazing, capture and orbiting.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from orbitviz.arrays import Floats

if TYPE_CHECKING:
    from scipy.interpolate import CubicSpline

_TOLERANCE = 1e-4  # of the change in Θ across an interval
_NOISE = 5e-9  # radians
_MOST_WINDING = 24 * math.pi  # beyond it, paths are taken to leave in all directions alike
_MOST_PASSES = 16
_MOST_SAMPLES = 900
_FINE = 6  # parts of an interval, across each of which Θ is nearly straight
_NEWTON_STEPS = 6


@dataclass(frozen=True)
class ImpactRange:
    """low < b < high. Where `high` is infinite, w = ln((b − low)/size)."""

    low: float
    high: float
    size: float

    def b(self, w: Floats) -> Floats:
        if self.high == math.inf:
            return self.low + self.size * np.exp(w)
        return self.low + (self.high - self.low) / (1 + np.exp(-w))

    def rate(self, w: Floats) -> Floats:
        """db/dw"""
        if self.high == math.inf:
            return self.size * np.exp(w)
        return (self.high - self.low) / (2 * np.cosh(w / 2)) ** 2


@dataclass(frozen=True, eq=False)
class Branch:
    span: ImpactRange
    w: Floats
    angle: Floats
    wound_area: float
    """The part of the beam that winds round too many times to be followed."""

    @property
    def is_resolved(self) -> bool:
        return len(self.w) <= _MOST_SAMPLES

    @cached_property
    def _spline(self) -> "CubicSpline":
        return _cubic_spline(self.w, self.angle)

    @cached_property
    def _stationary(self) -> Floats:
        roots: Floats = self._spline.derivative().roots(extrapolate=False)
        return roots[np.isfinite(roots)]

    @cached_property
    def _fine(self) -> tuple[Floats, Floats]:
        """w and Θ at points between which Θ only rises or only falls."""
        count = len(self.w)
        w = np.interp(np.arange((count - 1) * _FINE + 1) / _FINE, np.arange(count), self.w)
        w = np.union1d(w, self._stationary)
        return w, self._spline(w)

    def curve(self) -> tuple[Floats, Floats]:
        return self.span.b(self._fine[0]), self._fine[1]

    def extremes(self) -> tuple[Floats, Floats]:
        """b and Θ at each end, and at each maximum and minimum between."""
        w = np.concatenate([self.w[:1], self._stationary, self.w[-1:]])
        return self.span.b(w), self._spline(w)

    def reaching(self, targets: Floats) -> tuple[NDArray[np.intp], Floats, Floats, Floats]:
        """Each path whose Θ is a target give or take whole turns: which target, b, Θ and db/dΘ."""
        w, angle = self._fine
        # Number the targets in order, turn after turn. An interval spans a run of those numbers.
        order = np.argsort(targets % math.tau)
        ordered, count = targets[order] % math.tau, len(targets)
        turns, rest = np.divmod(angle, math.tau)
        passed = turns.astype(int) * count + ordered.searchsorted(rest)
        runs = np.abs(np.diff(passed))
        at = np.repeat(np.arange(len(runs)), runs)
        along = np.arange(len(at)) - (np.cumsum(runs) - runs)[at]
        turn, place = np.divmod(np.minimum(passed[at], passed[at + 1]) + along, max(count, 1))
        which, goal = order[place], ordered[place] + math.tau * turn
        low, high = w[at], w[at + 1]
        found = low + (high - low) * (goal - angle[at]) / (angle[at + 1] - angle[at])
        for _ in range(_NEWTON_STEPS):
            step = (self._spline(found) - goal) / self._spline(found, 1)
            found = np.clip(found - np.nan_to_num(step), low, high)
        return which, self.span.b(found), goal, self.span.rate(found) / self._spline(found, 1)


def sample_branch(
    deflect: Callable[[Floats], Floats], span: ImpactRange, first: float, last: float
) -> Branch | None:
    """Sample Θ from w = `first` to `last`, halving each interval until the spline predicts it."""
    # Steps of w grow towards the ends, where little of the beam is.
    start, stop = math.asinh(first / 4), math.asinh(last / 4)
    w = 4 * np.sinh(np.linspace(start, stop, 4 + int(4 * (stop - start))))
    angle = deflect(span.b(w))
    (kept,) = np.nonzero(np.abs(angle) < _MOST_WINDING)
    if len(kept) < 2:
        return None
    b, inner, outer = span.b(w), kept[0], kept[-1]
    wound = (
        (b[inner] ** 2 - b[0] ** 2) * np.isfinite(angle[:inner]).any() + b[-1] ** 2 - b[outer] ** 2
    )
    w, angle = w[kept], angle[kept]
    rough = np.ones(len(w) - 1, bool)
    for _ in range(_MOST_PASSES):
        (at,) = np.nonzero(rough)
        if not at.size or len(w) > _MOST_SAMPLES:
            break
        middles = (w[at] + w[at + 1]) / 2
        foretold = _cubic_spline(w, angle)(middles)
        found = deflect(span.b(middles))
        found = np.where(np.isfinite(found), found, foretold)
        allowed = _TOLERANCE * np.abs(angle[at + 1] - angle[at]) + _NOISE
        rough[at] = np.abs(found - foretold) > allowed
        rough = np.insert(rough, at + 1, rough[at])
        w, angle = np.insert(w, at + 1, middles), np.insert(angle, at + 1, found)
    return Branch(span, w, angle, math.pi * float(wound))


def _cubic_spline(x: Floats, y: Floats) -> "CubicSpline":
    # Deferred: the plots import this module on the GUI thread, and only a solve needs scipy.
    from scipy.interpolate import CubicSpline

    return CubicSpline(x, y)
