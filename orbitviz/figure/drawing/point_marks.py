"""Marks for any number of points."""

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPen

from orbitviz.figure.drawing.geometry import Points, inside, polygon
from orbitviz.figure.drawing.sheet import Sheet

_MOST_ROUND = 600
_ARM = 6
_STRANDS = 61
_SHUFFLED = np.arange(_STRANDS) * 23 % _STRANDS


def thin_out(points: Points, rect: QRectF, most: int) -> np.ndarray:
    """The rows of those in `rect`; of a crowd, one to each cell, so that lone points all stay."""
    rows, cell = np.flatnonzero(inside(points, rect)), 1.5
    if len(rows) > most:
        # The last into a cell stays, and points in order would make a lattice of that.
        rows = np.concatenate([rows[start::_STRANDS] for start in _SHUFFLED])
    while len(rows) > most:
        places = (points[rows] - complex(rect.left(), rect.top())) / cell
        grid = np.full((int(rect.width() / cell) + 2, int(rect.height() / cell) + 2), -1)
        grid[places.real.astype(int), places.imag.astype(int)] = np.arange(len(rows))
        rows = rows[np.sort(grid[grid >= 0])]
        cell *= max(1.2, np.sqrt(len(rows) / most))
    return rows


def draw_dots(
    sheet: Sheet, points: Points, radius: float, colour: str, rim: str | None = None
) -> None:
    """A crowd is drawn in squares, which Qt fills twenty times faster."""
    shape = polygon(points[inside(points, sheet.bounds)])
    cap = (
        Qt.PenCapStyle.SquareCap
        if shape.size() > _MOST_ROUND or radius < 1.5
        else Qt.PenCapStyle.RoundCap
    )
    for ink, width in ((rim, 2.6 * radius), (colour, 2 * radius)):
        if ink:
            sheet.painter.setPen(QPen(QColor(ink), width, c=cap))
            sheet.painter.drawPoints(shape)


def draw_crosses(sheet: Sheet, points: Points, colour: str) -> None:
    points = points[inside(points, sheet.bounds)]
    for arm in (_ARM * (1 + 1j), _ARM * (1 - 1j)):
        sheet.segments(points - arm, points + arm, colour, 2.2)
