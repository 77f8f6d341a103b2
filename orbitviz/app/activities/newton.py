"""Newton's proof: stepping through it, and shrinking its steps."""

import math

from orbitviz.app.controls.choices import Buttons
from orbitviz.app.controls.number import Number
from orbitviz.app.panels.force import CentralForceGroup
from orbitviz.app.panels.group import Group
from orbitviz.app.panels.launch import LaunchGroup
from orbitviz.app.state.document import Change
from orbitviz.app.widgets.basics import button, row
from orbitviz.editing.problems import problem_of
from orbitviz.i18n import tr, trc
from orbitviz.physics.checks import central_law
from orbitviz.scene import units
from orbitviz.scene.activity_tables import FEWEST_STEPS, MOST_STEPS, Newton
from orbitviz.scene.parts import Run
from orbitviz.scene.scene import Changes, Scene
from orbitviz.solution.newton import Proof
from orbitviz.storage.lessons import LESSONS
from orbitviz.storage.reading import read_scene

_MOST_ON_THE_SLIDER = 100


class ProofGroup(Group):
    name, title = "activity", tr("Polygon")

    def build(self) -> None:
        workspace, clock = self.workspace, self.workspace.clock
        back = button(trc("a step back", "Back"), lambda: clock.to_stop(-1))
        self.add(row(back, button(tr("Next step"), lambda: clock.to_stop(1), primary=True)))
        span = (FEWEST_STEPS, _MOST_ON_THE_SLIDER)
        self.add(Number(workspace, tr("Steps"), "newton.steps", span=span, whole=True))
        total = Number(
            workspace,
            tr("Total time"),
            "run.duration",
            unit=units.TIME,
            positive=True,
            automatic=lambda: self.solution.duration,
        )
        total.setToolTip(tr("Leave it empty for an arc that a few steps can follow"))
        self.add(total)
        self.add(Buttons(workspace, {tr("Go once round"): self._once_round}))
        self._steps = self.solution.scene.value("newton.steps")
        workspace.document.changed.connect(self._show_new_polygon)

    def _once_round(self) -> Changes:
        """The edit that takes the polygon once round, with steps about as long as now."""
        proof = self.solution.detail_as(Proof)
        steps = math.ceil(proof.turn / proof.polygon.step - 1e-6)
        return {
            "run.duration": proof.turn,
            "newton.steps": min(max(steps, FEWEST_STEPS), MOST_STEPS),
        }

    def _show_new_polygon(self, change: Change) -> None:
        """Whole, so that it can be seen closing in on the orbit."""
        before, self._steps = self._steps, self.solution.scene.value("newton.steps")
        if change is Change.EDITED and self._steps != before:
            self.workspace.clock.pause()
            self.workspace.clock.seek(self.solution.duration)


GROUPS = (ProofGroup, CentralForceGroup, LaunchGroup)


def start(scene: Scene) -> Scene:
    """The lesson, with the law and the launch of `scene` if its force is an f(r)."""
    lesson = read_scene(LESSONS / "newtons-proof.toml")[0]
    if not (scene.takes_particles and central_law(problem_of(scene))):
        return lesson
    kept = {name: getattr(scene, name) for name in ("units", "force", "parameters", "sliders")}
    run = Run(collision_radius=scene.run.collision_radius, central_body=scene.run.central_body)
    return lesson.changed({**kept, "launch": scene.launch, "run": run, "newton": Newton()})
