"""The preview of a table, where the user picks its header row and each column's role and unit."""

import dataclasses
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from orbitviz.app.files.point_plot import PointPlot
from orbitviz.app.state.document import Refused
from orbitviz.app.state.worker import Job
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets import dialogs
from orbitviz.app.widgets.basics import ComboBox, label, row
from orbitviz.app.widgets.style import em
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.scene.measurements import Measurements
from orbitviz.solution.measurements.findings import ROLE_TITLES
from orbitviz.tables.preview import TablePreview, preview_table
from orbitviz.tables.table import (
    REPEATED_ROLES,
    ROLES_WITH_UNITS,
    ColumnChoiceError,
    ColumnNames,
    listed,
)
from orbitviz.tables.units import spelled_out, usual_units

Take = Callable[[Mapping[str, Any], Refused], None]
"""Applies these keys of [measurements], and calls back if the table cannot be used with them."""

_LONGEST_CELL = 60
_NOTES_SHOWN = 3
_LINES_ABOVE = 4  # the header: more would push it out of sight


def show_preview(
    workspace: Workspace,
    window: QWidget,
    chosen: Measurements,
    take: Take,
    otherwise: Refused,
    error: InputError | None = None,
) -> None:
    """Open it, with any `error` that led here. Text that holds no table goes to `otherwise`."""

    def show(first: TablePreview) -> None:
        if not first.rows:
            otherwise(error or InputError(first.fault))
            return
        dialog = TablePreviewDialog(workspace, dialogs.front(window), chosen, first)
        if error:
            dialog.say_fault(error.cause if isinstance(error, ColumnChoiceError) else str(error))
        dialog.accepted.connect(lambda: accepted(dialog.choices()))
        dialogs.show(dialog)

    def accepted(keys: dict[str, Any]) -> None:
        again = dataclasses.replace(chosen, **keys)
        take(keys, lambda fault: show_preview(workspace, window, again, take, otherwise, fault))

    look = partial(preview_table, chosen.data, chosen.columns or None, chosen.header, chosen.units)
    workspace.files.add(Job(lambda job: look(), show, workspace.complain))


