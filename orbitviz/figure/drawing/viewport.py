"""The map between a panel's own coordinates and the page."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, SupportsFloat, TypeVar

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QRectF

from orbitviz.figure.drawing.geometry import Points

Vectors = TypeVar("Vectors", complex, Points)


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
    is_mirrored: bool = field(default=False, kw_only=True)  # x runs to the left, as east does

    @classmethod
    def true_aspect(
        cls, rect: QRectF, box: Box, margin: complex = 0, is_mirrored: bool = False
    ) -> "Viewport":
        """Circles stay round, and all of `box` shows with at least `margin` (x + iy) to spare."""
        width, height = rect.width() - 2 * margin.real, rect.height() - 2 * margin.imag
        per_unit = max(box.width / width, box.height / height)
        spare = rect.width() * per_unit - box.width, rect.height() * per_unit - box.height
        return cls(rect, box.grown(spare[0] / 2, spare[1] / 2), is_mirrored=is_mirrored)

    @cached_property
    def scale(self) -> float:
        """Page units to one unit along x."""
        return self.rect.width() / self.box.width

    @cached_property
    def _terms(self) -> tuple[float, ...]:
        rect, box = self.rect, self.box
        down = rect.height() / box.height
        start, across = (
            (rect.right(), -self.scale) if self.is_mirrored else (rect.left(), self.scale)
        )
        return tuple(map(float, (start, box.left, across, rect.top(), box.top, down)))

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
        left, x0, across, top, y0, down = self._terms
        return complex(x0 + (point.real - left) / across, y0 - (point.imag - top) / down)

    def ways(self, vectors: Vectors) -> Vectors:
        """Vectors x + iy, of the same lengths but pointing as they do on the page."""
        return -vectors if self.is_mirrored else vectors.conjugate()
