"""Sharing the keyboard between the window's shortcuts and the widget in focus."""

import sys
from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QEvent, QKeyCombination, QObject, Qt, QTimer, Signal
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

_Key, _Standard = Qt.Key, QKeySequence.StandardKey
_ARROWS = (_Key.Key_Left, _Key.Key_Right, _Key.Key_Up, _Key.Key_Down, _Key.Key_Home, _Key.Key_End)
_KEPT = ((QSlider, _ARROWS), (QComboBox, _ARROWS), (QListView, (_Key.Key_Left, _Key.Key_Right)))
_ENTER = (_Key.Key_Return, _Key.Key_Enter)
_HISTORY = (_Standard.Undo, _Standard.Redo)
_TEXT_EDITING = (*_HISTORY, _Standard.Copy, _Standard.Paste)
# The PC's scan codes run along the rows. X11 and Wayland add 8 to them.
_ROWS = {2: "1234567890", 16: "QWERTYUIOP", 30: "ASDFGHJKL", 44: "ZXCVBNM,."}
_PC_KEYS = {first + n: key for first, keys in _ROWS.items() for n, key in enumerate(keys)}
_XKB_OFFSET = 8
# macOS numbers the places itself, from 0: the kVK_ANSI constants of its Events.h.
_MAC_KEYS = dict(enumerate("ASDFHGZXCV BQWERYT123465=97-80]OU[IP LJ'K;\\,/NM."))
_LAST_LATIN = 0x24F


def us_keys(event: QKeyEvent, platform: str = sys.platform) -> QKeySequence | None:
    """The keys in the same place on a US keyboard, for layouts that lack a shortcut.

    That is only for a letter of another alphabet, or for Ctrl with a key of the row of digits.
    On French and Czech keyboards that row gives its digits only with Shift. Latin letters are left
    alone, since their shortcuts follow the letter on the key.
    """
    if platform == "darwin":
        key = _MAC_KEYS.get(event.nativeVirtualKey(), " ")
    else:
        offset = 0 if platform == "win32" else _XKB_OFFSET
        key = _PC_KEYS.get(event.nativeScanCode() - offset, " ")
    modifiers = event.modifiers() & ~Qt.KeyboardModifier.GroupSwitchModifier
    is_digit = key.isdigit() and modifiers == Qt.KeyboardModifier.ControlModifier
    is_other_alphabet = _LAST_LATIN < event.key() <= sys.maxunicode
    if key == " " or ord(key) == event.key() or not (is_digit or is_other_alphabet):
        return None
    return QKeySequence(QKeyCombination(modifiers, Qt.Key(ord(key))))


def is_typing(widget: QObject | None) -> bool:
    return isinstance(widget, QLineEdit | QPlainTextEdit)


class FocusKeys(QObject):
    """Decides whether a key is a shortcut or belongs to the widget in focus.

    It watches only that widget: a filter on the whole app would slow every frame.
    """

    strayed = Signal()  # a letter was typed that is no shortcut, and no field has the focus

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
        if event.text().isalpha() and not is_typing(widget):
            self.strayed.emit()
            return True  # a closed list would choose an entry by it
        return event.key() in _ENTER and self._enter(widget)

    def _share(self, widget: QObject, event: QKeyEvent) -> bool:
        """Accept the event if the widget is to have the key, which is then no shortcut."""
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
