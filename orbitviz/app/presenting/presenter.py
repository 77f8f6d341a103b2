"""The figure and its question, full screen: on a second display if there is one."""

import dataclasses
import math
import sys
from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QColor, QGuiApplication, QPalette, QResizeEvent, QScreen
from PySide6.QtWidgets import QVBoxLayout, QWidget

from orbitviz.app.canvas.banners import Banners
from orbitviz.app.canvas.live_canvas import LiveCanvas
from orbitviz.app.presenting.clicker import Clicker
from orbitviz.app.presenting.question_bar import QuestionBar
from orbitviz.app.state.workspace import Workspace
from orbitviz.figure.drawing.fonts import BODY
from orbitviz.figure.page.layout import page_scale
from orbitviz.i18n import tr

if TYPE_CHECKING:
    from orbitviz.app.presenting.controls import Controls

# macOS gives a full-screen window a Space of its own, and slides out of it. A window that is hidden
# before that is over leaves the Space behind, black.
LEAVING_MS = 1000 if sys.platform == "darwin" else 0


def class_screen(teacher_screen: QScreen) -> QScreen:
    """A display that the teacher's window is not on; mirrored displays count as one."""
    others = (it for it in QGuiApplication.screens() if it.geometry() != teacher_screen.geometry())
    return next(others, teacher_screen)


class Presenter(QWidget):
    """The full-screen window. It has no parent, or Windows would minimise it with its owner."""

    changed = Signal()

    def __init__(
        self,
        workspace: Workspace,
        window: QWidget,
        clicker: Clicker,
        make_controls: Callable[[QWidget], "Controls"],
    ) -> None:
        super().__init__()
        self.setWindowTitle(tr("orbitviz presentation"))
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self.setAutoFillBackground(True)
        self._workspace, self._window, self._clicker = workspace, window, clicker
        self._make_controls = make_controls
        self._display: QScreen | None = None
        self.covers_window = False
        self.question = QuestionBar(workspace)
        self.canvas = LiveCanvas(workspace, slide=True, parent=self)
        self._look = workspace.look()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.question)
        layout.addWidget(self.canvas, 1)
        self.banners = Banners(workspace, self.canvas)
        self.banners.mute(True)
        self._leaving = QTimer(self, singleShot=True)
        self._leaving.timeout.connect(self.hide)
        for signal in (workspace.presentation.changed, workspace.document.changed):
            signal.connect(self._arrange)
        workspace.settings.changed.connect(self._follow_settings)
        window.destroyed.connect(self.deleteLater)
        app = QGuiApplication.instance()
        assert isinstance(app, QGuiApplication)
        app.screenRemoved.connect(self._follow_unplugging)

    @cached_property
    def controls(self) -> "Controls":
        return self._make_controls(self)

    @property
    def is_presenting(self) -> bool:
        return self._display is not None

    @property
    def is_blank(self) -> bool:
        return self.is_presenting and self.canvas.isHidden()

    def toggle(self) -> None:
        self.stop() if self.is_presenting else self.start()

    def start(self) -> None:
        self._leaving.stop()
        self._display = display = class_screen(self._window.screen())
        self.covers_window = display is self._window.screen()
        self.banners.mute(not self.covers_window)
        size = display.size()
        self.banners.set_type_size(math.ceil(BODY * page_scale(size.width(), size.height())))
        self.canvas.show()
        self.setAttribute(Qt.WidgetAttribute.WA_ShowWithoutActivating, not self.covers_window)
        self.setScreen(display)
        self.setGeometry(display.geometry())
        self._clicker.start()
        self._arrange()
        self.showFullScreen()
        self.windowHandle().installEventFilter(self.controls)
        self.canvas.setFocus()
        (self if self.covers_window else self._window).activateWindow()
        self.changed.emit()

    def stop(self) -> None:
        if not self.is_presenting:
            return
        is_watched = self.covers_window
        self._display, self.covers_window = None, False
        self.canvas.let_go()
        self.banners.mute(True)
        self.controls.put_away()
        if LEAVING_MS:
            self.showNormal()
            self._leaving.start(LEAVING_MS)
        else:
            self.hide()
        self._clicker.stop(is_watched)
        self.changed.emit()
        self._window.activateWindow()

    def toggle_blank(self) -> None:
        if self.is_presenting:
            self.canvas.setVisible(self.is_blank)
            self.controls.put_away()
            self._arrange()
            (self if self.is_blank else self.canvas).setFocus()
            self.changed.emit()

    def _arrange(self) -> None:
        if not self.is_presenting:
            return
        is_asking, width, height = (
            self._workspace.presentation.is_asking,
            self.width(),
            self.height(),
        )
        self.question.setVisible(is_asking and not self.is_blank)
        look, palette = self._workspace.look(), QPalette()
        palette.setColor(
            QPalette.ColorRole.Window, QColor("black" if self.is_blank else look.theme.background)
        )
        self.setPalette(palette)
        if is_asking:
            self.question.fit(width, height)
            # The back row needs the same type, though the question leaves the figure less room.
            shrunk = page_scale(width, height - self.question.height()) / page_scale(width, height)
            look = dataclasses.replace(look, text_size=max(look.text_size, 1 / shrunk))
        if look != self._look:
            self._look = look
            self.canvas.set_look(look)

    def _follow_settings(self) -> None:
        self._look = self._workspace.look()
        self.canvas.set_look(self._look)
        self._arrange()

    def _follow_unplugging(self, display: QScreen) -> None:
        if display is self._display:
            self.stop()
            self._workspace.said.emit(tr("The display was unplugged. Press Present to go on."))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.is_presenting:
            event.ignore()
            self.stop()
