"""A number, with a slider if it has a range."""

from collections.abc import Callable
from typing import Literal

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLineEdit, QWidget

from orbitviz.app.controls.control import Control
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import label, mark_faulty
from orbitviz.app.widgets.slider import Slider, Span, span_around
from orbitviz.app.widgets.style import em
from orbitviz.errors import InputError
from orbitviz.scene.numbers import editable, read_number
from orbitviz.scene.scene import Changes
from orbitviz.scene.units import Dimension

_TITLE_WIDTH = 5.4


class Number(Control):
    """Shows the value at the dotted `key`, or else what `read` gives and `write` takes.

    `span` is the slider's range: "auto" follows the value's size, as it also does for a value
    typed outside a given range; None leaves the slider out. With an `automatic` value to show
    in its place, the field may be left empty.
    """

    def __init__(
        self,
        workspace: Workspace,
        title: str,
        key: str = "",
        *,
        read: Callable[[], float | None] | None = None,
        write: Callable[[float], Changes] | None = None,
        span: Span | Callable[[], Span | None] | Literal["auto"] | None = "auto",
        unit: Dimension | str = "",
        whole: bool = False,
        positive: bool = False,
        automatic: Callable[[], float] | None = None,
    ) -> None:
        super().__init__(workspace, title)
        self._key, self._span, self._unit = key, span, unit
        self._read = read or (lambda: self.scene.value(key))
        self._write = write or (lambda value: {key: value})
        self._whole, self._positive, self._automatic = whole, positive, automatic
        self._auto_span: Span | None = None
        self._name = label(title)
        self.slider = Slider(f"{title} slider")
        self.field = QLineEdit(alignment=Qt.AlignmentFlag.AlignRight, maxLength=60)
        self.field.setAccessibleName(title)
        self.field.setFixedWidth(em(5.9))
        self._grid = QGridLayout(box := QWidget())
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(em(0.35))
        self._grid.setColumnMinimumWidth(0, em(_TITLE_WIDTH))
        self._grid.setColumnStretch(1, 1)
        self._is_stacked: bool | None = None
        self._arrange(title)
        self.put(box)
        self.slider.slid.connect(self._slide)
        self.slider.settled.connect(self._show_value)
        self.field.editingFinished.connect(self._take_typed)

    def refresh(self) -> None:
        super().refresh()
        unit = self._unit if isinstance(self._unit, str) else self.scene.unit(self._unit)
        self._arrange(f"{self.title} ({unit})" if unit else self.title)
        self._show_value()

    def show_fault(self, error: InputError | None) -> None:
        super().show_fault(error)
        mark_faulty(self.field, error is not None)

    def _arrange(self, heading: str) -> None:
        """On one line where the heading is short, and otherwise with the slider beneath."""
        self._name.setText(heading)
        is_long = self.fontMetrics().horizontalAdvance(heading) > em(_TITLE_WIDTH)
        if is_long != self._is_stacked:
            self._is_stacked = is_long
            self._grid.addWidget(self._name, 0, 0, 1, 2 if is_long else 1)
            self._grid.addWidget(self.slider, *((1, 0, 1, 3) if is_long else (0, 1, 1, 1)))
            self._grid.addWidget(self.field, 0, 2)
            self.slider.setVisible(self._span is not None)

    def _show_value(self) -> None:
        value = self._read()
        if not (self.field.hasFocus() and self.field.isModified()):
            self._set_text(value)
        if self._automatic:
            value = value if value is not None else self._automatic()
            self.field.setPlaceholderText(self._fitting(value))
        if self._span is not None and value is not None and not self.slider.isSliderDown():
            self.slider.show_value(value, self._span_for(value), self._whole)

    def _set_text(self, value: float | None) -> None:
        text = "" if value is None else self._fitting(value)
        if text != self.field.text():
            self.field.setText(text)
            self.field.setCursorPosition(0)

    def _fitting(self, value: float) -> str:
        """With as many digits as the field has room for."""
        room, width = self.field.width() - em(1.1), self.fontMetrics().horizontalAdvance
        forms = [editable(value, digits) for digits in (6, 5, 4, 3, 2)]
        return next((form for form in forms if width(form) <= room), forms[-1])

    def _span_for(self, value: float) -> Span:
        span = self._span() if callable(self._span) else self._span
        if isinstance(span, tuple):
            low, high = span
            if self._whole or (low <= value <= high and high - low > 1e-9 * abs(value)):
                return span
        low, high = self._auto_span = span_around(value, self._auto_span)
        return (high / 200, high) if self._positive and high > 0 else (low, high)

    def _slide(self, value: float) -> None:
        self._set_text(value)
        self.edit(lambda: self._write(value), self.slider.gesture)

    def _take_typed(self) -> None:
        if not self.field.isModified():
            return
        self.field.setModified(False)
        text = self.field.text().strip()

        def changes() -> Changes:
            if self._automatic and not text:
                return {self._key: None}
            return self._write(read_number(text.removesuffix("°")))

        self.edit(changes)
        if not self.fault.isHidden():
            self.field.setText(text)
