"""Large controls over a presentation. A mouse or a finger brings them up, and they fade again."""

from collections.abc import Mapping

from PySide6.QtCore import QEvent, QObject, QPointF, QPropertyAnimation, Qt, QTimer
from PySide6.QtGui import QAction, QMouseEvent, QTouchEvent
from PySide6.QtWidgets import (
    QFrame,
    QGraphicsOpacityEffect,
    QHBoxLayout,
    QSlider,
    QVBoxLayout,
    QWidget,
)

from orbitviz.app.controls.time_slider import TimeSlider
from orbitviz.app.presenting.pen import PenTool
from orbitviz.app.presenting.sliders import SceneSliders
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.action_buttons import play_button, tool_button
from orbitviz.app.widgets.style import em

_STAY_MS = 3000
_FADE_MS = 350
_ICON = 2.7
_FOOT = 0.05  # of the height: where a hand that holds the pen can call for the controls
_BEFORE_TIME = ("backward", "onward", "restart")
_AFTER_TIME = (
    "zoom_out",
    "fit",
    "zoom_in",
    "pen",
    "undo_stroke",
    "clear_strokes",
    "toggle_predict",
    "escape",
)


class Controls(QFrame):
    def __init__(
        self,
        workspace: Workspace,
        actions: Mapping[str, QAction],
        sliders: SceneSliders,
        pen: PenTool,
        host: QWidget,
    ) -> None:
        super().__init__(host)
        self.setObjectName("controls")
        self._host, self.sliders, self._pen = host, sliders, pen
        self._pointer: QPointF | None = None
        buttons = QHBoxLayout()
        buttons.setSpacing(em(0.4))
        time = TimeSlider(workspace)
        for widget in (
            *(tool_button(actions[name], _ICON) for name in _BEFORE_TIME),
            play_button(actions["play"], _ICON),
            time,
            *(tool_button(actions[name], _ICON) for name in _AFTER_TIME),
        ):
            widget.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            buttons.addWidget(widget, 1 if widget is time else 0)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(em(1), em(0.6), em(1), em(0.6))
        layout.addWidget(sliders)
        layout.addLayout(buttons)
        self.stay = QTimer(self, singleShot=True, interval=_STAY_MS)
        self.stay.timeout.connect(self._fade_if_idle)
        self._opacity = QGraphicsOpacityEffect(self)
        self.setGraphicsEffect(self._opacity)
        self._fade = QPropertyAnimation(self._opacity, b"opacity", self)
        self._fade.setDuration(_FADE_MS)
        self._fade.setStartValue(1.0)
        self._fade.setEndValue(0.0)
        self._fade.finished.connect(self.put_away)
        pen.touched.connect(self.put_away)
        # Queued, so that the side panel's numbers have caught up.
        workspace.document.changed.connect(self._follow, Qt.ConnectionType.QueuedConnection)
        self.hide()

    def bring_up(self) -> None:
        self._fade.stop()
        self._opacity.setEnabled(False)  # the effect is slow, so it is on only for the fade
        self.stay.start()
        if self.isHidden():
            self.show()
            self._follow()

    def put_away(self) -> None:
        self.stay.stop()
        self._fade.stop()
        self._pointer = None
        self.hide()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Come up for a tap, a click or a move; not for a drag, nor as the window appears."""
        if isinstance(event, QTouchEvent) and event.type() == QEvent.Type.TouchEnd:
            self._answer(event.points()[0].position())
        elif isinstance(event, QMouseEvent):
            before, self._pointer = self._pointer, event.globalPosition()
            is_release = event.type() == QEvent.Type.MouseButtonRelease
            if is_release or (not event.buttons() and before not in (None, self._pointer)):
                self._answer(event.position())
        return False

    def _answer(self, point: QPointF) -> None:
        """Come up; but with the pen in hand, only for a pointer at the foot of the screen."""
        foot = (1 - _FOOT) * self._host.height() if self.isHidden() else self.y()
        if not self._pen.is_in_hand or (point.y() >= foot and not self._pen.is_drawing):
            self.bring_up()

    def _follow(self) -> None:
        if not self.isHidden():
            self.sliders.refresh()
            self.sliders.adjustSize()
            host, height = self._host, self.sizeHint().height()
            self.setGeometry(0, host.height() - height, host.width(), height)
            self.raise_()

    def _fade_if_idle(self) -> None:
        if any(slider.isSliderDown() for slider in self.findChildren(QSlider)):
            self.stay.start()
        else:
            self._opacity.setEnabled(True)
            self._fade.start()
