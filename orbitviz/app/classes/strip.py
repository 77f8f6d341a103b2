"""The strip along the foot of the window while a class is open: its title, buttons and scenes."""

from collections.abc import Mapping

from PySide6.QtCore import QPoint, QRect, QRectF, QSize, Qt, QTimer
from PySide6.QtGui import QAction, QContextMenuEvent, QKeyEvent, QMouseEvent, QPainter, QWheelEvent
from PySide6.QtWidgets import (
    QApplication,
    QFrame,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QMenu,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from orbitviz.app.classes import editing
from orbitviz.app.gallery.cards import Index, paint_thumbnail
from orbitviz.app.gallery.thumbnails import Thumbnails
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.action_buttons import push_button, tool_button
from orbitviz.app.widgets.basics import column, row
from orbitviz.app.widgets.style import em
from orbitviz.i18n import lesson_words, tr
from orbitviz.scene.class_plan import LONGEST_TITLE

_TOOLS = ("move_earlier", "move_later", "duplicate", "remove", "save_class", "close_class")
_REDRAW_MS = 300  # after the last edit, so that a drag is not solved twice over


def _picture_size() -> QSize:
    return QSize(em(9.6), em(5.4))


def _card_size() -> QSize:
    return _picture_size() + QSize(em(0.8), em(2))


class _SceneCard(QStyledItemDelegate):
    def __init__(self, workspace: Workspace, thumbnails: Thumbnails, view: QListWidget) -> None:
        super().__init__(view)
        self._class, self._thumbnails = workspace.open_class, thumbnails

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return _card_size()

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        inner = option.rect.adjusted(em(0.4), em(0.3), -em(0.4), 0)
        picture = QRect(inner.topLeft(), _picture_size())
        image = self._thumbnails.image(self._class.entries[index.row()])
        paint_thumbnail(painter, option, QRectF(picture), image)
        inner.setTop(picture.bottom() + em(0.3))
        metrics = painter.fontMetrics()
        title = metrics.elidedText(index.data(), Qt.TextElideMode.ElideRight, inner.width())
        painter.setPen(option.palette.text().color())
        painter.drawText(inner, Qt.AlignmentFlag.AlignTop, title)


class SceneCards(QListWidget):
    """The row of a class's scenes: click one to show it, and drag it to move it."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, self._class = workspace, workspace.open_class
        self.thumbnails = Thumbnails(workspace)
        self._pressed_at: QPoint | None = None
        self._held = 0  # the place of the card under the button
        self._drag: object = None
        self.setAccessibleName(tr("Scenes of the class"))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setFlow(self.Flow.LeftToRight)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFixedHeight(_card_size().height() + em(0.7))
        self.viewport().setAutoFillBackground(False)
        self.setItemDelegate(_SceneCard(workspace, self.thumbnails, self))
        self._redraw = QTimer(self, singleShot=True, interval=_REDRAW_MS)
        self._redraw.timeout.connect(self._draw)
        self.thumbnails.drawn.connect(self.viewport().update)
        for signal in (self._class.changed, workspace.document.changed, workspace.settings.changed):
            signal.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        entries, before = self._class.entries, self.count()
        while self.count() > len(entries):
            self.takeItem(self.count() - 1)
        self.addItems([""] * (len(entries) - self.count()))
        for place, entry in enumerate(entries):
            title = " ".join(lesson_words(entry.latest.title).split()) or tr("Untitled")
            self.item(place).setText(f"{place + 1}. {title}")
        shown = self._class.place
        self.setCurrentRow(self._held if self._drag else -1 if shown is None else shown)
        if len(entries) > before and shown is None:
            self.scrollToItem(self.item(len(entries) - 1))
        self._draw() if len(entries) != before else self._redraw.start()

    def _draw(self) -> None:
        entries = self._class.entries
        self.thumbnails.keep_only(entries)
        size = _picture_size() * self.devicePixelRatioF()
        self.thumbnails.draw({entry: entry.latest for entry in entries}, size)

    def _show(self, place: int) -> None:
        if 0 <= place < self.count() and place != self._class.place:
            self._workspace.show_entry(place)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        if event.button() == Qt.MouseButton.LeftButton and self.indexAt(point).isValid():
            self._pressed_at, self._held = point, self.indexAt(point).row()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is None or self._held >= self.count():
            return
        point = event.position().toPoint()
        if (point - self._pressed_at).manhattanLength() > QApplication.startDragDistance():
            self._drag = self._drag or object()
            self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
        if self._drag:
            under = (point.x() + self.horizontalScrollBar().value()) // _card_size().width()
            before, self._held = self._held, min(max(under, 0), self.count() - 1)
            self._class.move(before, self._held, self._drag)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is not None and not self._drag:
            self._show(self._held)
        self._pressed_at = self._drag = None
        self.viewport().unsetCursor()
        self._refresh()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        shown = self._class.place
        if event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            self._show(
                0 if shown is None else shown + (1 if event.key() == Qt.Key.Key_Right else -1)
            )
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            editing.remove(self._workspace, shown)
        else:
            event.ignore()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        """Offer Duplicate and Remove, which work even on a scene that cannot be solved."""
        if (place := self.indexAt(event.pos()).row()) >= 0:
            menu = QMenu(self)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            menu.addAction(tr("Duplicate"), lambda: editing.duplicate(self._workspace, place))
            menu.addAction(tr("Remove"), lambda: editing.remove(self._workspace, place))
            menu.popup(event.globalPos())

    def wheelEvent(self, event: QWheelEvent) -> None:
        bar, turn = self.horizontalScrollBar(), event.angleDelta()
        bar.setValue(bar.value() - (turn.x() or turn.y()))


class ClassStrip(QFrame):
    def __init__(self, workspace: Workspace, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self.setObjectName("strip")
        self._class = workspace.open_class
        self.title = QLineEdit(placeholderText=tr("Title of the class"), maxLength=LONGEST_TITLE)
        self.title.setAccessibleName(tr("Title of the class"))
        add = push_button(actions["add_to_class"], tr("Add this scene"))
        head = column(self.title, add, row(*(tool_button(actions[name], 1.4) for name in _TOOLS)))
        head.setFixedWidth(em(21))
        self.cards = SceneCards(workspace)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(em(0.8), em(0.4), em(0.4), em(0.1))
        layout.setSpacing(em(0.8))
        layout.addWidget(head)
        layout.addWidget(self.cards, 1)
        self.title.textEdited.connect(self._class.rename)
        self._class.changed.connect(self._show_title)
        self._show_title()

    def _show_title(self) -> None:
        plan = self._class.plan
        if plan and self.title.text() not in (plan.title, shown := lesson_words(plan.title)):
            self.title.setText(shown)
            self.title.setCursorPosition(0)
