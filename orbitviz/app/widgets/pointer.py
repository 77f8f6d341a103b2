"""A pointer that the back row can follow."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QCursor, QPainter, QPen, QPixmap

from orbitviz.app.widgets.style import em

_ARROW = ((0, 0), (0, 76), (19, 59), (33, 90), (47, 84), (33, 54), (58, 53))
_EDGE = 4


def large_pointer(pixel_ratio: float) -> QCursor:
    side = em(6)
    picture = QPixmap(round(side * pixel_ratio), round(side * pixel_ratio))
    picture.setDevicePixelRatio(pixel_ratio)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(side / 100, side / 100)
        painter.setPen(QPen(QColor("black"), _EDGE, j=Qt.PenJoinStyle.RoundJoin))
        painter.setBrush(QColor("#ffe94a"))
        painter.drawPolygon([QPointF(x + _EDGE, y + _EDGE) for x, y in _ARROW])
    tip = round(_EDGE * side / 100)
    return QCursor(picture, tip, tip)
