"""The bodies that can be chosen as the centre. docs/reference/model.md gives the sources."""

from typing import NamedTuple

from orbitviz import units
from orbitviz.i18n import tr


class CentralBody(NamedTuple):
    title: str
    gm: float  # in m³/s², which is known far better than G or the mass
    radius: float  # in m
    units: str  # that suit it, for a scene that has none
    usual_orbit: float  # a radius in m
    bulge: float = 0.0  # the share by which its equator lies beyond `radius`, rounded up

    @property
    def mass(self) -> float:
        return self.gm / units.GRAVITATION


SUN = CentralBody(tr("The Sun"), units.SUN_GM, units.SUN_RADIUS, "au-year", units.AU)
EARTH = CentralBody(tr("The Earth"), units.EARTH_GM, units.EARTH_RADIUS, "km-s", 8e6, 0.002)
MOON = CentralBody(tr("The Moon"), 4.9028e12, units.MOON_RADIUS, "km-s", 2.5e6, 0.001)
JUPITER = CentralBody(tr("Jupiter"), units.JUPITER_GM, 6.9911e7, "km-s", 2e8, 0.023)

CENTRAL_BODIES = {"sun": SUN, "earth": EARTH, "moon": MOON, "jupiter": JUPITER}
