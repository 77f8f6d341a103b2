"""Small pictures of scenes, drawn by a worker as they are wanted."""

import dataclasses
from collections.abc import Collection, Hashable, Mapping
from functools import partial

from PySide6.QtCore import QObject, QSize, Signal
from PySide6.QtGui import QImage

from orbitviz.app.state.worker import Job, Worker
from orbitviz.app.state.workspace import Workspace
from orbitviz.figure.drawing.theme import Theme
from orbitviz.figure.export.raster import render
from orbitviz.figure.export.request import Request
from orbitviz.figure.figure import ORBIT, Look
from orbitviz.scene.notes import Notes
from orbitviz.scene.scene import Scene
from orbitviz.solution.solve import solve_scene

_BOLD = 2.0  # as large as a page allows, so that lines survive the small size


def _draw(scene: Scene, size: QSize, theme: Theme, job: Job) -> QImage:
    solution = solve_scene(scene, job.progress)
    look = Look(theme, _BOLD, part=ORBIT, lettering="none")
    time = solution.finished_time if scene.view.time is None else scene.view.time
    return render(Request(solution, size.width(), size.height(), look, time))


class Thumbnails(QObject):
    """Each is known by a key of the caller's choosing."""

    drawn = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._settings = workspace.settings
        self._worker = Worker("thumbnails", self)
        self._images: dict[Hashable, tuple[tuple[Scene, str], QImage]] = {}

    def image(self, key: Hashable) -> QImage | None:
        return self._images[key][1] if key in self._images else None

    def draw(self, scenes: Mapping[Hashable, Scene], size: QSize) -> None:
        """Those that are missing or out of date. One that cannot be solved stays blank."""
        self.stop()
        theme = self._settings.theme
        for key, scene in scenes.items():
            stamp = (dataclasses.replace(scene, title="", notes=Notes()), theme.name)
            if key not in self._images or self._images[key][0] != stamp:
                work = partial(_draw, scene, size, theme)
                self._worker.add(Job(work, partial(self._keep, key, stamp), lambda _: None))

    def keep_only(self, keys: Collection[Hashable]) -> None:
        self._images = {key: kept for key, kept in self._images.items() if key in keys}

    def stop(self) -> None:
        self._worker.cancel()

    def _keep(self, key: Hashable, stamp: tuple[Scene, str], image: QImage) -> None:
        self._images[key] = stamp, image
        self.drawn.emit()