class TablePreviewDialog(QDialog):
    def __init__(
        self, workspace: Workspace, parent: QWidget, chosen: Measurements, first: TablePreview
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Read the table"))
        self._workspace, self._chosen, self._shown = workspace, chosen, first
        self._header, self._units = chosen.header, dict(chosen.units)
        self._awaited: object = None
        self.roles: list[ComboBox] = []
        self.units: list[ComboBox] = []

        self.header = ComboBox(tr("Headings"))
        self.header.activated.connect(lambda: self._choose_header(self.header.currentData()))
        self._header_row = row(label(tr("Headings")), self.header)
        self.cells = QTableWidget()
        self.cells.setAccessibleName(tr("The table"))
        self.cells.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.cells.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.cells.setTabKeyNavigation(False)
        self.cells.setWordWrap(False)
        self.cells.horizontalHeader().hide()
        self.plot = PointPlot(workspace.settings.theme)
        self.fault, self.notes = label(tone="fault", wraps=True), label(tone="muted", wraps=True)
        kinds = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.ok = buttons.button(kinds.Ok)
        self.ok.setProperty("primary", True)

        layout = QGridLayout(self)
        layout.addWidget(self._header_row, 0, 0)
        layout.addWidget(self.cells, 1, 0)
        layout.addWidget(self.plot, 0, 1, 2, 1)
        for place, widget in enumerate((self.fault, self.notes, buttons), 2):
            layout.addWidget(widget, place, 0, 1, 2)
        layout.setColumnStretch(0, 6)
        layout.setColumnStretch(1, 2)
        layout.setRowStretch(1, 1)
        room = self.screen().availableSize() * 0.92
        self.resize(min(em(92), room.width()), min(em(42), room.height()))
        self._lay_out(first)

    def done(self, result: int) -> None:
        self._awaited = None
        super().done(result)

    def choices(self) -> dict[str, Any]:
        """As keys of [measurements]."""
        columns: dict[str, tuple[str, ...]] = {}
        for name, box in zip(self._shown.names, self.roles, strict=True):
            if role := box.currentData():
                columns[role] = (*columns.get(role, ()), name)
        return {
            "header": self._header,
            "columns": {role: it[0] if len(it) == 1 else it for role, it in columns.items()},
            "units": {role: unit for role, unit in self._units.items() if role in columns},
            "body": self._chosen.body
            if self._chosen.body in getattr(self._shown.table, "bodies", ())
            else None,
        }

    def say_fault(self, words: str) -> None:
        self.fault.setText(words)
        self.fault.setVisible(bool(words))

    def _lay_out(self, found: TablePreview) -> None:
        """The file's lines, beneath a row of roles and a row of units."""
        self._header_row.setVisible(found.header_line is not None)
        self.header.clear()
        self.header.addItem(tr("There are none"), 0)
        for number, cells in found.rows:
            self.header.addItem(
                tr(
                    "Line {number}:  {cells}",
                    number=number,
                    cells=",  ".join(cells)[:_LONGEST_CELL],
                ),
                number,
            )
        self.header.setCurrentIndex(self.header.findData(found.header_line))
        table, count, header = self.cells, len(found.names), found.header_line or 0
        table.clear()
        table.setColumnCount(count)
        table.setRowCount(2 + len(found.rows))
        table.setVerticalHeaderLabels(
            [tr("Role"), tr("Unit"), *(str(it or "") for it, _ in found.rows)]
        )
        roles = {name: role for role, names in found.columns.items() for name in listed(names)}
        self.roles = [self._role_box(name, roles.get(name, "")) for name in found.names]
        self.units = [self._unit_box(index, name) for index, name in enumerate(found.names)]
        for place, boxes in enumerate((self.roles, self.units)):
            table.setRowHeight(place, em(2.4))
            for index, box in enumerate(boxes):
                table.setCellWidget(place, index, box)
        for index, name in enumerate(found.names):
            table.setColumnWidth(index, em(min(max(8.2, 0.62 * len(name) + 1), 18)))
        for place, (number, cells) in enumerate(found.rows, 2):
            table.setRowHidden(place, number < header - _LINES_ABOVE)
            shown = found.names if number == header else cells[:count]
            for index, cell in enumerate(shown):
                item = QTableWidgetItem(cell[:_LONGEST_CELL])
                font = item.font()
                font.setBold(number == header)
                item.setFont(font)
                item.setFlags(
                    Qt.ItemFlag.NoItemFlags if number < header else Qt.ItemFlag.ItemIsEnabled
                )
                table.setItem(place, index, item)
        self._show(found)

    def _role_box(self, name: str, role: str) -> ComboBox:
        box = ComboBox(tr("Role of {name}", name=name[:_LONGEST_CELL]))
        for each, title in {"": "", **ROLE_TITLES}.items():
            box.addItem(title, each)
        box.setCurrentIndex(box.findData(role))
        box.activated.connect(lambda: self._choose_role(box))
        return box

    def _unit_box(self, index: int, name: str) -> ComboBox:
        box = ComboBox(tr("Unit of {name}", name=name[:_LONGEST_CELL]))
        box.setEditable(True)
        box.setInsertPolicy(ComboBox.InsertPolicy.NoInsert)
        box.setToolTip(
            tr("Choose one, or type it: “10^6 km”, or the size of a pixel, as “1250 km”")
        )
        field = box.lineEdit()
        assert field
        box.activated.connect(lambda: self._choose_unit(index, box.currentText()))
        field.textEdited.connect(lambda text: self._choose_unit(index, text))
        return box

    def _choose_header(self, line: int) -> None:
        self._header, self._units = line, {}
        self._look(None, self._lay_out)

    def _choose_role(self, chosen: ComboBox) -> None:
        role = chosen.currentData()
        has_offsets = any(box.currentData() == "offset" for box in self.roles)
        if role not in REPEATED_ROLES or (role == "t" and not has_offsets):
            for box in self.roles:
                if box is not chosen and box.currentData() == role:
                    box.setCurrentIndex(0)
        self._look(self.choices()["columns"], self._show)

    def _choose_unit(self, index: int, text: str) -> None:
        role = self.roles[index].currentData()
        self._units.pop(role, None)
        self._units |= {role: text.strip()[:40]} if text.strip() else {}
        self._look(self.choices()["columns"], self._show)

    def _look(self, columns: ColumnNames | None, show: Callable[[TablePreview], None]) -> None:
        """Read the table anew on a worker. Only the answer to the latest choice is shown."""
        units = self.choices()["units"]
        look = self._awaited = partial(
            preview_table, self._chosen.data, columns, self._header, units
        )
        self.ok.setEnabled(False)

        def done(found: TablePreview) -> None:
            if self._awaited is look:
                show(found) if found.rows else self.say_fault(found.fault)

        self._workspace.files.add(Job(lambda job: look(), done, self._workspace.complain))

    def _show(self, found: TablePreview) -> None:
        if len(found.names) != len(self.roles):
            self._lay_out(found)
            return
        self._shown, table = found, found.table
        for name, role_box, unit_box in zip(found.names, self.roles, self.units, strict=True):
            role, field = role_box.currentData(), unit_box.lineEdit()
            assert field
            role_box.setItemText(
                0, tr("Also used") if table and name in table.companions else tr("Not used")
            )
            unit_box.setEnabled(role in ROLES_WITH_UNITS)
            if not unit_box.hasFocus():
                unit_box.clear()
                unit_box.addItems(list(map(spelled_out, usual_units(role))))
                unit_box.setCurrentIndex(-1)
                unit_box.setEditText(self._units.get(role, ""))
            unit = spelled_out(table.units.get(role, "")) if table else ""
            field.setPlaceholderText(f"{unit}?" if table and role in table.guessed else unit)
        self.say_fault(found.fault)
        notes = [*table.notes, *table.skipped_sentences] if table else []
        self.notes.setText("\n".join(notes[:_NOTES_SHOWN]))
        self.notes.setVisible(bool(notes))
        self.plot.show_table(table)
        self.ok.setEnabled(table is not None)
