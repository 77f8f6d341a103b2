"""The main window. It only puts the parts together."""

from functools import cached_property
from pathlib import Path

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon
from PySide6.QtWidgets import QApplication, QDialog, QGridLayout, QMainWindow, QWidget

from orbitviz.app.canvas.banners import Banners
from orbitviz.app.canvas.live_canvas import LiveCanvas
from orbitviz.app.export.pictures import Pictures
from orbitviz.app.files.recovery import Recovery
from orbitviz.app.files.scenes import Files
from orbitviz.app.gallery.course import Course
from orbitviz.app.gallery.thumbnails import Thumbnails
from orbitviz.app.presenting.presenter import Presenter
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets import dialogs
from orbitviz.app.widgets.keys import FocusKeys
from orbitviz.app.widgets.style import apply_style, em
from orbitviz.app.window import commands, help
from orbitviz.app.window.desktop import ICON
from orbitviz.app.window.menus import Menus
from orbitviz.app.window.side import SidePanel
from orbitviz.app.window.transport import Transport
from orbitviz.storage.origin import Origin


class Window(QMainWindow):
    def __init__(self, origin: Origin | None = None) -> None:
        super().__init__()
        self.workspace = workspace = Workspace(self, origin)
        apply_style(workspace.settings.theme)
        self.files, self.pictures = Files(workspace, self), Pictures(workspace, self)
        self.course, self.recovery = Course(workspace), Recovery(workspace)
        self.presenter = Presenter(workspace, self)
        self.menus = Menus(self, workspace, commands.menus(self), self.files.open)
        self.presenter.addActions(list(self.menus.actions.values()))
        self.canvas = LiveCanvas(workspace, slide=False, parent=self)
        self.side = SidePanel(workspace, self.menus.actions)
        self.transport = Transport(workspace, self.menus.actions)
        self.banners = Banners(workspace, self.canvas)
        FocusKeys(self)

        self._central = QWidget()
        grid = QGridLayout(self._central)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(0)
        grid.addWidget(self.side, 0, 0, 2, 1)
        grid.addWidget(self.canvas, 0, 1)
        grid.addWidget(self.transport, 1, 1)
        grid.setRowStretch(0, 1)
        self.setCentralWidget(self._central)
        self.setWindowIcon(QIcon(str(ICON)))
        self.setAcceptDrops(True)
        self.setMinimumHeight(em(34))
        self._restore_geometry()
        self.canvas.setFocus()

        workspace.document.changed.connect(self._show_title)
        workspace.document.saved.connect(self._show_title)
        workspace.settings.changed.connect(self._follow_settings)
        self.presenter.changed.connect(self._follow_presenter)
        self._show_title()

    @cached_property
    def _thumbnails(self) -> Thumbnails:
        return Thumbnails(self.workspace)

    def show_lessons(self) -> None:
        from orbitviz.app.gallery.dialog import Gallery

        dialogs.show(Gallery(self.workspace, self.course, self._thumbnails, dialogs.front(self)))

    def show_keys(self) -> None:
        help.show_keys(self, self.menus)

    def show_about(self) -> None:
        help.show_about(self)

    def export(self) -> None:
        from orbitviz.app.export.dialog import ExportDialog

        ExportDialog(self.workspace, dialogs.front(self)).open()

    def escape(self) -> None:
        """Back out of one thing: the presentation, a long solve, or a message and a field."""
        if self.workspace.camera.plots.enlarged:
            self.workspace.camera.enlarge(None)
        elif self.presenter.isVisible():
            self.presenter.stop()
        elif self.workspace.document.worker.busy:
            self.workspace.document.cancel()
        else:
            self.banners.dismiss()
            self.canvas.setFocus()

    def _restore_geometry(self) -> None:
        saved = self.workspace.settings.read("geometry", "", str.isascii)
        if not self.restoreGeometry(QByteArray.fromBase64(saved.encode())):
            self.setGeometry(self.screen().availableGeometry())
            self.setWindowState(Qt.WindowState.WindowMaximized)

    def _show_title(self) -> None:
        origin = self.workspace.document.origin
        mark = "• " if origin.is_modified else ""
        self.setWindowTitle(f"{mark}{origin.name.replace('[*]', '[*][*]')} – orbitviz")

    def _follow_settings(self, key: str) -> None:
        if key == "theme":
            apply_style(self.workspace.settings.theme)

    def _follow_presenter(self) -> None:
        # Not every desktop knows that a covered window needs no painting.
        self._central.setUpdatesEnabled(not self.presenter.covers_window)
        self.menus.refresh()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if names := [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]:
            self.files.open(Path(names[0]))

    def closeEvent(self, event: QCloseEvent) -> None:
        self.presenter.stop()
        if self.workspace.document.unsaved():
            event.ignore()
            if not QApplication.activeModalWidget():
                self.files.settle_unsaved(self.close)
            return
        for dialog in self.findChildren(QDialog):
            dialog.reject()
        self.workspace.settings.write("geometry", self.saveGeometry().toBase64().toStdString())
        self.workspace.close()
        self.recovery.close()
