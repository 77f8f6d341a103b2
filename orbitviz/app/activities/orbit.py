"""Force to orbit: one particle or several, under one law."""

import dataclasses

from orbitviz.app.panels.ask import AskGroup
from orbitviz.app.panels.force import ForceGroup
from orbitviz.app.panels.group import Group
from orbitviz.app.panels.launch import LaunchGroup
from orbitviz.app.panels.particles import ParticlesGroup
from orbitviz.app.panels.sectors import SectorsGroup
from orbitviz.i18n import tr
from orbitviz.scene.scene import Scene
from orbitviz.storage.origin import first_origin


class EventsGroup(Group):
    """What happens in flight: changes of the law, and burns."""

    name, title = "changes", tr("Changes and burns")

    def starts_open(self) -> bool:
        scene = self.scene
        are_burns_wanted = "bodies_and_burns" in scene.view.controls and scene.has_fixed_centre
        return super().starts_open() or are_burns_wanted or bool(scene.changes)

    def build(self) -> None:
        from orbitviz.app.panels.event_controls import add_burn_controls, add_change_controls

        add_change_controls(self)
        add_burn_controls(self)


GROUPS = (ForceGroup, ParticlesGroup, LaunchGroup, SectorsGroup, EventsGroup, AskGroup)


def start(scene: Scene) -> Scene:
    """The first scene, with the law and the launch of `scene` if it has them."""
    first = first_origin().latest
    if not (scene.force and scene.launch):
        return first
    kept = ("units", "force", "parameters", "sliders", "launch", "bodies")
    run = dataclasses.replace(scene.run, duration=None)
    return first.changed({"run": run, **{name: getattr(scene, name) for name in kept}})
