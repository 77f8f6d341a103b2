"""The unit of a fitted strength, and the central mass that it implies: M = k/G."""

import math
from typing import NamedTuple

from orbitviz.physics.fit import Fit
from orbitviz.physics.fit.law import NEAR_GRAVITY
from orbitviz.physics.fit.result import Estimate
from orbitviz.scene.units import UNIT_SYSTEMS, superscript
from orbitviz.solution.measurements.findings import with_error
from orbitviz.tables.table import Table, quoted
from orbitviz.tables.units import METRES, RADIANS, SECONDS, known_unit
from orbitviz.units import GRAVITATION, SOLAR_MASS

_LIGHTEST_IN_SUNS = 0.01
_DOUBT_IN_G = 2.2e-5  # CODATA 2018. A mass in suns is free of it
_LONGEST_UNIT = 12


class TableUnits(NamedTuple):
    """Each is empty where it is not known."""

    length: str
    time: str


def units_of(table: Table, system: str = "none") -> TableUnits:
    """The table's own, or else those of the scene's unit system."""
    scene = UNIT_SYSTEMS[system]
    length = table.length_unit or table.sky_unit or scene.length
    time = table.time_unit or scene.time
    return TableUnits(length[:_LONGEST_UNIT], "yr" if time == "year" else time[:_LONGEST_UNIT])


def strength_text(fit: Fit, units: TableUnits) -> str:
    """k is an acceleration over rⁿ, so its unit depends on n."""
    value, power = with_error(fit.strength, fit.strength_error), 1 - fit.exponent
    if not (units.length and units.time):
        return value
    if abs(power - round(power)) > 0.005:
        length = f"{units.length}¹⁻ⁿ"
    else:
        length = {0: "1", 1: units.length}.get(
            round(power), units.length + superscript(round(power))
        )
    return f"{value} {length}/{units.time}²".replace(" 1/", " /")


def needs_distance(units: TableUnits) -> bool:
    return units.length in RADIANS


def central_mass(fit: Fit, units: TableUnits, parsecs: float | None) -> Estimate | None:
    """In kg, if the attraction is gravity; None unless the law and the units allow it."""
    metres = METRES.get(units.length)
    if parsecs and needs_distance(units):
        metres = RADIANS[units.length] * parsecs * METRES["pc"]
    seconds = SECONDS.get(known_unit(units.time) or "")
    if not (fit.gravity and metres and seconds and metres < 1e60):
        return None
    mass, error = (part * metres**3 / seconds**2 / GRAVITATION for part in fit.gravity)
    return Estimate(mass, error) if error < mass < 1e300 else None


def why_no_mass(fit: Fit, units: TableUnits, parsecs: float | None) -> str:
    """A clause, for where `central_mass` gives none."""
    if not fit.gravity:
        if fit.strength <= 0 or abs(fit.exponent + 2) > 3 * fit.exponent_error:
            return "the force is not an inverse-square attraction"
        if fit.exponent_error > NEAR_GRAVITY:
            return "n is too uncertain; hold it at −2"
        return "the points do not follow an orbit about this centre"
    for kind, unit, is_known in (
        ("length", units.length, units.length in METRES or needs_distance(units)),
        ("time", units.time, known_unit(units.time) in SECONDS),
    ):
        if not unit:
            return f"the headings give no unit of {kind}"
        if not is_known:
            return f"{quoted(unit)} is not a known unit of {kind}"
    if needs_distance(units) and not parsecs:
        return "the distance is needed"
    return "k is too uncertain" if fit.gravity.error >= fit.gravity.value else "it is out of range"


def mass_text(mass: Estimate) -> str:
    if mass.value > _LIGHTEST_IN_SUNS * SOLAR_MASS:
        return f"{with_error(mass.value / SOLAR_MASS, mass.error / SOLAR_MASS)} suns"
    return f"{with_error(mass.value, math.hypot(mass.error, _DOUBT_IN_G * mass.value))} kg"
