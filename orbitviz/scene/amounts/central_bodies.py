"""The bodies that can be chosen as the centre. docs/reference/model.md gives the sources."""

from typing import NamedTuple

from orbitviz.scene.units import AU, GRAVITATION, SUN_GM


class CentralBody(NamedTuple):
    title: str
    gm: float  # in m³/s², which is known far better than G or the mass
    radius: float  # in m
    units: str  # that suit it, for a scene that has none
    usual_orbit: float  # a radius in m

    @property
    def mass(self) -> float:
        return self.gm / GRAVITATION


SUN = CentralBody("The Sun", SUN_GM, 6.957e8, "au-year", AU)
EARTH = CentralBody("The Earth", 3.986_004e14, 6.371e6, "km-s", 8e6)
MOON = CentralBody("The Moon", 4.9028e12, 1.7374e6, "km-s", 2.5e6)
JUPITER = CentralBody("Jupiter", 1.266_865_3e17, 6.9911e7, "km-s", 2e8)

CENTRAL_BODIES = {"sun": SUN, "earth": EARTH, "moon": MOON, "jupiter": JUPITER}
