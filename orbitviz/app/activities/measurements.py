"""From measurements: a table of positions, its columns and its centre."""

from typing import cast

from PySide6.QtWidgets import QWidget

from orbitviz.app.activities.measurements_centre import CentreChoice, SteadyPoints
from orbitviz.app.activities.measurements_law import LawGroup
from orbitviz.app.files.columns_dialog import ask_for_columns
from orbitviz.app.files.scenes import Files
from orbitviz.app.panels.group import Group
from orbitviz.app.panels.sectors import SectorsGroup
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import button, label, row
from orbitviz.scene.scene import Scene
from orbitviz.solution.measurements.analysis import Analysis
from orbitviz.solution.measurements.findings import columns_taken, rows_read
from orbitviz.storage.lessons import locate
from orbitviz.storage.reading import read_scene


class MeasurementsGroup(Group):
    name, title = "activity", "Measurements"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        SteadyPoints(workspace, self)

    def build(self) -> None:
        workspace = self.workspace
        self._files = files = Files(workspace, _window_of(workspace))
        opening = button("Open a table…", files.choose)
        opening.setToolTip("CSV or text, a workbook, positions on the sky, or an ephemeris")
        self.add(row(opening, button("Paste", files.paste_table)))
        self.taken = self.add(label(wraps=True))
        self.add(button("Change the columns…", self._change_columns))
        self.add(CentreChoice(workspace))
        self.remarks = self.add(label(tone="muted", wraps=True))

    def refresh(self) -> None:
        super().refresh()
        if isinstance(analysis := self.solution.detail, Analysis):
            table = analysis.table
            self.taken.setText("\n".join([rows_read(table), *columns_taken(table)]))
            is_secret = self.workspace.presentation.hides_answer
            remarks = table.notes if is_secret else self.solution.motion.warnings
            self.remarks.setText("\n\n".join(remarks))
            self.remarks.setVisible(bool(remarks))

    def _change_columns(self) -> None:
        document, scene = self.workspace.document, self.solution.scene
        table = self.solution.detail_as(Analysis).table
        ask_for_columns(
            _window_of(self.workspace),
            table.names,
            table.columns,
            lambda columns, refused: document.edit(
                "Change the columns",
                scene.changed({"measurements.columns": columns}),
                refused=refused,
                fresh=True,
            ),
        )


GROUPS = (LawGroup, MeasurementsGroup, SectorsGroup)


def start(scene: Scene) -> Scene:
    return read_scene(locate("mars-measured"))[0]


def _window_of(workspace: Workspace) -> QWidget:
    return cast(QWidget, workspace.parent())
