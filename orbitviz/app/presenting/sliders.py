"""The scene's sliders, large enough for a finger, for the presentation's controls."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QWidget

from orbitviz.app.controls.number import Number
from orbitviz.app.controls.parameters import Parameters
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import label
from orbitviz.app.widgets.slider import Slider
from orbitviz.app.widgets.style import em

_COLUMNS, _ROWS = 3, 2


class _Remote(QWidget):
    """Works a Number's own slider, so that the two have one range and make the same edits."""

    def __init__(self) -> None:
        super().__init__()
        self._number: Number | None = None
        self.title, self.value, self.slider = label(), label(), Slider("")
        self.slider.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.title.setMinimumWidth(em(7))
        self.title.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.value.setFixedWidth(em(7.5))
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(em(0.7))
        for widget in (self.title, self.slider, self.value):
            layout.addWidget(widget, 1 if widget is self.slider else 0)
        self.slider.sliderPressed.connect(lambda: self._hold(True))
        self.slider.sliderReleased.connect(lambda: self._hold(False))
        self.slider.valueChanged.connect(self._slide)

    def follow(self, number: Number | None) -> None:
        self.setVisible(number is not None)
        if number and not self.slider.isSliderDown():
            self._number = number
            self.title.setText(number.title)
            self.slider.setAccessibleName(f"Large {number.title} slider")
            self.slider.blockSignals(True)
            self.slider.setRange(0, number.slider.maximum())
            self.slider.setValue(number.slider.value())
            self.slider.blockSignals(False)
            self._show_value(number)

    def release_number(self) -> None:
        """It belongs to a scene that is leaving the screen."""
        self.slider.abandon_drag()
        self._number = None

    def _hold(self, held: bool) -> None:
        if self._number:
            self._number.slider.gesture = object()
            self._number.slider.setSliderDown(held)

    def _slide(self, position: int) -> None:
        if self._number:
            self._number.slider.setValue(position)
            self._show_value(self._number)

    def _show_value(self, number: Number) -> None:
        self.value.setText(number.field.text() or number.field.placeholderText())


class SceneSliders(QWidget):
    """Those of the scene's [sliders], and then those that the side panel has open."""

    def __init__(self, workspace: Workspace, open_numbers: Callable[[], Sequence[Number]]) -> None:
        super().__init__()
        self._open_numbers = open_numbers
        self._parameters = Parameters(workspace, lambda scene: scene.sliders)
        self._parameters.setParent(self)
        self._parameters.hide()
        self.remotes = [_Remote() for _ in range(_COLUMNS * _ROWS)]
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        for index, remote in enumerate(self.remotes):
            grid.addWidget(remote, *divmod(index, _COLUMNS))
            grid.setColumnStretch(index % _COLUMNS, 1)
            workspace.document.opening.connect(remote.release_number)

    def refresh(self) -> None:
        self._parameters.refresh()
        named = [it for it in self._parameters.findChildren(Number) if not it.isHidden()]
        by_title: dict[str, Number] = {}
        for number in (*named, *self._open_numbers()):
            if not number.slider.isHidden():
                by_title.setdefault(number.title, number)
        numbers = iter(by_title.values())
        for remote in self.remotes:
            remote.follow(next(numbers, None))
