"""The pyqtgraph ViewBoxes that pan and zoom the orbit and each plot."""

import dataclasses

import pyqtgraph as pg
from pyqtgraph.GraphicsScene.mouseEvents import MouseClickEvent, MouseDragEvent
from PySide6.QtCore import QPointF, QRectF, Qt, Signal

from orbitviz.figure.drawing.pens import tint
from orbitviz.figure.drawing.theme import Theme
from orbitviz.figure.drawing.viewport import Box, Viewport
from orbitviz.figure.plots.base.plot import Plot
from orbitviz.figure.plots.base.traces import CrosshairReading
from orbitviz.figure.plots.base.zoom import can_show
from orbitviz.scene.plot_axes import PlotAxes

X, Y = pg.ViewBox.XAxis, pg.ViewBox.YAxis


def _scaled(rect: QRectF, scale: float) -> QRectF:
    return QRectF(rect.topLeft() * scale, rect.size() * scale)


class PanelView(pg.ViewBox):
    """It lies over a panel of the figure.

    Its range is in page units, as they were when it was last aimed. So any physical scale suits
    it, as does a logarithmic one; Qt's transforms fail on values such as 10⁻²⁷.
    """

    def __init__(self) -> None:
        super().__init__(lockAspect=True, enableMenu=False, defaultPadding=0, invertY=True)
        self.disableAutoRange()
        self._aimed: Viewport | None = None
        self._has_moved = False
        self.sigRangeChangedManually.connect(self._note_move)

    def _note_move(self) -> None:
        self._has_moved = True

    def aim(self, viewport: Viewport, scale: float) -> None:
        if viewport is self._aimed and not self._has_moved:
            return
        self._aimed, self._has_moved = viewport, False
        self.setGeometry(_scaled(viewport.rect, scale))
        self.setRange(viewport.rect, padding=0)
        self.updateMatrix()

    @property
    def in_view(self) -> Box:
        """Where it has been moved to, in the panel's own values."""
        assert self._aimed
        (left, right), (top, bottom) = self.viewRange()
        low, high = (self._aimed.place(it) for it in (complex(left, bottom), complex(right, top)))
        least, most = sorted((low.real, high.real))  # the sky is mirrored
        return Box(least, most, low.imag, high.imag)

    def axis_at(self, position: QPointF) -> int | None:
        """The one axis that a gesture at this place in the scene moves, or None for both."""
        return None

    def move(self, factor: float, about: QPointF, shift: QPointF, axis: int | None = None) -> None:
        """Magnify about a place in the scene, and then slide by `shift`."""
        self.updateMatrix()
        moves = [axis != Y, axis != X]
        centre = self.mapSceneToView(about)
        step = (centre - self.mapSceneToView(about + shift)) / factor
        self.scaleBy([1 / factor if it else 1 for it in moves], centre)
        self.translateBy((step.x() * moves[X], step.y() * moves[Y]))
        self.sigRangeChangedManually.emit(moves)


class _Margin(pg.GraphicsWidget):
    """The rest of a plot's card, so that a drag along an axis moves that axis alone."""

    def __init__(self, view: "PlotView") -> None:
        super().__init__()
        self._view = view
        self.setZValue(view.zValue() - 1)

    def mouseDragEvent(self, event: MouseDragEvent) -> None:
        event.accept()
        if self._view.has_lost_plot(event):
            return
        axis = self._view.axis_at(event.buttonDownScenePos())
        self._view.move(1, event.scenePos(), event.scenePos() - event.lastScenePos(), axis)

    def mouseClickEvent(self, event: MouseClickEvent) -> None:
        self._view.mouseClickEvent(event)


