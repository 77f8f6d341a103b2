"""What pointing at a figure shows: the crosshair's numbers, and a sector lit with its bar."""

from dataclasses import dataclass, field
from typing import NamedTuple

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QRegion

from orbitviz.figure.drawing.blocks import Block
from orbitviz.figure.drawing.footprint import Footprint
from orbitviz.figure.drawing.geometry import Points, clipped_polygon, polygon
from orbitviz.figure.drawing.labels import LabelSpace, Spot, beside
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.figure import ORBIT, Figure
from orbitviz.figure.page.pane import Paper
from orbitviz.figure.plots.base.traces import CrosshairReading

_PAD = 7
_GAP = 20


class Pointed(NamedTuple):
    """Where the pointer is, in terms that hold for a figure of any size."""

    part: str  # ORBIT, or the name of a plot
    place: complex  # in that part's own values


@dataclass
class PointerMarks:
    """What is drawn for it, on the page."""

    readings: dict[str, CrosshairReading] = field(default_factory=dict)  # by plot
    words: list[tuple[Block, Spot]] = field(default_factory=list)
    slot: int | None = None  # of the sector that is lit
    lit: list[tuple[Points, QRectF]] = field(default_factory=list)  # each with its panel


def pointed_at(figure: Figure, point: complex) -> Pointed | None:
    part = figure.part_at(point)
    plot = None if part == ORBIT else figure.plot(part)
    if plot and not plot.has_axes:
        return None
    viewport = plot.viewport if plot else figure.stage.viewport
    is_inside = viewport.rect.contains(point.real, point.imag)
    return Pointed(part, viewport.place(point)) if is_inside else None


def marks_for(figure: Figure, pointed: Pointed | None, t: float) -> PointerMarks:
    marks = PointerMarks()
    if not pointed:
        return marks
    plots = {plot.name: plot for plot in figure.plots if plot.has_axes}
    plot, x, y = plots.get(pointed.part), pointed.place.real, pointed.place.imag
    if not (plot or (pointed.part == ORBIT and figure.has_orbit)):
        return marks
    pointer = (plot.viewport if plot else figure.stage.viewport).point(x, y)
    _light(marks, figure, pointed.part, pointer, t)
    if not plot:
        return marks
    for each in plots.values():
        if each is plot or (each.axes.x.is_time and plot.axes.x.is_time):
            middle = each.viewport.rect.center().y()
            at = pointer if each is plot else complex(each.viewport.point(x, 1).real, middle)
            reading = each.reading(at, t) if each.is_in_view(at) else None
            if reading and (each is plot or reading.is_on_curve):
                marks.readings[each.name] = reading
                marks.words.append((reading.words, _spot(reading, each.cell, figure.page)))
    return marks


def _light(marks: PointerMarks, figure: Figure, part: str, pointer: complex, t: float) -> None:
    """Only where there is a bar chart, since it is the link between the two that is shown."""
    outlines = [
        (plot.name, plot.viewport.rect, *outline)
        for plot in figure.plots
        if plot.has_axes
        for outline in plot.sector_outlines(t)
    ]
    if not outlines or part not in (ORBIT, outlines[0][0]):
        return
    panel = figure.stage.viewport.rect
    outlines += [(ORBIT, panel, *it) for layer in figure.layers for it in layer.sector_outlines(t)]
    at = QPointF(pointer.real, pointer.imag)
    for name, frame, slot, shape in outlines:  # the last is drawn on top
        if name == part:
            seen = polygon(clipped_polygon(shape, frame))
            marks.slot = slot if seen.containsPoint(at, Qt.FillRule.WindingFill) else marks.slot
    marks.lit = [(shape, frame) for _, frame, slot, shape in outlines if slot == marks.slot]


def _spot(reading: CrosshairReading, card: QRectF, page: QRectF) -> Spot:
    """Beside the crosshair, on the side with more room, and always on the page."""
    point, words, middle = reading.point, reading.words, card.center()
    way = complex(1 if point.real < middle.x() else -1, 1 if point.imag < middle.y() else -1)
    centre = beside(words, point, way / abs(way), _GAP).centre
    across, down = words.width / 2 + _PAD + 2, words.height / 2 + _PAD + 2
    x = min(max(centre.real, across), page.width() - across)
    y = min(max(centre.imag, down), page.height() - down)
    return Spot(complex(x, y), words.width + 2 * _PAD, words.height + 2 * _PAD)


class MarksItem(pg.GraphicsObject):
    """Draws the marks over the figure and its crosshairs. No export has them."""

    def __init__(self) -> None:
        super().__init__()
        self.marks, self.region = PointerMarks(), QRegion()
        self._paper: Paper | None = None

    def set_marks(self, marks: PointerMarks, figure: Figure) -> None:
        """`region` is then what they and their crosshairs cover."""
        self.marks, self._paper = marks, figure.paper
        with Footprint() as footprint:
            self.paint(footprint)
            footprint.scale(figure.scale, figure.scale)
            for name in marks.readings:
                footprint.drawRect(figure.cells[name])
        self.region = footprint.region

    def boundingRect(self) -> QRectF:
        return QRectF(0, 0, 1e5, 1e5)

    def paint(self, painter: QPainter, *_: object) -> None:
        if not (paper := self._paper) or not (self.marks.lit or self.marks.words):
            return
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(paper.scale, paper.scale)
        theme, sheet = paper.theme, Sheet(painter, paper.theme, paper.page, LabelSpace())
        for shape, frame in self.marks.lit:
            with sheet.within(frame.adjusted(-2, 0, 2, 0)):
                with sheet.unsmoothed():
                    sheet.fill(shape, theme.text, 0.2)
                sheet.line([*shape, shape[0]], theme.text, 3)
        for words, spot in self.marks.words:
            plate = QRectF(spot.edges[0], spot.edges[2], spot.width, spot.height)
            sheet.card(plate.adjusted(-1, -1, 1, 1), theme.axis, rounding=7)
            sheet.card(plate, theme.background, rounding=6)
            sheet.write(words, spot)
        painter.restore()
