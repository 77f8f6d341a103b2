"""The live pyqtgraph canvas: it paints a Figure, and turns the mouse into pans, zooms and drags."""

import time

import pyqtgraph as pg
from PySide6.QtCore import QPoint, QPointF, QRect, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QCursor, QMouseEvent, QPainter, QPaintEvent, QRegion, QResizeEvent
from PySide6.QtWidgets import QWidget

from orbitviz.figure.animation import Animation
from orbitviz.figure.drawing.labels import Spot
from orbitviz.figure.drawing.viewport import Box
from orbitviz.figure.figure import Figure, Look
from orbitviz.figure.page.layer import Handle
from orbitviz.figure.page.stage import Framing
from orbitviz.solution.solution import Solution

_LONGEST_LAG = 0.15  # seconds by which the plots may trail the orbit


class _Picture(pg.GraphicsObject):
    def __init__(self, canvas: "Canvas") -> None:
        super().__init__()
        self._canvas = canvas
        self._animation: Animation | None = None
        self.exposed: QRegion | None = None

    def boundingRect(self) -> QRectF:
        return QRectF(0, 0, 1e5, 1e5)

    def paint(self, painter: QPainter, *_: object) -> None:
        canvas, animation = self._canvas, self._animation
        if figure := canvas.figure:
            device = canvas.size(), canvas.devicePixelRatioF()
            if not animation or (animation.size, animation.ratio) != device:
                animation = self._animation = Animation(*device)
            animation.paint(painter, figure, canvas.t, self.exposed)


