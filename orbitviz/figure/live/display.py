"""The pyqtgraph view that paints a Figure, and repaints no more of it than has changed."""

import time
from collections.abc import Hashable
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRect, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QRegion, QResizeEvent
from PySide6.QtWidgets import QApplication, QWidget

from orbitviz.figure.animation import Animation
from orbitviz.figure.drawing.labels import Spot
from orbitviz.figure.figure import Figure, Look
from orbitviz.figure.page.stage import Framing
from orbitviz.solution.solution import Solution

_REST_MS = 120  # a view that has stood still this long gets its sectors' labels back
_HAND_REST_MS = 250  # a drag that has stood still this long is laid out afresh
_CATCH_UP_MS, _DRAG_CATCH_UP_MS = 5, 40
_LONGEST_LAG = 0.15  # seconds by which the plots may trail the orbit


class _Picture(pg.GraphicsObject):
    def __init__(self, display: "Display") -> None:
        super().__init__()
        self._display = display
        self.animation: Animation | None = None
        self.exposed: QRegion | None = None
        self.setZValue(-1000)  # beneath the ViewBoxes, and so their crosshairs

    def boundingRect(self) -> QRectF:
        return QRectF(0, 0, 1e5, 1e5)

    def paint(self, painter: QPainter, *_: object) -> None:
        display, animation = self._display, self.animation
        if figure := display.figure:
            device = display.size(), display.devicePixelRatioF()
            if not animation or (animation.size, animation.ratio) != device:
                animation = self.animation = Animation(*device)
            animation.paint(painter, figure, display.t, self.exposed)


