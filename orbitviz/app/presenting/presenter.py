"""The figure alone, full screen: on a second display if there is one."""

import math

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QCloseEvent, QColor, QGuiApplication, QPalette, QScreen
from PySide6.QtWidgets import QVBoxLayout, QWidget

from orbitviz.app.canvas.banners import Banners
from orbitviz.app.canvas.live_canvas import LiveCanvas
from orbitviz.app.state.workspace import Workspace
from orbitviz.figure.drawing.fonts import BODY
from orbitviz.figure.page.layout import page_scale


def class_screen(teacher_screen: QScreen) -> QScreen:
    """A display that the teacher's window is not on; mirrored displays count as one."""
    others = (it for it in QGuiApplication.screens() if it.geometry() != teacher_screen.geometry())
    return next(others, teacher_screen)


class Presenter(QWidget):
    changed = Signal()

    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        super().__init__(window, Qt.WindowType.Window)
        self.setWindowTitle("orbitviz presentation")
        self.setAutoFillBackground(True)
        palette = QPalette()
        palette.setColor(QPalette.ColorRole.Window, QColor("black"))
        self.setPalette(palette)
        self._workspace, self._window = workspace, window
        self._display: QScreen | None = None
        self.covers_window = False
        self.canvas = LiveCanvas(workspace, slide=True, parent=self)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.canvas)
        self.banners = Banners(workspace, self.canvas)
        self.banners.mute(True)
        app = QGuiApplication.instance()
        assert isinstance(app, QGuiApplication)
        app.screenRemoved.connect(self._follow_unplugging)

    @property
    def is_blank(self) -> bool:
        return self.isVisible() and self.canvas.isHidden()

    def start(self) -> None:
        self._display = display = class_screen(self._window.screen())
        self.covers_window = display is self._window.screen()
        self.banners.mute(not self.covers_window)
        size = display.size()
        self.banners.set_type_size(math.ceil(BODY * page_scale(size.width(), size.height())))
        self.canvas.show()
        self.setAttribute(Qt.WidgetAttribute.WA_ShowWithoutActivating, not self.covers_window)
        self.setScreen(display)
        self.setGeometry(display.geometry())
        self.showFullScreen()
        (self if self.covers_window else self._window).activateWindow()
        self.changed.emit()

    def stop(self) -> None:
        if self._display:
            self._display, self.covers_window = None, False
            self.canvas.let_go()
            self.banners.mute(True)
            self.hide()
            self.changed.emit()
            self._window.activateWindow()

    def toggle_blank(self) -> None:
        if self._display:
            self.canvas.setVisible(self.is_blank)
            self.changed.emit()

    def _follow_unplugging(self, display: QScreen) -> None:
        if display is self._display:
            self.stop()
            self._workspace.said.emit("The display was unplugged. F5 presents again.")

    def closeEvent(self, event: QCloseEvent) -> None:
        event.ignore()
        self.stop()
