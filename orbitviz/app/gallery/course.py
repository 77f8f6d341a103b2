"""The lessons in order, the teacher's own after them, and moving from one to the next."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from orbitviz.app.state.presentation import SlideStep
from orbitviz.app.state.worker import Job, Worker
from orbitviz.app.state.workspace import Workspace
from orbitviz.i18n import tr
from orbitviz.scene.scene import Scene
from orbitviz.storage.classes import read_covers
from orbitviz.storage.lessons import CLASSES, Lesson, read_lessons
from orbitviz.storage.origin import read_origin

OWN_FOLDER = "lesson_folder"

_Found = tuple[list[Lesson], list[Lesson], list[Lesson], list[str]]


class Course(QObject):
    changed = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self.worker = Worker("lessons", self)
        self.shipped: list[Lesson] = []
        self.own: list[Lesson] = []
        self.classes: list[Lesson] = []
        self.faults: list[str] = []
        self._asked: Path | None = None  # the latest opened, shown or not

    def read(self, then: Callable[[], None] | None = None) -> None:
        """The teacher's folder is read afresh each time."""
        folder, shipped = self._workspace.settings.chosen_folder(OWN_FOLDER), self.shipped

        def work(job: Job) -> _Found:
            own, faults = read_lessons(folder) if folder else ([], [])
            own_classes, class_faults = read_covers(folder) if folder else ([], [])
            classes = own_classes + read_covers(CLASSES)[0]
            return shipped or read_lessons()[0], own, classes, faults + class_faults

        def done(found: _Found) -> None:
            self.shipped, self.own, self.classes, self.faults = found
            self.changed.emit()
            if then:
                then()

        self.worker.add(Job(work, done, self._workspace.complain))

    def open(self, path: Path, step: SlideStep | None = None) -> None:
        self._asked = path
        presentation, complain = self._workspace.presentation, self._workspace.complain
        self.worker.add(
            Job(lambda job: read_origin(path), lambda it: presentation.open(it, step), complain)
        )

    def move(self, direction: int, step: SlideStep | None = None) -> None:
        def move() -> None:
            if lesson := self._neighbour(direction):
                self.open(lesson.path, step)
            else:
                self._workspace.said.emit(
                    tr("This is the last lesson.")
                    if direction > 0
                    else tr("This is the first lesson.")
                )

        move() if self.shipped else self.read(move)

    @property
    def upcoming(self) -> Scene | None:
        lesson = self._neighbour(1)
        return lesson.scene if lesson else None

    def _neighbour(self, direction: int) -> Lesson | None:
        """From a scene that is no lesson, the first or the last."""
        lessons, document = [*self.shipped, *self.own], self._workspace.document
        paths = [lesson.path for lesson in lessons]
        is_opening = self.worker.busy or document.is_opening
        here = (is_opening and self._asked) or document.origin.lesson or document.origin.path
        index = (
            paths.index(here) + direction
            if here in paths
            else min(direction, 0) % (len(paths) or 1)
        )
        return lessons[index] if 0 <= index < len(lessons) else None
