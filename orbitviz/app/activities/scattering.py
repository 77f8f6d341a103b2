"""Scattering: the beam, and the counts to compare it with."""

from orbitviz.app.controls.choices import Choice
from orbitviz.app.controls.masses import Masses
from orbitviz.app.controls.number import Number
from orbitviz.app.panels.ask import AskGroup
from orbitviz.app.panels.force import CentralForceGroup
from orbitviz.app.panels.group import Group
from orbitviz.app.panels.particles import PairGroup
from orbitviz.editing.launches import aim_of
from orbitviz.i18n import tr, trc
from orbitviz.physics.presets import Preset
from orbitviz.scene import units
from orbitviz.scene.activity_tables import Scattering
from orbitviz.scene.parts import Launch
from orbitviz.scene.scene import Scene
from orbitviz.storage.lessons import LESSONS
from orbitviz.storage.reading import read_scene

_MOST_ON_THE_SLIDER = 200
_PRESET_DISTANCE = 8.0  # the presets' own lengths are about 1
_COUNTS = {
    "none": trc("no choice", "None"),
    "silver": tr("Silver foil, 1913"),
    "gold": tr("Gold foil, 1913"),
}


class BeamGroup(Group):
    name, title = "activity", tr("Beam")

    def build(self) -> None:
        workspace = self.workspace
        aim = Number(
            workspace,
            tr("Aim b"),
            "scattering.b",
            span=lambda: (-aim_of(self.scene)[1], aim_of(self.scene)[1]),
            unit=units.LENGTH,
            automatic=lambda: aim_of(self.scene)[0],
        )
        aim.setToolTip(tr("The impact parameter of the highlighted path"))
        energy = Number(
            workspace, tr("Energy"), "scattering.energy", unit=units.ENERGY, positive=True
        )
        energy.setToolTip(tr("Each particle's kinetic energy, far from the centre"))
        width = Number(
            workspace,
            tr("Widest b"),
            "scattering.width",
            unit=units.LENGTH,
            positive=True,
            automatic=lambda: aim_of(self.scene)[1],
        )
        paths = Number(
            workspace, tr("Paths"), "scattering.paths", span=(1, _MOST_ON_THE_SLIDER), whole=True
        )
        counts = Choice(workspace, trc("of a detector", "Counts"), _COUNTS, "scattering.counts")
        for control in (aim, energy, width, paths, counts):
            self.add(control)


class TargetGroup(CentralForceGroup):
    def with_preset(self, preset: Preset) -> Scene:
        """The scene under a preset. That has no units, so the beam starts afresh to suit it."""
        beam = Scattering(paths=self.scene.value("scattering.paths"))
        changes = {"launch": Launch(_PRESET_DISTANCE), "scattering": beam}
        return super().with_preset(preset).changed(changes)


class SourceGroup(Group):
    name, title = "launch", tr("Source")

    def build(self) -> None:
        workspace = self.workspace
        self.add(Number(workspace, tr("Distance"), "launch.r", unit=units.LENGTH, positive=True))
        self.add(Masses(workspace), lambda: self.scene.takes_mass)


GROUPS = (BeamGroup, TargetGroup, SourceGroup, AskGroup, PairGroup)


def start(scene: Scene) -> Scene:
    """Rutherford's experiment: an orbit's law and launch seldom make a beam worth seeing."""
    return read_scene(LESSONS / "rutherford-scattering.toml")[0]