class PlotView(PanelView):
    """With the plot's crosshair. It keeps no plot, which would keep its motion."""

    rezoomed = Signal(str, object, bool)  # the plot's name, its PlotAxes, and if it is against time
    scrubbed = Signal(object)  # the time dragged to, and then None
    menu_asked = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.margin = _Margin(self)
        self.lines = pg.InfiniteLine(angle=90), pg.InfiniteLine(angle=0)
        self.ring = pg.TargetItem(symbol="o", movable=False)
        for item in (*self.lines, self.ring):
            self.addItem(item, ignoreBounds=True)
            item.hide()
        self.plot_name, self._choice, self._is_scrubbing = "", PlotAxes(), False
        self._dragged_plot = ""
        self.sigRangeChangedManually.connect(self._report)

    def follow(self, plot: Plot | None, scale: float = 1) -> None:
        self.setVisible(plot is not None)
        self.margin.setVisible(plot is not None)
        self.plot_name = plot.name if plot else ""
        if plot:
            self._choice, self._fitted, self._is_square = plot.choice, plot.fitted, plot.is_square
            self.setAspectLocked(plot.is_square)
            self.aim(plot.viewport, scale)
            self.margin.setGeometry(_scaled(plot.cell, scale))

    def has_lost_plot(self, drag: MouseDragEvent) -> bool:
        """Whether another plot, or none, has taken the place of the one that the drag began on."""
        if drag.isStart():
            self._dragged_plot = self.plot_name
        return not self.plot_name or self.plot_name != self._dragged_plot

    def axis_at(self, position: QPointF) -> int | None:
        frame = self.geometry()
        if self._is_square or position.y() < frame.top():
            return None
        return X if position.y() > frame.bottom() else Y if position.x() < frame.left() else None

    def _report(self, moves: list[bool]) -> None:
        box, (x, y), choice = self.in_view, self._fitted, self._choice
        across, up = (box.left, box.right), (box.bottom, box.top)
        fits = [can_show(x, across), can_show(y, up)]
        if self._is_square:
            moves = [all(fits)] * 2
        if moves[X] and fits[X]:
            choice = dataclasses.replace(choice, x=across)
        if moves[Y] and fits[Y]:
            choice = dataclasses.replace(choice, y=up)
        self._choice = choice
        self.rezoomed.emit(self.plot_name, choice, x.is_time)

    def show_crosshair(self, reading: CrosshairReading | None, theme: Theme, scale: float) -> None:
        for line in self.lines:
            line.setVisible(reading is not None)
        self.ring.setVisible(bool(reading and reading.is_on_curve))
        if not reading:
            return
        pixels = scale * self.getViewWidget().devicePixelRatioF()  # pyqtgraph's pens are cosmetic
        for item in (*self.lines, self.ring):
            item.setPos(QPointF(reading.point.real, reading.point.imag))
        for line in self.lines:
            line.setPen(tint(theme.text, 0.55), width=pixels)
        self.ring.setPen(theme.text, width=2 * pixels)
        self.ring.setBrush(tint(theme.card, 0.5))
        self.ring.scale = 11 * scale
        self.ring.viewTransformChanged()

    def mouseDragEvent(self, event: MouseDragEvent, axis: int | None = None) -> None:
        if event.isStart():
            is_plain = event.button() == Qt.MouseButton.LeftButton and not event.modifiers()
            self._is_scrubbing = is_plain and self._fitted[X].is_time
        event.accept()
        if not self.has_lost_plot(event):
            if self._is_scrubbing:
                self._scrub_to(event.scenePos())
            else:
                super().mouseDragEvent(event, axis)
        if self._is_scrubbing and event.isFinish():
            self.scrubbed.emit(None)

    def _scrub_to(self, position: QPointF) -> None:
        assert self._aimed
        x, frame = self.mapSceneToView(position).x(), self._aimed.rect
        self.scrubbed.emit(self._aimed.place(min(max(x, frame.left()), frame.right())).real)

    def mouseClickEvent(self, event: MouseClickEvent) -> None:
        if event.button() == Qt.MouseButton.RightButton and self.plot_name:
            event.accept()
            self.menu_asked.emit(self.plot_name)
