"""Colours, pens and brushes. Making one costs as much as drawing with it, so they are kept."""

import functools

from PySide6.QtCore import Qt
from PySide6.QtGui import QBrush, QColor, QPen

NO_PEN, NO_BRUSH = QPen(Qt.PenStyle.NoPen), QBrush()
FLAT, SQUARE, ROUND = Qt.PenCapStyle.FlatCap, Qt.PenCapStyle.SquareCap, Qt.PenCapStyle.RoundCap


def tint(colour: str, opacity: float = 1.0) -> QColor:
    tinted = QColor(colour)
    tinted.setAlphaF(min(max(opacity, 0.0), 1.0))
    return tinted


@functools.lru_cache(maxsize=1024)
def brush(colour: str, opacity: float = 1.0) -> QBrush:
    return QBrush(tint(colour, opacity))


@functools.lru_cache(maxsize=1024)
def pen(
    colour: str,
    width: float = 1.0,
    opacity: float = 1.0,
    cap: Qt.PenCapStyle = ROUND,
    dash: tuple[float, ...] = (),
) -> QPen:
    join = Qt.PenJoinStyle.RoundJoin if cap == ROUND else Qt.PenJoinStyle.BevelJoin
    made = QPen(tint(colour, opacity), width, c=cap, j=join)
    if dash:
        made.setDashPattern([length / width for length in dash])
    return made
