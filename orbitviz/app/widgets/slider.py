"""A slider over real numbers of any size."""

import math

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFocusEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QSlider, QStyle

from orbitviz.app.widgets.style import em
from orbitviz.figure.drawing.ticks import round_step

Span = tuple[float, float]

_NOTCHES = 500  # at most


def span_around(value: float, earlier: Span | None) -> Span:
    """A range with room on both sides of `value`. The earlier one stays while it has that."""
    if earlier and earlier[0] <= value <= earlier[1]:
        low, high = earlier
        if not value:
            return min(low, -high), max(high, -low)
        if low < 0 < high and abs(value) > 0.02 * high and abs(value) < 0.97 * high:
            return earlier
        if 0.05 < (value - low) / (high - low) < 0.95 and not low < 0 < high:
            return earlier
    if abs(value) < 1e-200:
        return -1.0, 1.0
    reach = round_step(2 * abs(value), (1, 2, 3, 4, 5, 6, 8, 10))
    return (0.0, reach) if value > 0 else (-reach, 0.0)


class Slider(QSlider):
    """Its notches are round numbers. `gesture` is a new object for each drag."""

    slid = Signal(float)
    settled = Signal()

    def __init__(self, name: str) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.setAccessibleName(name)
        self.gesture = object()
        self._notch, self._first = 1.0, 0
        self.valueChanged.connect(self._report)
        self.sliderReleased.connect(self.settled)

    def show_value(self, value: float, span: Span, whole: bool = False) -> None:
        if self.isSliderDown():
            return
        low, high = span
        self._notch = 1.0 if whole else round_step(max((high - low) / _NOTCHES, 1e-300))
        self._first = math.ceil(low / self._notch - 1e-6)
        notches = math.floor(high / self._notch + 1e-6) - self._first
        self.blockSignals(True)
        self.setRange(0, notches)
        self.setSingleStep(1 if whole else max(1, round(notches / 100)))
        self.setValue(round((min(max(value, low), high)) / self._notch) - self._first)
        self.blockSignals(False)

    def abandon_drag(self) -> None:
        """Nothing more is heard of it, though the button is still held."""
        self.blockSignals(True)
        self.setSliderDown(False)
        self.blockSignals(False)

    def _report(self, position: int) -> None:
        self.slid.emit(float(f"{(self._first + position) * self._notch:.13g}"))

    def _slide_to(self, event: QMouseEvent) -> None:
        knob = em(1.16)
        place, length = round(event.position().x() - knob / 2), self.width() - knob
        self.setValue(QStyle.sliderValueFromPosition(0, self.maximum(), place, length))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.gesture = object()
            self.setSliderDown(True)
            along = self.value() / max(self.maximum(), 1)
            knob = em(0.58) + along * (self.width() - em(1.16))
            if abs(event.position().x() - knob) > em(0.58):
                self._slide_to(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.isSliderDown():
            self._slide_to(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.setSliderDown(False)

    def focusInEvent(self, event: QFocusEvent) -> None:
        self.gesture = object()
        super().focusInEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # the wheel scrolls the panel
