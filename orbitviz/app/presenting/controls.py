"""Large controls under a presentation. A mouse or a finger brings them up, and they fade again."""

from collections.abc import Mapping

from PySide6.QtCore import QEvent, QObject, QPointF, QPropertyAnimation, QSize, Qt, QTimer
from PySide6.QtGui import QAction, QMouseEvent, QTouchEvent
from PySide6.QtWidgets import (
    QFrame,
    QGraphicsOpacityEffect,
    QHBoxLayout,
    QLayout,
    QSizePolicy,
    QSlider,
    QVBoxLayout,
    QWidget,
)

from orbitviz.app.controls.time_slider import TimeSlider
from orbitviz.app.controls.what_if import AddParticle
from orbitviz.app.presenting.pen import PenTool
from orbitviz.app.presenting.sliders import SceneSliders
from orbitviz.app.simple.numbers import GravitySwitch, changes_made
from orbitviz.app.simple.pictures import PictureButtons
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.action_buttons import play_button, tool_button
from orbitviz.app.widgets.style import em

_STAY_MS = 3000
_ROOM_FOR_PICTURES = 85  # ems of the screen's width
_FADE_MS = 350
_ICON = 2.4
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
    """The bar. The picture makes room for it, and keeps that room until the next scene opens."""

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
        self._workspace, self._host, self.sliders, self._pen = workspace, host, sliders, pen
        self._changes = 0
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
            buttons.addWidget(widget, 1 if widget is time else 0)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(em(1), em(0.4), em(1), em(0.2))
        layout.setSpacing(em(0.2))
        layout.setSizeConstraint(QLayout.SizeConstraint.SetNoConstraint)
        self._gravity, self._pictures = GravitySwitch(workspace), PictureButtons(workspace)
        self._pictures.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Preferred)
        self._add = AddParticle(workspace)
        self._add.by_name.hide()
        named = QHBoxLayout()
        named.setSpacing(em(1.8))
        for part in (sliders, self._gravity, self._add):
            named.addWidget(part, int(part is sliders), Qt.AlignmentFlag.AlignBottom)
        buttons.insertWidget(buttons.indexOf(time) + 1, self._pictures)
        layout.addLayout(named)
        layout.addLayout(buttons)
        for each in self.findChildren(QWidget):  # the keys stay with the picture
            each.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.stay = QTimer(self, singleShot=True, interval=_STAY_MS)
        self.stay.timeout.connect(self._fade_if_idle)
        self._opacity = QGraphicsOpacityEffect(self)
        self.setGraphicsEffect(self._opacity)
        self._fade = QPropertyAnimation(self._opacity, b"opacity", self)
        self._fade.setDuration(_FADE_MS)
        self._fade.setStartValue(1.0)
        self._fade.setEndValue(0.0)
        self._fade.finished.connect(self.hide)
        workspace.document.opening.connect(self._give_room_back)
        workspace.clock.ticked.connect(self._follow_clock)
        # Queued, so that the side panel's numbers have caught up.
        workspace.document.changed.connect(self._follow, Qt.ConnectionType.QueuedConnection)
        self.hide()
        if outer := host.layout():
            outer.addWidget(self)

    def bring_up(self) -> None:
        self._fade.stop()
        self._opacity.setEnabled(False)  # the effect is slow, so it is on only for the fade
        self.stay.start()
        if self.isHidden():
            self._keep_room(True)
            self.show()
            self._follow()

    def put_away(self) -> None:
        self.stay.stop()
        self._fade.stop()
        self._pointer = None
        self.hide()
        self._keep_room(False)

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())  # it must not widen the screen

    def _keep_room(self, keeps: bool) -> None:
        policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        policy.setRetainSizeWhenHidden(keeps)
        self.setSizePolicy(policy)

    def _give_room_back(self) -> None:
        if self.isHidden():
            self._keep_room(False)

    def _follow_clock(self, t: float) -> None:
        before, self._changes = self._changes, changes_made(self._workspace)
        if self._changes != before:
            self._follow()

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
            is_simple = self._workspace.view_mode.is_simple
            self._gravity.setVisible(is_simple and self._gravity.applies())
            self._pictures.setVisible(is_simple and self._host.width() > em(_ROOM_FOR_PICTURES))
            self._add.setVisible(is_simple and self._gravity.applies())
            for control in (self._gravity, self._add, self._pictures):
                control.refresh()

    def _fade_if_idle(self) -> None:
        if any(slider.isSliderDown() for slider in self.findChildren(QSlider)):
            self.stay.start()
        else:
            self._opacity.setEnabled(True)
            self._fade.start()
