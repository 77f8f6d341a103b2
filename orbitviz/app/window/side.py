"""The side panel: the way to the lessons, then the Simple view or the activity's groups."""

from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QScrollArea, QVBoxLayout, QWidget

from orbitviz.app.activities.panels import PANELS
from orbitviz.app.controls.formula import FormulaField
from orbitviz.app.controls.number import Number
from orbitviz.app.panels.group import Group
from orbitviz.app.panels.lesson import ClassSceneGroup, LessonGroup
from orbitviz.app.panels.scene import SceneGroup
from orbitviz.app.panels.show import ShowGroup
from orbitviz.app.panels.tools import ToolsGroup
from orbitviz.app.state.document import Change
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.action_buttons import push_button, tool_button
from orbitviz.app.widgets.basics import Segments, column, row
from orbitviz.app.widgets.keys import is_typing
from orbitviz.app.widgets.style import em
from orbitviz.app.widgets.tab_order import in_reading_order
from orbitviz.app.window.activity_chooser import ActivityChooser
from orbitviz.i18n import tr

if TYPE_CHECKING:
    from orbitviz.app.simple.panel import SimplePanel

_DRAG_REFRESH_MS = 200  # during a drag the orbit comes before the numbers
_WIDTH, _WIDEST = 22.6, 30  # ems
_ABOVE = (ClassSceneGroup, LessonGroup)
_BELOW = (ToolsGroup, ShowGroup, SceneGroup)


class SidePanel(QScrollArea):
    def __init__(self, workspace: Workspace, actions: Mapping[str, QAction]) -> None:
        super().__init__(widgetResizable=True)
        self.setObjectName("side")
        self.setAccessibleName(tr("Controls"))
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFixedWidth(em(_WIDTH))
        self._workspace = workspace
        self._built: dict[type[Group], Group] = {}
        self.groups: list[Group] = []
        self._subject: tuple[object, ...] = ()
        self._outer = QVBoxLayout(content := QWidget())
        self._outer.setContentsMargins(em(0.8), em(0.6), em(0.8), 0)
        self._outer.setSpacing(em(0.6))
        self._full = QWidget()
        self._layout = QVBoxLayout(self._full)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.setSpacing(0)
        self._mode = Segments({tr("Simple"): tr("Simple"), tr("Full"): tr("Full")})
        self._mode.chosen.connect(lambda index: workspace.view_mode.choose(index == 0))
        self._chooser = ActivityChooser(workspace)
        lessons = push_button(actions["lessons"], tr("Lessons"), primary=True)
        back, on = (tool_button(actions[name]) for name in ("previous_lesson", "next_lesson"))
        add = tool_button(actions["add_to_class"])
        self.head = column(self._mode, row(back, lessons, on, add), self._chooser)
        self._outer.addWidget(self.head)
        self._outer.addWidget(self._full, 1)
        self._layout.addStretch()
        self.setWidget(content)
        self._later = QTimer(self, interval=_DRAG_REFRESH_MS, singleShot=True)
        self._later.timeout.connect(self._refresh)
        workspace.document.changed.connect(self._follow)
        workspace.presentation.changed.connect(self._refresh)
        workspace.view_mode.changed.connect(self._refresh)
        workspace.open_class.changed.connect(self._refresh)
        self.verticalScrollBar().rangeChanged.connect(
            self._keep_typing_in_view, Qt.ConnectionType.QueuedConnection
        )
        self._refresh()

    @cached_property
    def simple(self) -> "SimplePanel":
        from orbitviz.app.simple.panel import SimplePanel  # the first screen is in Full

        panel = SimplePanel(self._workspace)
        panel.hide()
        self._outer.addWidget(panel, 1)
        return panel

    @property
    def body(self) -> QWidget:
        """What stands beneath the head."""
        return self.simple if self._workspace.view_mode.is_simple else self._full

    def open_numbers(self) -> list[Number]:
        """Those of the Simple view, if it shows or the scene names them; else the unfolded ones."""
        if self._workspace.view_mode.is_simple or self._workspace.document.scene.view.simple:
            self.simple.named.refresh()
            return list(self.simple.named.numbers)
        shown = (widget for group in self.groups for widget in in_reading_order(group))
        return [widget for widget in shown if isinstance(widget, Number)]

    def focus_formula(self) -> None:
        """Put the cursor in the activity's own formula: its law or its curve."""
        if self._workspace.view_mode.is_simple:
            self._workspace.view_mode.choose(False)
        for group in self.groups[len(_ABOVE) : -len(_BELOW)]:
            was_open = group.is_open
            group.set_open(group.applies())
            for widget in in_reading_order(group):
                if isinstance(widget, FormulaField):
                    widget.field.setFocus()
                    widget.field.selectAll()
                    self._keep_typing_in_view()
                    return
            group.set_open(was_open)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            self._fit_contents()
        return super().event(event)

    def _fit_contents(self) -> None:
        """Grow wider for words that cannot wrap, as a tick box's in another language."""
        trim = self.verticalScrollBar().sizeHint().width() + 2 * self.frameWidth()
        needed = self._outer.minimumSize().width() + trim
        self.setFixedWidth(min(max(needed, em(_WIDTH)), em(_WIDEST)))

    def _keep_typing_in_view(self) -> None:
        """What is typed can make the groups above it grow."""
        focus = self.window().focusWidget()
        if is_typing(focus) and self.isAncestorOf(focus) and not QApplication.mouseButtons():
            self.ensureWidgetVisible(focus.parentWidget() or focus, 0, em(0.5))

    def _follow(self, change: Change) -> None:
        if change is not Change.EDITED or not QApplication.mouseButtons():
            self._later.stop()
            self._refresh()
        elif not self._later.isActive():
            self._later.start()

    def _refresh(self) -> None:
        is_simple = self._workspace.view_mode.is_simple
        self._mode.mark(0 if is_simple else 1)
        if is_simple != self._full.isHidden():
            self._full.setVisible(not is_simple)
            self._chooser.setVisible(not is_simple)
            self.simple.setVisible(is_simple)
        self.simple.refresh() if is_simple else self._refresh_groups()

    def _refresh_groups(self) -> None:
        document = self._workspace.document
        scene = document.scene
        subject = (document.origin, scene.activity)
        is_new, self._subject = subject != self._subject, subject
        if is_new:
            self._arrange([*_ABOVE, *PANELS[scene.activity]().groups, *_BELOW])
        self._chooser.refresh()
        for group in self.groups:
            if is_new:
                group.set_open(group.applies() and group.starts_open())
            elif group.is_open:
                group.refresh()
            elif group.isHidden():
                group.set_open(group.applies() and group.starts_open())
            group.setVisible(group.applies())

    def _arrange(self, kinds: list[type[Group]]) -> None:
        self.verticalScrollBar().setValue(0)
        if kinds == [type(group) for group in self.groups]:
            return
        for group in self.groups:
            self._layout.removeWidget(group)
            group.hide()
        for kind in kinds:
            if kind not in self._built:
                self._built[kind] = kind(self._workspace)
            self._layout.insertWidget(self._layout.count() - 1, self._built[kind])
        self.groups = [self._built[kind] for kind in kinds]
