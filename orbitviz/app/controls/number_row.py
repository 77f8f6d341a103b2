"""The widgets of a number: its heading, slider and field, laid out to suit what they hold."""

from functools import cached_property

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QLineEdit, QWidget

from orbitviz.app.widgets.basics import label
from orbitviz.app.widgets.slider import Slider
from orbitviz.app.widgets.style import em
from orbitviz.i18n import tr
from orbitviz.scene.amount import LONGEST
from orbitviz.scene.display import rounded
from orbitviz.scene.numbers import editable
from orbitviz.scene.units import unit_word

_TITLE_WIDTH = 5.4
_FIELD_WIDTH = 5.9
_VALUE_WIDTH = 8.0


class NumberRow(QWidget):
    def __init__(self, title: str, has_slider: bool) -> None:
        super().__init__()
        self._has_slider = has_slider
        self._name = label(title)
        self.slider = Slider(tr("{title} slider", title=title))
        self.field = QLineEdit(alignment=Qt.AlignmentFlag.AlignRight, maxLength=LONGEST)
        self.field.setAccessibleName(title)
        self.value = label(tone="muted")  # of a formula
        self.value.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.value.setMinimumWidth(em(_VALUE_WIDTH))
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(em(0.35))
        self._grid.setColumnMinimumWidth(0, em(_TITLE_WIDTH))
        self._grid.setColumnStretch(1, 1)
        self._arrangement: tuple[bool, bool] | None = None
        self.arrange(title, "", False)

    def arrange(self, title: str, unit: str, is_formula: bool) -> None:
        """Lay it out on one line where the heading is short, and otherwise with the slider beneath.

        A formula takes the slider's room too, and its value stands beside the slider.
        """
        heading = f"{title} ({unit_word(unit)})" if unit and not is_formula else title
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
        self.slider.setVisible(self._has_slider)
        self.value.setVisible(is_formula)

    def set_text(self, text: str) -> None:
        if text != self.field.text():
            self.field.setText(text)
            self.field.setCursorPosition(0)

    def fitting(self, value: float) -> str:
        """The value with as many digits as the field has room for."""
        room, width = em(_FIELD_WIDTH) - em(1.1), self.fontMetrics().horizontalAdvance
        forms = [editable(value, digits) for digits in (6, 5, 4, 3, 2)]
        return next((form for form in forms if width(form) <= room), forms[-1])


class WordedRow(NumberRow):
    """Its name, value and unit read as a phrase, over a slider of the whole width."""

    def arrange(self, title: str, unit: str, is_formula: bool) -> None:
        self._name.setText(title)
        self._unit = unit
        self._show_unit()
        if self._arrangement is None:
            self._arrangement = True, False
            self._name.setWordWrap(True)
            self._name.setMinimumWidth(1)
            self.field.setObjectName("worded")
            self.field.setFixedWidth(em(5.1))
            self.field.textChanged.connect(self._show_unit)
            self.value.hide()
            self._grid.setVerticalSpacing(0)
            self._grid.addWidget(self._name, 0, 0, 1, 2)
            self._grid.addWidget(self.field, 0, 2)
            self._grid.addWidget(self._unit_label, 0, 3)
            self._grid.addWidget(self.slider, 1, 0, 1, 4)

    @cached_property
    def _unit_label(self) -> QLabel:
        return label()

    def _show_unit(self) -> None:
        is_one = self.field.text() == "1"
        self._unit_label.setText(unit_word(self._unit, is_one))
        self._unit_label.setMinimumWidth(em(3.1) if self._unit else 0)

    def fitting(self, value: float) -> str:
        return rounded(value)
