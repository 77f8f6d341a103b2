"""The strip along the foot of the window while a class is open: its title, buttons and scenes."""

from collections.abc import Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLineEdit

from orbitviz.app.classes.cards import SceneCards
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.action_buttons import push_button, tool_button
from orbitviz.app.widgets.basics import column, row
from orbitviz.app.widgets.style import em
from orbitviz.scene.class_plan import LONGEST_TITLE

_TOOLS = ("move_earlier", "move_later", "duplicate", "remove", "save_class", "close_class")


class ClassStrip(QFrame):
    def __init__(self, workspace: Workspace, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self.setObjectName("strip")
        self._class = workspace.open_class
        self.title = QLineEdit(placeholderText="Title of the class", maxLength=LONGEST_TITLE)
        self.title.setAccessibleName("Title of the class")
        add = push_button(actions["add_to_class"], "Add this scene")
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
        if (plan := self._class.plan) and plan.title != self.title.text():
            self.title.setText(plan.title)
            self.title.setCursorPosition(0)
