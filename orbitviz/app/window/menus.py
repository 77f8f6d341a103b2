"""Turns the commands into actions and a menu bar, and keeps their state up to date."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import without_mnemonic
from orbitviz.app.widgets.icons import icon
from orbitviz.app.window.command import Command, Menu
from orbitviz.i18n import tr

_REPEATING = ("step", "zoom", "pan", "undo", "redo")  # these go on while their key is held


def key_text(keys: str) -> str:
    return QKeySequence(keys).toString(QKeySequence.SequenceFormat.NativeText)


class Menus(QObject):
    def __init__(
        self,
        window: QMainWindow,
        workspace: Workspace,
        commands: Mapping[str, Menu],
        open_file: Callable[[Path], None],
        languages: QMenu,
    ) -> None:
        super().__init__(window)
        self._workspace, self._open_file = workspace, open_file
        self.commands = commands
        self.actions: dict[str, QAction] = {}
        self._live: list[Command] = []
        self._lettered: list[Command] = []
        self.recent = QMenu(tr("Open &recent"), window)
        self.recent.aboutToShow.connect(self._list_recent)
        submenus = {"open": self.recent, "side_panel": languages}  # each follows that command
        for title, entries in commands.items():
            menu = window.menuBar().addMenu(title)
            for command in entries:
                menu.addAction(self._action(command)) if command else menu.addSeparator()
                if command and command.name in submenus:
                    menu.addMenu(submenus[command.name])
        document = workspace.document
        for part in (document, workspace.settings, workspace.presentation, workspace.open_class):
            part.changed.connect(self.refresh)
        document.worker.busy_changed.connect(self.refresh)

    def _action(self, command: Command) -> QAction:
        action = self.actions[command.name] = QAction(command.text, self)
        action.setShortcuts([QKeySequence(keys) for keys in command.keys])
        action.setAutoRepeat(command.name.startswith(_REPEATING))
        action.setCheckable(command.checked is not None)
        action.setIconVisibleInMenu(False)
        if command.keys:
            action.setToolTip(f"{action.iconText()} ({key_text(command.keys[0])})")
        if command.icon:
            action.setIcon(icon(command.icon))
        if command.checked or command.enabled:
            self._live.append(command)
        if command.letter:
            self._lettered.append(command)
        action.triggered.connect(lambda: self._run(command))
        return action

    def _run(self, command: Command) -> None:
        command.run()
        self.refresh()

    def refresh(self) -> None:
        for command in self._live:
            action = self.actions[command.name]
            action.setChecked(bool(command.checked and command.checked()))
            action.setEnabled(not command.enabled or bool(command.enabled()))
        is_presenting = self._workspace.presentation.is_presenting
        for command in self._lettered:
            keys = (*command.keys, command.letter) if is_presenting else command.keys
            self.actions[command.name].setShortcuts([QKeySequence(it) for it in keys])
        history = self._workspace.document.history
        for name, text, step in (
            ("undo", tr("&Undo"), history.undoText()),
            ("redo", tr("&Redo"), history.redoText()),
        ):
            what = f": {without_mnemonic(step[:40])}" if step else ""
            self.actions[name].setText(text + what)

    def _list_recent(self) -> None:
        self.recent.clear()
        for path in self._workspace.settings.recent:
            action = self.recent.addAction(without_mnemonic(f"{path.name}  ({path.parent})"))
            action.triggered.connect(partial(self._open_recent, path))
        if self.recent.isEmpty():
            self.recent.addAction(tr("Nothing yet")).setEnabled(False)

    def _open_recent(self, path: Path, *_: object) -> None:
        self._open_file(path)
