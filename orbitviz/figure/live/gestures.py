"""Reading wheels, trackpads and touch screens as zooms and pans."""

import math
import time
from typing import NamedTuple

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import (
    QEventPoint,
    QInputDevice,
    QMouseEvent,
    QNativeGestureEvent,
    QTouchEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QWidget

_NOTCH = 120  # of a wheel's angle, in Qt's eighths of a degree
_FINEST_NOTCH = 15  # a smooth wheel's; a trackpad sends any number
_ZOOM_PER_NOTCH = 1.25
_MOST_NOTCHES = 10
_PIXELS_PER_NOTCH = 60
_ONE_SWIPE = 0.3  # seconds between events of one swipe
_DOUBLE_TAP = 40  # pixels between two taps


class Gesture(NamedTuple):
    """Magnify by `factor` about a place on the canvas, and then slide by `shift`."""

    about: QPointF
    factor: float
    shift: QPointF


class Scrolling:
    """A wheel zooms, and two fingers pan. With Ctrl, as Windows sends a pinch, both zoom."""

    def __init__(self) -> None:
        self._last_swipe = -math.inf

    def read(self, event: QWheelEvent) -> Gesture | None:
        angle, pixels = event.angleDelta(), event.pixelDelta()
        if angle.isNull() and pixels.isNull():
            return None  # fingers have only come down, or left
        if not event.modifiers() & Qt.KeyboardModifier.ControlModifier and self._is_swipe(event):
            shift = QPointF(angle) * _PIXELS_PER_NOTCH / _NOTCH if pixels.isNull() else pixels
            return Gesture(event.position(), 1, QPointF(shift))
        notches = angle.y() / _NOTCH or pixels.y() / _PIXELS_PER_NOTCH
        factor = _ZOOM_PER_NOTCH ** min(max(notches, -_MOST_NOTCHES), _MOST_NOTCHES)
        return Gesture(event.position(), factor, QPointF()) if notches else None

    def _is_swipe(self, event: QWheelEvent) -> bool:
        """Windows does not name the device, so there the size of the steps must tell."""
        turn, now = event.angleDelta().y(), time.monotonic()
        is_trackpad = event.deviceType() == QInputDevice.DeviceType.TouchPad
        if (
            event.phase() != Qt.ScrollPhase.NoScrollPhase
            or turn % (_NOTCH if is_trackpad else _FINEST_NOTCH)
            or event.angleDelta().x() % _NOTCH
        ):
            self._last_swipe = now
        return not turn or now - self._last_swipe < _ONE_SWIPE


def read_native(event: QNativeGestureEvent) -> Gesture | None:
    """A trackpad's pinch, as macOS and Linux send it."""
    if event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture and event.value():
        return Gesture(event.position(), max(1 + event.value(), 0.1), QPointF())
    if event.gestureType() == Qt.NativeGestureType.PanNativeGesture and not event.delta().isNull():
        return Gesture(event.position(), 1, event.delta())
    return None


class Touches:
    """One finger works `widget` as the mouse does. Two pinch and pan."""

    def __init__(self, widget: QWidget) -> None:
        self._widget = widget
        widget.setAttribute(Qt.WidgetAttribute.WA_AcceptTouchEvents)
        self.is_clicking = False
        """Whether the mouse event being handled stands for a finger."""
        self._pressed_at: QPointF | None = None
        self._last_tap = -math.inf, QPointF()
        self._fingers: dict[int, QPointF] = {}

    def read(self, event: QTouchEvent) -> Gesture | None:
        down = [it for it in event.points() if it.state() != QEventPoint.State.Released]
        if event.type() == QEvent.Type.TouchCancel:
            down = []
        before, self._fingers = self._fingers, {it.id(): it.position() for it in down[:2]}
        now = list(self._fingers.values())
        if len(now) == 1 and event.type() == QEvent.Type.TouchBegin:
            self._press(now[0])
        elif len(now) == 1 and self._pressed_at is not None:
            self._send(QEvent.Type.MouseMove, now[0], is_down=True)
        elif self._pressed_at is not None:
            self._release(next(iter(before.values())), is_tap=not now)
        if len(now) < 2 or before.keys() != self._fingers.keys():
            return None
        then = list(before.values())
        middle, spread = (then[0] + then[1]) / 2, _distance(*then)
        factor = max(_distance(*now), 1) / max(spread, 1)
        shift = (now[0] + now[1]) / 2 - middle
        return None if factor == 1 and shift.isNull() else Gesture(middle, factor, shift)

    def _press(self, at: QPointF) -> None:
        when, where = self._last_tap
        is_soon = 1000 * (time.monotonic() - when) < QApplication.doubleClickInterval()
        is_double = is_soon and _distance(at, where) < _DOUBLE_TAP
        self._pressed_at = at
        self._send(QEvent.Type.MouseMove, at, is_down=False)  # a finger cannot hover first
        kind = QEvent.Type.MouseButtonDblClick if is_double else QEvent.Type.MouseButtonPress
        self._send(kind, at, is_down=True)

    def _release(self, at: QPointF, is_tap: bool) -> None:
        assert self._pressed_at is not None
        is_tap = is_tap and _distance(at, self._pressed_at) < _DOUBLE_TAP / 2
        self._last_tap, self._pressed_at = (time.monotonic() if is_tap else -math.inf, at), None
        self._send(QEvent.Type.MouseButtonRelease, at, is_down=False)

    def _send(self, kind: QEvent.Type, at: QPointF, is_down: bool) -> None:
        left, none = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton
        button, buttons = none if kind == QEvent.Type.MouseMove else left, left if is_down else none
        on_screen, keys = self._widget.mapToGlobal(at), Qt.KeyboardModifier.NoModifier
        self.is_clicking = True
        try:
            event = QMouseEvent(kind, at, on_screen, button, buttons, keys)
            QApplication.sendEvent(self._widget, event)
        finally:
            self.is_clicking = False


def _distance(one: QPointF, other: QPointF) -> float:
    return math.hypot(one.x() - other.x(), one.y() - other.y())
