"""Putting a block of writing in its spot, afresh or from pixels that were kept."""

import cmath
import functools
import math
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QImage, QPainter

from orbitviz.figure.drawing.blocks import Block
from orbitviz.figure.drawing.labels import Spot
from orbitviz.figure.drawing.pens import NO_PEN, brush


@dataclass(frozen=True)
class Writing:
    block: Block
    along: complex
    plate: str | None
    plate_opacity: float
    outlined: bool

    def draw(self, painter: QPainter, centre: complex) -> None:
        if self.along == 1:
            self._draw_level(painter, centre)
            return
        painter.save()
        painter.translate(centre.real, centre.imag)
        painter.rotate(math.degrees(cmath.phase(self.along)))
        self._draw_level(painter, 0j)
        painter.restore()

    def stamp(self, painter: QPainter, centre: complex) -> None:
        """As `draw`, to the nearest pixel. Much faster for what is written many times over."""
        to_device = painter.deviceTransform()
        image = _pixels(self, to_device.m11())
        middle = to_device.map(QPointF(centre.real, centre.imag)).toPoint()
        corner = QPointF(middle.x() - image.width() // 2, middle.y() - image.height() // 2)
        target = QRectF(corner, QSizeF(image.size()))
        painter.drawImage(to_device.inverted()[0].mapRect(target), image)

    def _draw_level(self, painter: QPainter, centre: complex) -> None:
        block = self.block
        left, top = centre.real - block.width / 2, centre.imag - block.height / 2
        if self.plate:
            painter.setPen(NO_PEN)
            painter.setBrush(brush(self.plate, self.plate_opacity))
            painter.drawRoundedRect(QRectF(left - 3, top, block.width + 6, block.height), 5, 5)
        block.draw(painter, complex(left, top + block.ascent), self.outlined)


@functools.lru_cache(maxsize=128)
def _pixels(writing: Writing, scale: float) -> QImage:
    spot = Spot(0j, writing.block.width + 8, writing.block.height + 2, writing.along)
    across, down = (math.ceil(scale * spot.reach(way)) for way in (1, 1j))
    image = QImage(2 * across, 2 * down, QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(0)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(across, down)
        painter.scale(scale, scale)
        writing.draw(painter, 0j)
    return image
