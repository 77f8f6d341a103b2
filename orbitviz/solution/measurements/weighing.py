"""The unit of a fitted strength, and the central mass that it implies: M = k/G."""

import math
from typing import NamedTuple

from orbitviz.i18n import tr
from orbitviz.physics.fit import Fit
from orbitviz.physics.fit.law import NEAR_GRAVITY
from orbitviz.physics.fit.result import Estimate
from orbitviz.physics.fit.third_law import ThirdLawFit
from orbitviz.scene.units import UNIT_SYSTEMS, superscript
from orbitviz.solution.measurements.findings import with_error
from orbitviz.tables.table import Table, quoted
from orbitviz.tables.units import conversion, kind_of, known_unit
from orbitviz.units import GRAVITATION, SOLAR_MASS, UNITS

_LIGHTEST_IN_SUNS = 0.01
_DOUBT_IN_G = 2.2e-5  # CODATA 2018. A mass in suns is free of it
_LONGEST_UNIT = 20
_FASTEST_ORBIT = 1800  # s. One that skims a ball of osmium, of any size, takes 2,500
_SMALLEST_STAR = 1e4  # m: a neutron star's radius


class TableUnits(NamedTuple):
    """Each is empty where it is not known."""

    length: str
    time: str

    def raised(self, power: str) -> str:
        """The unit of length, to a power written as a superscript."""
        return f"({self.length}){power}" if " " in self.length else self.length + power


def units_of(table: Table, system: str = "none") -> TableUnits:
    """The table's own, or else those of the scene's unit system."""
    scene = UNIT_SYSTEMS[system]
    length = table.length_unit or scene.length
    time = table.time_unit or scene.time
    return TableUnits(length[:_LONGEST_UNIT], "yr" if time == "year" else time[:_LONGEST_UNIT])


def strength_text(fit: Fit, units: TableUnits) -> str:
    """k is an acceleration over rⁿ, so its unit depends on n."""
    value, power = with_error(fit.strength, fit.strength_error), 1 - fit.exponent
    if not (units.length and units.time):
        return value
    if abs(power - round(power)) > 0.005:
        length = units.raised("¹⁻ⁿ")
    else:
        length = {0: "1", 1: units.length}.get(
            round(power), units.raised(superscript(round(power)))
        )
    return f"{value} {length}/{units.time}²".replace(" 1/", " /")


def needs_distance(units: TableUnits) -> bool:
    return kind_of(units.length) == "angle"


def central_mass(
    fit: Fit | ThirdLawFit, units: TableUnits, parsecs: float | None
) -> Estimate | None:
    """In kg, if the attraction is gravity; None unless the law and the units allow it."""
    metres, seconds = conversion(units.length, "m"), _seconds(units)
    if parsecs and (radians := conversion(units.length, "rad")):
        metres = radians * parsecs * UNITS["pc"].size
    if not (fit.gravity and metres and seconds and metres < 1e60) or _is_too_fast(fit, units):
        return None
    mass, error = (part * metres**3 / seconds**2 / GRAVITATION for part in fit.gravity)
    return Estimate(mass, error) if 0 < mass < 1e300 and not error >= mass else None


def _is_too_fast(fit: Fit | ThirdLawFit, units: TableUnits) -> bool:
    """Whether no matter is dense enough to drive it by gravity, as with a mass on a spring."""
    metres, seconds = conversion(units.length, "m"), _seconds(units)
    if not (isinstance(fit, ThirdLawFit) and metres and seconds):
        return False
    a, period = fit.pivot
    return a * metres < _SMALLEST_STAR and period * seconds < _FASTEST_ORBIT


def _seconds(units: TableUnits) -> float | None:
    return conversion(known_unit(units.time) or units.time, "s")


def why_no_mass(fit: Fit | ThirdLawFit, units: TableUnits, parsecs: float | None) -> str:
    """A sentence, for where `central_mass` gives none."""
    if not fit.gravity:
        if isinstance(fit, ThirdLawFit):
            return tr("There is no mass, since T² is not in proportion to a³.")
        if fit.strength <= 0 or abs(fit.exponent + 2) > 3 * fit.exponent_error:
            return tr("There is no mass, since the force is not an inverse-square attraction.")
        if fit.exponent_error > NEAR_GRAVITY:
            return tr("For a mass, hold n at −2. Left free, it is too uncertain.")
        return tr("There is no mass, since the points do not follow an orbit about this centre.")
    if _is_too_fast(fit, units):
        return tr("There is no mass, since gravity cannot drive so small and fast a motion.")
    if not units.length:
        return tr("A mass needs the unit of length, which the table does not state.")
    if kind_of(units.length) not in ("length", "angle"):
        return tr(
            "A mass needs the unit of length, and {length} has no known size.",
            length=quoted(units.length),
        )
    if not units.time:
        return tr("A mass needs the unit of time, which the table does not state.")
    if not _seconds(units):
        return tr(
            "A mass needs the unit of time, and {time} has no known size.", time=quoted(units.time)
        )
    if needs_distance(units) and not parsecs:
        return tr("Give the distance to weigh the central body.")
    if fit.gravity.error >= fit.gravity.value:
        return tr("There is no mass, since its error would be larger than itself.")
    return tr("The mass is beyond the range of numbers.")


def mass_text(mass: Estimate) -> str:
    if mass.value > _LIGHTEST_IN_SUNS * SOLAR_MASS:
        suns = with_error(mass.value / SOLAR_MASS, mass.error / SOLAR_MASS)
        return tr("{mass} suns", mass=suns)
    return f"{with_error(mass.value, math.hypot(mass.error, _DOUBT_IN_G * mass.value))} kg"
