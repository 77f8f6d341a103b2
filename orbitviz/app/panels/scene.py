"""The scene as a whole: its words, its units and how long it runs."""

from orbitviz.app.controls.choices import Choice
from orbitviz.app.controls.number import Number
from orbitviz.app.controls.text import Words
from orbitviz.app.panels.group import Group
from orbitviz.scene import units


class SceneGroup(Group):
    name, title = "scene", "Scene"

    def build(self) -> None:
        workspace = self.workspace
        self.add(Words(workspace, "Title", "title"))
        systems = {name: system.title for name, system in units.UNIT_SYSTEMS.items()}
        chooser = self.add(Choice(workspace, "Units", systems, "units"))
        chooser.setToolTip("Names the units that the numbers are in; nothing is converted")
        duration = Number(
            workspace,
            "Duration",
            "run.duration",
            unit=units.TIME,
            positive=True,
            automatic=lambda: self.solution.duration,
        )
        duration.setToolTip("Leave it empty for a run that shows the orbit well")
        self.add(duration, lambda: self.scene.activity.is_free_flight)
        body = Number(
            workspace, "Collision radius", "run.collision_radius", span=None, unit=units.LENGTH
        )
        self.add(body, lambda: self.scene.launch)
        self.add(Words(workspace, "Notes", "notes.text", lines=4))
        self.add(Words(workspace, "Question for the class", "notes.question", lines=3))
