"""The state that every part of the window shares. It holds no widget."""

from PySide6.QtCore import QObject, Signal

from orbitviz.app.state.camera import Camera
from orbitviz.app.state.clock import Clock
from orbitviz.app.state.document import Document
from orbitviz.app.state.open_class import OpenClass
from orbitviz.app.state.presentation import Presentation, SlideStep
from orbitviz.app.state.settings import Settings
from orbitviz.app.state.view_mode import ViewMode
from orbitviz.app.state.worker import Worker
from orbitviz.app.state.working import WorkingState
from orbitviz.errors import InputError
from orbitviz.figure.figure import Look
from orbitviz.i18n import tr
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.origin import ClassOrigin, Origin, first_origin


class Workspace(QObject):
    said = Signal(str)  # news, shown for a moment
    alerted = Signal(str)  # a fault, shown until it is dismissed or put right

    def __init__(self, parent: QObject, origin: Origin | ClassOrigin | None = None) -> None:
        super().__init__(parent)
        first = first_origin()
        self.settings = Settings(self)
        # The first scene is one short, known solve; any other might be long.
        self.document = Document(solve_scene(first.latest), first, self)
        # In this order, so that a canvas hears of a new orbit before the clock asks for a frame.
        self.camera = Camera(self.document, self)
        self.clock = Clock(self.document, self)
        self.presentation = Presentation(self.document, self.clock, self)
        self.working = WorkingState(self.document, self.presentation, self)
        self.view_mode = ViewMode(self.document, self.settings, self)
        self.open_class = OpenClass(self.document, self)
        self.files = Worker("files", self)
        """Reads and writes files, in order."""
        self.document.refused.connect(self.complain)
        if isinstance(origin, ClassOrigin):
            self.show_class(origin)
        elif origin:
            self.document.open(origin)

    def show_class(self, origin: ClassOrigin) -> None:
        self.open_class.open(origin)
        if self.open_class.entries:
            self.show_entry(0)

    def show_entry(self, place: int, step: SlideStep | None = None) -> None:
        """Show a scene of the class. A presentation gets a copy, so it cannot alter the class."""
        entry = self.open_class.entries[place]
        self.open_class.settle()

        def refused(error: InputError) -> None:
            self.alerted.emit(
                tr("Scene {number} of the class: {error}", number=place + 1, error=error)
            )

        if self.presentation.is_presenting:
            entry = Origin(
                entry.latest, entry.latest, is_in_class=True, copy_of=entry, shipped=entry.shipped
            )
        self.presentation.open(entry, step, refused)

    def look(self, slide: bool = True) -> Look:
        """The user's theme and size. On a slide the type is never below the back row's needs."""
        size = self.settings.text_size
        return Look(self.settings.theme, max(size, 1.0) if slide else size, slide)

    def complain(self, error: InputError) -> None:
        self.alerted.emit(str(error))

    def close(self) -> None:
        """Stop the clock and every Worker that has this workspace, or a part of it, as parent."""
        self.clock.pause()
        workers = self.findChildren(Worker)
        for worker in workers:
            worker.cancel()
        for worker in workers:
            worker.close()
        self.settings.flush()
