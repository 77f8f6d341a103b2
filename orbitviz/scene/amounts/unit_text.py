"""Units as people write them, converted by Pint. It is imported only when a unit is met."""

import re
from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from orbitviz.units import SOLAR_MASS, Dimension

if TYPE_CHECKING:
    import pint

_PLAIN = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−·⋅*µ", "-0123456789-   μ", "{}")
_WORD = r"[^\W\d]+[☉⊙⊕]?|[°%]"
_FACTOR = re.compile(rf"({_WORD})(?:\^?\(?(-?\d)(?:\)(?=.))?)?")
_UNIT = re.compile(rf"(?:[\s/()]*+(?>{_FACTOR.pattern})){{1,8}}\)?")
_RUN_TOGETHER = re.compile(r"\b([kc]?m)s(?=\^?\(?-[12])")  # ms⁻¹ is never per millisecond
_SPELLINGS = {
    **dict.fromkeys(("AU", "Au", "ua"), "au"),
    **dict.fromkeys(("M☉", "M⊙", "Msun"), "solar_mass"),
    **dict.fromkeys(("Km", "KM"), "km"),
    **dict.fromkeys(("y", "yrs"), "year"),
    "Kg": "kg",
    "hrs": "hour",
    "°": "degree",
    "%": "percent",
    "Nm": "joule",  # not the textile trade's
    "rev": "turn",
}
_BASES = ("[mass]", "[length]", "[time]")


class Unit(NamedTuple):
    size: float  # in kg, m and s; in radians for an angle
    dimension: Dimension
    is_angle: bool = False


@cache
def _registry() -> "pint.UnitRegistry[float]":
    import pint

    registry: pint.UnitRegistry[float] = pint.UnitRegistry()
    registry.define(f"solar_mass = {SOLAR_MASS!r} kg")
    return registry


def looks_like_unit(text: str) -> bool:
    return bool(_UNIT.fullmatch(_plain(text)))


@lru_cache(maxsize=256)
def read_unit(text: str) -> Unit | None:
    """Such as "km/s", "N m²/kg²" or "m s^-1". All that follows a slash divides.

    Charge is counted in coulombs, and is no dimension. None if it is not a unit of mechanics.
    """
    if not looks_like_unit(text):
        return None
    import pint

    plain, product = _plain(text), _registry().Quantity(1.0)
    try:
        for factor in _FACTOR.finditer(plain):
            power = int(factor[2] or 1) * (-1 if "/" in plain[: factor.start()] else 1)
            product = product * _registry().Unit(_SPELLINGS.get(factor[1], factor[1])) ** power
        base = product.to_base_units()
    except (pint.PintError, ValueError, OverflowError):
        return None
    powers = {name: complex(power).real for name, power in base.dimensionality.items()}
    current = powers.pop("[current]", 0)
    mass, length, time = (powers.pop(name, 0) for name in _BASES)
    if powers or any(power % 1 for power in (mass, length, time)):
        return None
    dimension = Dimension(int(mass), int(length), int(time - current))
    return Unit(float(base.magnitude), dimension, str(base.units) == "radian")


def _plain(text: str) -> str:
    return _RUN_TOGETHER.sub(r"\1 s", text.strip().replace("**", "^").translate(_PLAIN))
