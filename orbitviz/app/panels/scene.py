"""The scene as a whole: its words, its units and how long it runs."""

from collections.abc import Callable
from functools import partial

from orbitviz.app.controls.choices import Choice, Toggle
from orbitviz.app.controls.number import Number
from orbitviz.app.controls.text import Words
from orbitviz.app.panels.group import Group
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import button, column, label, row
from orbitviz.editing.real_units.centre import with_central_body
from orbitviz.editing.real_units.converting import can_convert, converted, relabelled
from orbitviz.i18n import tr
from orbitviz.scene import units
from orbitviz.scene.central_bodies import CENTRAL_BODIES
from orbitviz.scene.parts import COLLISIONS
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import UNIT_SYSTEMS

_TIMES = {"": tr("The scene's unit"), "s": tr("Seconds"), "min": tr("Minutes"), "h": tr("Hours")}
_TIMES |= {"days": tr("Days"), "yr": tr("Years")}
_CENTRES = {"": tr("No named body")} | {name: body.title for name, body in CENTRAL_BODIES.items()}


class SceneGroup(Group):
    name, title = "scene", tr("Scene")

    def build(self) -> None:
        workspace = self.workspace
        self.add(Words(workspace, tr("Title"), "title"))
        self.add(UnitsChoice(workspace))
        times = Choice(
            workspace,
            tr("Times in"),
            _TIMES,
            read=lambda: self.scene.view.time_unit or "",
            write=lambda name: {"view.time_unit": name or None},
        )
        self.add(times, lambda: self.scene.units not in ("none", "nuclear") and self.scene.launch)
        centre = Choice(
            workspace,
            tr("Centre"),
            _CENTRES,
            read=lambda: self.scene.run.central_body or "",
            write=lambda name: with_central_body(self.scene, name or None),
            fresh=True,
        )
        centre.setToolTip(tr("Brings in the body's mass M and radius R, in real units"))
        self.add(
            centre, lambda: self.scene.activity.has_free_launch and self.scene.has_fixed_centre
        )
        duration = Number(
            workspace,
            tr("Duration"),
            "run.duration",
            unit=units.TIME,
            positive=True,
            automatic=lambda: self.solution.duration,
        )
        duration.setToolTip(tr("Leave it empty for a run that shows the orbit well"))
        self.add(duration, lambda: self.scene.activity.is_free_flight)
        body = Number(
            workspace, tr("Collision radius"), "run.collision_radius", span=None, unit=units.LENGTH
        )
        self.add(body, lambda: self.scene.launch)
        wall = Choice(workspace, tr("On reaching it"), COLLISIONS, "run.collision")
        self.add(wall, lambda: self.scene.force and self.scene.run.collision_radius)
        self.add(Words(workspace, tr("Notes"), "notes.text", lines=4), self._shows_answers)
        self.add(Words(workspace, tr("Question for the class"), "notes.question", lines=3))
        given = Toggle(workspace, tr("The question shows the whole path"), "notes.path_given")
        self.add(given, lambda: self.scene.notes.question.strip())
        self.add(Words(workspace, tr("Answer"), "notes.answer", lines=3), self._shows_answers)

    def _shows_answers(self) -> bool:
        return not self.workspace.presentation.hides_answer


class UnitsChoice(Choice):
    """The scene's units. From one real system to another, it first asks whether to convert."""

    def __init__(self, workspace: Workspace) -> None:
        systems = {name: system.title for name, system in UNIT_SYSTEMS.items()}
        super().__init__(workspace, tr("Units"), systems, "units")
        self._asked = ""
        self._question = column(
            label(tr("Convert the scene, so that the motion stays the same?"), "muted", wraps=True),
            row(
                button(tr("Convert"), lambda: self._change(converted), primary=True),
                button(tr("Keep the numbers"), lambda: self._change(relabelled)),
            ),
        )
        self._question.hide()
        self.put(self._question)

    def refresh(self) -> None:
        super().refresh()
        self._question.hide()

    def choose(self, name: str) -> None:
        self._asked = name
        if can_convert(self.scene, name):
            self._question.show()
        else:
            self._change(relabelled)

    def _change(self, change: Callable[..., Scene]) -> None:
        self.refresh()
        self.edit(lambda: partial(change, target=self._asked), fresh=change is converted)
