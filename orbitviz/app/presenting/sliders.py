"""The scene's sliders, large enough for a finger, for the presentation's controls."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QWidget

from orbitviz.app.controls.number import Number
from orbitviz.app.controls.parameters import Parameters
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import label
from orbitviz.app.widgets.slider import Slider
from orbitviz.app.widgets.style import em
from orbitviz.i18n import tr

_MOST = 5


class _Remote(QWidget):
    """Works a Number's own slider, so that the two have one range and make the same edits."""

    def __init__(self) -> None:
        super().__init__()
        self._number: Number | None = None
        self.title, self.value, self.slider = label(), label(tone="strong"), Slider("")
        self.slider.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.title.setMinimumWidth(1)  # short of room, the name wraps
        self.setMaximumWidth(em(36))
        self._grid = layout = QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setVerticalSpacing(0)
        layout.setColumnStretch(1, 1)
        layout.addWidget(self.title, 0, 0)
        layout.addWidget(self.value, 0, 1)
        layout.addWidget(self.slider, 1, 0, 1, 2)
        self.slider.sliderPressed.connect(lambda: self._hold(True))
        self.slider.sliderReleased.connect(lambda: self._hold(False))
        self.slider.valueChanged.connect(self._slide)

    def follow(self, number: Number | None) -> None:
        self.setVisible(number is not None)
        if number and not self.slider.isSliderDown():
            self._number = number
            self.title.setText(f"{number.title}:")
            self.slider.setAccessibleName(tr("Large {title} slider", title=number.title))
            self.slider.blockSignals(True)
            self.slider.setRange(0, number.slider.maximum())
            self.slider.setValue(number.slider.value())
            self.slider.blockSignals(False)
            self._show_value(number)
            self._fit_title()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_title()

    def _fit_title(self) -> None:
        needed = self.title.fontMetrics().horizontalAdvance(self.title.text())
        wraps = needed + self.value.sizeHint().width() + em(0.8) > self.width()
        self.title.setWordWrap(wraps)
        self._grid.setColumnStretch(0, int(wraps))
        self._grid.setColumnStretch(1, int(not wraps))

    def release_number(self) -> None:
        """Let go of the Number, which belongs to a scene that is leaving the screen."""
        self.slider.abandon_drag()
        self._number = None

    def _hold(self, held: bool) -> None:
        if self._number:
            self._number.slider.gesture = object()
            self._number.slider.setSliderDown(held)

    def _slide(self, position: int) -> None:
        if number := self._number:
            number.slider.setValue(position)
        if number and self._number:  # the edit may have opened a scene, which lets go of it
            self._show_value(number)

    def _show_value(self, number: Number) -> None:
        self.value.setText(number.reading)


class SceneSliders(QWidget):
    """The Simple view's; or in Full, the scene's [sliders] and then the side panel's."""

    def __init__(self, workspace: Workspace, open_numbers: Callable[[], Sequence[Number]]) -> None:
        super().__init__()
        self._workspace, self._open_numbers = workspace, open_numbers
        self._parameters = Parameters(workspace, lambda scene: scene.sliders)
        self._parameters.setParent(self)
        self._parameters.hide()
        self.remotes = [_Remote() for _ in range(_MOST)]
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(em(1.8))
        for remote in self.remotes:
            layout.addWidget(remote, 1)
            workspace.document.opening.connect(remote.release_number)

    def refresh(self) -> None:
        numbers = iter(self._numbers())
        for remote in self.remotes:
            remote.follow(next(numbers, None))

    def _numbers(self) -> Sequence[Number]:
        if self._workspace.view_mode.is_simple or self._workspace.document.scene.view.simple:
            return self._open_numbers()
        self._parameters.refresh()
        named = [it for it in self._parameters.findChildren(Number) if not it.isHidden()]
        by_title: dict[str, Number] = {}
        for number in (*named, *self._open_numbers()):
            if not number.slider.isHidden():
                by_title.setdefault(number.title, number)
        return list(by_title.values())
