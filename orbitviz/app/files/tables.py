"""Opening a table of positions as a scene."""

from collections.abc import Mapping
from pathlib import Path

from PySide6.QtWidgets import QInputDialog, QWidget

from orbitviz.app.files.columns_dialog import ask_for_columns
from orbitviz.app.state.document import Refused
from orbitviz.app.state.worker import Job
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets import dialogs
from orbitviz.errors import InputError
from orbitviz.scene.starters import scene_from_table
from orbitviz.storage.origin import Origin
from orbitviz.tables.files import read_tables
from orbitviz.tables.table import ColumnChoiceError


def open_table_file(workspace: Workspace, window: QWidget, path: Path) -> None:
    """Read a text file or a workbook, asking for the sheet if several could serve."""

    def show(tables: dict[str, str]) -> None:
        workspace.settings.remember(path)
        if len(tables) == 1:
            open_table(workspace, window, next(iter(tables.values())), path.stem)
            return
        dialog = QInputDialog(dialogs.front(window))
        dialog.setWindowTitle("Sheet")
        dialog.setLabelText("Several sheets hold positions. Which is wanted?")
        dialog.setComboBoxItems(list(tables))
        dialog.textValueSelected.connect(
            lambda name: open_table(workspace, window, tables[name], f"{path.stem}: {name}")
        )
        dialogs.show(dialog)

    workspace.files.add(Job(lambda job: read_tables(path, job.progress), show, workspace.complain))


def open_table(workspace: Workspace, window: QWidget, text: str, title: str) -> None:
    """Show a table that was opened or pasted, asking for its columns if they cannot be told."""

    def with_columns(columns: Mapping[str, str], refused: Refused) -> None:
        chosen = scene.changed({"measurements.columns": columns})
        workspace.document.open(Origin.unsaved(chosen), refused)

    def refused(error: InputError) -> None:
        if isinstance(error, ColumnChoiceError):
            ask_for_columns(window, error.names, {}, with_columns, error.cause)
        else:
            workspace.alerted.emit(f"{title}: {error}")

    try:
        scene = scene_from_table(text, title)
    except InputError as error:
        refused(error)
    else:
        workspace.document.open(Origin.unsaved(scene), refused)
