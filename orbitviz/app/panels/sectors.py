"""The sectors: how many, how long each, and the one that can be dragged."""

from orbitviz.app.controls.choices import Toggle
from orbitviz.app.controls.number import Number
from orbitviz.app.panels.group import Group
from orbitviz.scene import units
from orbitviz.scene.scene import Changes


class SectorsGroup(Group):
    name, title = "sectors", "Equal areas"

    def build(self) -> None:
        workspace = self.workspace
        self.add(Number(workspace, "Sectors", "sectors.count", span=(2, 48), whole=True))
        interval = Number(
            workspace,
            "Time each",
            "sectors.interval",
            unit=units.TIME,
            positive=True,
            automatic=lambda: self.solution.interval,
        )
        interval.setToolTip("Leave it empty to share one period among the sectors")
        self.add(interval)
        self.add(
            Toggle(workspace, "Drag one sector round", read=self._is_movable, write=self._movable)
        )
        start = Number(
            workspace,
            "Starts at",
            "sectors.movable",
            span=lambda: (0.0, self.solution.duration),
            unit=units.TIME,
        )
        self.add(start, self._is_movable)

    def _is_movable(self) -> bool:
        return self.scene.sectors.movable is not None

    def _movable(self, wanted: bool) -> Changes:
        return {"sectors.movable": 0.0 if wanted else None}
