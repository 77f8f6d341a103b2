"""The drawing tools. Everything is in page units, with real pen widths, for any paint device."""

import cmath
import contextlib
import itertools
import math
from collections.abc import Iterator, Sequence
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPaintEngine, QPainter, QPen

from orbitviz.figure.drawing import geometry
from orbitviz.figure.drawing.blocks import Block
from orbitviz.figure.drawing.geometry import Points, as_points, polygon
from orbitviz.figure.drawing.labels import LabelSpace, Spot, around
from orbitviz.figure.drawing.lettering import Writing
from orbitviz.figure.drawing.pens import FLAT, NO_BRUSH, NO_PEN, SQUARE, brush, pen
from orbitviz.figure.drawing.theme import Theme

Lettering = Literal["text", "outlines", "none"]
"""Outlines are for viewers that lack the font, and none for thumbnails."""

DASHED = (7.0, 6.0)
DOTTED = (0.1, 5.5)
DASH_DOT = (11.0, 5.0, 0.1, 5.0)

_BLEED = 30  # shapes are cut this far outside the bounds, where the cut cannot show
_PIECE = 24  # Qt's rasteriser slows sharply on long strokes, so they go in pieces of this length
_THICK_LINE = 6
_HAIR = 0.6
_THIN = 3  # the square end of a line this thin passes for round, and is ten times faster to draw
_SMOOTH = QPainter.RenderHint.Antialiasing
_WINDING = Qt.FillRule.WindingFill
_HATCH_ANGLES = (45, -45, 0, 90)


def _with_bleed(rect: QRectF) -> QRectF:
    return rect.adjusted(-_BLEED, -_BLEED, _BLEED, _BLEED)


