"""Words that the user types: a title, or a lesson's notes."""

from collections.abc import Callable

from PySide6.QtWidgets import QLineEdit, QPlainTextEdit

from orbitviz.app.controls.control import Control
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import label, row
from orbitviz.app.widgets.style import em
from orbitviz.scene.looks import displayed_name
from orbitviz.scene.scene import Changes


class Words(Control):
    """The text at the dotted `key`. It applies as it is typed, and is one undo step.

    A shipped text shows in the user's language, and once edited it is the user's own.
    """

    def __init__(
        self,
        workspace: Workspace,
        title: str,
        key: str,
        lines: int = 1,
        beside: bool = False,
        write: Callable[[str], Changes] | None = None,
    ) -> None:
        super().__init__(workspace, title)
        self._key, self._write = key, write or (lambda text: {key: text})
        self.field: QLineEdit | QPlainTextEdit
        if lines == 1:
            self.field = QLineEdit()
        else:
            self.field = QPlainTextEdit(tabChangesFocus=True)
            self.field.setFixedHeight(em(1.25 * lines + 1.2))
        self.field.setAccessibleName(title)
        self.field.textChanged.connect(self._take_typed)
        if beside:
            name = label(title)
            name.setMinimumWidth(em(5.3))
            self.put(row(name, self.field))
        else:
            self.put(label(title, "muted"))
            self.put(self.field)

    @property
    def _text(self) -> str:
        return self.field.text() if isinstance(self.field, QLineEdit) else self.field.toPlainText()

    def refresh(self) -> None:
        super().refresh()
        stored = self.scene.value(self._key)
        if self._text not in (stored, text := displayed_name(stored)):
            self.field.blockSignals(True)
            if isinstance(self.field, QLineEdit):
                self.field.setText(text)
                self.field.setCursorPosition(0)
            else:
                self.field.setPlainText(text)
            self.field.blockSignals(False)

    def _take_typed(self) -> None:
        self.edit(lambda: self._write(self._text), gesture=self)
