"""A class: an ordered list of scenes, taught one after another."""

from dataclasses import dataclass

from orbitviz.scene.scene import Scene

MOST_SCENES = 200
LONGEST_TITLE = 200


@dataclass(frozen=True)
class ClassPlan:
    title: str = ""
    scenes: tuple[Scene, ...] = ()
