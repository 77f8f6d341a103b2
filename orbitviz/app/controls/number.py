"""A number, with a slider if it has a range."""

import math
from collections.abc import Callable
from typing import Literal

from orbitviz.app.controls.control import Control
from orbitviz.app.controls.number_row import NumberRow, WordedRow
from orbitviz.app.controls.offer import SliderOffer
from orbitviz.app.controls.typed_amount import (
    new_parameters,
    typed_amount,
    typed_degrees,
)
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import mark_faulty
from orbitviz.app.widgets.slider import Span, span_around
from orbitviz.errors import InputError
from orbitviz.scene.amount import written
from orbitviz.scene.display import DisplayUnit, display_unit, unit_of
from orbitviz.scene.scene import Changes
from orbitviz.scene.units import PURE, Dimension


class Number(Control):
    """Shows the value at the dotted `key`, or else what `read` gives and `write` takes.

    `span` is the slider's range: "auto" follows the value's size, as it also does for a value
    typed outside a given range; None leaves the slider out. With an `automatic` value to show
    in its place, the field may be left empty.

    A formula or a number with a unit may be typed. It reaches `write` as an Amount, in the scene's
    units, and a key that is declared with `amount` keeps its text. `in_degrees` takes an angle
    whose ° is in the title. A `unit` of None takes any unit. `shown_in` gives a unit to show in
    place of the scene's own. `in_words` lays it out for the Simple view.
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
        shown_in: Callable[[], DisplayUnit] | None = None,
        in_words: bool = False,
        in_degrees: bool = False,
    ) -> None:
        super().__init__(workspace, title)
        self._key, self._span, self._unit = key, span, unit
        self._read = read or (lambda: self.scene.value(key))
        self._write = write or (lambda value: {key: value})
        self._whole, self._positive, self._automatic = whole, positive, automatic
        self._auto_span: Span | None = None
        self._slid_to = math.nan
        self._entered = ""  # the text of the latest edit, if that was typed
        self._shown_in, self._in_degrees = shown_in, in_degrees or unit == "°"
        self._row = (WordedRow if in_words else NumberRow)(title, span is not None)
        self.slider, self.field = self._row.slider, self._row.field
        self.put(self._row)
        self.offer = SliderOffer(self._add_sliders)
        self.body.addWidget(self.offer)
        self.slider.slid.connect(self._slide)
        self.slider.settled.connect(self._show_value)
        workspace.document.opening.connect(self.slider.abandon_drag)
        self.field.returnPressed.connect(self._enter)
        self.field.editingFinished.connect(self._take_typed)

    def refresh(self) -> None:
        super().refresh()
        self._show_value()

    @property
    def reading(self) -> str:
        """Its value and unit as a line of text, even if it was typed as a formula."""
        value, unit = self._read(), self._display
        if self.slider.isSliderDown() and not math.isnan(self._slid_to):
            return unit.in_words(self._slid_to / unit.factor)
        value = self._automatic() if value is None and self._automatic else value
        return "" if value is None else unit.in_words(value)

    def show_fault(self, error: InputError | None) -> None:
        super().show_fault(error)
        mark_faulty(self.field, error is not None)
        self.offer.follow(error)

    @property
    def _display(self) -> DisplayUnit:
        if self._shown_in:
            return self._shown_in()
        if isinstance(self._unit, Dimension):
            return display_unit(self.scene, self._unit)
        return DisplayUnit(self._unit or "")

    def _show_value(self) -> None:
        value, unit = self._read(), self._display
        formula = written(value)
        if not self.slider.isSliderDown():  # it must not move from under the pointer
            self._row.arrange(self.title, unit.name, bool(formula))
        if formula:
            shown_in = unit if self._unit is not None else unit_of(self.scene, value)
            self._row.value.setText(f"= {shown_in.shown(value)}")
        if not (self.field.hasFocus() and self.field.isModified()):
            self._row.set_text(
                formula or ("" if value is None else self._row.fitting(value * unit.factor))
            )
        if self._automatic:
            value = value if value is not None else self._automatic()
            self.field.setPlaceholderText(self._row.fitting(value * unit.factor))
        if self._span is not None and value is not None and not self.slider.isSliderDown():
            value *= unit.factor
            self.slider.show_value(value, self._span_for(value), self._whole)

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
        self._slid_to, self._entered = value, ""
        self._row.set_text(self._row.fitting(value))
        self._row.value.clear()
        self.edit(lambda: self._write(value / self._display.factor), self.slider.gesture)

    def _enter(self) -> None:
        """A second Enter takes up the offer of sliders."""
        if self.offer.names and not self.field.isModified():
            self._add_sliders()

    def _add_sliders(self) -> None:
        text, names, gesture = self.field.text().strip(), self.offer.names, object()
        self.edit(lambda: new_parameters(text, names, self.scene, self._dimension), gesture)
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

        self._entered = text
        self.edit(changes, gesture)
        if not self.fault.isHidden():
            self.field.setText(text)

    def _refused(self, error: InputError) -> None:
        """What was typed stays in the field, to be mended."""
        super()._refused(error)
        if self._entered and not self.field.isModified():
            self.field.setText(self._entered)

    @property
    def _dimension(self) -> Dimension | None:
        return PURE if isinstance(self._unit, str) else self._unit

    def _typed(self, text: str) -> float:
        if self._in_degrees:
            return typed_degrees(text, self.scene)
        factor = self._shown_in().factor if self._shown_in else None
        return typed_amount(text, self.scene, self._dimension, self._key, factor)
