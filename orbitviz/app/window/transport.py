"""The bar under the canvas: playback, the view, and the ways out to a projector or a file."""

from collections.abc import Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QHBoxLayout

from orbitviz.app.state.clock import SPEEDS
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.action_buttons import push_button, tool_button
from orbitviz.app.widgets.basics import ComboBox
from orbitviz.app.widgets.icons import icon
from orbitviz.app.widgets.slider import Slider
from orbitviz.app.widgets.style import em, play_size


class Transport(QFrame):
    def __init__(self, workspace: Workspace, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self.setObjectName("transport")
        self._clock, self._document = workspace.clock, workspace.document
        self._play_action = actions["play"]
        self._icons = {True: icon("pause", "white"), False: icon("play", "white")}
        play = tool_button(self._play_action, 2.1)
        play.setObjectName("play")
        play.setFixedSize(play_size(), play_size())
        self.time = Slider("Time")
        self.time.setMinimumWidth(em(5))
        self.time.show_value(0, (0, 1))
        self.speed = ComboBox("Playback speed")
        self.speed.addItems([f"{speed:g}×" for speed in SPEEDS])
        self.speed.setFixedWidth(em(5.8))
        self.speed.setToolTip("Playback speed")

        layout = QHBoxLayout(self)
        layout.setContentsMargins(em(0.6), em(0.35), em(0.8), em(0.35))
        layout.setSpacing(em(0.3))
        back, on = tool_button(actions["step_back"]), tool_button(actions["step_forward"])
        for widget in (tool_button(actions["restart"]), back, play, on):
            layout.addWidget(widget)
        layout.addWidget(self.time, 1)
        layout.addSpacing(em(0.4))
        layout.addWidget(self.speed)
        for name in ("zoom_out", "fit", "zoom_in"):
            layout.addWidget(tool_button(actions[name]))
        layout.addWidget(push_button(actions["export"], "Export…"))
        layout.addWidget(push_button(actions["present"], "Present", primary=True))

        self.time.slid.connect(self._seek)
        self.time.sliderPressed.connect(lambda: self._clock.hold(True))
        self.time.sliderReleased.connect(lambda: self._clock.hold(False))
        self.speed.activated.connect(lambda index: self._clock.set_speed(SPEEDS[index]))
        self._clock.ticked.connect(self._show_time)
        self._clock.changed.connect(self._show_state)
        self._show_state()

    def _seek(self, fraction: float) -> None:
        self._clock.seek(fraction * self._document.solution.duration)

    def _show_time(self) -> None:
        self.time.show_value(self._clock.fraction, (0, 1))

    def _show_state(self) -> None:
        self._play_action.setIcon(self._icons[self._clock.playing])
        self.speed.setCurrentIndex(SPEEDS.index(self._clock.speed))