class Display(pg.GraphicsView):
    laid_out = Signal(object)  # the Figure
    labelled = Signal()  # a new figure has been painted, so its labels have their places
    plots_caught_up = Signal()  # with an orbit that was painted ahead of them

    def __init__(self, look: Look, parent: QWidget | None = None) -> None:
        self._figure: Figure | None = None
        self._earlier: Figure | None = None
        self._shown: tuple[Solution, Framing] | None = None
        self._is_unpainted = False
        self._look = look
        self.t = 0.0
        super().__init__(parent, background=None)
        # The figure covers every pixel, so any fill beneath it would be wasted.
        self.viewport().setAutoFillBackground(False)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setCacheMode(self.CacheModeFlag.CacheNone)
        self.setViewportUpdateMode(self.ViewportUpdateMode.NoViewportUpdate)
        self._catch_up = QTimer(self, singleShot=True)
        self._catch_up.timeout.connect(self._update_plots)
        self._view_rest = QTimer(self, interval=_REST_MS, singleShot=True)
        self._view_rest.timeout.connect(self._come_to_rest)
        self._is_view_moving = False
        self._hand_rest = QTimer(self, interval=_HAND_REST_MS, singleShot=True)
        self._hand_rest.timeout.connect(self._end_drag)
        self._held_choices: dict[Hashable, Any] | None = None
        self._lagging_since: float | None = None
        self._main_area = QRegion()
        self._picture = _Picture(self)  # unless held here, PySide deletes it at the first hover
        self.addItem(self._picture)

    @property
    def figure(self) -> Figure | None:
        """Laid out on first use, so that several changes between two frames cost one layout."""
        if self._shown and not self._figure and min(self.width(), self.height()) > 0:
            (solution, framing), earlier = self._shown, self._earlier
            size = self.width(), self.height()
            moving = self._is_view_moving, self._held_choices
            figure = Figure(solution, *size, self._look, framing, earlier, *moving)
            self._figure = self._earlier = figure
            if figure.main_area != self._main_area or (self.plots_lag and not figure.has_orbit):
                self._main_area, self._lagging_since = figure.main_area, None
                self.viewport().update()
            self._is_unpainted = True
            self.laid_out.emit(figure)
        return self._figure

    def show_solution(self, solution: Solution, framing: Framing) -> None:
        """The orbit is painted first. The plots follow, unless a newer change is on its way."""
        before, self._shown, self._figure = self._shown, (solution, framing), None
        if before and before[0] is solution and before[1].speed == framing.speed:
            self._update_reframed(before[1], framing)
            return
        if before and before[0].scene.view == solution.scene.view and self.is_dragging():
            if self._earlier:
                self._held_choices = self._earlier.choices
            self._hand_rest.start()
        else:
            self._held_choices = None
        self._earlier = None
        self._catch_up.stop()  # or the plots would get ahead of a move made during the paint
        if self.plots_come_first() or not before or before[0].scene.view != solution.scene.view:
            self._lagging_since = None
        elif self._lagging_since is None:
            self._lagging_since = time.monotonic()
        self.repaint_later(QRegion(self.rect()))

    def _update_reframed(self, before: Framing, after: Framing) -> None:
        if before.box != after.box:
            self._is_view_moving = self._view_rest.isActive()
            self._view_rest.start()
        earlier, one, other = self._earlier, before.plot_framing, after.plot_framing
        region = QRegion(self.rect())
        if earlier and earlier.has_orbit and one and other and one.enlarged == other.enlarged:
            region = region - self._main_area if one != other else QRegion()
            region += earlier.panes[1].region if before.box != after.box else QRegion()
        self.repaint_later(region)

    def _come_to_rest(self) -> None:
        if self._is_view_moving:
            self._is_view_moving, self._figure = False, None
            self.repaint_later(self._main_area)

    def _end_drag(self) -> None:
        if self.expects_change() and self.is_dragging():
            self._hand_rest.start()
        elif self._held_choices is not None:
            self._held_choices = self._figure = None
            self.repaint_later(QRegion(self.rect()))

    def is_dragging(self) -> bool:
        """Whether the hand is on something, here or in a control."""
        return bool(QApplication.mouseButtons())

    def repaint_later(self, region: QRegion) -> None:
        self.viewport().update(region & self._main_area if self.plots_lag else region)

    def labels_under(self, rect: QRect) -> int:
        """How many of the labels last painted a widget there would cover."""
        if not (figure := self.figure):
            return 0
        width, height = rect.width() / figure.scale, rect.height() / figure.scale
        cover = Spot(self.page_point(QRectF(rect).center()), width, height)
        return sum(cover.overlaps(label) for label in figure.labels.taken)

    def page_point(self, position: QPointF) -> complex:
        return complex(position.x(), position.y()) / (self.figure.scale if self.figure else 1)

    @property
    def plots_lag(self) -> bool:
        return self._lagging_since is not None

    def plots_come_first(self) -> bool:
        """Whether the user is working in a plot, which then must not trail the orbit."""
        return False

    def expects_change(self) -> bool:
        return False

    def _update_plots(self) -> None:
        if self._lagging_since is None:
            return
        if self.expects_change() and time.monotonic() < self._lagging_since + _LONGEST_LAG:
            self._catch_up.start(_CATCH_UP_MS)
        else:
            self._lagging_since = None
            self.viewport().update(QRegion(self.rect()) - self._main_area)
            self.plots_caught_up.emit()

    def set_look(self, look: Look) -> None:
        self._look = look
        self._figure = None
        self.viewport().update()

    def set_time(self, t: float) -> None:
        before, self.t = self.t, t
        figure, animation = self._figure or self._earlier, self._picture.animation
        if t == before or not (self.isVisible() and self.updatesEnabled()):
            return
        if figure and animation:
            self.repaint_later(animation.changes(figure, before, t))
        else:
            self.repaint_later(QRegion(self.rect()))

    def paintEvent(self, event: QPaintEvent) -> None:
        self._picture.exposed = event.region()
        _ = self.figure  # laying it out moves the scene's items, so it comes before they are drawn
        super().paintEvent(event)
        if self._is_unpainted:
            self._is_unpainted = False
            self.labelled.emit()
        if self.plots_lag and not self._catch_up.isActive():
            self._catch_up.start(_DRAG_CATCH_UP_MS if self.is_dragging() else _CATCH_UP_MS)

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        self._figure = None
