"""The unit systems that a scene can be in. Each is coherent, so formulas need no factors."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from orbitviz.i18n import tr, trc
from orbitviz.units import AU, DAY, ELEMENTARY_CHARGE, LIGHT_SPEED, SOLAR_MASS, YEAR
from orbitviz.units import Dimension as Dimension

PURE = Dimension()
MASS = Dimension(mass=1)
LENGTH = Dimension(length=1)
TIME = Dimension(time=1)
AREA = Dimension(length=2)
SPEED = Dimension(length=1, time=-1)
ACCELERATION = Dimension(length=1, time=-2)
AREA_RATE = Dimension(length=2, time=-1)
ANGLE_RATE = Dimension(time=-1)
ANGLE_ACCELERATION = Dimension(time=-2)
FORCE = Dimension(1, 1, -2)
ENERGY = Dimension(1, 2, -2)
ANGULAR_MOMENTUM = Dimension(1, 2, -1)

TIME_UNITS = {"s": 1.0, "min": 60.0, "h": 3600.0, "days": DAY, "yr": YEAR}
"""Those in which a scene may ask for its times to be shown."""

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


_WORDS = {
    "suns": trc("unit", "suns"),
    "sun": trc("unit", "sun"),
    "Earths": trc("unit", "Earths"),
    "Earth": trc("unit", "Earth"),
    "Jupiters": trc("unit", "Jupiters"),
    "Jupiter": trc("unit", "Jupiter"),
    "days": trc("unit", "days"),
    "day": trc("unit", "day"),
    "yr": trc("unit", "yr"),
    "au": trc("unit", "au"),
}


def unit_word(unit: str, is_one: bool = False) -> str:
    """A unit as people read it, with its words translated, as in au²/day. Files keep the English.

    `is_one` asks for the singular.
    """
    if is_one and unit in _WORDS:
        unit = unit.removesuffix("s")
    return re.sub("[A-Za-z]+", lambda word: _WORDS.get(word[0], word[0]), unit)


def superscript(power: int) -> str:
    return str(power).translate(_SUPERSCRIPTS)


@dataclass(frozen=True)
class UnitSystem:
    title: str
    mass: str = ""
    length: str = ""
    time: str = ""
    named: Mapping[Dimension, str] = field(default_factory=dict)
    sizes: tuple[float, float, float] | None = None  # of its mass, length and time, in kg, m and s
    is_per_unit_mass: bool = False  # forces and energies are, until the particle is given a mass

    @property
    def is_real(self) -> bool:
        return self.sizes is not None

    def size(self, dimension: Iterable[float]) -> float:
        """Of its unit for such a quantity, in kg, m and s."""
        return math.prod(map(math.pow, self.sizes or (1, 1, 1), dimension))

    def unit(self, dimension: Dimension, has_mass: bool = False) -> str:
        if dimension in self.named:
            return self.named[dimension]
        is_specific = self.is_per_unit_mass and not has_mass and dimension != MASS
        mass = "" if is_specific else self.mass
        bases = [
            (base, power)
            for base, power in zip((mass, self.length, self.time), dimension, strict=True)
            if base and power
        ]
        above = " ".join(_raised(base, power) for base, power in bases if power > 0)
        below = " ".join(_raised(base, -power) for base, power in bases if power < 0)
        return f"{above or 1}/{below}" if below else above


def _raised(base: str, power: int) -> str:
    if power == 1:
        return base
    return (f"({base})" if "/" in base else base) + superscript(power)


UNIT_SYSTEMS = {
    "none": UnitSystem(tr("No units")),
    "si": UnitSystem(tr("SI: m, s, kg"), "kg", "m", "s", {FORCE: "N", ENERGY: "J"}, (1, 1, 1)),
    "km-s": UnitSystem(tr("km and seconds"), "kg", "km", "s", {}, (1, 1000, 1), True),
    "au-day": UnitSystem(
        tr("au and days"), "M☉", "au", "day", {TIME: "days"}, (SOLAR_MASS, AU, DAY), True
    ),
    "au-year": UnitSystem(tr("au and years"), "M☉", "au", "yr", {}, (SOLAR_MASS, AU, YEAR), True),
    "nuclear": UnitSystem(
        tr("Nuclear: fm and MeV"),
        "MeV/c²",
        "fm",
        "fm/c",
        {
            SPEED: "c",
            ACCELERATION: "c²/fm",
            AREA_RATE: "fm c",
            FORCE: "MeV/fm",
            ENERGY: "MeV",
            ANGULAR_MOMENTUM: "MeV fm/c",
            ANGLE_RATE: "c/fm",
            ANGLE_ACCELERATION: "c²/fm²",
        },
        (1e6 * ELEMENTARY_CHARGE / LIGHT_SPEED**2, 1e-15, 1e-15 / LIGHT_SPEED),
    ),
}
