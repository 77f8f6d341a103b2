"""The vocabulary of units: each one's size, its dimension and the ways in which it is spelled.

They are a chosen few. In a registry of every unit nearly any word is one: "rads" is a dose of
radiation and "Re" is a Reynolds number. docs/reference/model.md gives the sources of the sizes.
"""

import math
from typing import NamedTuple


class Dimension(NamedTuple):
    """Powers of mass, length and time. Angles and charges, in coulombs, count for nothing."""

    mass: int = 0
    length: int = 0
    time: int = 0


class Unit(NamedTuple):
    name: str  # the standard one, such as "km" or "day"
    size: float  # in kg, m, s and radians
    dimension: Dimension
    is_angle: bool = False
    word: str = ""  # its name spelled out, such as "kilometre"


# In kg, m and s.
AU = 149_597_870_700.0
DAY = 86_400.0
YEAR = 365.25 * DAY
LIGHT_SPEED = 299_792_458.0
ELEMENTARY_CHARGE = 1.602_176_634e-19  # in coulombs
GRAVITATION = 6.6743e-11
STANDARD_GRAVITY = 9.806_65
SUN_GM, EARTH_GM, JUPITER_GM = 1.327_124_4e20, 3.986_004e14, 1.266_865_3e17
SUN_RADIUS, EARTH_RADIUS, MOON_RADIUS = 6.957e8, 6.371e6, 1.7374e6
SOLAR_MASS = SUN_GM / GRAVITATION

_FOOT, _MILE, _POUND = 0.3048, 1609.344, 0.453_592_37
_JUPITER_EQUATOR = 71_492e3  # the radius in which its moons' orbits and other planets are given
_DEGREE = math.pi / 180
_PREFIXES = {
    "f": ("femto", 1e-15),
    "p": ("pico", 1e-12),
    "n": ("nano", 1e-9),
    "μ": ("micro", 1e-6),
    "m": ("milli", 1e-3),
    "c": ("centi", 1e-2),
    "d": ("deci", 1e-1),
    "k": ("kilo", 1e3),
    "M": ("mega", 1e6),
    "G": ("giga", 1e9),
    "T": ("tera", 1e12),
}

UNITS: dict[str, Unit] = {}
"""By standard name."""

_SYMBOLS: dict[str, Unit] = {}
_WORDS: dict[str, Unit] = {}


def _define(
    dimension: Dimension, *rows: tuple[float, str, str, str], is_angle: bool = False
) -> None:
    """A row has a size, symbols (the standard one first), words, and the prefixes it may take."""
    for size, symbols, words, prefixes in rows:
        for prefix in ("", *prefixes):
            spelled, factor = _PREFIXES.get(prefix, ("", 1.0))
            name, full = prefix + symbols.split()[0], spelled + (words or symbols).split()[0]
            unit = Unit(name, size * factor, dimension, is_angle, full)
            UNITS[unit.name] = unit
            _SYMBOLS.update({prefix + symbol: unit for symbol in symbols.split()})
            for word in words.split():
                _WORDS.update(dict.fromkeys((spelled + word, f"{spelled}{word}s"), unit))


