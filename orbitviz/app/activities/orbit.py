"""Force to orbit: one particle or several, under one law."""

import dataclasses

from orbitviz.app.panels.ask import AskGroup
from orbitviz.app.panels.events import EventsGroup
from orbitviz.app.panels.force import ForceGroup
from orbitviz.app.panels.launch import LaunchGroup
from orbitviz.app.panels.particles import ParticlesGroup
from orbitviz.app.panels.sectors import SectorsGroup
from orbitviz.scene.scene import Scene
from orbitviz.storage.origin import first_origin

GROUPS = (ForceGroup, ParticlesGroup, LaunchGroup, EventsGroup, AskGroup, SectorsGroup)


def start(scene: Scene) -> Scene:
    """The first scene, with the law and the launch of `scene` if it has them."""
    first = first_origin().latest
    if not (scene.force and scene.launch):
        return first
    kept = ("units", "force", "parameters", "sliders", "launch", "bodies")
    run = dataclasses.replace(scene.run, duration=None)
    return first.changed({"run": run, **{name: getattr(scene, name) for name in kept}})
