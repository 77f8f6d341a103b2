"""A number, with a slider if it has a range."""

import math
from collections.abc import Callable
from typing import Literal

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLineEdit, QWidget

from orbitviz.app.controls.control import Control
from orbitviz.app.controls.offer import SliderOffer, SlidersWantedError
from orbitviz.app.controls.typed_amount import (
    new_parameters,
    typed_amount,
    typed_degrees,
    wanted_names,
)
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import label, mark_faulty
from orbitviz.app.widgets.slider import Slider, Span, span_around
from orbitviz.app.widgets.style import em
from orbitviz.errors import InputError
from orbitviz.scene.amounts.amount import LONGEST, written
from orbitviz.scene.display import DisplayUnit, display_unit
from orbitviz.scene.numbers import editable
from orbitviz.scene.scene import Changes
from orbitviz.scene.units import PURE, Dimension

_TITLE_WIDTH = 5.4
_FIELD_WIDTH = 5.9
_VALUE_WIDTH = 8.0


class Number(Control):
    """Shows the value at the dotted `key`, or else what `read` gives and `write` takes.

    `span` is the slider's range: "auto" follows the value's size, as it also does for a value
    typed outside a given range; None leaves the slider out. With an `automatic` value to show
    in its place, the field may be left empty.

    A formula or a number with a unit may be typed. It reaches `write` as an Amount, in the scene's
    units, and a key that is declared with `amount` keeps its text. A title that ends in ° is an
    angle in degrees. A `unit` of None takes any unit.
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
        unit: Dimension | str | None = "",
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
        self._slid_to = math.nan
        self._name = label(title)
        self.slider = Slider(f"{title} slider")
        self.field = QLineEdit(alignment=Qt.AlignmentFlag.AlignRight, maxLength=LONGEST)
        self.field.setAccessibleName(title)
        self.value = label(tone="muted")  # of a formula
        self.value.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.value.setMinimumWidth(em(_VALUE_WIDTH))
        self._grid = QGridLayout(box := QWidget())
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(em(0.35))
        self._grid.setColumnMinimumWidth(0, em(_TITLE_WIDTH))
        self._grid.setColumnStretch(1, 1)
        self._arrangement: tuple[bool, bool] | None = None
        self._arrange(title, False)
        self.put(box)
        self.offer = SliderOffer(self._add_sliders)
        self.body.addWidget(self.offer)
        self.slider.slid.connect(self._slide)
        self.slider.settled.connect(self._show_value)
        self.field.returnPressed.connect(self._enter)
        self.field.editingFinished.connect(self._take_typed)

    def refresh(self) -> None:
        super().refresh()
        self._show_value()

    def show_fault(self, error: InputError | None) -> None:
        super().show_fault(error)
        mark_faulty(self.field, error is not None)
        self.offer.follow(error)

    @property
    def _display(self) -> DisplayUnit:
        if isinstance(self._unit, Dimension):
            return display_unit(self.scene, self._unit)
        return DisplayUnit(self._unit or "")

    def _arrange(self, heading: str, is_formula: bool) -> None:
        """On one line where the heading is short, and otherwise with the slider beneath.

        A formula takes the slider's room too, and its value stands beside the slider.
        """
        self._name.setText(heading)
        is_long = self.fontMetrics().horizontalAdvance(heading) > em(_TITLE_WIDTH)
        if (is_long, is_formula) == self._arrangement:
            return
        self._arrangement = is_long, is_formula
        grid = self._grid
        grid.addWidget(self._name, 0, 0, 1, 2 if is_long and not is_formula else 1)
        if is_formula:
            grid.addWidget(self.field, 0, 1, 1, 2)
            grid.addWidget(self.slider, 1, 0, 1, 2)
            self.field.setMaximumWidth(em(100))
        else:
            grid.addWidget(self.field, 0, 2)
            grid.addWidget(self.slider, *((1, 0, 1, 3) if is_long else (0, 1, 1, 1)))
            self.field.setFixedWidth(em(_FIELD_WIDTH))
        grid.addWidget(self.value, 1, 2)
        self.slider.setVisible(self._span is not None)
        self.value.setVisible(is_formula)

    def _show_value(self) -> None:
        value, unit = self._read(), self._display
        formula = written(value)
        has_unit = unit.name and not formula
        if not self.slider.isSliderDown():  # it must not move from under the pointer
            self._arrange(f"{self.title} ({unit.name})" if has_unit else self.title, bool(formula))
        if formula:
            self.value.setText(f"= {unit.shown(value)}")
        if not (self.field.hasFocus() and self.field.isModified()):
            self._set_text(formula or ("" if value is None else self._fitting(value * unit.factor)))
        if self._automatic:
            value = value if value is not None else self._automatic()
            self.field.setPlaceholderText(self._fitting(value * unit.factor))
        if self._span is not None and value is not None and not self.slider.isSliderDown():
            value *= unit.factor
            self.slider.show_value(value, self._span_for(value), self._whole)

    def _set_text(self, text: str) -> None:
        if text != self.field.text():
            self.field.setText(text)
            self.field.setCursorPosition(0)

    def _fitting(self, value: float) -> str:
        """With as many digits as the field has room for."""
        room, width = em(_FIELD_WIDTH) - em(1.1), self.fontMetrics().horizontalAdvance
        forms = [editable(value, digits) for digits in (6, 5, 4, 3, 2)]
        return next((form for form in forms if width(form) <= room), forms[-1])

    def _span_for(self, value: float) -> Span:
        span = self._span() if callable(self._span) else self._span
        if isinstance(span, tuple):
            low, high = span = span[0] * self._display.factor, span[1] * self._display.factor
            if self._whole or (low <= value <= high and high - low > 1e-9 * abs(value)):
                return span
        # A new range would take the knob from where it was left, so only typing brings one.
        if not (self._auto_span and math.isclose(value, self._slid_to)):
            self._auto_span = span_around(value, self._auto_span)
        low, high = self._auto_span
        return (high / 200, high) if self._positive and high > 0 else (low, high)

    def _slide(self, value: float) -> None:
        self._slid_to = value
        self._set_text(self._fitting(value))
        self.value.clear()
        self.edit(lambda: self._write(value / self._display.factor), self.slider.gesture)

    def _enter(self) -> None:
        """A second Enter takes up the offer of sliders."""
        if self.offer.names and not self.field.isModified():
            self._add_sliders()

    def _add_sliders(self) -> None:
        text, names, gesture = self.field.text().strip(), self.offer.names, object()
        self.edit(lambda: new_parameters(text, names, self.scene), gesture)
        if self.fault.isHidden():
            self._apply(text, gesture)

    def _take_typed(self) -> None:
        if self.field.isModified():
            self.field.setModified(False)
            self._apply(self.field.text().strip())

    def _apply(self, text: str, gesture: object = None) -> None:
        def changes() -> Changes:
            if self._automatic and not text:
                return {self._key: None}
            return self._write(self._typed(text))

        self.edit(changes, gesture)
        if not self.fault.isHidden():
            self.field.setText(text)

    def _typed(self, text: str) -> float:
        dimension = PURE if isinstance(self._unit, str) else self._unit
        if names := wanted_names(text, self.scene, dimension):
            raise SlidersWantedError(names)
        if self.title.endswith("°") or self._unit == "°":
            return typed_degrees(text, self.scene)
        return typed_amount(text, self.scene, dimension)
