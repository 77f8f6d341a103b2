"""A coarse map of where the page is busy, which answers for any rectangle in constant time."""

import numpy as np
from PySide6.QtCore import QRectF

from orbitviz.figure.drawing.geometry import Points, inside
from orbitviz.figure.drawing.labels import Spot

_CELL = 5  # page units


class Occupancy:
    """A summed-area table of `points`, which must lie closer together than a label is high."""

    def __init__(self, points: Points, bounds: QRectF) -> None:
        self._left, self._top = bounds.left(), bounds.top()
        self._columns = int(bounds.width() // _CELL) + 1
        self._rows = int(bounds.height() // _CELL) + 1
        cells = (points[inside(points, bounds)] - complex(self._left, self._top)) / _CELL
        busy = np.zeros((self._rows + 1, self._columns + 1), np.int32)
        busy[cells.imag.astype(int) + 1, cells.real.astype(int) + 1] = 1
        self._sums = busy.cumsum(axis=0, out=busy).cumsum(axis=1, out=busy)

    def is_free(self, spot: Spot) -> bool:
        left, right, top, bottom = spot.edges
        x0 = min(max(int((left - self._left) // _CELL), 0), self._columns)
        x1 = min(max(int((right - self._left) // _CELL) + 1, 0), self._columns)
        y0 = min(max(int((top - self._top) // _CELL), 0), self._rows)
        y1 = min(max(int((bottom - self._top) // _CELL) + 1, 0), self._rows)
        total = self._sums.item
        return total(y1, x1) - total(y0, x1) - total(y1, x0) + total(y0, x0) == 0
