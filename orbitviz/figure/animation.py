"""Painting a figure over and over, with what stands still kept in two images."""

import functools
import math
from collections.abc import Hashable
from dataclasses import dataclass

from PySide6.QtCore import QSize
from PySide6.QtGui import QColor, QImage, QPainter, QRegion

from orbitviz.figure.drawing.footprint import Footprint
from orbitviz.figure.figure import Figure
from orbitviz.figure.page.pane import Pane

_LARGE = 3_000_000  # pixels: below this, copying them all is quicker than finding those that change


@dataclass
class _Kept:
    """What the images hold of one pane."""

    step: Hashable
    has_still: bool = False
    footprint: tuple[float, QRegion] | None = None  # a time, and what the moving pass covers then


class Animation:
    """For a device of `size`, with `ratio` pixels to each of its units."""

    def __init__(self, size: QSize, ratio: float = 1.0) -> None:
        self.size, self.ratio = size, ratio
        pixels = QSize(math.ceil(size.width() * ratio), math.ceil(size.height() * ratio))
        self._still, self._stepped = (QImage(pixels, QImage.Format.Format_RGB32) for _ in range(2))
        self._still.setDevicePixelRatio(ratio)
        self._stepped.setDevicePixelRatio(ratio)
        self._is_large = pixels.width() * pixels.height() > _LARGE
        self._kept: dict[Pane, _Kept] = {}

    def paint(
        self, painter: QPainter, figure: Figure, t: float, wanted: QRegion | None = None
    ) -> None:
        """Panes outside `wanted` are left alone."""
        self._kept = {pane: self._kept[pane] for pane in figure.panes if pane in self._kept}
        panes = [it for it in figure.panes if wanted is None or wanted.intersects(it.region)]
        region, now = QRegion(), figure.stage.instant(t)
        for pane in panes:
            self._keep(pane, t, QColor(figure.look.theme.background))
            region += pane.region
        self._copy(self._stepped, painter, region)
        for pane in panes:
            pane.paint_moving(painter, now)

    def changes(self, figure: Figure, before: float, after: float) -> QRegion:
        """What must be repainted when the clock moves."""
        region, instant = QRegion(), functools.cache(figure.stage.instant)
        for pane in figure.panes:
            kept = self._kept.get(pane)
            if not (self._is_large and kept and kept.step == pane.step(before) == pane.step(after)):
                region += pane.region
                continue
            for t in (before, after):
                if not kept.footprint or kept.footprint[0] != t:
                    with Footprint(self.ratio) as painter:
                        pane.paint_moving(painter, instant(t))
                    kept.footprint = t, painter.region
                region += kept.footprint[1]
        return region

    def _keep(self, pane: Pane, t: float, background: QColor) -> None:
        kept, step = self._kept.pop(pane, None), pane.step(t)
        if not kept:
            # During a zoom or a drag no pane lives to see a second step, so one image serves.
            self._paint_still(self._stepped, pane, background)
        elif kept.step != step:
            if not kept.has_still:
                self._paint_still(self._still, pane, background)
            with QPainter(self._stepped) as painter:
                self._copy(self._still, painter, pane.region)
        if not kept or kept.step != step:
            with QPainter(self._stepped) as painter:
                pane.paint_stepped(painter, t)
            kept = _Kept(step, has_still=bool(kept))
        self._kept[pane] = kept

    def _paint_still(self, image: QImage, pane: Pane, background: QColor) -> None:
        with QPainter(image) as painter:
            painter.setClipRegion(pane.region)
            painter.fillRect(pane.region.boundingRect(), background)
            painter.setClipping(False)
            pane.paint_still(painter)

    def _copy(self, image: QImage, painter: QPainter, region: QRegion) -> None:
        painter.save()
        painter.setClipRegion(region)
        painter.drawImage(0, 0, image)
        painter.restore()
