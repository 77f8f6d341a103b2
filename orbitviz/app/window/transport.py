"""The bar under the canvas: playback, the view, and the ways out to a projector or a file."""

from collections.abc import Mapping

from PySide6.QtCore import QSize
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLayout, QWidget

from orbitviz.app.controls.time_slider import TimeSlider
from orbitviz.app.state.clock import SPEEDS
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.action_buttons import play_button, push_button, tool_button
from orbitviz.app.widgets.basics import ComboBox
from orbitviz.app.widgets.icons import icon
from orbitviz.app.widgets.style import em, play_size
from orbitviz.i18n import tr
from orbitviz.scene.numbers import editable


class Transport(QFrame):
    def __init__(self, workspace: Workspace, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self.setObjectName("transport")
        self._clock = workspace.clock
        self._play_action = actions["play"]
        self._icons = {True: icon("pause", "white"), False: icon("play", "white")}
        self.time = TimeSlider(workspace)
        self.speed = ComboBox(tr("Playback speed"))
        self.speed.addItems([f"{editable(speed)}×" for speed in SPEEDS])
        self.speed.setFixedWidth(em(5.8))
        self.speed.setToolTip(tr("Playback speed"))
        self.side_button = tool_button(actions["side_panel"])
        self.side_button.hide()
        restart, back, on, smaller, fit, larger = (
            tool_button(actions[name])
            for name in ("restart", "step_back", "step_forward", "zoom_out", "fit", "zoom_in")
        )
        export = push_button(actions["export"], tr("Export…"))
        present = push_button(actions["present"], tr("Present"), primary=True)

        self._layout = layout = QHBoxLayout(self)
        layout.setSizeConstraint(QLayout.SizeConstraint.SetNoConstraint)
        layout.setContentsMargins(em(0.6), em(0.35), em(0.8), em(0.35))
        layout.setSpacing(em(0.3))
        for widget in (self.side_button, restart, back, play_button(self._play_action, 2.1), on):
            layout.addWidget(widget)
        layout.addWidget(self.time, 1)
        layout.addSpacing(em(0.4))
        for other in (self.speed, smaller, fit, larger, export, present):
            layout.addWidget(other)
        # In the order in which a narrow bar does without them. The menus have them all.
        self._spare: list[list[QWidget]] = [
            [smaller, larger],
            [export],
            [back, on],
            [self.speed],
            [fit],
        ]

        self.speed.activated.connect(lambda index: self._clock.set_speed(SPEEDS[index]))
        self._clock.changed.connect(self._show_state)
        self._show_state()

    def minimumSizeHint(self) -> QSize:
        return QSize(em(22), play_size() + 2 * em(0.35))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fit()

    def fit(self) -> None:
        """Show as many controls as leave the time slider some room."""
        for widgets in self._spare:
            for widget in widgets:
                widget.show()
        for widgets in self._spare:
            if self._layout.minimumSize().width() + em(3) > self.width():
                for widget in widgets:
                    widget.hide()

    def _show_state(self) -> None:
        self._play_action.setIcon(self._icons[self._clock.playing])
        self.speed.setCurrentIndex(SPEEDS.index(self._clock.speed))
