"""The one unit in which each kind of quantity is shown, everywhere on screen."""

from typing import NamedTuple

from orbitviz.scene.numbers import shown
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import SPEED, TIME, TIME_UNITS, UNIT_SYSTEMS, Dimension

_KM_PER_SECOND = 1000.0


class DisplayUnit(NamedTuple):
    name: str = ""
    factor: float = 1.0  # multiplies a value in the scene's units

    def shown(self, value: float | None, digits: int = 4, like: float = 0) -> str:
        """`value` and `like` are in the scene's units."""
        scaled = None if value is None else value * self.factor
        return shown(scaled, digits, self.name, like * self.factor)


def display_unit(scene: Scene, dimension: Dimension) -> DisplayUnit:
    """The scene's own unit, but for speeds among the planets and for a chosen unit of time."""
    system, time_unit = UNIT_SYSTEMS[scene.units], scene.view.time_unit
    if dimension == SPEED and system.length == "au":
        return DisplayUnit("km/s", system.size(SPEED) / _KM_PER_SECOND)
    if dimension == TIME and time_unit and system.is_real:
        return DisplayUnit(time_unit, system.size(TIME) / TIME_UNITS[time_unit])
    return DisplayUnit(scene.unit(dimension))
