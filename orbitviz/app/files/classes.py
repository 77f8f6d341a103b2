"""Opening, saving and closing a class."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from orbitviz.app.files.saving import save_file, suggested_path
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets import dialogs
from orbitviz.i18n import tr
from orbitviz.storage.class_file import class_text
from orbitviz.storage.origin import ClassOrigin

Then = Callable[[], object] | None


class ClassFiles:
    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        self._workspace, self._window = workspace, window
        self._class = workspace.open_class

    def show(self, origin: ClassOrigin) -> None:
        self.settle_unsaved(lambda: self._workspace.show_class(origin))

    def close(self) -> None:
        self.settle_unsaved(self._class.close)

    def save(self, then: Then = None) -> None:
        if (origin := self._class.origin) and origin.path:
            self._write(origin.path, then)
        else:
            self.save_as(then)

    def save_as(self, then: Then = None) -> None:
        if (origin := self._class.origin) and (plan := self._class.plan):
            dialogs.choose_target(
                self._window,
                tr("Save the class"),
                suggested_path(origin, plan.title, self._workspace.settings.folder, "class"),
                tr("Classes") + " (*.toml)",
                lambda path: self._write(path, then),
            )

    def settle_unsaved(self, then: Callable[[], object]) -> None:
        """Go on, unless the class has changed and the user cancels."""
        if self._class.is_modified:
            answers = {tr("Save"): lambda: self.save(then), tr("Discard"): then}
            question = tr("Save the changes to the class “{name}”?", name=self._class.name)
            dialogs.ask(self._window, question, answers)
        else:
            then()

    def _write(self, path: Path, then: Then) -> None:
        workspace, origin, plan = self._workspace, self._class.origin, self._class.plan
        if not origin or not plan:
            return
        self._class.settle()

        def done(path: Path, text: str) -> None:
            if origin.path != path.absolute():
                origin.path, origin.filed_title = path.absolute(), plan.title
            origin.saved = plan
            workspace.settings.remember(path)
            workspace.document.saved.emit()
            shown = workspace.document.origin
            is_left_out = shown.is_modified and not shown.path
            workspace.said.emit(
                tr(
                    "Saved the class in {path}. "
                    "The scene on screen is not in it: press Add this scene.",
                    path=path,
                )
                if is_left_out
                else tr("Saved the class in {path}", path=path)
            )
            if then:
                then()

        save_file(workspace, self._window, origin, path, partial(class_text, plan), done)
