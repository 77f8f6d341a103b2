"""Sharing the keyboard between the window's shortcuts and the widget in focus."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QLineEdit,
    QListView,
    QPlainTextEdit,
    QSlider,
    QWidget,
)

from orbitviz.app.widgets.layouts import us_keys

_Key, _Standard = Qt.Key, QKeySequence.StandardKey
_ARROWS = (_Key.Key_Left, _Key.Key_Right, _Key.Key_Up, _Key.Key_Down, _Key.Key_Home, _Key.Key_End)
_KEPT = ((QSlider, _ARROWS), (QComboBox, _ARROWS), (QListView, (_Key.Key_Left, _Key.Key_Right)))
_ENTER = (_Key.Key_Return, _Key.Key_Enter)
_HISTORY = (_Standard.Undo, _Standard.Redo)
_TEXT_EDITING = (*_HISTORY, _Standard.Copy, _Standard.Paste)


def is_typing(widget: QObject | None) -> bool:
    return isinstance(widget, QLineEdit | QPlainTextEdit)


class FocusKeys(QObject):
    """Watches only the widget in focus: a filter on the whole app would slow every frame."""

    def __init__(
        self,
        windows: Sequence[QWidget],
        picture: QWidget,
        actions: Sequence[QAction],
        order_tabs: Callable[[], None],
    ) -> None:
        super().__init__(windows[0])
        self._windows, self._picture, self._order_tabs = windows, picture, order_tabs
        self._actions = actions
        app = QApplication.instance()
        assert isinstance(app, QApplication)
        app.focusChanged.connect(self._watch)

    def _watch(self, old: QWidget | None, new: QWidget | None) -> None:
        if old:
            old.removeEventFilter(self)
        if new and new.window() in self._windows:
            new.installEventFilter(self)
            has_vanished = old and old.window() is new.window() and not old.isVisible()
            if has_vanished and new.window() is self._picture.window():
                self._picture.setFocus()  # and not whichever button comes next

    def eventFilter(self, widget: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent):
            return False
        if event.type() == QEvent.Type.ShortcutOverride:
            return self._share(widget, event)
        if event.type() != QEvent.Type.KeyPress:
            return False
        if action := self._by_place(widget, event):
            if action.autoRepeat() or not event.isAutoRepeat():
                action.trigger()
            return True
        return event.key() in _ENTER and self._enter(widget)

    def _share(self, widget: QObject, event: QKeyEvent) -> bool:
        """An accepted event goes to the widget as a key, and is no shortcut."""
        if event.key() in (_Key.Key_Tab, _Key.Key_Backtab):
            self._order_tabs()
        if self._by_place(widget, event):
            event.accept()
            return True
        if isinstance(widget, QLineEdit) and any(map(event.matches, _HISTORY)):
            return not widget.isModified()  # once it is entered, Undo means the scene's
        if isinstance(widget, QLineEdit) and event.matches(_Standard.Copy):
            return not widget.hasSelectedText()  # with no text to copy, Copy means the picture
        is_plain = not event.modifiers() & Qt.KeyboardModifier.ControlModifier
        if is_plain and any(isinstance(widget, it) and event.key() in keys for it, keys in _KEPT):
            event.accept()
        return False

    def _by_place(self, widget: QObject, event: QKeyEvent) -> QAction | None:
        """The command whose key is in this place on a US keyboard."""
        if not (keys := us_keys(event)):
            return None
        if is_typing(widget) and (
            not event.modifiers() & Qt.KeyboardModifier.ControlModifier
            or any(keys in QKeySequence.keyBindings(edit) for edit in _TEXT_EDITING)
        ):
            return None
        return next((action for action in self._actions if keys in action.shortcuts()), None)

    def _enter(self, widget: QObject) -> bool:
        """Space always plays or pauses, so Enter works the control in focus."""
        if isinstance(widget, QAbstractButton):
            widget.click()
        elif isinstance(widget, QComboBox):
            widget.showPopup()
        elif isinstance(widget, QLineEdit):
            QTimer.singleShot(0, widget, partial(self._hand_back, widget))
        return isinstance(widget, QAbstractButton | QComboBox)

    def _hand_back(self, field: QLineEdit) -> None:
        if field.hasFocus() and not field.property("faulty"):
            self._picture.setFocus()
