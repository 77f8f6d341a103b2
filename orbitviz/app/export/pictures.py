"""The quick ways to a picture: save it, copy it, or take a numbered screenshot."""

import itertools
from pathlib import Path

from PySide6.QtCore import QStandardPaths
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QWidget

from orbitviz.app.home import standard_folder
from orbitviz.app.state.worker import Job
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets import dialogs
from orbitviz.errors import InputError
from orbitviz.figure.export.files import export
from orbitviz.figure.export.raster import render
from orbitviz.figure.export.request import Request
from orbitviz.i18n import tr

_SLIDE = (1920, 1080)


def screenshot_folder() -> Path:
    return standard_folder(QStandardPaths.StandardLocation.PicturesLocation) / "orbitviz"


def copy_picture(workspace: Workspace, request: Request, message: str) -> None:
    """Paint the picture on the worker, put it on the clipboard, and then say so."""

    def done(image: QImage) -> None:
        QApplication.clipboard().setImage(image)
        workspace.said.emit(message)

    workspace.files.add(Job(lambda job: render(request), done, workspace.complain))


class Pictures:
    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        self._workspace, self._window = workspace, window

    def _request(self) -> Request:
        """The picture as it is at this moment."""
        workspace = self._workspace
        document = workspace.document
        return Request(
            document.solution,
            *_SLIDE,
            workspace.look(),
            workspace.clock.t,
            workspace.camera.framing,
            source=document.origin.source,
        )

    def save(self) -> None:
        request, workspace = self._request(), self._workspace

        def write(path: Path) -> None:
            def done(_: None) -> None:
                workspace.said.emit(tr("Saved {path}", path=path))

            workspace.settings.note_folder(path)
            job = Job(lambda job: export(request, path, job.progress), done, workspace.complain)
            workspace.files.add(job)

        suggested = workspace.settings.folder / f"{dialogs.file_stem(request.title)}.png"
        dialogs.choose_target(self._window, tr("Save the picture"), suggested, "PNG (*.png)", write)

    def copy(self) -> None:
        copy_picture(self._workspace, self._request(), tr("The picture is on the clipboard."))

    def screenshot(self) -> None:
        request, workspace, folder = self._request(), self._workspace, screenshot_folder()

        def write(job: Job) -> Path:
            try:
                folder.mkdir(parents=True, exist_ok=True)
                names = (folder / f"orbitviz-{number:03}.png" for number in itertools.count(1))
                path = next(name for name in names if not name.exists())
            except OSError as error:
                raise InputError(
                    tr(
                        "Cannot write in {folder}: {strerror}.",
                        folder=folder,
                        strerror=error.strerror,
                    )
                ) from None
            export(request, path, job.progress)
            return path

        def done(path: Path) -> None:
            workspace.said.emit(tr("Saved {path}", path=path))

        workspace.files.add(Job(write, done, workspace.complain))