class Sheet:
    def __init__(
        self,
        painter: QPainter,
        theme: Theme,
        bounds: QRectF,
        labels: LabelSpace,
        lettering: Lettering = "text",
    ) -> None:
        self.painter, self.theme, self.bounds, self.labels = painter, theme, bounds, labels
        self._reach = _with_bleed(bounds)
        self._lettering = lettering
        self._tags: list[tuple[Block, complex, complex, float]] = []
        self._arrows: list[Spot] = []

    @contextlib.contextmanager
    def within(self, rect: QRectF) -> Iterator[None]:
        """Confine shapes and labels to `rect`."""
        outer = self.bounds, self._reach
        self.bounds, self._reach = rect, _with_bleed(rect)
        self.painter.save()
        self.painter.setClipRect(rect)
        try:
            yield
            self._write_tags()
        finally:
            self.painter.restore()
            self.bounds, self._reach = outer

    def line(
        self, points: ArrayLike, colour: str, width: float = 2, dash: tuple[float, ...] = ()
    ) -> None:
        """A polyline, broken wherever a point is not finite."""
        points = as_points(points)
        if len(points) == 2 and width <= _THIN and not dash:
            self._straight(points, pen(colour, width, cap=SQUARE))
            return
        self.painter.setPen(pen(colour, width, dash=dash))
        for run in geometry.visible_runs(points, self._reach):
            piece = len(run) if dash else _PIECE
            for start in range(0, len(run) - 1, max(piece, 1)):
                self.painter.drawPolyline(polygon(run[start : start + piece + 1]))

    def _straight(self, ends: Points, stroke: QPen) -> None:
        self.painter.setPen(stroke)
        for run in geometry.visible_runs(ends, self._reach):
            start, end = run.tolist()
            self.painter.drawLine(QLineF(start.real, start.imag, end.real, end.imag))

    def segments(
        self, starts: ArrayLike, ends: ArrayLike, colour: str, width: float = 1, opacity: float = 1
    ) -> None:
        """Many separate straight lines, all of them on or near the page."""
        pairs = np.stack(np.broadcast_arrays(as_points(starts), as_points(ends)), axis=1)
        self.painter.setPen(pen(colour, width, opacity, FLAT))
        rows = pairs[np.isfinite(pairs).all(axis=1)].view(np.float64).tolist()
        self.painter.drawLines([QLineF(*row) for row in rows])

    def hairline(self, points: ArrayLike, colour: str, opacity: float = 1) -> None:
        """A polyline of very many points, about half a page unit wide."""
        width = _HAIR
        if self._is_raster:
            # Qt draws lines of up to one pixel ten times faster, so ink stands in for width.
            pixels = _HAIR * self.painter.deviceTransform().m11()
            if 1 < pixels < 2:
                width, opacity = 0.999 * _HAIR / pixels, opacity * pixels
        self.painter.setPen(pen(colour, width, opacity, FLAT))
        for run in geometry.visible_runs(as_points(points), self._reach):
            for start in range(0, len(run) - 1, _PIECE):
                self.painter.drawPolyline(polygon(run[start : start + _PIECE + 1]))

    def fill(self, points: ArrayLike, colour: str, opacity: float = 1) -> None:
        shape = geometry.clipped_polygon(as_points(points), self._reach)
        if len(shape) > 2:
            self.painter.setPen(NO_PEN)
            self.painter.setBrush(brush(colour, opacity))
            self.painter.drawPolygon(polygon(shape), _WINDING)

    @contextlib.contextmanager
    def unsmoothed(self) -> Iterator[None]:
        """For fills whose edges will be covered or are too faint to see: ten times faster."""
        self.painter.setRenderHint(_SMOOTH, self.theme.hatched)
        try:
            yield
        finally:
            self.painter.setRenderHint(_SMOOTH)

    def shade(self, points: ArrayLike, slot: int, strength: float = 1) -> None:
        """Fill an area in the colour, or the hatching, of sector number `slot`."""
        theme = self.theme
        if not theme.hatched:
            self.fill(points, theme.sector(slot), theme.sector_opacity * strength)
            return
        shape = geometry.clipped_polygon(as_points(points), self._reach)
        if len(shape) > 2:
            angle = math.radians(_HATCH_ANGLES[slot % len(_HATCH_ANGLES)])
            self.segments(*geometry.hatching(shape, angle, 6.5), theme.sector(slot), strength)

    def dot(
        self, centre: complex, radius: float, fill: str | None, ring: str | None = None,
        width: float = 2, opacity: float = 1,
    ) -> None:  # fmt: skip
        """A small disc. For a circle of any size use `line` or `fill` with `geometry.arc`."""
        point = QPointF(centre.real, centre.imag)
        if cmath.isfinite(centre) and self._reach.contains(point):
            self.painter.setPen(pen(ring, width, opacity) if ring else NO_PEN)
            self.painter.setBrush(brush(fill, opacity) if fill else NO_BRUSH)
            self.painter.drawEllipse(point, radius, radius)

    def arrow(
        self, tail: complex, tip: complex, colour: str, width: float = 6, hollow: bool = False
    ) -> None:
        """Edged in the background's colour, so that it reads over any sector."""
        tail, tip = complex(tail), complex(tip)
        length = abs(tip - tail)
        if not 0.5 < length < math.inf:
            return
        self._arrows.append(Spot((tail + tip) / 2, length, width + 2, (tip - tail) / length))
        head = min(2.1 * width + 7, 0.36 * length + 2)  # a short arrow still has a shaft
        way, shaft, paper = (tip - tail) / length, min(width, 0.6 * head), self.theme.background
        edge, inner, rim = (colour, paper, 1.8) if hollow else (paper, colour, 1.2)
        neck, barb = tip - head * way, 0.56j * head * way
        # A long slanting polygon is slow to fill, so the shaft is two lines, one over the other.
        self._straight(as_points([tail - rim / 2 * way, neck]), pen(edge, shaft + rim, cap=FLAT))
        point = geometry.clipped_polygon(as_points([neck + barb, tip, neck - barb]), self._reach)
        self.painter.setPen(pen(edge, rim))
        self.painter.setBrush(brush(inner))
        self.painter.drawPolygon(polygon(point))
        if shaft > rim:
            ends = as_points([tail + rim / 2 * way, neck + rim * way])
            self._straight(ends, pen(inner, shaft - rim, cap=FLAT))

    def box(self, rect: QRectF, colour: str, opacity: float = 1) -> None:
        self.painter.setPen(NO_PEN)
        self.painter.setBrush(brush(colour, opacity))
        self.painter.drawRect(rect & self._reach)

    def card(self, rect: QRectF, colour: str, opacity: float = 1, rounding: float = 10) -> None:
        if self._lettering == "none":
            return  # it would hold nothing
        self.painter.setPen(NO_PEN)
        self.painter.setBrush(brush(colour, opacity))
        self.painter.drawRoundedRect(rect, rounding, rounding)

    def put(self, block: Block, point: complex, across: float = 0, down: float = 0) -> None:
        """Write where told, and keep labels off it. (across, down) is `point`'s place in it."""
        shift = complex((0.5 - across) * block.width, (0.5 - down) * block.height)
        spot = Spot(point + shift, block.width, block.height)
        self.labels.taken.append(spot)
        self.write(block, spot)

    def label(
        self,
        block: Block,
        point: complex,
        way: complex = 1,
        gap: float = 10,
        plate: bool = True,
        clear_of: Sequence[complex] = (),
    ) -> bool:
        """Write near `point`, towards `way` if there is room. With no room nothing is written.

        `clear_of` is a line through some points, which will be drawn over the label.
        """
        if not cmath.isfinite(point) or not self._reach.contains(point.real, point.imag):
            return False
        line = [
            Spot((a + b) / 2, abs(b - a), _THICK_LINE, (b - a) / abs(b - a))
            for a, b in itertools.pairwise(clear_of)
            if 0 < abs(b - a) < math.inf
        ]
        spots = around(block, point, geometry.direction(way), gap)
        spot = self.labels.claim((it for it in spots if not it.hits(line)), self.bounds)
        if spot:
            self.write(block, spot, self.theme.background if plate else None)
        return spot is not None

    def tag(self, block: Block, point: complex, way: complex = 1, gap: float = 10) -> None:
        """A label that waits for the end of `within`, so as to lie over lines and beside arrows."""
        if cmath.isfinite(point) and self._reach.contains(point.real, point.imag):
            self._tags.append((block, complex(point), geometry.direction(complex(way)), gap))

    def _write_tags(self) -> None:
        for tag in self._tags:
            clear = (it for it in around(*tag) if not it.hits(self._arrows))
            if spot := self.labels.claim(itertools.chain(clear, around(*tag)), self.bounds):
                self.write(tag[0], spot, self.theme.background)
        self._tags.clear()

    def keep_clear(self, centre: complex, radius: float) -> None:
        """Keep later labels off a marker."""
        self.labels.taken.append(Spot(centre, 2 * radius, 2 * radius))

    def write(
        self, block: Block, spot: Spot, plate: str | None = None, again: bool = False
    ) -> None:
        """Write in a spot already claimed, on a plate of that colour if one is given.

        Say if this very block is going to be written `again`: its pixels are then kept.
        """
        if self._lettering != "none":
            opacity = 1 if self.theme.hatched else 0.92
            writing = Writing(block, spot.along, plate, opacity, self._lettering == "outlines")
            draw = writing.stamp if again and self._is_raster else writing.draw
            draw(self.painter, spot.centre)

    @property
    def _is_raster(self) -> bool:
        return self.painter.paintEngine().type() == QPaintEngine.Type.Raster
