"""What a handout is asked to hold, whatever its layout. It needs no Qt."""

import dataclasses
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from orbitviz.errors import InputError
from orbitviz.figure.drawing.theme import DARK, Theme
from orbitviz.figure.page.question import is_asked
from orbitviz.i18n import lesson_words, tr
from orbitviz.progress import Progress
from orbitviz.scene.scene import Scene
from orbitviz.solution.annotations import Annotations
from orbitviz.solution.solution import Solution
from orbitviz.solution.solve import solve_scene
from orbitviz.solution.working.annotating import with_working

SLIDES, WORKSHEET, ANSWERS = LAYOUTS = ("slides", "worksheet", "answers")

PAPERS = {"a4": (595, 842), "letter": (612, 792)}
"""Width and height in points."""

PER_PAGE = (1, 2, 3, 4)
_USUAL_PER_PAGE = 3

PATHS = {
    "auto": tr("As each scene says"),
    "drawn": tr("Drawn, to measure"),
    "hidden": tr("Left out, to sketch"),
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
    per_page: int | None = None  # scenes on a sheet; None leaves it to the layout
    large_print: bool = False
    bodies: bool = False  # a sheet has a table of each scene's bodies, and axes to plot them on
    known: Solution | None = None  # saves solving a scene that moves like its own
    warn: Callable[[str], None] = lambda warning: None

    @property
    def name(self) -> str:
        return lesson_words(self.title or self.scenes[0].title) or tr("Orbits")

    @property
    def scenes_to_a_page(self) -> int:
        """An answer's figure needs half a page, and large print a whole one."""
        most = 1 if self.large_print else 2 if self.layout == ANSWERS else max(PER_PAGE)
        return min(self.per_page or _USUAL_PER_PAGE, len(self.scenes), most)

    def draws_path(self, scene: Scene) -> bool:
        """Whether the question's picture has the whole path."""
        if self.path != "auto":
            return self.path == "drawn"
        is_sought = scene.activity.has_law and bool(scene.notes.question.strip())
        is_held_back = is_asked(scene) or scene.view.time == 0
        return scene.notes.path_given or not (is_sought or is_held_back)

    def solved(self, index: int, progress: Progress) -> Solution:
        """That scene's solution. An error or a warning says which scene it is about."""
        scene = self.scenes[index]
        if self.known and scene.moves_like(self.known.scene):
            return self._worked(self.known.restyled(scene), progress)
        number, title = index + 1, lesson_words(scene.title)
        which = (
            tr("Scene {number}, “{title}”: ", number=number, title=title)
            if title
            else tr("Scene {number}: ", number=number)
        )
        which = which if len(self.scenes) > 1 else ""
        try:
            solution = solve_scene(scene, lambda _: progress(0))
        except InputError as error:
            raise InputError(f"{which}{error}", None if which else error.field) from None
        for warning in solution.motion.warnings:
            self.warn(which + warning)
        return self._worked(solution, progress)

    def _worked(self, solution: Solution, progress: Progress) -> Solution:
        if self.layout == WORKSHEET:
            return dataclasses.replace(solution, annotations=Annotations())
        return with_working(solution, lambda _: progress(0))

    def shares(self, progress: Progress) -> Iterator[tuple[int, Progress]]:
        """Each scene's index, with the progress of its own part of the work."""
        count = len(self.scenes)
        for index in range(count):

            def share(fraction: float, before: int = index) -> None:
                progress(0.95 * (before + fraction) / count)

            share(0)
            yield index, share
