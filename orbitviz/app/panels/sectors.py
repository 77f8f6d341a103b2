"""The sectors: how many, how long each, and the one that can be dragged."""

from orbitviz.app.controls.choices import Toggle
from orbitviz.app.controls.number import Number
from orbitviz.app.panels.group import Group
from orbitviz.i18n import tr
from orbitviz.scene import units
from orbitviz.scene.parts import MOST_SECTORS
from orbitviz.scene.scene import Changes


class SectorsGroup(Group):
    name, title = "sectors", tr("Equal areas")

    def build(self) -> None:
        workspace = self.workspace
        count = Number(
            workspace,
            tr("Sectors"),
            "sectors.count",
            read=lambda: min(self.scene.sectors.count, self._most() or MOST_SECTORS),
            span=lambda: (1 if self._most() else 2, max(2, min(48, self._most() or 48))),
            whole=True,
        )
        self.add(count)
        interval = Number(
            workspace,
            tr("Time each"),
            "sectors.interval",
            unit=units.TIME,
            positive=True,
            automatic=lambda: self.solution.interval,
        )
        interval.setToolTip(tr("Leave it empty to share one period among the sectors"))
        self.add(interval)
        self.add(
            Toggle(
                workspace, tr("Drag one sector round"), read=self._is_movable, write=self._movable
            )
        )
        start = Number(
            workspace,
            tr("Starts at"),
            "sectors.movable",
            span=lambda: (0.0, self.solution.duration),
            unit=units.TIME,
        )
        self.add(start, self._is_movable)

    def _most(self) -> int | None:
        """Measured points cannot test more sectors than there are steps between them."""
        return None if self.scene.sectors.interval else self.solution.most_sectors

    def _is_movable(self) -> bool:
        return self.scene.sectors.movable is not None

    def _movable(self, wanted: bool) -> Changes:
        return {"sectors.movable": 0.0 if wanted else None}