_define(
    Dimension(length=1),
    (1.0, "m", "metre meter", "fpnμmcdkMGT"),
    (1e-10, "Å", "angstrom ångström", ""),
    (_FOOT / 12, "in", "inch inches", ""),
    (_FOOT, "ft", "foot feet", ""),
    (3 * _FOOT, "yd", "yard", ""),
    (_MILE, "mi", "mile", ""),
    (1852.0, "nmi", "nauticalmile", ""),
    (MOON_RADIUS, "Rmoon", "lunarradius lunarradii moonradius moonradii", ""),
    (EARTH_RADIUS, "Re RE R⊕ Rearth", "earthradius earthradii", ""),
    (_JUPITER_EQUATOR, "RJ Rjup", "jupiterradius jupiterradii jovianradii", ""),
    (2 * _JUPITER_EQUATOR, "DJ Djup", "jupiterdiameter joviandiameter", ""),
    (SUN_RADIUS, "R☉ R⊙ Rsun", "solarradius solarradii", ""),
    (AU, "au AU Au ua UA", "astronomicalunit", ""),
    (LIGHT_SPEED * YEAR, "ly", "lightyear", "kM"),
    (AU * 648_000 / math.pi, "pc", "parsec", "mkMG"),
)
_define(
    Dimension(time=1),
    (1.0, "s", "second sec", "fpnμmkM"),
    (60.0, "min", "minute min", ""),
    (3600.0, "h", "hour hr", ""),
    (DAY, "day d", "day", ""),
    (7 * DAY, "week", "week", ""),
    (YEAR, "year yr y", "year yr", "kMG"),
    (100 * YEAR, "century", "century centuries", ""),
)
_define(
    Dimension(mass=1),
    (1e-3, "g", "gram gramme", "μmkMG"),
    (1e3, "tonne", "tonne", ""),
    (_POUND, "lb lbs", "pound", ""),
    (_POUND / 16, "oz", "ounce", ""),
    (_POUND * STANDARD_GRAVITY / _FOOT, "slug", "slug", ""),
    (1.660_539_068_92e-27, "u Da", "amu dalton", ""),
    (EARTH_GM / GRAVITATION, "M⊕ Mearth", "earthmass earthmasses", ""),
    (JUPITER_GM / GRAVITATION, "Mjup", "jupitermass jupitermasses", ""),
    (SOLAR_MASS, "M☉ M⊙ Msun", "solarmass solarmasses", ""),
)
_define(
    Dimension(),
    (1.0, "rad", "radian rad", "μm"),
    (_DEGREE, "deg ° º ˚", "degree deg", ""),
    (_DEGREE / 60, "arcmin ′ '", "arcminute arcmin", ""),
    (_DEGREE / 3600, 'arcsec ″ "', "arcsecond arcsec", ""),
    (_DEGREE / 3.6e6, "mas", "milliarcsecond milliarcsec", ""),
    (_DEGREE / 3.6e9, "μas", "microarcsecond microarcsec", ""),
    (math.tau, "rev", "revolution rev turn cycle", ""),
    is_angle=True,
)
_define(
    Dimension(),
    (0.01, "%", "percent", ""),
    (1e3, "thousand", "thousand", ""),
    (1e6, "million", "million", ""),
    (1e9, "billion", "billion", ""),
    (1.0, "C", "coulomb", "pnμm"),
)
_define(
    Dimension(length=1, time=-1),
    (1.0, "mps", "", ""),
    (1e3, "kmps kps", "", ""),
    (1 / 3.6, "kph kmph", "kph kmph", ""),
    (_MILE / 3600, "mph MPH", "", ""),
    (_FOOT, "fps", "", ""),
    (1852 / 3600, "knot kn kt", "knot", ""),
    (LIGHT_SPEED, "c", "", ""),
)
_define(Dimension(time=-1), (1.0, "Hz", "hertz", "mkMG"), (math.tau / 60, "rpm", "rpm", ""))
_define(
    Dimension(1, 1, -2),
    (1.0, "N", "newton", "pnμmkMG"),
    (1e-5, "dyn", "dyne", ""),
    (STANDARD_GRAVITY, "kgf", "", ""),
    (_POUND * STANDARD_GRAVITY, "lbf", "", ""),
)
_define(
    Dimension(1, 2, -2),
    (1.0, "J", "joule", "pnμmkMGT"),
    (1e-7, "erg", "erg", ""),
    (4.184, "cal", "calorie", "k"),
    (3600.0, "Wh", "", "k"),
    (ELEMENTARY_CHARGE, "eV", "electronvolt", "mkMGT"),
)
_define(Dimension(1, 2, -3), (1.0, "W", "watt", "mkMG"))
_define(Dimension(1, -1, -2), (1.0, "Pa", "pascal", "kMG"), (101_325.0, "atm", "", ""))

_OTHER_SYMBOLS = {
    "km": "Km KM kms Kms",
    "kg": "Kg KG kgs",
    "cm": "cms",
    "μm": "um micron microns",
    "μs": "us",
    "fm": "fermi",
    "ms": "msec",
    "MeV": "Mev MEV",
}
_SYMBOLS |= {it: UNITS[name] for name, others in _OTHER_SYMBOLS.items() for it in others.split()}
_LOOKALIKES = str.maketrans("\u00b5\u212b", "\u03bc\u00c5", " -_")


def unit_named(spelling: str) -> Unit | None:
    """The unit that one symbol or name stands for, such as "km", "Days" or "light years".

    Case matters in a symbol, since mm is not Mm, but not in a name that is spelled out.
    """
    plain = spelling.translate(_LOOKALIKES)
    return _SYMBOLS.get(plain) or _WORDS.get(plain.lower())
