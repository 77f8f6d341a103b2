"""Works the real window with clicks and keys, and waits for what follows."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QFileDialog, QLineEdit, QWidget

from orbitviz.app.controls.control import Control
from orbitviz.app.state.worker import Worker

LEFT = Qt.MouseButton.LeftButton
PATIENCE_MS = 60_000


class User:
    def __init__(self, qtbot, window):
        self.qtbot, self.window, self.workspace = qtbot, window, window.workspace
        self.document, self.clock = self.workspace.document, self.workspace.clock

    @property
    def scene(self):
        return self.document.scene

    @property
    def motion(self):
        return self.document.solution.motion

    @property
    def banner(self):
        text = self.window.banners.text
        return text.text() if text.isVisible() else ""

    def wait(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE_MS)

    def settle(self):
        """Until every worker is idle and the window has caught up."""
        self.wait(lambda: not any(it.busy for it in self.workspace.findChildren(Worker)))
        QApplication.processEvents()

    def open(self, path):
        self.window.files.open(path)
        self.settle()

    def visible(self, kind, matches=lambda widget: True):
        widgets = (*self.window.findChildren(kind), *self.window.presenter.findChildren(kind))
        found = [it for it in widgets if it.isVisible() and matches(it)]
        assert found, f"no such {kind.__name__} is on screen"
        return found[-1]

    def control(self, title):
        return self.visible(Control, lambda it: it.objectName() == title)

    def click(self, text):
        """Press the button, tick box or group heading that says `text`."""
        button = self.visible(QAbstractButton, lambda it: text in (it.text(), it.accessibleName()))
        QTest.mouseClick(button, LEFT, pos=QPoint(8, button.height() // 2))
        self.settle()

    def unfold(self, title):
        if not next(it for it in self.window.side.groups if it.title == title).is_open:
            self.click(title)

    def type(self, title, text, wait=True):
        """Replace what the named field holds, and press Enter."""
        field = self.visible(QLineEdit, lambda it: it.accessibleName() == title)
        self._fill(field, text)
        QTest.keyClick(field, Qt.Key.Key_Return)
        if wait:
            self.settle()

    def _fill(self, field, text):
        field.setFocus()
        field.selectAll()
        QTest.keyClick(field, Qt.Key.Key_Delete)
        if text.isascii():
            QTest.keyClicks(field, text)
        else:
            QApplication.clipboard().setText(text)
            QTest.keySequence(field, QKeySequence.StandardKey.Paste)

    def choose(self, title, option):
        box = self.control(title).box
        box.showPopup()
        view, row = box.view(), box.findText(option)
        assert row >= 0, f"{title} does not offer {option}"
        view.setCurrentIndex(view.model().index(row, 0))
        QTest.keyClick(view, Qt.Key.Key_Return)
        self.settle()

    def press(self, keys, wait=True):
        """A shortcut, with the focus on the picture."""
        presenter = self.window.presenter
        top = presenter if presenter.covers_window else self.window
        self.activate(top)
        top.canvas.setFocus()
        QTest.keySequence(top, QKeySequence(keys))
        if wait:
            self.settle()

    def activate(self, top):
        top.activateWindow()
        self.wait(top.isActiveWindow)

    def pick_file(self, path):
        """Answer the file dialog that is open."""
        dialog = self.visible(QFileDialog)
        field = dialog.findChild(QLineEdit, "fileNameEdit")
        field.setText(str(path))
        QTest.keyClick(field, Qt.Key.Key_Return)
        self.settle()

    def pixel(self, point):
        """Where a point of the page is on the canvas."""
        scale = self.window.canvas.figure.scale
        return QPoint(round(point.real * scale), round(point.imag * scale))

    def pixel_of(self, x, y):
        return self.pixel(self.window.canvas.figure.stage.viewport.point(x, y))

    def drag(self, start, *stops, widget: QWidget | None = None):
        widget = widget or self.window.canvas.viewport()
        QTest.mousePress(widget, LEFT, pos=start)
        for stop in stops:
            QTest.mouseMove(widget, stop)
            self.settle()
        QTest.mouseRelease(widget, LEFT, pos=stops[-1])
        self.settle()
