"""The main window. It only puts the parts together."""

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon
from PySide6.QtWidgets import QApplication, QDialog, QMainWindow, QWidget

from orbitviz.app.canvas.banners import Banners
from orbitviz.app.controls.formula import FormulaField
from orbitviz.app.export.pictures import Pictures
from orbitviz.app.files.recovery import Recovery
from orbitviz.app.files.scenes import Files
from orbitviz.app.gallery.course import Course
from orbitviz.app.gallery.thumbnails import Thumbnails
from orbitviz.app.presenting.clicker import Clicker
from orbitviz.app.presenting.pen import PenTool
from orbitviz.app.presenting.presenter import Presenter
from orbitviz.app.presenting.tick import Tick
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets import dialogs
from orbitviz.app.widgets.keys import FocusKeys, is_typing
from orbitviz.app.widgets.rescaling import rescale
from orbitviz.app.widgets.style import apply_style, em, usual_em
from orbitviz.app.window import commands, key_sheet
from orbitviz.app.window.central_widget import CentralWidget
from orbitviz.app.window.desktop import ICON
from orbitviz.app.window.language_menu import LanguageMenu
from orbitviz.app.window.menus import Menus
from orbitviz.i18n import tr
from orbitviz.storage.origin import ClassOrigin, Origin

if TYPE_CHECKING:
    from orbitviz.app.presenting.controls import Controls
    from orbitviz.app.window.manual import Manual


