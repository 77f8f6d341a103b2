"""The map between a panel's own coordinates and the page."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, SupportsFloat

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QRectF

from orbitviz.figure.drawing.geometry import Points


class Box(NamedTuple):
    left: float
    right: float
    bottom: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def size(self) -> float:
        return max(self.width, self.height)

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    def grown(self, across: float, up: float) -> "Box":
        return Box(self.left - across, self.right + across, self.bottom - up, self.top + up)

    def holds(self, other: "Box") -> bool:
        across = self.left <= other.left and other.right <= self.right
        return across and self.bottom <= other.bottom and other.top <= self.top


@dataclass(frozen=True)
class Viewport:
    """Shows `box` (y up) in `rect` (y down)."""

    rect: QRectF
    box: Box

    @classmethod
    def true_aspect(cls, rect: QRectF, box: Box, margin: complex = 0) -> "Viewport":
        """Circles stay round, and all of `box` shows with at least `margin` (x + iy) to spare."""
        width, height = rect.width() - 2 * margin.real, rect.height() - 2 * margin.imag
        per_unit = max(box.width / width, box.height / height)
        spare = rect.width() * per_unit - box.width, rect.height() * per_unit - box.height
        return cls(rect, box.grown(spare[0] / 2, spare[1] / 2))

    @cached_property
    def scale(self) -> float:
        """Page units to one unit along x."""
        return self.rect.width() / self.box.width

    @cached_property
    def _terms(self) -> tuple[float, ...]:
        rect, box = self.rect, self.box
        down = rect.height() / box.height
        return tuple(map(float, (rect.left(), box.left, self.scale, rect.top(), box.top, down)))

    def points(self, x: ArrayLike, y: ArrayLike) -> Points:
        left, x0, across, top, y0, down = self._terms
        page = np.empty(np.broadcast(x, y).shape, np.complex128)
        with np.errstate(all="ignore"):
            page.real = left + np.subtract(x, x0) * across
            page.imag = top + np.subtract(y0, y) * down
        return page

    def point(self, x: SupportsFloat, y: SupportsFloat) -> complex:
        left, x0, across, top, y0, down = self._terms
        return complex(left + (float(x) - x0) * across, top + (y0 - float(y)) * down)

    def place(self, point: complex) -> complex:
        """What lies under a point of the page, as x + iy."""
        rect, box = self.rect, self.box
        return complex(
            box.left + (point.real - rect.left()) / self.scale,
            box.top - (point.imag - rect.top()) * box.height / rect.height(),
        )
