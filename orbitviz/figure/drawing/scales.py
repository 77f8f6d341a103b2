"""How values are spaced along an axis: evenly, or by their logarithms."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, SupportsFloat

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.viewport import Box, Viewport

_MOST_DECADES = 12  # of a fitted axis: anything smaller is taken for rounding
_SYMMETRIC_DECADES = 4  # on each side of zero


@dataclass(frozen=True)
class Scale:
    """Even spacing, and the base of the others. Positions always grow with the values."""

    is_log: ClassVar[bool] = False

    def position(self, values: ArrayLike) -> Floats:
        return np.asarray(values, float)

    def value(self, positions: ArrayLike) -> Floats:
        return np.asarray(positions, float)

    def spread(self, low: float, high: float, count: int) -> Floats:
        """Values that lie evenly along the axis."""
        first, last = self.position([low, high]).tolist()
        return self.value(np.linspace(first, last, count))


@dataclass(frozen=True)
class Logarithmic(Scale):
    """For values of one sign. The rest have no finite position."""

    sign: int = 1
    is_log = True

    def position(self, values: ArrayLike) -> Floats:
        with np.errstate(all="ignore"):
            return np.asarray(self.sign * np.log10(np.multiply(self.sign, values)))

    def value(self, positions: ArrayLike) -> Floats:
        with np.errstate(over="ignore"):
            return np.asarray(self.sign * 10.0 ** np.multiply(self.sign, positions))


@dataclass(frozen=True)
class SymmetricLog(Scale):
    """For values of both signs: logarithmic beyond ±`threshold`, and even through zero."""

    threshold: float
    is_log = True

    def position(self, values: ArrayLike) -> Floats:
        with np.errstate(over="ignore"):
            return np.asarray(np.arcsinh(np.divide(values, self.threshold)) / math.log(10))

    def value(self, positions: ArrayLike) -> Floats:
        with np.errstate(over="ignore"):
            return np.asarray(self.threshold * np.sinh(np.multiply(positions, math.log(10))))


LINEAR, LOG = Scale(), Logarithmic()


def log_scale_for(values: Floats) -> tuple[Scale, float, float]:
    """The logarithmic scale that suits these finite values, and limits that hold them."""
    largest = float(np.abs(values).max(initial=0))
    values = values[np.abs(values) > largest * 10.0**-_MOST_DECADES]
    if not 1e-280 < largest < 1e280:
        return LOG, 0.1, 10
    scale: Scale = Logarithmic(1 if values[0] > 0 else -1)
    if values.min() < 0 < values.max():
        lesser = min(-values.min(), values.max())
        least = max(np.quantile(np.abs(values), 0.05) / 3, largest * 10.0**-_SYMMETRIC_DECADES)
        scale = SymmetricLog(10.0 ** math.floor(math.log10(min(least, lesser))))
    low, high = scale.position([values.min(), values.max()])
    spare = 0.06 * (high - low) if high - low > 1e-6 else 0.5
    low, high = scale.value([low - spare, high + spare]).tolist()
    return scale, low, high


@dataclass(frozen=True)
class ScaledViewport(Viewport):
    """A viewport with a scale on each axis. `box` holds values, not positions."""

    x_scale: Scale = LINEAR
    y_scale: Scale = LINEAR

    @cached_property
    def _even(self) -> Viewport:
        across, up = self.x_scale.position(self.box[:2]), self.y_scale.position(self.box[2:])
        return Viewport(self.rect, Box(*across.tolist(), *up.tolist()))

    def points(self, x: ArrayLike, y: ArrayLike) -> Points:
        return self._even.points(self.x_scale.position(x), self.y_scale.position(y))

    def point(self, x: SupportsFloat, y: SupportsFloat) -> complex:
        return self._even.point(self.x_scale.position(float(x)), self.y_scale.position(float(y)))

    def place(self, point: complex) -> complex:
        at = self._even.place(point)
        return complex(float(self.x_scale.value(at.real)), float(self.y_scale.value(at.imag)))
