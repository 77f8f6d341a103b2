"""What a handout is asked to hold, whatever its layout. It needs no Qt."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from orbitviz.errors import InputError
from orbitviz.figure.drawing.theme import DARK, Theme
from orbitviz.progress import Progress
from orbitviz.scene.scene import Scene
from orbitviz.solution.solution import Solution
from orbitviz.solution.solve import solve_scene

SLIDES, WORKSHEET, ANSWERS = LAYOUTS = ("slides", "worksheet", "answers")

PAPERS = {"a4": (595, 842), "letter": (612, 792)}
"""Width and height in points."""

PATHS = {
    "auto": "As each scene says",
    "drawn": "Drawn, to measure",
    "hidden": "Left out, to sketch",
}
"""What a question's picture may do with the path ahead."""


@dataclass(frozen=True)
class Handout:
    scenes: tuple[Scene, ...]
    layout: str = SLIDES
    title: str = ""  # of the whole, such as a class's
    paper: str = "a4"
    path: str = "auto"
    theme: Theme = DARK  # of slides; sheets are black and white
    video: bool = False
    known: Solution | None = None  # saves solving a scene that moves like its own
    warn: Callable[[str], None] = lambda warning: None

    @property
    def name(self) -> str:
        return self.title or self.scenes[0].title or "Orbits"

    def draws_path(self, scene: Scene) -> bool:
        """Whether the question's picture has the whole path."""
        if self.path != "auto":
            return self.path == "drawn"
        is_sought = scene.activity.has_law and bool(scene.notes.question.strip())
        is_held_back = scene.view.predict or scene.view.time == 0
        return scene.notes.path_given or not (is_sought or is_held_back)

    def solved(self, index: int, progress: Progress) -> Solution:
        scene = self.scenes[index]
        if self.known and scene.moves_like(self.known.scene):
            return self.known.restyled(scene)
        title = f", “{scene.title}”" if scene.title else ""
        which = f"Scene {index + 1}{title}: " if len(self.scenes) > 1 else ""
        try:
            solution = solve_scene(scene, progress)
        except InputError as error:
            raise InputError(f"{which}{error}", None if which else error.field) from None
        for warning in solution.motion.warnings:
            self.warn(which + warning)
        return solution

    def shares(self, progress: Progress) -> Iterator[tuple[int, Progress]]:
        """Each scene's index, with the progress of its own part of the work."""
        count = len(self.scenes)
        for index in range(count):

            def share(fraction: float, before: int = index) -> None:
                progress(0.95 * (before + fraction) / count)

            share(0)
            yield index, share
