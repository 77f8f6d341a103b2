"""A painter that draws nothing, and notes where it would have drawn."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QLineF, QMarginsF, QPointF, QRect, QRectF
from PySide6.QtGui import QFontMetricsF, QImage, QPainter, QPainterPath, QPen, QPolygonF, QRegion

_TILE = 32  # the region is made of squares this large, which keeps it simple
_FAR = QRectF(-1e5, -1e5, 2e5, 2e5)


class Footprint(QPainter):
    """It knows the calls that `Sheet` makes. `region` is in the device's units."""

    def __init__(self, ratio: float = 1.0) -> None:
        self._image = QImage(1, 1, QImage.Format.Format_RGB32)
        self._image.setDevicePixelRatio(ratio)
        super().__init__(self._image)
        self.region = QRegion()

    def __enter__(self) -> "Footprint":
        return self

    def _note(self, rect: QRectF, stroke: QPen | None = None) -> None:
        spread = 1 + (stroke or self.pen()).widthF()
        grown = rect.normalized().marginsAdded(QMarginsF(spread, spread, spread, spread))
        covered = self.transform().mapRect(grown) & _FAR
        left, top = int(covered.left() // _TILE), int(covered.top() // _TILE)
        columns = int(covered.right() // _TILE) + 1 - left
        rows = int(covered.bottom() // _TILE) + 1 - top
        self.region += QRect(left * _TILE, top * _TILE, columns * _TILE, rows * _TILE)

    def _note_shape(self, shape: QPolygonF, *_: object) -> None:
        self._note(shape.boundingRect())

    def _note_rect(self, rect: QRectF, *_: object) -> None:
        self._note(QRectF(rect))

    def _note_line(self, line: QLineF) -> None:
        self._note(QRectF(line.p1(), line.p2()))

    def _note_lines(self, lines: Sequence[QLineF]) -> None:
        if lines:
            self._note_shape(QPolygonF([end for line in lines for end in (line.p1(), line.p2())]))

    def _note_ellipse(self, centre: QPointF, across: float, down: float) -> None:
        self._note(QRectF(centre.x() - across, centre.y() - down, 2 * across, 2 * down))

    def _note_text(self, start: QPointF, text: str) -> None:
        self._note(QFontMetricsF(self.font()).boundingRect(text).translated(start))

    def _note_path(self, path: QPainterPath, tool: object = None) -> None:
        self._note(path.controlPointRect(), tool if isinstance(tool, QPen) else None)

    # Each of Qt's methods has many signatures, of which these take the one that is used.
    drawEllipse: Any = _note_ellipse
    drawImage: Any = _note_rect
    drawLine: Any = _note_line
    drawLines: Any = _note_lines
    drawPath: Any = _note_path
    drawPoints: Any = _note_shape
    drawPolygon: Any = _note_shape
    drawPolyline: Any = _note_shape
    drawRect: Any = _note_rect
    drawRoundedRect: Any = _note_rect
    drawText: Any = _note_text
    fillPath: Any = _note_path
    fillRect: Any = _note_rect
    strokePath: Any = _note_path
