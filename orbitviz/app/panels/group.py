"""A folding group of controls in the side panel."""

from collections.abc import Callable
from typing import ClassVar, TypeVar

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QFrame, QVBoxLayout, QWidget

from orbitviz.app.controls.control import Control
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import button, tight
from orbitviz.app.widgets.icons import icon
from orbitviz.app.widgets.style import em
from orbitviz.i18n import tr
from orbitviz.scene.scene import Scene
from orbitviz.solution.solution import Solution

Widget = TypeVar("Widget", bound=QWidget)


class Group(QFrame):
    """Subclasses write `build`, which runs when the group is first unfolded."""

    name: ClassVar[str]  # one of vocabulary.CONTROLS: it starts open if the scene lists that
    title: ClassVar[str]

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.setObjectName("group")
        self.workspace = workspace
        self.is_open = self._is_built = False
        self._rows: list[tuple[QWidget, Callable[[], object] | None]] = []
        self.heading = button(self.title, lambda: self.set_open(not self.is_open))
        self.heading.setObjectName("heading")
        self.heading.setIconSize(QSize(em(1.25), em(1.25)))
        self._body = QWidget()
        self._body.hide()
        self._layout = tight(QVBoxLayout(self._body))
        self._layout.setContentsMargins(0, 0, 0, em(0.6))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, em(0.15), 0, em(0.15))
        layout.setSpacing(0)
        layout.addWidget(self.heading)
        layout.addWidget(self._body)

    @property
    def scene(self) -> Scene:
        return self.workspace.document.scene

    @property
    def solution(self) -> Solution:
        return self.workspace.document.solution

    def build(self) -> None:
        raise NotImplementedError

    def applies(self) -> bool:
        return True

    def starts_open(self) -> bool:
        return self.name in self.scene.view.controls

    def add(self, widget: Widget, when: Callable[[], object] | None = None) -> Widget:
        """Add a row, shown only `when` that is true. A Control is kept up to date."""
        self._layout.addWidget(widget)
        self._rows.append((widget, when))
        return widget

    def set_open(self, is_open: bool) -> None:
        self.is_open = is_open
        self.heading.setIcon(icon("chevron-down" if is_open else "chevron-right"))
        self.heading.setAccessibleDescription(tr("Unfolded") if is_open else tr("Folded"))
        if is_open and not self._is_built:
            self._is_built = True
            self.build()
        if is_open:
            self.refresh()
        self._body.setVisible(is_open)

    def refresh(self) -> None:
        """Called after every change, while the group is open."""
        for widget, when in self._rows:
            wanted = when is None or bool(when())
            if wanted and isinstance(widget, Control):
                widget.refresh()
            if when:
                widget.setVisible(wanted)