class Window(QMainWindow):
    def __init__(self, origin: Origin | ClassOrigin | None = None) -> None:
        super().__init__()
        self.workspace = workspace = Workspace(self, origin)
        apply_style(workspace.settings.theme, workspace.settings.text_size)
        self.files, self.pictures = Files(workspace, self), Pictures(workspace, self)
        self.course, self.recovery = Course(workspace), Recovery(workspace)
        self.clicker, self.pen = Clicker(workspace, self.course), PenTool(workspace)
        self.tick = Tick(workspace)
        self.presenter = Presenter(workspace, self, self.clicker, self._presenter_controls)
        self.languages = LanguageMenu(self, workspace, self.recovery)
        self.menus = Menus(self, workspace, commands.menus(self), self.files.open, self.languages)
        self.central = central = CentralWidget(workspace, self.menus.actions, self.clicker)
        self.canvas, self.side, self.transport = central.canvas, central.side, central.transport
        self.banners = Banners(workspace, self.canvas)
        actions = list(self.menus.actions.values())
        self.presenter.addActions(actions)
        self.pen.watch(self.canvas)
        self.pen.watch(self.presenter.canvas)
        keys = FocusKeys((self, self.presenter), self.canvas, actions, central.order_tabs)
        keys.strayed.connect(self._explain_letters)

        self.setCentralWidget(central)
        self.setWindowIcon(QIcon(str(ICON)))
        self.presenter.setWindowIcon(self.windowIcon())
        self.setAcceptDrops(True)
        self.setMinimumHeight(34 * usual_em())
        self._restore_geometry()
        self.canvas.setFocus()

        document = workspace.document
        for signal in (document.changed, document.saved, workspace.open_class.changed):
            signal.connect(self._show_title)
        workspace.settings.changed.connect(self._follow_settings)
        self.presenter.changed.connect(self._follow_presenter)
        workspace.view_mode.changed.connect(self.menus.refresh)
        self.pen.changed.connect(self.menus.refresh)
        self._show_title()
        self.menus.refresh()

    @cached_property
    def _thumbnails(self) -> Thumbnails:
        return Thumbnails(self.workspace)

    @cached_property
    def manual(self) -> "Manual":
        from orbitviz.app.window.manual import Manual

        return Manual(self)

    def show_lessons(self) -> None:
        from orbitviz.app.gallery.dialog import Gallery

        front = dialogs.front(self)
        dialogs.show(Gallery(self.workspace, self.course, self._thumbnails, self.files.open, front))

    def show_manual(self) -> None:
        from orbitviz.app.window.manual import page_for

        focus = self.focusWidget()
        is_in_formula = is_typing(focus) and isinstance(focus.parent(), FormulaField)
        self.manual.show()
        self.manual.turn_to(page_for(self.workspace, is_in_formula))
        self.manual.raise_()
        self.manual.activateWindow()

    def show_keys(self) -> None:
        key_sheet.show_keys(self, self.menus)

    def show_about(self) -> None:
        key_sheet.show_about(self)

    def export(self, task: str) -> None:
        from orbitviz.app.export.dialog import ExportDialog

        ExportDialog(self.workspace, dialogs.front(self), task).open()

    def escape(self) -> None:
        """Back out of one thing: a large plot, the presentation, a long job, the pen, the steps."""
        if self.workspace.camera.plots.enlarged:
            self.workspace.camera.enlarge(None)
        elif self.presenter.is_presenting:
            self.presenter.stop()
        elif self.workspace.document.worker.busy:
            self.workspace.document.cancel()
        elif self.workspace.working.worker.busy:
            self.workspace.working.cancel()
        elif self.pen.is_in_hand:
            self.pen.take(False)
        else:
            # A second Esc, pressed in haste, must not give the answer away.
            if not (is_typing(self.focusWidget()) or self.workspace.presentation.is_held):
                self.workspace.presentation.end()
            self.banners.dismiss()
            self.canvas.setFocus()

    def _explain_letters(self) -> None:
        if not self.workspace.presentation.is_presenting:
            self.workspace.said.emit(
                tr("To type, click a field first. Most one-letter keys work only while presenting.")
            )

    def _presenter_controls(self, host: QWidget) -> "Controls":
        from orbitviz.app.presenting.controls import Controls
        from orbitviz.app.presenting.sliders import SceneSliders

        sliders = SceneSliders(self.workspace, self.side.open_numbers)
        return Controls(self.workspace, self.menus.actions, sliders, self.pen, host)

    def _restore_geometry(self) -> None:
        saved = self.workspace.settings.read("geometry", "", str.isascii)
        if not self.restoreGeometry(QByteArray.fromBase64(saved.encode())):
            self.setGeometry(self.screen().availableGeometry())
            self.setWindowState(Qt.WindowState.WindowMaximized)

    def _show_title(self) -> None:
        origin, open_class = self.workspace.document.origin, self.workspace.open_class
        shown = open_class if open_class.origin else origin
        mark = "• " if shown.is_modified else ""
        name = shown.name
        if shown is origin and self.workspace.presentation.hides_answer and not origin.path:
            name = tr("Predict")  # a lesson's title often states its result
        self.setWindowTitle(f"{mark}{name.replace('[*]', '[*][*]')} – orbitviz")

    def _follow_settings(self, key: str) -> None:
        if key not in ("theme", "text_size"):
            return
        before, settings = em(), self.workspace.settings
        apply_style(settings.theme, settings.text_size)
        if em() != before:
            for top in (self, self.presenter):
                rescale(top, em() / before)
            self.central.fit()
            if manual := vars(self).pop("manual", None):  # its pages are set in the old size
                manual.deleteLater()
                if manual.isVisible():
                    self.manual.show()
                    self.manual.turn_to(manual.page)

    def _follow_presenter(self) -> None:
        presenter = self.presenter
        # Not every desktop knows that a covered window needs no painting.
        self.central.setUpdatesEnabled(not presenter.covers_window)
        self.central.set_audience(presenter.is_presenting and not presenter.covers_window)
        if presenter.is_presenting:
            self.canvas.setFocus()  # a text field would keep the clicker's keys to itself
        else:
            self.pen.take(False)
        self.menus.refresh()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if names := [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]:
            self.files.open(Path(names[0]))

    def closeEvent(self, event: QCloseEvent) -> None:
        self.presenter.stop()
        if self.files.has_unsaved:
            event.ignore()
            if not QApplication.activeModalWidget():
                self.files.settle_unsaved(self.close)
            return
        for dialog in (*self.findChildren(QDialog), *self.presenter.findChildren(QDialog)):
            dialog.reject()
        self.presenter.close()
        self.workspace.settings.write("geometry", self.saveGeometry().toBase64().toStdString())
        self.workspace.close()
        self.tick.close()
        self.recovery.close()
