"""One branch y(x) > 0 of an equation in x and y, held as s = ln y so that scale does not matter.

A polar curve is r(θ). A pedal equation is p(ln r).
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Protocol

import numpy as np
from scipy.interpolate import CubicHermiteSpline

from orbitviz.arrays import Floats
from orbitviz.formula import Formula

_BISECTIONS = 52
_NEWTON_STEPS = 20


class Shape(Protocol):
    """What is known exactly of a branch, at or near its point (x, s)."""

    def residual(self, x: Floats, y: Floats) -> Floats: ...
    def polish(self, x: Floats, s: Floats) -> Floats: ...
    def slope(self, x: Floats, s: Floats) -> Floats: ...
    def bend(self, x: Floats, s: Floats) -> Floats: ...


@lru_cache(maxsize=32)
def _partials(equation: Formula) -> tuple[Formula, ...]:
    by_x, by_y = equation.derivative("x"), equation.derivative("y")
    return equation, by_x, by_y, by_x.derivative("x"), by_x.derivative("y"), by_y.derivative("y")


class Relation:
    """F(x, y) = 0, with the exact derivatives of s along it."""

    def __init__(self, equation: Formula, values: Mapping[str, float]) -> None:
        partials = _partials(equation)
        self._residual, *self._partials = (part.bind(values) for part in partials)
        self.scalars = [part.bind_scalar(values, ("x", "y")) for part in partials[:3]]

    def residual(self, x: Floats, y: Floats) -> Floats:
        return self._residual(x=x, y=y)

    def polish(self, x: Floats, s: Floats) -> Floats:
        for _ in range(3):
            y = np.exp(s)
            step = self.residual(x=x, y=y) / (y * self._partials[1](x=x, y=y))
            s = s - np.where(np.abs(step) < 0.1, step, 0.0)
        return s

    def slope(self, x: Floats, s: Floats) -> Floats:
        """ds/dx."""
        y = np.exp(s)
        return -self._partials[0](x=x, y=y) / (y * self._partials[1](x=x, y=y))

    def bend(self, x: Floats, s: Floats) -> Floats:
        """d²s/dx²."""
        y = np.exp(s)
        by_x, by_y, by_xx, by_xy, by_yy = (part(x=x, y=y) for part in self._partials)
        rise = -by_x / by_y
        return -(by_xx + 2 * by_xy * rise + by_yy * rise**2) / (by_y * y) - (rise / y) ** 2


@dataclass(frozen=True, eq=False)
class Graph:
    """Nodes along the branch, x increasing, close enough for a cubic to guess what lies between."""

    relation: Shape
    x: Floats
    s: Floats
    slope: Floats

    @cached_property
    def guess(self) -> Callable[[Floats], Floats]:
        spline: Callable[[Floats], Floats] = CubicHermiteSpline(self.x, self.s, self.slope)
        return spline

    def at(self, x: Floats) -> Floats:
        return self.relation.polish(x, self.guess(x))

    def slope_at(self, x: Floats) -> Floats:
        return self.relation.slope(x, self.at(x))

    def subdivided(self, parts: int) -> Floats:
        count = len(self.x)
        return np.interp(np.arange((count - 1) * parts + 1) / parts, np.arange(count), self.x)

    def where_slope_is(self, slope: float) -> Floats:
        x = self.subdivided(4)
        above = self.slope_at(x) > slope
        (i,) = np.nonzero(above[:-1] != above[1:])
        low, high = x[i], x[i + 1]
        found = (low + high) / 2
        for _ in range(_NEWTON_STEPS if i.size else 0):
            s = self.at(found)
            step = (self.relation.slope(found, s) - slope) / self.relation.bend(found, s)
            if not np.any(np.abs(step) > 1e-10 * (high - low)):
                break
            found = np.clip(found - np.nan_to_num(step), low, high)
        return found


def bisect(
    function: Callable[[Floats], Floats], low: Floats, high: Floats, times: int = _BISECTIONS
) -> Floats:
    """A sign change in each of many brackets at once.

    scipy's `elementwise.find_root` took five times as long (1.9 ms against 0.4 ms of CPU for 160
    brackets of a sine), and this runs several times for each move of a slider.
    """
    if not low.size:
        return low
    positive = function(low) > 0
    for _ in range(times):
        middle = (low + high) / 2
        same = (function(middle) > 0) == positive
        low, high = np.where(same, middle, low), np.where(same, high, middle)
    return (low + high) / 2
