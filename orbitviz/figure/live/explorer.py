"""A display that can be explored: a ViewBox over each panel, and marks for what is pointed at."""

import time

import pyqtgraph as pg
from PySide6.QtCore import QPointF, Signal
from PySide6.QtWidgets import QWidget

from orbitviz.figure.figure import ORBIT, Figure, Look
from orbitviz.figure.live.display import Display
from orbitviz.figure.live.gestures import Gesture
from orbitviz.figure.live.pointing import MarksItem, Pointed, PointerMarks, marks_for
from orbitviz.figure.live.views import PanelView, PlotView
from orbitviz.figure.plots.base.plot import Plot

_NEAR_CURVE = 16  # page units
_MOST_SLIP = 80
_ONE_ZOOM = 3.0  # seconds between notches

pg.setConfigOption("mouseRateLimit", 0)  # Qt already merges moves, and never drops the last


class Explorer(Display):
    moved = Signal(object)  # the Box that the user panned or zoomed the orbit to
    rezoomed = Signal(str, object, bool)  # these three are those of the PlotViews
    scrubbed = Signal(object)
    menu_asked = Signal(str)

    def __init__(self, look: Look, parent: QWidget | None = None) -> None:
        super().__init__(look, parent)
        self._pointed: Pointed | None = None
        self._marked_sector = 0
        self._zoom_aim: tuple[QPointF, float, float] | None = None  # pointer, time and x's value
        self._margin = 0j  # round the orbit, as a share of its panel's width
        self.orbit_view = PanelView()
        self.orbit_view.sigRangeChangedManually.connect(self._report_move)
        self.plot_views: list[PlotView] = []
        self._marks = MarksItem()
        self.addItem(self.orbit_view)
        self.addItem(self._marks)
        self.laid_out.connect(self._aim_at_orbit)
        self.plots_caught_up.connect(self._aim_at_plots)

    @property
    def marks(self) -> PointerMarks:
        return self._marks.marks

    def point_at(self, pointed: Pointed | None) -> None:
        if pointed != self._pointed:
            self._pointed = pointed
            self._mark()

    def set_time(self, t: float) -> None:
        super().set_time(t)
        figure = self._figure if self._pointed else None
        if figure and figure.stage.sweep.number(t) != self._marked_sector:
            self._mark()

    def follow_gesture(self, gesture: Gesture) -> None:
        if view := self.view_at(gesture.about):
            axis = view.axis_at(gesture.about)
            is_plain_zoom = axis is None and gesture.shift.isNull()
            about = self._on_curve(gesture.about) if is_plain_zoom else gesture.about
            view.move(gesture.factor, about, gesture.shift, axis)

    def _on_curve(self, position: QPointF) -> QPointF:
        """A zoom that is aimed near a curve closes in on the curve, which would else slip away."""
        figure = self._earlier
        assert figure
        pointer = complex(position.x(), position.y()) / figure.scale
        part = figure.part_at(pointer)
        plot = None if part == ORBIT else figure.plot(part)
        if not (plot and plot.is_in_view(pointer)):
            return position
        pointer = complex(self._steady_x(plot, position, pointer), pointer.imag)
        reading = plot.reading(pointer, self.t)
        is_near = reading and abs(reading.point - pointer) < _NEAR_CURVE
        y = reading.point.imag if reading and is_near else pointer.imag
        return QPointF(pointer.real, y) * figure.scale

    def _steady_x(self, plot: Plot, position: QPointF, pointer: complex) -> float:
        """The frame narrows as its ticks get longer, which must not change what is aimed at."""
        viewport, now = plot.viewport, time.monotonic()
        where, when, value = self._zoom_aim or (None, 0.0, 0.0)
        x = viewport.point(value, viewport.box.top).real
        if where != position or now - when > _ONE_ZOOM or not abs(x - pointer.real) < _MOST_SLIP:
            x, value = pointer.real, viewport.place(pointer).real
        self._zoom_aim = position, now, value
        return x

    def view_at(self, position: QPointF) -> PanelView | None:
        """By the latest layout, so that many events between two frames need no other."""
        if not (figure := self._earlier or self.figure):
            return None
        part = figure.part_at(complex(position.x(), position.y()) / figure.scale)
        views = (view for view in self.plot_views if view.plot_name == part)
        return self.orbit_view if part == ORBIT else next(views, None)

    def _aim_at_orbit(self, figure: Figure) -> None:
        self.orbit_view.setVisible(figure.has_orbit)
        self.orbit_view.aim(figure.stage.viewport, figure.scale)
        self._margin = figure.margin / figure.stage.viewport.rect.width()
        if self.plots_lag:
            self._show_marks(PointerMarks(), figure)
        else:
            self._aim_at_plots()

    def _aim_at_plots(self) -> None:
        if not (figure := self._figure):
            return
        plots = [plot for plot in figure.plots if plot.has_axes]
        while len(self.plot_views) < len(plots):
            self.plot_views.append(view := PlotView())
            self.addItem(view)
            self.addItem(view.margin)
            view.rezoomed.connect(self.rezoomed)
            view.scrubbed.connect(self.scrubbed)
            view.menu_asked.connect(self.menu_asked)
        for index, view in enumerate(self.plot_views):
            view.follow(plots[index] if index < len(plots) else None, figure.scale)
        self._mark()

    def _report_move(self) -> None:
        box = self.orbit_view.in_view
        margin = self._margin * box.width
        self.moved.emit(box.grown(-margin.real, -margin.imag))

    def _mark(self) -> None:
        if self.isVisible() and (figure := self.figure):
            pointed = None if self.plots_lag else self._pointed
            self._marked_sector = figure.stage.sweep.number(self.t)
            self._show_marks(marks_for(figure, pointed, self.t), figure)

    def _show_marks(self, marks: PointerMarks, figure: Figure) -> None:
        before, region = self.marks, self._marks.region
        if not (before.lit or before.words or marks.lit or marks.words):
            return
        self._marks.set_marks(marks, figure)
        for view in self.plot_views:
            view.show_crosshair(marks.readings.get(view.plot_name), figure.look.theme, figure.scale)
        is_same = not (before.words or marks.words) and before.slot == marks.slot
        if not is_same or region != self._marks.region:
            self.repaint_later(region + self._marks.region)
