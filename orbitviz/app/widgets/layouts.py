"""Which key of a US keyboard lies where a key was pressed, for layouts that lack the shortcut."""

import sys

from PySide6.QtCore import QKeyCombination, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence

# The PC's scan codes run along the rows. X11 and Wayland add 8 to them.
_ROWS = {2: "1234567890", 16: "QWERTYUIOP", 30: "ASDFGHJKL", 44: "ZXCVBNM,."}
_PC_KEYS = {first + n: key for first, keys in _ROWS.items() for n, key in enumerate(keys)}
_XKB_OFFSET = 8
# macOS numbers the places itself, from 0: the kVK_ANSI constants of its Events.h.
_MAC_KEYS = dict(enumerate("ASDFHGZXCV BQWERYT123465=97-80]OU[IP LJ'K;\\,/NM."))
_LAST_LATIN = 0x24F


def us_keys(event: QKeyEvent, platform: str = sys.platform) -> QKeySequence | None:
    """Only for a letter of another alphabet, or for Ctrl with a key of the row of digits.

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
