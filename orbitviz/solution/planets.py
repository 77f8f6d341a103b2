"""The Sun's planets, in au and Julian years, and Jupiter's four large moons.

The elements are those at J2000 in E. M. Standish, "Keplerian Elements for Approximate Positions of
the Major Planets" (JPL), table 1. Earth's are those of the Earth-Moon barycentre.
docs/reference/model.md gives the source of the moons'.
"""

import functools
import math
from dataclasses import dataclass

from orbitviz import units
from orbitviz.formula import parse
from orbitviz.physics.motion import Motion
from orbitviz.physics.problem import ForceLaw, Launch, Problem
from orbitviz.physics.solve import solve
from orbitviz.units import AU, YEAR

SUN_GM = units.SUN_GM * YEAR**2 / AU**3

AU_AND_YEAR = {
    "au-year": (1.0, 1.0),
    "au-day": (1.0, 365.25),
    "km-s": (AU / 1000, YEAR),
    "si": (AU, YEAR),
}
"""Their sizes in each unit system that can hold a planet."""


@dataclass(frozen=True)
class Planet:
    name: str
    a: float
    e: float
    perihelion: float  # its longitude, in degrees
    mean_longitude: float  # degrees
    degrees_a_century: float

    @property
    def period(self) -> float:
        """Its observed period, which owes nothing to the third law."""
        return 36_000 / self.degrees_a_century

    @property
    def launch(self) -> Launch:
        """Its place and velocity at J2000, with the orbit laid flat in the ecliptic."""
        e, mean = self.e, math.radians(self.mean_longitude - self.perihelion)
        eccentric = mean
        for _ in range(30):  # each pass gains a factor of e, which is at most 0.21
            eccentric = mean + e * math.sin(eccentric)
        true = math.atan2(math.sqrt(1 - e * e) * math.sin(eccentric), math.cos(eccentric) - e)
        r, h = self.a * (1 - e * math.cos(eccentric)), math.sqrt(SUN_GM * self.a * (1 - e * e))
        v_r = SUN_GM / h * e * math.sin(true)
        return Launch(r, true + math.radians(self.perihelion), v_r, h / r)


PLANETS = (
    Planet("Mercury", 0.38709927, 0.20563593, 77.45779628, 252.25032350, 149472.67411175),
    Planet("Venus", 0.72333566, 0.00677672, 131.60246718, 181.97909950, 58517.81538729),
    Planet("Earth", 1.00000261, 0.01671123, 102.93768193, 100.46457166, 35999.37244981),
    Planet("Mars", 1.52371034, 0.09339410, -23.94362959, -4.55343205, 19140.30268499),
    Planet("Jupiter", 5.20288700, 0.04838624, 14.72847983, 34.39644051, 3034.74612775),
    Planet("Saturn", 9.53667594, 0.05386179, 92.59887831, 49.95424423, 1222.49362201),
    Planet("Uranus", 19.18916464, 0.04725744, 170.95427630, 313.23810451, 428.48202785),
    Planet("Neptune", 30.06992276, 0.00859048, 44.96476227, -55.12002969, 218.45945325),
)


@dataclass(frozen=True)
class KnownMoon:
    name: str
    a: float  # in km
    e: float

    @property
    def launch(self) -> Launch:
        """At its nearest to Jupiter, in km and s. The four start in a row."""
        r = self.a * (1 - self.e)
        return Launch(r, v_theta=math.sqrt(units.JUPITER_GM / 1e9 * (1 + self.e) / r))


MOONS = (
    KnownMoon("Io", 421_800, 0.004),
    KnownMoon("Europa", 671_100, 0.009),
    KnownMoon("Ganymede", 1_070_400, 0.001),
    KnownMoon("Callisto", 1_882_700, 0.007),
)


@functools.cache
def planet_motion(planet: Planet) -> Motion:
    """Under the Sun's pull alone."""
    law = ForceLaw(parse("-mu/r^2", ("mu",)), parse("0"))
    return solve(Problem(law, {"mu": SUN_GM}, planet.launch))
