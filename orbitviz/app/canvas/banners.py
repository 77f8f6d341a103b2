"""What floats over the canvas: news, faults, and the progress of long jobs."""

from PySide6.QtCore import QRect, QSize, Qt, QTimer
from PySide6.QtWidgets import QFrame, QHBoxLayout, QProgressBar, QVBoxLayout, QWidget

from orbitviz.app.state.document import Change
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import button, label, mark_faulty
from orbitviz.app.widgets.style import em
from orbitviz.figure.canvas import Canvas
from orbitviz.i18n import tr

_NEWS_MS = 4500
_QUIET_MS = 250  # a job shorter than this shows nothing


class _Banner(QFrame):
    def __init__(self, *parts: QWidget) -> None:
        super().__init__()
        self.setObjectName("banner")
        layout = QHBoxLayout(self)
        layout.setContentsMargins(em(1), em(0.55), em(0.7), em(0.55))
        layout.setSpacing(em(0.8))
        for part in parts:
            layout.addWidget(part, 0 if part.focusPolicy() else 1)
        self.hide()


class Banners(QWidget):
    """Sits on `host`, clear of its labels if it can, and takes no room with nothing to say."""

    def __init__(self, workspace: Workspace, host: Canvas) -> None:
        super().__init__(host)
        self._workspace, self._host = workspace, host
        self._muted, self._type_size, self._placed_for = False, em(), QSize()
        self.text = label(wraps=True)
        self._close = button(tr("Close"), self.dismiss)
        self._message = _Banner(self.text, self._close)
        self.bar = QProgressBar(textVisible=False)
        self.bar.setAccessibleName(tr("Progress"))
        self.cancel = button(tr("Cancel"), self._cancel)
        self._work = _Banner(label(tr("Working…")), self.bar, self.cancel)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._message)
        layout.addWidget(self._work)
        self._fade = QTimer(self, singleShot=True, interval=_NEWS_MS)
        self._fade.timeout.connect(self.dismiss)
        self._poll = QTimer(self, interval=_QUIET_MS)
        self._poll.timeout.connect(self._show_progress)
        workspace.document.worker.busy_changed.connect(self._follow_worker)
        workspace.document.changed.connect(self._follow_document)
        workspace.said.connect(self.say)
        workspace.alerted.connect(self.alert)
        host.labelled.connect(self._follow_layout, Qt.ConnectionType.QueuedConnection)
        self.hide()

    def say(self, text: str) -> None:
        self._show(text, is_fault=False)

    def alert(self, text: str) -> None:
        self._show(text, is_fault=True)

    def set_type_size(self, pixels: int) -> None:
        self._type_size = pixels
        self.setStyleSheet(f"font-size: {pixels}px")

    def mute(self, muted: bool) -> None:
        """The class need not see what the teacher is told."""
        self._muted = muted
        self.dismiss()

    def dismiss(self) -> None:
        self._fade.stop()
        self._message.hide()
        self._place()

    def _show(self, text: str, is_fault: bool) -> None:
        self.text.setText(text[:600])
        self._close.setVisible(is_fault)
        mark_faulty(self._message, is_fault)
        self._fade.stop() if is_fault else self._fade.start()
        self._message.show()
        self._place()

    def _follow_document(self, change: Change) -> None:
        if not self._message.isHidden() and not self._fade.isActive():
            self.dismiss()

    def _follow_layout(self) -> None:
        is_resized = self._host.size() != self._placed_for
        if not self.isHidden() and (is_resized or self._host.labels_under(self.geometry())):
            self._place()

    def _follow_worker(self, busy: bool) -> None:
        self._poll.start() if busy else self._poll.stop()
        if not self._work.isHidden():
            self._work.hide()
            self._place()

    def _show_progress(self) -> None:
        worker = self._workspace.document.worker
        if worker.age * 1000 > 0.8 * _QUIET_MS:
            self.bar.setValue(round(100 * worker.fraction))
            self._work.show()
            self._place()

    def _cancel(self) -> None:
        self._workspace.document.cancel()

    def _place(self) -> None:
        self.setVisible(not (self._muted or (self._message.isHidden() and self._work.isHidden())))
        if self.isHidden():
            return
        size, wanted = self._type_size, 0 if self._work.isHidden() else 26 * self._type_size
        if not self._message.isHidden():
            text = self.text.fontMetrics().size(Qt.TextFlag.TextExpandTabs, self.text.text())
            wanted = max(wanted, text.width() + size * (3 if self._close.isHidden() else 9))
        width = min(wanted, 52 * size, self._host.width() - 2 * size)
        height = max(self.heightForWidth(width), self.minimumSizeHint().height())
        self.setGeometry(self._clearest(QSize(width, height)))
        self._placed_for = self._host.size()
        self.raise_()

    def _clearest(self, size: QSize) -> QRect:
        host, gap = self._host, self._type_size // 2
        low = round(0.91 * host.height()) - size.height()  # above the readouts
        foot = QRect((host.width() - size.width()) // 2, low, size.width(), size.height())
        if not (self._work.isHidden() and host.figure):
            return foot  # Cancel must stay under the pointer while the picture changes
        pane = host.figure.main_area.boundingRect()
        right = max(gap, pane.right() - gap - size.width())
        corners = [(right, gap), (right, low), (gap, low)]
        sides = [(x, y) for x in (right, gap) for y in range(gap, low, size.height() // 2)]
        places = [QRect(x, y, size.width(), size.height()) for x, y in corners + sides]
        return min([*places, foot], key=host.labels_under)
