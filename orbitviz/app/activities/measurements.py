"""From measurements: the table, how it is read, and its centre."""

from collections.abc import Mapping
from functools import partial
from typing import Any, cast

from PySide6.QtWidgets import QWidget

from orbitviz.app.activities.measurements_centre import CentreChoice, SteadyPoints
from orbitviz.app.activities.measurements_law import LawGroup
from orbitviz.app.controls.choices import Choice
from orbitviz.app.files.scenes import Files
from orbitviz.app.files.table_preview import show_preview
from orbitviz.app.files.tables import copy_table
from orbitviz.app.panels.group import Group
from orbitviz.app.panels.sectors import SectorsGroup
from orbitviz.app.state.document import Refused
from orbitviz.app.state.worker import Job
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import button, label, row
from orbitviz.editing.starters import with_table_reread
from orbitviz.i18n import tr
from orbitviz.scene.scene import Scene
from orbitviz.solution.measurements.analysis import Analysis
from orbitviz.solution.measurements.findings import columns_taken, rows_read
from orbitviz.solution.measurements.system import System
from orbitviz.storage.lessons import locate
from orbitviz.storage.reading import read_scene
from orbitviz.tables.table import Table, TrackTable
from orbitviz.tables.units import spelled_out, usual_units

_UNIT_TITLES = {
    **dict.fromkeys(("x", "r", "a"), tr("Lengths in")),
    "offset": tr("Offsets in"),
    "theta": tr("Angles in"),
    "t": tr("Times in"),
    "period": tr("Periods in"),
}
_LONGEST_NAME = 40
_MOST_BODIES = 200


class MeasurementsGroup(Group):
    name, title = "activity", tr("Measurements")

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        SteadyPoints(workspace, self)

    def build(self) -> None:
        workspace = self.workspace
        self._files = files = Files(workspace, _window_of(workspace))
        opening = button(tr("Open a table…"), files.choose)
        opening.setToolTip(tr("CSV or text, a workbook, positions on the sky, or an ephemeris"))
        self.add(row(opening, button(tr("Paste"), files.paste_table)))
        self.taken = self.add(label(wraps=True))
        self.add(
            row(
                button(tr("Change how it is read…"), self._reread),
                button(tr("Copy"), partial(copy_table, workspace)),
            )
        )
        body = Choice(
            workspace,
            tr("Body"),
            lambda: {name: name[:_LONGEST_NAME] for name in self._bodies()[:_MOST_BODIES]},
            "measurements.body",
            read=lambda: self.solution.detail_as(Analysis).table.body,
            fresh=True,
        )
        self.add(body, lambda: self._bodies()[1:])
        for role in _UNIT_TITLES:
            self.add(self._unit_choice(role), partial(self._is_unit_open, role))
        self.add(CentreChoice(workspace), lambda: isinstance(self._table, TrackTable))
        self.remarks = self.add(label(tone="muted", wraps=True))

    def refresh(self) -> None:
        super().refresh()
        if table := self._table:
            self.taken.setText("\n".join([rows_read(table), *columns_taken(table)]))
            is_secret = self.workspace.presentation.hides_answer
            remarks = table.notes if is_secret else self.solution.motion.warnings
            self.remarks.setText("\n\n".join(remarks))
            self.remarks.setVisible(bool(remarks))

    @property
    def _table(self) -> Table | None:
        detail = self.solution.detail
        return detail.table if isinstance(detail, Analysis | System) else None

    def _bodies(self) -> tuple[str, ...]:
        return self._table.bodies if isinstance(self._table, TrackTable) else ()

    def _is_unit_open(self, role: str) -> bool:
        """Whether its unit was guessed or chosen, or is all that a lab lacks for a mass."""
        if not (table := self._table) or role not in table.columns:
            return False
        is_lacking = not isinstance(table, TrackTable) and role not in table.units
        is_chosen = self.scene.value(f"measurements.units.{role}")
        return bool(role in table.guessed or is_lacking or is_chosen)

    def _unit_choice(self, role: str) -> Choice:
        def unit() -> str | None:
            return self._table.units.get(role) if self._table else None

        def options() -> dict[str, str]:
            return {it: spelled_out(it) for it in (*usual_units(role), unit()) if it}

        key, title = f"measurements.units.{role}", _UNIT_TITLES[role]
        return Choice(
            self.workspace, title, options, key, read=unit, fresh=True, otherwise=tr("Not stated")
        )

    def _reread(self) -> None:
        workspace, scene = self.workspace, self.solution.scene
        assert scene.measurements

        def take(keys: Mapping[str, Any], refused: Refused) -> None:
            def show(changed: Scene) -> None:
                workspace.document.edit(tr("Read the table"), changed, refused=refused, fresh=True)

            workspace.files.add(Job(lambda job: with_table_reread(scene, keys), show, refused))

        show_preview(workspace, _window_of(workspace), scene.measurements, take, workspace.complain)


class TrackSectorsGroup(SectorsGroup):
    def applies(self) -> bool:
        return super().applies() and not isinstance(self.solution.detail, System)


GROUPS = (LawGroup, MeasurementsGroup, TrackSectorsGroup)


def start(scene: Scene) -> Scene:
    return read_scene(locate("mars-measured"))[0]


def _window_of(workspace: Workspace) -> QWidget:
    return cast(QWidget, workspace.parent())
