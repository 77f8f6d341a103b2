"""Small pictures of the lessons, drawn by a worker as they are wanted."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QSize, Signal
from PySide6.QtGui import QImage

from orbitviz.app.state.worker import Job, Worker
from orbitviz.app.state.workspace import Workspace
from orbitviz.figure.drawing.theme import Theme
from orbitviz.figure.export.raster import render
from orbitviz.figure.export.request import Request
from orbitviz.figure.figure import ORBIT, Look
from orbitviz.scene.scene import Scene
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.lessons import Lesson

_BOLD = 2.0  # as large as a page allows, so that lines survive the small size


def _draw(scene: Scene, size: QSize, theme: Theme, job: Job) -> QImage:
    solution = solve_scene(scene, job.progress)
    look = Look(theme, _BOLD, part=ORBIT, lettering="none")
    time = solution.finished_time if scene.view.time is None else scene.view.time
    return render(Request(solution, size.width(), size.height(), look, time))


class Thumbnails(QObject):
    drawn = Signal(object)  # the lesson's path

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._settings = workspace.settings
        self._worker = Worker("thumbnails", self)
        self._images: dict[Path, tuple[tuple[Scene, str], QImage]] = {}

    def image(self, path: Path) -> QImage | None:
        return self._images[path][1] if path in self._images else None

    def draw(self, lessons: list[Lesson], size: QSize) -> None:
        """Those that are missing or out of date. One that cannot be solved stays blank."""
        self.stop()
        theme = self._settings.theme
        for lesson in lessons:
            stamp = (lesson.scene, theme.name)
            if lesson.path not in self._images or self._images[lesson.path][0] != stamp:
                work = partial(_draw, lesson.scene, size, theme)
                self._worker.add(Job(work, partial(self._keep, lesson.path, stamp), lambda _: None))

    def stop(self) -> None:
        self._worker.cancel()

    def _keep(self, path: Path, stamp: tuple[Scene, str], image: QImage) -> None:
        self._images[path] = stamp, image
        self.drawn.emit(path)
