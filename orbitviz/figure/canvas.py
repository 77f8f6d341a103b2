"""The live pyqtgraph canvas. It sorts the user's input into drags, pans, zooms and pointing."""

from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import (
    QCursor,
    QInputDevice,
    QMouseEvent,
    QNativeGestureEvent,
    QTouchEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QWidget

from orbitviz.figure.figure import ORBIT, Look
from orbitviz.figure.live.explorer import Explorer
from orbitviz.figure.live.gestures import Gesture, Scrolling, Touches, read_native
from orbitviz.figure.live.pointing import pointed_at
from orbitviz.figure.live.views import X, Y
from orbitviz.figure.page.layer import Handle
from orbitviz.i18n import tr

_SLIP = 6  # pixels that the pointer may move during a click
_FINGER = 18  # page units more of reach: a finger is wide, and hides what it aims at
_SCREEN = QInputDevice.DeviceType.TouchScreen
_AXIS_POINTERS = {X: Qt.CursorShape.SizeHorCursor, Y: Qt.CursorShape.SizeVerCursor}


class Canvas(Explorer):
    grabbed = Signal(object)  # the Handle
    dragged = Signal(object)  # scene changes
    clicked = Signal(object)  # the Handle
    released = Signal()
    fit_asked = Signal(str)  # ORBIT, or the name of a plot
    entered = Signal(str)  # likewise: the part that the pointer is over
    pointed = Signal(object)  # a Pointed, or None

    def __init__(self, look: Look, parent: QWidget | None = None) -> None:
        self._drag: tuple[Handle, complex] | None = None
        self._click: QPointF | None = None  # where a press began, while it may yet be a click
        self._drags_in_plot = False
        self._pointer: QCursor | None = None
        self._scrolling = Scrolling()
        super().__init__(look, parent)
        self._touches = Touches(self.viewport())
        self.setAcceptDrops(False)  # drops are the window's
        self.setAccessibleName(tr("Orbit"))

    def plots_come_first(self) -> bool:
        return self._drag is not None and self._drags_in_plot

    def set_pointer(self, pointer: QCursor | None) -> None:
        """One pointer for everything, in place of the arrow and the hands."""
        self._pointer = pointer
        self._point_with(Qt.CursorShape.ArrowCursor)

    def _point_with(self, shape: Qt.CursorShape) -> None:
        self.viewport().setCursor(shape if self._pointer is None else self._pointer)

    def _handle_at(self, position: QPointF) -> tuple[Handle, complex] | None:
        slack = _FINGER if self._touches.is_clicking else 0
        figure = self.figure
        return figure.handle_at(self.page_point(position), self.t, slack) if figure else None

    def _part_at(self, position: QPointF) -> str:
        return self.figure.part_at(self.page_point(position)) if self.figure else ORBIT

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QTouchEvent):
            # A trackpad's touches come again as scrolls and pinches.
            event.setAccepted(event.deviceType() == _SCREEN)
            self._follow(self._touches.read(event) if event.isAccepted() else None)
            return event.isAccepted()
        if isinstance(event, QNativeGestureEvent):
            if event.gestureType() == Qt.NativeGestureType.SmartZoomNativeGesture:
                self.fit_asked.emit(self._part_at(event.position()))
            self._follow(read_native(event))
            return True
        if isinstance(event, QMouseEvent) and event.deviceType() == _SCREEN:
            return True  # Windows sends each touch again, as a click
        if event.type() == QEvent.Type.Leave:
            self.pointed.emit(None)
        return bool(super().viewportEvent(event))

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.accept()
        self._follow(self._scrolling.read(event))

    def _follow(self, gesture: Gesture | None) -> None:
        if gesture and not self._drag:
            self.pointed.emit(None)
            self.follow_gesture(gesture)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._drag:
            return
        caught = self._handle_at(event.position())
        if caught and event.button() == Qt.MouseButton.LeftButton:
            handle, nearest = caught
            # With its offset, so that it does not jump to the pointer.
            self._drag = handle, nearest - self.page_point(event.position())
            self._click = event.position() if handle.click else None
            self._drags_in_plot = self._part_at(event.position()) != ORBIT
            self._point_with(Qt.CursorShape.ClosedHandCursor)
            self.pointed.emit(None)
            self.grabbed.emit(handle)
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._drag:
            handle, offset = self._drag
            if self._click and (event.position() - self._click).manhattanLength() < _SLIP:
                return
            self._click = None
            self.dragged.emit(handle.drag(self.page_point(event.position()) + offset))
            return
        if event.buttons():
            self.pointed.emit(None)
        else:
            self._hover(event.position())
        super().mouseMoveEvent(event)

    def _hover(self, position: QPointF) -> None:
        if not (figure := self.figure):
            return
        part, view = self._part_at(position), self.view_at(position)
        pointed = pointed_at(figure, self.page_point(position))
        if self._handle_at(position):
            self._point_with(Qt.CursorShape.OpenHandCursor)
            pointed = None if part == ORBIT else pointed
        else:
            axis = view.axis_at(position) if view else None
            self._point_with(_AXIS_POINTERS.get(axis, Qt.CursorShape.ArrowCursor))
        self.pointed.emit(pointed)
        self.entered.emit(part)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if not self._drag:
            super().mouseReleaseEvent(event)
        elif event.button() == Qt.MouseButton.LeftButton:
            handle, is_click = self._drag[0], self._click is not None
            self.let_go()
            if is_click:
                self.clicked.emit(handle)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        part = self._part_at(event.position())
        if part == ORBIT and self._handle_at(event.position()):
            self.mousePressEvent(event)
        elif event.button() == Qt.MouseButton.LeftButton:
            self.fit_asked.emit(part)

    def let_go(self) -> None:
        """End any drag: its handle belongs to a scene that may no longer be the one shown."""
        if self._drag:
            self._drag = None
            self._point_with(Qt.CursorShape.ArrowCursor)
            self.released.emit()
