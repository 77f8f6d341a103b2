"""The slider that shows, and moves, the clock."""

from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.slider import Slider
from orbitviz.app.widgets.style import em


class TimeSlider(Slider):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__("Time")
        self._clock, self._document = workspace.clock, workspace.document
        self.setMinimumWidth(em(4))
        self.slid.connect(self._seek)
        self.sliderPressed.connect(lambda: self._clock.hold(True))
        self.sliderReleased.connect(lambda: self._clock.hold(False))
        self._clock.ticked.connect(self._show_time)
        self._show_time()

    def _seek(self, fraction: float) -> None:
        self._clock.seek(fraction * self._document.solution.duration)

    def _show_time(self) -> None:
        self.show_value(self._clock.fraction, (0, 1))
