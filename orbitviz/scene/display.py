"""The one unit in which each kind of quantity is shown, everywhere on screen."""

from typing import NamedTuple

from orbitviz.scene.amount import Amount
from orbitviz.scene.central_bodies import EARTH, JUPITER, SUN
from orbitviz.scene.numbers import editable, shown
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import (
    LENGTH,
    MASS,
    SPEED,
    TIME,
    TIME_UNITS,
    UNIT_SYSTEMS,
    Dimension,
    unit_word,
)

_KM_PER_SECOND = 1000.0
_KILOGRAMS = {"kg": 1.0, "Earths": EARTH.mass, "Jupiters": JUPITER.mass, "suns": SUN.mass}
_LIGHT_LOOKS = ("comet", "satellite", "station", "probe", "astronaut", "apple", "cannonball")
_ROUND_A_STAR = 1e10  # m: a launch radius beyond this


def rounded(value: float) -> str:
    """To four digits with no trailing zeros, but with all of a whole number such as 384400."""
    return f"{value:.0f}" if 1e3 <= abs(value) < 1e7 else editable(value, 4)


class DisplayUnit(NamedTuple):
    name: str = ""  # in English: `unit_word` translates it
    factor: float = 1.0  # multiplies a value in the scene's units

    def shown(self, value: float | None, digits: int = 4, like: float = 0) -> str:
        """`value` and `like` are in the scene's units."""
        scaled = None if value is None else value * self.factor
        return shown(scaled, digits, self.name, like * self.factor)

    def in_words(self, value: float) -> str:
        """As one would say it, such as “1.5 suns”. `value` is in the scene's units."""
        number = rounded(value * self.factor)
        name = unit_word(self.name, is_one=number == "1")
        return f"{number}{name}" if name in ("", "°") else f"{number} {name}"


def display_unit(scene: Scene, dimension: Dimension) -> DisplayUnit:
    """The scene's own unit, but for speeds among the planets and for a chosen unit of time."""
    system, time_unit = UNIT_SYSTEMS[scene.units], scene.view.time_unit
    if dimension == SPEED and system.length == "au":
        return DisplayUnit("km/s", system.size(SPEED) / _KM_PER_SECOND)
    if dimension == TIME and time_unit and system.is_real:
        return DisplayUnit(time_unit, system.size(TIME) / TIME_UNITS[time_unit])
    return DisplayUnit(scene.unit(dimension))


def unit_of(scene: Scene, value: float | None) -> DisplayUnit:
    """The scene's unit for a parameter that was typed with a unit of its own."""
    powers = value.powers if isinstance(value, Amount) else None
    if not powers or any(power % 1 for power in powers):
        return DisplayUnit()
    dimension = Dimension(*map(int, powers))
    return DisplayUnit(UNIT_SYSTEMS[scene.units].unit(dimension, has_mass=True))


def mass_unit(scene: Scene, name: str | None) -> DisplayUnit:
    """Kilograms, Earths, Jupiters or suns; or with no `name` or no real units, the scene's own."""
    system = UNIT_SYSTEMS[scene.units]
    if not name or not system.is_real:
        return display_unit(scene, MASS)
    return DisplayUnit(name, system.size(MASS) / _KILOGRAMS[name])


def usual_mass_unit(scene: Scene, is_central: bool) -> str | None:
    """The name of the unit that suits the central body's mass, or the particle's."""
    system = UNIT_SYSTEMS[scene.units]
    if scene.units == "nuclear":
        return None
    if not is_central:
        return "Earths" if system.length == "au" and scene.look not in _LIGHT_LOOKS else "kg"
    if scene.run.central_body:
        return "suns" if scene.run.central_body == "sun" else "Earths"
    distance = (scene.value("launch.r") or 0) * system.size(LENGTH)
    return "suns" if distance > _ROUND_A_STAR else "Earths"
