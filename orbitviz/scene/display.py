"""The one unit in which each kind of quantity is shown, everywhere on screen."""

from typing import NamedTuple

from orbitviz.scene.numbers import shown
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import SPEED, UNIT_SYSTEMS, Dimension

_READABLE = {("au-day", SPEED): ("km/s", 1000.0)}  # with its size in kg, m and s


class DisplayUnit(NamedTuple):
    name: str = ""
    factor: float = 1.0  # multiplies a value in the scene's units

    def shown(self, value: float | None, digits: int = 4, like: float = 0) -> str:
        """`value` and `like` are in the scene's units."""
        scaled = None if value is None else value * self.factor
        return shown(scaled, digits, self.name, like * self.factor)


def display_unit(scene: Scene, dimension: Dimension) -> DisplayUnit:
    """The scene's own unit, unless nobody thinks in that one. Only speeds ever differ."""
    if readable := _READABLE.get((scene.units, dimension)):
        return DisplayUnit(readable[0], UNIT_SYSTEMS[scene.units].size(dimension) / readable[1])
    return DisplayUnit(scene.unit(dimension))
