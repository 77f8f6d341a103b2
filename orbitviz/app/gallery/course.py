"""The lessons in order, the teacher's own after them, and moving from one to the next."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from orbitviz.app.state.worker import Job, Worker
from orbitviz.app.state.workspace import Workspace
from orbitviz.storage.lessons import Lesson, read_lessons
from orbitviz.storage.origin import read_origin

OWN_FOLDER = "lesson_folder"


class Course(QObject):
    changed = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self._worker = Worker("lessons", self)
        self.shipped: list[Lesson] = []
        self.own: list[Lesson] = []
        self.faults: list[str] = []
        self._asked: Path | None = None  # the latest opened, shown or not

    def read(self, then: Callable[[], None] | None = None) -> None:
        """The teacher's folder is read afresh each time."""
        folder, shipped = self._workspace.settings.chosen_folder(OWN_FOLDER), self.shipped

        def work(job: Job) -> tuple[list[Lesson], list[Lesson], list[str]]:
            own, faults = read_lessons(folder) if folder else ([], [])
            return shipped or read_lessons()[0], own, faults

        def done(found: tuple[list[Lesson], list[Lesson], list[str]]) -> None:
            self.shipped, self.own, self.faults = found
            self.changed.emit()
            if then:
                then()

        self._worker.add(Job(work, done, self._workspace.complain))

    def open(self, path: Path) -> None:
        self._asked = path
        workspace = self._workspace
        job = Job(lambda job: read_origin(path), workspace.document.open, workspace.complain)
        self._worker.add(job)

    def move(self, direction: int) -> None:
        if not self.shipped:
            self.read(lambda: self._move(direction))
        else:
            self._move(direction)

    def _move(self, direction: int) -> None:
        paths = [lesson.path for lesson in (*self.shipped, *self.own)]
        document = self._workspace.document
        is_opening = self._worker.busy or document.worker.busy
        here = (is_opening and self._asked) or document.origin.lesson or document.origin.path
        index = paths.index(here) + direction if here in paths else min(direction, 0)
        if here not in paths or 0 <= index < len(paths):
            self.open(paths[index])
        else:
            self._workspace.said.emit(f"This is the {'last' if direction > 0 else 'first'} lesson.")

    def click(self, direction: int) -> None:
        """A clicker's key: through the steps of a proof, and then on through the lessons."""
        if not self._workspace.clock.to_stop(direction):
            self.move(direction)
