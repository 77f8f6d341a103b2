"""Whether the window is in its Simple view or its Full one."""

from PySide6.QtCore import QObject, Signal

from orbitviz.app.state.document import Document
from orbitviz.app.state.settings import Settings
from orbitviz.scene.scene import Scene
from orbitviz.solution.solution import Solution
from orbitviz.storage.origin import Origin

FOR_SCHOOL, FOR_OTHERS = "simple_view/school", "simple_view/others"


class ViewMode(QObject):
    """Remembers one choice for school scenes, which begins as Simple, and one for the rest.

    A scene counts as it was when it was opened, so that an edit never switches the view.
    """

    changed = Signal()

    def __init__(self, document: Document, settings: Settings, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._settings = document, settings
        self._origin, self._setting = document.origin, FOR_OTHERS
        self.is_simple = settings.read(FOR_OTHERS, False)
        document.opening.connect(self._prepare)
        document.override(self, self._level(document.scene))

    def choose(self, is_simple: bool) -> None:
        self.is_simple = is_simple
        self._settings.write(self._setting, is_simple)
        self._document.override(self, self._level(self._document.scene))
        self.changed.emit()

    def _level(self, scene: Scene) -> dict[str, str | None]:
        """A picture is worded for its scene's level, so the view overrides that."""
        if self.is_simple:
            return {"notes.level": "school"}
        return {"notes.level": None} if scene.notes.level == "school" else {}

    def _prepare(self, origin: Origin, solution: Solution) -> None:
        scene = solution.scene
        # Presenting a class shows copies, and adding to one hands the same scene over.
        is_same = origin.latest is self._origin.latest or origin is self._origin
        is_new_activity = origin.shipped and not (origin.source or origin.is_in_class)
        self._origin = origin
        if not (is_same or is_new_activity):
            is_school = scene.notes.level == "school" or bool(scene.view.simple)
            self._setting = FOR_SCHOOL if is_school else FOR_OTHERS
            self.is_simple = self._settings.read(self._setting, is_school)
        self._document.overrides[self] = self._level(scene)
