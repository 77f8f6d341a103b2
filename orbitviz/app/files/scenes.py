"""Opening and saving scenes. The disk is only ever touched from a worker."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QApplication, QWidget

from orbitviz.app.files.classes import ClassFiles
from orbitviz.app.files.saving import save_file, suggested_path
from orbitviz.app.state.worker import Job
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets import dialogs
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.scene.scene import Scene
from orbitviz.storage.origin import (
    ClassOrigin,
    Origin,
    first_origin,
    is_shipped,
    read_scene_or_class,
)
from orbitviz.storage.reading import located
from orbitviz.storage.writing import scene_text
from orbitviz.tables.table import TABLE_ENDINGS, is_table_file

_OPENED = "{} (*.toml *.png *{});;{} (*.toml);;{} (*)".format(
    tr("Scenes, classes, pictures and tables"),
    " *".join(TABLE_ENDINGS),
    tr("Scenes and classes"),
    tr("All files"),
)


class Files:
    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        self._workspace, self._window = workspace, window
        self._document, self._class = workspace.document, workspace.open_class
        self.classes = ClassFiles(workspace, window)

    @property
    def has_unsaved(self) -> bool:
        return bool(self._document.unsaved()) or self._class.is_modified

    def new(self) -> None:
        self._document.open(first_origin())

    def choose(self) -> None:
        folder = self._workspace.settings.folder
        dialogs.choose_file(self._window, tr("Open"), folder, _OPENED, self.open)

    def open(self, path: Path) -> None:
        if is_table_file(path):
            self._with_table_readers(lambda: self._open_table_file(path))
            return

        def show(found: Origin | ClassOrigin) -> None:
            if isinstance(found, ClassOrigin):
                self.classes.show(found)
            else:
                self._document.open(found, refuse)
            if not is_shipped(path):
                self._workspace.settings.remember(path)

        def refuse(error: InputError) -> None:
            self._workspace.alerted.emit(f"{path.name}: {located(error)}")

        reading = Job(lambda job: read_scene_or_class(path), show, self._workspace.complain)
        self._workspace.files.add(reading)

    def paste_table(self) -> None:
        if text := QApplication.clipboard().text():
            self._with_table_readers(lambda: self._open_table(text, "Pasted positions"))
        else:
            self._workspace.alerted.emit(
                tr("There is no text on the clipboard to read as a table.")
            )

    def _with_table_readers(self, then: Callable[[], None]) -> None:
        """They take a tenth of a second to load, which the orbit on screen must not wait for."""

        def load(job: Job) -> None:
            import orbitviz.solution.measurements.findings
            import orbitviz.tables.preview  # noqa: F401

        self._workspace.files.add(Job(load, lambda _: then(), self._workspace.complain))

    def _open_table_file(self, path: Path) -> None:
        from orbitviz.app.files.tables import open_table_file

        open_table_file(self._workspace, self._window, path)

    def _open_table(self, text: str, title: str) -> None:
        from orbitviz.app.files.tables import open_table

        open_table(self._workspace, self._window, text, title)

    def save(self) -> None:
        """Save the class if one is open, and the scene unless only the class has a file for it."""
        origin = self._document.origin
        if not self._class.origin or (origin.path and origin.is_modified):
            self.save_scene()
        if self._class.origin:
            self.classes.save()

    def save_as(self) -> None:
        self.classes.save_as() if self._class.origin else self.save_scene_as()

    def save_scene(
        self, origin: Origin | None = None, then: Callable[[], object] | None = None
    ) -> None:
        origin = origin or self._document.origin
        if origin.path:
            self._write(origin, origin.path, then)
        else:
            self.save_scene_as(origin, then)

    def save_scene_as(
        self, origin: Origin | None = None, then: Callable[[], object] | None = None
    ) -> None:
        origin = origin or self._document.origin
        dialogs.choose_target(
            self._window,
            tr("Save the scene"),
            suggested_path(origin, origin.latest.title, self._workspace.settings.folder, "orbit"),
            tr("Scenes") + " (*.toml)",
            lambda path: self._write(origin, path, then),
        )

    def _as_seen(self, scene: Scene) -> Scene:
        """The scene with the view that the user chose, and the moment if it is paused."""
        clock, camera = self._workspace.clock, self._workspace.camera
        return scene.seen(None if clock.playing else clock.t, camera.chosen, camera.plots)

    def _write(self, origin: Origin, path: Path, then: Callable[[], object] | None) -> None:
        scene, source = origin.latest, origin.source
        seen = self._as_seen(scene) if origin is self._document.origin else scene

        def done(path: Path, text: str) -> None:
            if origin.path != path.absolute():
                origin.path, origin.filed_title = path.absolute(), scene.title
            origin.saved, origin.source = scene, text
            self._workspace.settings.remember(path)
            self._document.saved.emit()
            self._workspace.said.emit(tr("Saved {path}", path=path))
            if then:
                then()

        save_file(
            self._workspace, self._window, origin, path, lambda _: scene_text(seen, source), done
        )

    def settle_unsaved(self, then: Callable[[], object]) -> None:
        """Ask about each piece of unsaved work in turn, and go on unless the user cancels."""
        if not (unsaved := self._document.unsaved()):
            self.classes.settle_unsaved(lambda: self._forget_class(then))
            return
        origin = unsaved[0]

        def discard(origins: list[Origin]) -> None:
            for each in origins:
                each.saved = each.latest
            self.settle_unsaved(then)

        answers = {
            tr("Save"): lambda: self.save_scene(origin, lambda: self.settle_unsaved(then)),
            tr("Discard"): lambda: discard([origin]),
        }
        if len(unsaved) > 1:
            answers[tr("Discard all")] = lambda: discard(unsaved)
        question = tr("Save the changes to “{name}”?", name=origin.name)
        if origin is not self._document.origin:
            question = tr("Save the changes to “{name}”, which was open earlier?", name=origin.name)
        dialogs.ask(self._window, question, answers)

    def _forget_class(self, then: Callable[[], object]) -> None:
        if origin := self._class.origin:
            origin.saved = self._class.plan
        then()
