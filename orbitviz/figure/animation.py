"""Painting a figure over and over, with what stands still kept in two images."""

import math
from collections.abc import Hashable

from PySide6.QtCore import QRect, QSize
from PySide6.QtGui import QColor, QImage, QPainter, QRegion

from orbitviz.figure.figure import Figure
from orbitviz.figure.page.pane import Pane


class Animation:
    """For a device of `size`, with `ratio` pixels to each of its units."""

    def __init__(self, size: QSize, ratio: float = 1.0) -> None:
        self.size, self.ratio = size, ratio
        pixels = QSize(math.ceil(size.width() * ratio), math.ceil(size.height() * ratio))
        self._still, self._stepped = (QImage(pixels, QImage.Format.Format_RGB32) for _ in range(2))
        self._still.setDevicePixelRatio(ratio)
        self._stepped.setDevicePixelRatio(ratio)
        self._kept: dict[int, tuple[Pane, Hashable]] = {}

    def paint(
        self, painter: QPainter, figure: Figure, t: float, wanted: QRegion | None = None
    ) -> None:
        """Panes outside `wanted` are left alone."""
        now = figure.stage.instant(t)
        for index, (area, pane) in enumerate(figure.panes):
            if wanted is None or wanted.intersects(area):
                self._keep(index, area, pane, t, figure.look.theme.background)
                self._copy(self._stepped, painter, area)
                pane.paint_moving(painter, now)

    def _keep(self, index: int, area: QRect, pane: Pane, t: float, background: str) -> None:
        kept_pane, kept_step = self._kept.pop(index, (None, None))
        if pane is not kept_pane:
            with QPainter(self._still) as painter:
                painter.fillRect(area, QColor(background))
                pane.paint_still(painter)
        if (step := pane.step(t)) != kept_step or pane is not kept_pane:
            with QPainter(self._stepped) as painter:
                self._copy(self._still, painter, area)
                pane.paint_stepped(painter, t)
        self._kept[index] = pane, step

    def _copy(self, image: QImage, painter: QPainter, area: QRect) -> None:
        painter.save()
        painter.setClipRect(area)
        painter.drawImage(0, 0, image)
        painter.restore()
