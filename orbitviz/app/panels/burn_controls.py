"""The controls of burns: adding one, choosing one, and its time and size."""

from functools import partial

from orbitviz.app.controls.choices import Buttons, Choice, Options
from orbitviz.app.controls.number import Number
from orbitviz.app.panels.group import Group
from orbitviz.errors import InputError
from orbitviz.figure.layers.vectors.velocity import standard_speed
from orbitviz.physics.problem import APSES, Apse
from orbitviz.scene import units
from orbitviz.scene.events import Burn
from orbitviz.scene.scene import Changes
from orbitviz.solution.burn_edits import with_burn


class BurnChooser(Choice):
    """Which burn the controls below it change. That is no part of the scene."""

    def __init__(self, group: Group) -> None:
        super().__init__(group.workspace, "Burn", self._titles, read=lambda: str(self.index))
        self._group, self._wanted = group, 0

    @property
    def index(self) -> int:
        return min(self._wanted, len(self.scene.burns) - 1)

    @property
    def burn(self) -> Burn | None:
        return self.scene.burns[self.index] if self.scene.burns else None

    def _titles(self) -> Options:
        return {
            str(index): f"{index + 1}, at {burn.at if isinstance(burn.at, str) else 'a time'}"
            for index, burn in enumerate(self.scene.burns)
        }

    def choose(self, name: str) -> None:
        self._wanted = int(name)
        self._group.refresh()

    def added(self, apse: Apse | None) -> Changes:
        """At that apse, or else at the present moment."""
        solution = self.workspace.document.solution
        burns, self._wanted = with_burn(solution, apse or self.workspace.clock.t)
        return {"burns": burns}

    def removed(self) -> Changes:
        return {"burns": [it for index, it in enumerate(self.scene.burns) if index != self.index]}

    def read(self, name: str) -> float | None:
        value = vars(self.burn)[name] if self.burn else None
        return None if isinstance(value, str) else value

    def written(self, name: str, value: float) -> Changes:
        if not (burn := self.burn):
            raise InputError("This scene no longer has a burn to change.")
        burns: list[object] = list(self.scene.burns)
        burns[self.index] = vars(burn) | {name: value}  # a table, so that the value is checked
        return {"burns": burns}


def add_burn_controls(group: Group) -> None:
    workspace, chooser = group.workspace, BurnChooser(group)

    def number(title: str, name: str, unit: units.Dimension, tip: str) -> Number:
        read, write = partial(chooser.read, name), partial(chooser.written, name)
        span = times if unit == units.TIME else speeds
        control = Number(workspace, title, read=read, write=write, unit=unit, span=span)
        control.setToolTip(tip)
        return control

    def times() -> tuple[float, float]:
        return 0.0, group.solution.duration

    def speeds() -> tuple[float, float]:
        half = float(f"{standard_speed(group.solution.motion) / 2:.1g}")
        return -half, half

    at_an_apse = {f"At {apse}": partial(chooser.added, apse) for apse in APSES}
    for buttons in ({"Add a burn now": partial(chooser.added, None)}, at_an_apse):
        group.add(Buttons(workspace, buttons), lambda: not group.scene.bodies)
    group.add(chooser, lambda: chooser.burn)
    time = number("Time", "at", units.TIME, "When the burn is made")
    group.add(time, lambda: chooser.read("at") is not None)
    for control in (
        number("Along", "along", units.SPEED, "Δv along the velocity; negative brakes"),
        number("Outward", "outward", units.SPEED, "Δv along the radius"),
        Buttons(workspace, {"Remove this burn": chooser.removed}),
    ):
        group.add(control, lambda: chooser.burn)
