"""A class: an ordered list of scenes, taught one after another."""

import dataclasses
from dataclasses import dataclass

from orbitviz.errors import InputError
from orbitviz.scene.scene import Scene

MOST_SCENES = 200
LONGEST_TITLE = 200


@dataclass(frozen=True)
class ClassPlan:
    """Immutable, as a scene is: each edit gives a copy."""

    title: str = ""
    scenes: tuple[Scene, ...] = ()

    def renamed(self, title: str) -> "ClassPlan":
        return dataclasses.replace(self, title=title[:LONGEST_TITLE])

    def inserted(self, place: int, scene: Scene) -> "ClassPlan":
        if len(self.scenes) >= MOST_SCENES:
            raise InputError(f"A class holds {MOST_SCENES} scenes at most.")
        return self._with(*self.scenes[:place], scene, *self.scenes[place:])

    def replaced(self, place: int, scene: Scene) -> "ClassPlan":
        return self._with(*self.scenes[:place], scene, *self.scenes[place + 1 :])

    def removed(self, place: int) -> "ClassPlan":
        return self._with(*self.scenes[:place], *self.scenes[place + 1 :])

    def moved(self, place: int, new_place: int) -> "ClassPlan":
        return self.removed(place).inserted(new_place, self.scenes[place])

    def _with(self, *scenes: Scene) -> "ClassPlan":
        return dataclasses.replace(self, scenes=scenes)
