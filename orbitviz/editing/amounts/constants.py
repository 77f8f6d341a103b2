"""The well-known constants, which arrive with their values in a scene that has real units."""

import math
import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

from orbitviz.scene import units
from orbitviz.scene.central_bodies import CENTRAL_BODIES, EARTH, JUPITER, MOON, SUN
from orbitviz.scene.units import LENGTH, MASS, PURE, UnitSystem
from orbitviz.units import ELEMENTARY_CHARGE, GRAVITATION, LIGHT_SPEED, STANDARD_GRAVITY


class PhysicalConstant(NamedTuple):
    value: float  # in kg, m, s and C
    dimension: tuple[float, float, float]  # charge counts for nothing


_PERMITTIVITY = 8.854_187_818_8e-12
_SQUARED = r"\s*(\^\s*[{(]?\s*2|²|\*\*\s*2)"
_GM = (0, 3, -2)
_COULOMB = PhysicalConstant(1 / (4 * math.pi * _PERMITTIVITY), (1, 3, -2))
_GAUSSIAN_CHARGE = PhysicalConstant(ELEMENTARY_CHARGE * math.sqrt(_COULOMB.value), (0.5, 1.5, -1))
_SUBSCRIPTS = (
    (SUN, ("sun", "Sun")),
    (EARTH, ("E", "e", "earth", "Earth")),
    (MOON, ("moon", "Moon")),
    (JUPITER, ("J", "jupiter", "Jupiter")),
)

# docs/reference/model.md gives the sources.
_ALWAYS = {
    "G": PhysicalConstant(GRAVITATION, (-1, 3, -2)),
    "hbar": PhysicalConstant(6.626_070_15e-34 / math.tau, units.ANGULAR_MOMENTUM),
    **dict.fromkeys(("epsilon_0", "epsilon0"), PhysicalConstant(_PERMITTIVITY, (-1, -3, 2))),
    "k_e": _COULOMB,
    "m_e": PhysicalConstant(9.109_383_713_9e-31, MASS),
    "m_p": PhysicalConstant(1.672_621_925_95e-27, MASS),
    "m_alpha": PhysicalConstant(6.644_657_345_0e-27, MASS),
    **{f"M_{it}": PhysicalConstant(body.mass, MASS) for body, names in _SUBSCRIPTS for it in names},
    **{
        f"R_{it}": PhysicalConstant(body.radius, LENGTH)
        for body, names in _SUBSCRIPTS
        for it in names
    },
}


def constants_for(
    text: str, names: Collection[str], body: str | None
) -> dict[str, PhysicalConstant]:
    """What each name would be in this formula, whose names are `names`.

    A letter with many uses counts only where the formula shows which is meant.
    """
    found = dict(_ALWAYS)
    if re.search(f"c{_SQUARED}", text):
        found["c"] = PhysicalConstant(LIGHT_SPEED, units.SPEED)
    if "g" in names and not re.search(r"g\s*(\^|²|\*\*)", text):
        found["g"] = PhysicalConstant(STANDARD_GRAVITY, units.ACCELERATION)
    if "e" in names and re.search(f"e{_SQUARED}", text):
        in_coulombs = {"k", "k_e", "epsilon_0", "epsilon0"} & set(names)
        found["e"] = PhysicalConstant(ELEMENTARY_CHARGE, PURE) if in_coulombs else _GAUSSIAN_CHARGE
        if in_coulombs == {"k"}:
            found["k"] = _COULOMB
    if body:
        centre = CENTRAL_BODIES[body]
        found |= {
            "M": PhysicalConstant(centre.mass, MASS),
            "R": PhysicalConstant(centre.radius, LENGTH),
        }
        found |= dict.fromkeys(("mu", "GM"), PhysicalConstant(centre.gm, _GM))
        if "g" in found:  # so that √(2gR) escapes
            found["g"] = PhysicalConstant(centre.gm / centre.radius**2, units.ACCELERATION)
    return found


def in_units(value: float, dimension: Iterable[float], system: UnitSystem) -> float:
    """A value in kg, m and s, in the system's units. Rounding leaves 6371 km as it is written."""
    return float(f"{value / system.size(dimension):.15g}")


def known_values(
    text: str, names: Collection[str], system: UnitSystem, body: str | None
) -> dict[str, float]:
    """The values of those `names` that are constants, in the units of `system`."""
    if not system.is_real:
        return {}
    constants = constants_for(text, names, body)
    return {
        name: in_units(it.value, it.dimension, system)
        for name in names
        if (it := constants.get(name))
    }
