"""Opening and saving scenes. The disk is only ever touched from a worker."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QApplication, QWidget

from orbitviz.app.state.worker import Job
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets import dialogs
from orbitviz.decoding import read_text
from orbitviz.errors import InputError
from orbitviz.scene.scene import Scene
from orbitviz.storage.atomic import write_text
from orbitviz.storage.origin import Origin, first_origin, read_origin
from orbitviz.storage.reading import located
from orbitviz.storage.writing import scene_text
from orbitviz.tables.table import MAX_BYTES

_TABLE_ENDINGS = (".csv", ".tsv", ".txt", ".dat")
_OPENED = (
    "Scenes, pictures and tables (*.toml *.png *.csv *.tsv *.txt *.dat);;"
    "Scenes (*.toml);;All files (*)"
)


def _read_any(path: Path) -> Origin | str:
    """A scene, or else the text of a table. Notepad saves a scene as .toml.txt."""
    if path.suffix.lower() in _TABLE_ENDINGS and not path.stem.lower().endswith(".toml"):
        return read_text(path, MAX_BYTES)
    return read_origin(path)


class Files:
    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        self._workspace, self._window = workspace, window
        self._document = workspace.document

    def new(self) -> None:
        self._document.open(first_origin())

    def choose(self) -> None:
        folder = self._workspace.settings.folder
        dialogs.choose_file(self._window, "Open", folder, _OPENED, self.open)

    def open(self, path: Path) -> None:
        def show(found: Origin | str) -> None:
            if isinstance(found, str):
                self._open_table(found, path.stem)
            else:
                self._document.open(found, refuse)
            self._workspace.settings.remember(path)

        def refuse(error: InputError) -> None:
            self._workspace.alerted.emit(f"{path.name}: {located(error)}")

        self._workspace.files.add(Job(lambda job: _read_any(path), show, self._workspace.complain))

    def paste_table(self) -> None:
        if text := QApplication.clipboard().text():
            self._open_table(text, "Pasted positions")
        else:
            self._workspace.alerted.emit("There is no text on the clipboard to read as a table.")

    def _open_table(self, text: str, title: str) -> None:
        from orbitviz.app.files.tables import open_table  # the first screen needs no table readers

        open_table(self._workspace, self._window, text, title)

    def save(self, origin: Origin | None = None, then: Callable[[], object] | None = None) -> None:
        origin = origin or self._document.origin
        if origin.path:
            self._write(origin, origin.path, then)
        else:
            self.save_as(origin, then)

    def save_as(
        self, origin: Origin | None = None, then: Callable[[], object] | None = None
    ) -> None:
        origin = origin or self._document.origin
        name = f"{dialogs.file_stem(origin.latest.title)}.toml"
        dialogs.choose_target(
            self._window,
            "Save the scene",
            origin.path or self._workspace.settings.folder / name,
            "Scenes (*.toml)",
            lambda path: self._write(origin, path, then),
        )

    def _as_seen(self, scene: Scene) -> Scene:
        """With the view that the user chose, and the moment if it is paused."""
        clock, camera = self._workspace.clock, self._workspace.camera
        return scene.seen(None if clock.playing else clock.t, camera.chosen, camera.plots)

    def _write(self, origin: Origin, path: Path, then: Callable[[], object] | None) -> None:
        scene, source = origin.latest, origin.source
        seen = self._as_seen(scene) if origin is self._document.origin else scene

        def write(job: Job) -> str:
            write_text(path, text := scene_text(seen, source))
            return text

        def done(text: str) -> None:
            origin.saved, origin.source, origin.path = scene, text, path.absolute()
            self._workspace.settings.remember(path)
            self._document.saved.emit()
            self._workspace.said.emit(f"Saved {path}")
            if then:
                then()

        self._workspace.files.add(Job(write, done, self._workspace.complain))

    def settle_unsaved(self, then: Callable[[], object]) -> None:
        """Ask about each piece of unsaved work in turn, and go on unless the user cancels."""
        if not (unsaved := self._document.unsaved()):
            then()
            return
        origin = unsaved[0]

        def discard(origins: list[Origin]) -> None:
            for each in origins:
                each.saved = each.latest
            self.settle_unsaved(then)

        answers = {
            "Save": lambda: self.save(origin, lambda: self.settle_unsaved(then)),
            "Discard": lambda: discard([origin]),
        }
        if len(unsaved) > 1:
            answers["Discard all"] = lambda: discard(unsaved)
        which = "" if origin is self._document.origin else ", which was open earlier"
        dialogs.ask(self._window, f"Save the changes to “{origin.name}”{which}?", answers)
