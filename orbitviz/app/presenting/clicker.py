"""PageDown and PageUp: through a scene's steps, and then on through the class or the lessons."""

from PySide6.QtCore import QObject, Qt, Signal

from orbitviz.app.gallery.course import Course
from orbitviz.app.state.presentation import SlideStep
from orbitviz.app.state.workspace import Workspace
from orbitviz.i18n import tr
from orbitviz.scene.scene import Scene


class Clicker(QObject):
    changed = Signal()  # what comes next

    def __init__(self, workspace: Workspace, course: Course) -> None:
        super().__init__(workspace)
        self._workspace, self._course = workspace, course
        self._class, self._presentation = workspace.open_class, workspace.presentation
        self._place: int | None = None  # in the class: it outlasts a detour, or a faulty scene
        self._waiting: list[int] = []  # clicks made while a scene was on its way
        for worker in (workspace.document.worker, course.worker):
            worker.busy_changed.connect(self._catch_up, Qt.ConnectionType.QueuedConnection)
        workspace.document.opening.connect(self._note_place, Qt.ConnectionType.QueuedConnection)
        workspace.document.opening.connect(self._catch_up, Qt.ConnectionType.QueuedConnection)
        workspace.open_class.changed.connect(self._note_place)
        course.changed.connect(self.changed)

    def click(self, direction: int) -> None:
        self._waiting.append(direction)
        self._catch_up()

    def skip(self, direction: int) -> None:
        """To the next or previous scene, whatever steps are left in this one."""
        # Someone who has just added a lesson is still leafing through the lessons.
        is_leafing = self._class.is_just_added and self._workspace.document.origin.lesson
        is_in_class = (
            self._class.place is not None and not is_leafing
        ) or self._presentation.is_presenting
        step = SlideStep.QUESTION if self._presentation.is_held else None
        if self._class.entries and is_in_class:
            self._move_in_class(direction, step)
        else:
            self._course.move(direction, step)

    def start(self) -> None:
        """A presentation begins: at the scene on screen, or else at the class's first."""
        self._presentation.start_presenting()
        if self._class.entries:
            self._show(self._class.place or 0, SlideStep.QUESTION)
        elif not self._course.shipped:
            self._course.read()
        self._presentation.begin()

    def stop(self, is_watched: bool) -> None:
        """`is_watched` if the class will now see the window."""
        self._waiting.clear()
        self._presentation.stop_presenting(is_watched)
        origin, place = self._workspace.document.origin, self._class.place
        if origin.copy_of and place is not None:
            self._show(place, self._presentation.step)
            if origin.latest != origin.saved:
                self._workspace.said.emit(
                    tr("The class is as you prepared it. Undo gets this back.")
                )

    @property
    def upcoming(self) -> Scene | None:
        """The scene after this one."""
        if not (entries := self._class.entries):
            return self._course.upcoming
        place = 0 if self._place is None else self._place + 1
        return entries[place].latest if place < len(entries) else None

    def _catch_up(self) -> None:
        while self._waiting and not (
            self._workspace.document.is_opening or self._course.worker.busy
        ):
            self._take(self._waiting.pop(0))

    def _take(self, direction: int) -> None:
        if self._presentation.forward() if direction > 0 else self._presentation.backward():
            return
        step = SlideStep.QUESTION if direction > 0 else SlideStep.ANSWER
        if self._class.entries:
            self._move_in_class(direction, step)
        else:
            self._course.move(direction, step)

    def _move_in_class(self, direction: int, step: SlideStep | None) -> None:
        place = 0 if self._place is None else self._place + direction
        if 0 <= place < len(self._class.entries):
            self._show(place, step)
        else:
            self._workspace.said.emit(
                tr("This is the end of the class.")
                if direction > 0
                else tr("This is the start of the class.")
            )

    def _show(self, place: int, step: SlideStep | None) -> None:
        self._place = place
        self._workspace.show_entry(place, step)

    def _note_place(self) -> None:
        place = self._class.place
        is_detour = place is None and self._presentation.is_presenting
        if not is_detour and not self._workspace.document.is_opening:
            self._place = place
            self.changed.emit()
