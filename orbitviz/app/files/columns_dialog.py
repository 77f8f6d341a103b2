"""The dialog that asks which column plays which role."""

from collections.abc import Callable, Mapping, Sequence

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QWidget

from orbitviz.app.state.document import Refused
from orbitviz.app.widgets import dialogs
from orbitviz.app.widgets.basics import ComboBox, label
from orbitviz.app.widgets.style import em
from orbitviz.errors import InputError
from orbitviz.solution.measurements.findings import SYMBOLS
from orbitviz.tables.headings import read_heading
from orbitviz.tables.table import ColumnChoiceError

Take = Callable[[Mapping[str, str], Refused], None]
"""Applies the chosen columns, and calls back if the table cannot be read with them."""

_LAYOUTS = {
    "x and y": ("t", "x", "y", "z"),
    "r and θ": ("t", "r", "theta", "z"),
    "r, θ and latitude": ("t", "r", "theta", "latitude"),
}
_LONGEST_NAME = 60


def ask_for_columns(
    window: QWidget, names: Sequence[str], chosen: Mapping[str, str], take: Take, reason: str = ""
) -> None:
    """It asks again, with the cause, for as long as the choice is refused."""
    dialog = ColumnsDialog(dialogs.front(window), names, chosen, reason)

    def accepted() -> None:
        columns = dialog.columns()

        def refused(error: InputError) -> None:
            cause = error.cause if isinstance(error, ColumnChoiceError) else str(error)
            ask_for_columns(window, names, columns, take, cause)

        take(columns, refused)

    dialog.accepted.connect(accepted)
    dialogs.show(dialog)


class ColumnsDialog(QDialog):
    def __init__(
        self, parent: QWidget, names: Sequence[str], chosen: Mapping[str, str], reason: str
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Columns")
        self.setMinimumWidth(em(26))
        self._form = QFormLayout(self)
        self.reason = label(reason, tone="fault", wraps=True)
        self._form.addRow(self.reason)
        self.reason.setVisible(bool(reason))
        self.kind = ComboBox("Positions as")
        self.kind.addItems(list(_LAYOUTS))
        self._form.addRow("Positions as", self.kind)

        chosen = chosen or _likely(names)
        self.boxes = {role: ComboBox(f"Column for {symbol}") for role, symbol in SYMBOLS.items()}
        for role, box in self.boxes.items():
            if role == "z":
                box.addItem("None", "")
            else:
                box.setPlaceholderText("Choose a column")
            for name in names:
                box.addItem(name[:_LONGEST_NAME], name)
            box.setCurrentIndex(box.findData(chosen.get(role, "")))
            box.currentIndexChanged.connect(self._follow)
            self._form.addRow(SYMBOLS[role], box)

        kinds = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.ok = buttons.button(kinds.Ok)
        self._form.addRow(buttons)
        self.kind.setCurrentIndex(
            0 if "x" in chosen else len(chosen.keys() & {"theta", "latitude"})
        )
        self.kind.currentIndexChanged.connect(self._follow)
        self._follow()

    def columns(self) -> dict[str, str]:
        names = {role: self.boxes[role].currentData() for role in _LAYOUTS[self.kind.currentText()]}
        return {role: name for role, name in names.items() if name}

    def _follow(self) -> None:
        roles = _LAYOUTS[self.kind.currentText()]
        for role, box in self.boxes.items():
            self._form.setRowVisible(box, role in roles)
        self.ok.setEnabled(self.columns().keys() >= {*roles} - {"z"})


def _likely(names: Sequence[str]) -> dict[str, str]:
    """For each role, the first column that is headed like it."""
    return {role: name for name in reversed(names) if (role := read_heading(name).role)}