class Canvas(pg.GraphicsView):
    grabbed = Signal(object)  # the Handle
    dragged = Signal(object)  # scene changes
    released = Signal()
    moved = Signal(object)  # the Box that the user panned or zoomed to
    fit_asked = Signal()
    laid_out = Signal(object)  # the Figure
    labelled = Signal()  # a new figure has been painted, so its labels have their places

    def __init__(self, look: Look, parent: QWidget | None = None) -> None:
        self._figure: Figure | None = None
        self._shown: tuple[Solution, Framing] | None = None
        self._drag: tuple[Handle, complex] | None = None
        self._grabbed_at = QPoint()
        self._is_unpainted = False
        self._look = look
        self._pointer: QCursor | None = None
        self.t = 0.0
        super().__init__(parent, background=None)
        # The figure covers every pixel, so any fill beneath it would be wasted.
        self.viewport().setAutoFillBackground(False)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setCacheMode(self.CacheModeFlag.CacheNone)
        self.setViewportUpdateMode(self.ViewportUpdateMode.NoViewportUpdate)
        self._catch_up = QTimer(self, interval=5, singleShot=True)
        self._catch_up.timeout.connect(self._update_plots)
        self._lagging_since: float | None = None
        self._orbit_area = QRect()
        self.setAcceptDrops(False)  # drops are the window's
        self.setAccessibleName("Orbit")
        self._camera = pg.ViewBox(lockAspect=True, enableMenu=False, defaultPadding=0)
        self._camera.disableAutoRange()
        self._camera.sigRangeChangedManually.connect(self._report_move)
        self.addItem(self._camera)
        self._picture = _Picture(self)  # unless held here, PySide deletes it at the first hover
        self.addItem(self._picture)

    @property
    def figure(self) -> Figure | None:
        """Laid out on first use, so that several changes between two frames cost one layout."""
        if self._shown and not self._figure and min(self.width(), self.height()) > 0:
            solution, framing = self._shown
            self._figure = Figure(solution, self.width(), self.height(), self._look, framing)
            self._orbit_area = self._figure.panes[0][0]
            self._is_unpainted = True
            self._aim_camera(self._figure)
            self.laid_out.emit(self._figure)
        return self._figure

    def show_solution(self, solution: Solution, framing: Framing) -> None:
        """The orbit is painted first. The plots follow, unless a newer change is on its way."""
        same_view = self._shown and self._shown[0].scene.view == solution.scene.view
        self._shown, self._figure = (solution, framing), None
        self._catch_up.stop()  # or the plots would get ahead of a move made during the paint
        in_plot = self._drag and not self._orbit_area.contains(self._grabbed_at)
        if in_plot or not same_view:
            self._lagging_since = None
        elif self._lagging_since is None:
            self._lagging_since = time.monotonic()
        self._update()

    def labels_under(self, rect: QRect) -> int:
        """How many of the labels last painted a widget there would cover."""
        if not (figure := self.figure):
            return 0
        width, height = rect.width() / figure.scale, rect.height() / figure.scale
        cover = Spot(self._page_point(QRectF(rect).center()), width, height)
        return sum(cover.overlaps(label) for label in figure.labels.taken)

    @property
    def plots_lag(self) -> bool:
        return self._lagging_since is not None

    def expects_change(self) -> bool:
        return False

    def _update_plots(self) -> None:
        if self._lagging_since is None:
            return
        if self.expects_change() and time.monotonic() < self._lagging_since + _LONGEST_LAG:
            self._catch_up.start()
        else:
            self._lagging_since = None
            self.viewport().update(QRegion(self.rect()) - QRegion(self._orbit_area))

    def set_look(self, look: Look) -> None:
        self._look = look
        self._figure = None
        self.viewport().update()

    def set_pointer(self, pointer: QCursor | None) -> None:
        """One pointer for everything, in place of the arrow and the hands."""
        self._pointer = pointer
        self._point_with(Qt.CursorShape.ArrowCursor)

    def _point_with(self, shape: Qt.CursorShape) -> None:
        self.viewport().setCursor(shape if self._pointer is None else self._pointer)

    def set_time(self, t: float) -> None:
        if t != self.t:
            self.t = t
            self._update()

    def _update(self) -> None:
        self.viewport().update(self._orbit_area if self.plots_lag else self.rect())

    def _aim_camera(self, figure: Figure) -> None:
        # The ViewBox works in page units about the panel's corner, so any physical scale suits it.
        rect, scale = figure.stage.viewport.rect, figure.scale
        self._camera.setGeometry(QRectF(rect.topLeft() * scale, rect.size() * scale))
        self._camera.setRange(QRectF(0, 0, rect.width(), rect.height()), padding=0)

    def _report_move(self) -> None:
        if not (figure := self._figure):
            return
        viewport = figure.stage.viewport
        (left, right), (bottom, top) = (
            [edge / viewport.scale for edge in edges] for edges in self._camera.viewRange()
        )
        x, y = viewport.box.left, viewport.box.bottom
        self._figure = None
        self._update()
        self.moved.emit(figure.within_margin(Box(x + left, x + right, y + bottom, y + top)))
        _ = self.figure  # re-aims the camera before the next mouse event reaches it

    def _page_point(self, position: QPointF) -> complex:
        return complex(position.x(), position.y()) / (self.figure.scale if self.figure else 1)

    def paintEvent(self, event: QPaintEvent) -> None:
        self._picture.exposed = event.region()
        super().paintEvent(event)
        if self._is_unpainted:
            self._is_unpainted = False
            self.labelled.emit()
        if self.plots_lag and not self._catch_up.isActive():
            self._catch_up.start()

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        self._figure = None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = self._page_point(event.position())
        caught = self.figure.handle_at(point, self.t) if self.figure else None
        if self._drag:
            return
        if caught and event.button() == Qt.MouseButton.LeftButton:
            handle, nearest = caught
            self._drag = handle, nearest - point  # so that it does not jump to the pointer
            self._grabbed_at = event.position().toPoint()
            self._point_with(Qt.CursorShape.ClosedHandCursor)
            self.grabbed.emit(handle)
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = self._page_point(event.position())
        if self._drag:
            handle, offset = self._drag
            self.dragged.emit(handle.drag(point + offset))
            return
        if not event.buttons() and self.figure and self.figure.handle_at(point, self.t):
            self._point_with(Qt.CursorShape.OpenHandCursor)
        else:
            self._point_with(Qt.CursorShape.ArrowCursor)
        super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if not self._drag:
            super().mouseReleaseEvent(event)
        elif event.button() == Qt.MouseButton.LeftButton:
            self.let_go()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.figure and self.figure.handle_at(self._page_point(event.position()), self.t):
            self.mousePressEvent(event)
        else:
            self.fit_asked.emit()

    def let_go(self) -> None:
        """End any drag: its handle belongs to a scene that may no longer be the one shown."""
        if self._drag:
            self._drag = None
            self._point_with(Qt.CursorShape.ArrowCursor)
            self.released.emit()
