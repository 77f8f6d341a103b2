"""The group that adds further particles, or makes the centre a second body."""

from dataclasses import replace

from orbitviz.app.controls.choices import Buttons, Choice, Options, Toggle
from orbitviz.app.controls.text import Words
from orbitviz.app.panels.group import Group
from orbitviz.editing.particles import names_and_colours, renamed, with_chosen
from orbitviz.i18n import tr, trc
from orbitviz.scene.looks import COLOURS, LOOKS, displayed_name, look_of
from orbitviz.scene.scene import Changes


class PairGroup(Group):
    name, title = "bodies_and_burns", tr("Two bodies")

    def build(self) -> None:
        from orbitviz.app.panels.pair_controls import add_pair_controls

        add_pair_controls(self)

    def applies(self) -> bool:
        force = self.scene.force
        return force is not None and force.angular_velocity is None


class AppearanceGroup(Group):
    """The name, colour and look of the chosen particle."""

    name, title = "particles", tr("Name")

    def build(self) -> None:
        self.add_appearance()

    def add_appearance(self) -> None:
        workspace = self.workspace
        colour = Choice(
            workspace, tr("Colour"), COLOURS, "colour", read=self._colour, write=self._recoloured
        )
        look = Choice(workspace, trc("appearance", "Look"), LOOKS, "look", read=self._look)
        name = Words(
            workspace, tr("Name"), "name", beside=True, write=lambda it: renamed(self.scene, it)
        )
        self.add(name, self._can_be_named)
        self.add(colour, lambda: self.scene.particles or self.scene.colour)
        self.add(look, self._can_be_named)

    def _can_be_named(self) -> bool:
        return self.scene.takes_particles

    def _look(self) -> str:
        return self.scene.look or look_of(self.scene.name) or "dot"

    def _colour(self) -> str:
        return names_and_colours(self.scene)[self.scene.chosen][1]

    def _recoloured(self, colour: str) -> Changes:
        """The others keep the colours that they were given for want of their own."""
        colours = [it[1] for it in names_and_colours(self.scene)]
        del colours[self.scene.chosen]
        pairs = zip(self.scene.particles, colours, strict=True)
        return {"colour": colour, "particles": [replace(it, colour=own) for it, own in pairs]}


class ParticlesGroup(AppearanceGroup):
    name, title = "particles", tr("More planets, or two bodies")

    def starts_open(self) -> bool:
        scene = self.scene
        is_pair_wanted = PairGroup.name in scene.view.controls and not scene.burns
        return super().starts_open() or is_pair_wanted or bool(scene.particles)

    def build(self) -> None:
        from orbitviz.app.controls.what_if import AddParticle
        from orbitviz.app.panels.pair_controls import add_pair_controls
        from orbitviz.solution.particle_edits import without_chosen

        workspace = self.workspace
        add = AddParticle(workspace)
        self.add(add, add.applies)
        chosen = Choice(
            workspace,
            tr("Chosen"),
            self._names,
            read=lambda: str(self.scene.chosen),
            write=lambda index: with_chosen(self.scene, int(index)),
        )
        chosen.setToolTip(tr("The one that Launch, the sectors and the readouts are about"))
        self.add(chosen, lambda: self.scene.particles)
        self.add_appearance()
        for control in (
            Toggle(workspace, tr("Sectors for all at once"), "view.all_sectors"),
            Buttons(workspace, {tr("Remove the chosen one"): lambda: without_chosen(self.scene)}),
        ):
            self.add(control, lambda: self.scene.particles)
        add_pair_controls(self)

    def _names(self) -> Options:
        return {
            str(index): displayed_name(it[0])
            for index, it in enumerate(names_and_colours(self.scene))
        }
