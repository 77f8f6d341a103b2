"""Where the particle starts, and how fast."""

import math
from collections.abc import Callable

from orbitviz.app.controls.choices import Buttons
from orbitviz.app.controls.number import Number
from orbitviz.app.panels.group import Group
from orbitviz.physics.problem import Problem
from orbitviz.physics.speeds import circular_speed, escape_speed
from orbitviz.scene import units
from orbitviz.scene.launching import aimed, direction_of, speed_of
from orbitviz.scene.parts import Launch
from orbitviz.scene.problems import problem_of
from orbitviz.scene.scene import Changes

_FULL_TURN = (-180.0, 180.0)


class LaunchGroup(Group):
    name, title = "launch", "Launch"

    @property
    def _launch(self) -> Launch:
        assert self.scene.launch
        return self.scene.launch

    def build(self) -> None:
        workspace = self.workspace
        self.add(Number(workspace, "Radius", "launch.r", unit=units.LENGTH, positive=True))
        angle = Number(
            workspace,
            "Angle °",
            read=lambda: math.remainder(math.degrees(self._launch.theta), 360),
            write=lambda degrees: {"launch.theta": math.radians(degrees)},
            span=_FULL_TURN,
        )
        speed = Number(
            workspace,
            "Speed",
            read=lambda: speed_of(self._launch),
            write=lambda speed: self._aim(speed, direction_of(self._launch)),
            unit=units.SPEED,
            positive=True,
        )
        direction = Number(
            workspace,
            "Direction °",
            read=lambda: direction_of(self._launch),
            write=lambda degrees: self._aim(speed_of(self._launch), degrees),
            span=_FULL_TURN,
        )
        direction.setToolTip("Degrees anticlockwise from straight out: 90 is across the radius")
        speeds = {
            "Circular speed": lambda: self._at(
                circular_speed, math.copysign(90, direction_of(self._launch))
            ),
            "Escape speed": lambda: self._at(escape_speed, direction_of(self._launch)),
        }
        self.add(angle)
        for control in (speed, direction, Buttons(workspace, speeds)):
            self.add(control, lambda: self.scene.force)

    def _aim(self, speed: float, direction: float) -> Changes:
        return {"launch": aimed(self._launch, speed, direction)}

    def _at(self, speed: Callable[[Problem], float], direction: float) -> Changes:
        return self._aim(speed(problem_of(self.scene)), direction)
