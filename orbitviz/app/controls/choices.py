"""Controls that choose: a list, a tick box and a row of buttons."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox

from orbitviz.app.controls.control import Control
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import ComboBox, button, label, row
from orbitviz.app.widgets.style import em
from orbitviz.scene.scene import Changes

Options = Mapping[str, str]
"""Titles by name."""


class Choice(Control):
    """One of `options`: the one at the dotted `key`, or what `read` gives and `write` takes."""

    def __init__(
        self,
        workspace: Workspace,
        title: str,
        options: Options | Callable[[], Options],
        key: str = "",
        *,
        read: Callable[[], str | None] | None = None,
        write: Callable[[str], Changes] | None = None,
        titled: bool = True,
        fresh: bool = False,
        otherwise: str = "",
    ) -> None:
        super().__init__(workspace, title)
        self._options, self._fresh = options, fresh
        self._listed: Options = {}
        self._read = read or (lambda: self.scene.value(key))
        self._write = write or (lambda name: {key: name})
        self.box = ComboBox(title)
        self.box.setPlaceholderText(otherwise)
        self.box.activated.connect(lambda: self.choose(self.box.currentData()))
        if titled:
            name = label(title)
            name.setMinimumWidth(em(5.3))
            self.put(row(name, self.box))
        else:
            self.put(self.box)

    def refresh(self) -> None:
        super().refresh()
        options = self._options() if callable(self._options) else self._options
        if options != self._listed:
            self._listed = options
            self.box.clear()
            for name, title in options.items():
                self.box.addItem(title, name)
        self.box.setCurrentIndex(self.box.findData(self._read()))

    def choose(self, name: str) -> None:
        self.edit(lambda: self._write(name), fresh=self._fresh)


class Toggle(Control):
    def __init__(
        self,
        workspace: Workspace,
        title: str,
        key: str = "",
        *,
        read: Callable[[], bool] | None = None,
        write: Callable[[bool], Changes] | None = None,
    ) -> None:
        super().__init__(workspace, title)
        self._read = read or (lambda: bool(self.scene.value(key)))
        self._write = write or (lambda ticked: {key: ticked})
        self.box = QCheckBox(title)
        self.box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.box.clicked.connect(self._tick)
        self.put(self.box)

    def refresh(self) -> None:
        super().refresh()
        self.box.setChecked(self._read())

    def _tick(self, ticked: bool) -> None:
        self.edit(lambda: self._write(ticked))


class Buttons(Control):
    """Each makes one edit, whose title it is."""

    def __init__(self, workspace: Workspace, edits: Mapping[str, Callable[[], Changes]]) -> None:
        super().__init__(workspace, next(iter(edits)))
        self._edits = edits
        self.put(row(*(button(title, partial(self._press, title)) for title in edits)))

    def _press(self, title: str) -> None:
        self.title = title
        self.edit(self._edits[title])
