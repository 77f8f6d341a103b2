"""The teaching tools."""

from functools import partial

from orbitviz.app.controls.choices import Buttons, Toggle
from orbitviz.app.controls.number import Number
from orbitviz.app.panels.group import Group
from orbitviz.app.state import teaching
from orbitviz.i18n import tr
from orbitviz.scene import units
from orbitviz.scene.scene import Changes

_TAPE_NUMBERS = (tr("From x"), tr("From y"), tr("To x"), tr("To y"))
_STOPWATCH = (tr("Start the stopwatch"), tr("Stop the stopwatch"), tr("Put the stopwatch away"))


class ToolsGroup(Group):
    name, title = "tools", tr("Teaching tools")

    def build(self) -> None:
        workspace = self.workspace
        ghosts = {
            tr("Pin this orbit"): partial(teaching.pin_ghost, workspace),
            tr("Clear pinned"): partial(teaching.clear_ghosts, workspace),
        }
        self.add(Buttons(workspace, ghosts), lambda: self.scene.activity.can_pin)
        hide = Toggle(workspace, tr("Hide the answers, to predict"), "view.predict")
        self.add(hide, lambda: not workspace.presentation.is_asking)
        tape = Toggle(
            workspace,
            tr("Measuring tape"),
            "view.tape",
            write=lambda ticked: teaching.toggle_tape(workspace),
        )
        self.add(tape)
        for index, title in enumerate(_TAPE_NUMBERS):
            read, write = partial(self._tape_number, index), partial(self._with_tape_number, index)
            number = Number(workspace, title, read=read, write=write, unit=units.LENGTH)
            self.add(number, lambda: self.scene.view.tape)
        for presses, title in enumerate(_STOPWATCH):
            press = Buttons(workspace, {title: partial(teaching.press_stopwatch, workspace)})
            self.add(press, partial(self._stopwatch_is_at, presses))

    def _stopwatch_is_at(self, presses: int) -> bool:
        return len(self.scene.view.stopwatch) == presses

    def _tape_number(self, index: int) -> float | None:
        tape = self.scene.view.tape
        return tape[index] if tape else None

    def _with_tape_number(self, index: int, value: float) -> Changes:
        tape = list(self.scene.view.tape or (0.0,) * 4)
        tape[index] = value
        return {"view.tape": tape}
