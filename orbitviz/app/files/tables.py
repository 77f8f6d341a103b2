"""Opening a table of measurements as a scene, and copying it out again."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QApplication, QInputDialog, QWidget

from orbitviz.app.files.table_preview import show_preview
from orbitviz.app.state.document import Refused
from orbitviz.app.state.worker import Job
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets import dialogs
from orbitviz.editing.starters import scene_from_table
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.scene.measurements import Measurements
from orbitviz.scene.scene import Scene
from orbitviz.storage.origin import Origin
from orbitviz.tables.files import read_tables
from orbitviz.tables.preview import as_cells


def open_table_file(workspace: Workspace, window: QWidget, path: Path) -> None:
    """Read a text file or a workbook, asking for the sheet if several could serve."""

    def show(tables: dict[str, str]) -> None:
        workspace.settings.remember(path)
        if len(tables) == 1:
            open_table(workspace, window, next(iter(tables.values())), path.stem)
            return
        dialog = QInputDialog(dialogs.front(window))
        dialog.setWindowTitle(tr("Sheet"))
        dialog.setLabelText(tr("Several sheets hold a table. Which is wanted?"))
        dialog.setComboBoxItems(list(tables))
        dialog.textValueSelected.connect(
            lambda name: open_table(workspace, window, tables[name], f"{path.stem}: {name}")
        )
        dialogs.show(dialog)

    workspace.files.add(Job(lambda job: read_tables(path, job.progress), show, workspace.complain))


def open_table(workspace: Workspace, window: QWidget, text: str, title: str) -> None:
    """Show a table that was opened or pasted, or else its preview if it cannot be used as it is."""

    def take(keys: Mapping[str, Any], refused: Refused) -> None:
        def show(scene: Scene) -> None:
            workspace.document.open(Origin.unsaved(scene), refused)

        workspace.files.add(Job(lambda job: scene_from_table(text, title, keys), show, refused))

    def complain(error: InputError) -> None:
        workspace.alerted.emit(f"{title}: {error}")

    take({}, partial(show_preview, workspace, window, Measurements(data=text), take, complain))


def copy_table(workspace: Workspace) -> None:
    """Put the scene's table on the clipboard, as cells for a spreadsheet."""

    def done(cells: str) -> None:
        QApplication.clipboard().setText(cells)
        workspace.said.emit(tr("The table has been copied."))

    if chosen := workspace.document.scene.measurements:
        copying = Job(lambda job: as_cells(chosen.data, chosen.header), done, workspace.complain)
        workspace.files.add(copying)
