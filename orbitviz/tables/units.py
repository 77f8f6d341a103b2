"""The units that headers name."""

import math
import re
import unicodedata

METRES = {
    "fm": 1e-15,
    "nm": 1e-9,
    "μm": 1e-6,
    "mm": 1e-3,
    "cm": 1e-2,
    "in": 0.0254,
    "ft": 0.3048,
    "m": 1.0,
    "km": 1e3,
    "RJ": 71_492e3,  # Jupiter's equatorial radius, by IAU 2015 Resolution B3
    "DJ": 2 * 71_492e3,
    "au": 149_597_870_700.0,  # exact, by IAU 2012 Resolution B2
    "pc": 149_597_870_700.0 * 648_000 / math.pi,
}
SECONDS = {
    "ns": 1e-9,
    "μs": 1e-6,
    "ms": 1e-3,
    "s": 1.0,
    "min": 60.0,
    "h": 3600.0,
    "day": 86_400.0,
    "year": 365.25 * 86_400,
}
RADIANS = {
    "μas": math.radians(1e-6 / 3600),
    "mas": math.radians(1e-3 / 3600),
    "arcsec": math.radians(1 / 3600),
    "arcmin": math.radians(1 / 60),
    "deg": math.radians(1),
    "rad": 1.0,
}
HOURS = "hourangle"  # of right ascension
TIME_UNITS, ANGLE_UNITS = tuple(SECONDS), tuple(RADIANS)

_SPELLINGS = {
    "μm": "um micron microns",
    "mm": "millimetre millimetres millimeter millimeters",
    "cm": "centimetre centimetres centimeter centimeters",
    "m": "metre metres meter meters",
    "km": "kilometre kilometres kilometer kilometers",
    "in": "inch inches",
    "ft": "foot feet",
    "au": "a.u ua ae",
    "RJ": "rj rjup rjupiter jupiterradii jupiterradius jovianradii",
    "DJ": "dj djup jupiterdiameters jupiterdiameter jupdiam joviandiameters",
    "px": "pixel pixels",
    "μs": "us",
    "ms": "msec millisecond milliseconds",
    "s": "sec secs second seconds epsec",
    "min": "mins minute minutes",
    "h": "hr hrs hour hours",
    "day": "d days",
    "year": "yr yrs years jyear byear",
    "μas": "uas microarcsec",
    "mas": "milliarcsec milliarcsecs milliarcsecond milliarcseconds",
    "arcsec": "\" ” '' ′′ asec arcs arcsecs arcsecond arcseconds",  # NFKC turns ″ into ′′
    "arcmin": "' ′ arcminute arcminutes",
    "deg": "° o degs degree degrees grad degré degrés grados",  # NFKC turns º into o
    "rad": "rads radian radians",
}
_UNITS = {unit: unit for unit in (*METRES, *TIME_UNITS, *ANGLE_UNITS, "px")} | {
    spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings.split()
}
_AFTER_NUMBER = re.compile(r"(?<=\d)\s?([^\W\d_]{1,12}|[°″\"])$")


def known_unit(word: str) -> str | None:
    """The standard name of a unit: "Days" gives "day", "[°]" gives "deg"."""
    word = unicodedata.normalize("NFKC", word).strip(" ()[].")
    if re.match(r"(?i)[rd]_j|jup|jov", word):  # R_J, Jupiter radii
        word = re.sub(r"[ _.]|'s", "", word)
    return None if word == "Mm" else _UNITS.get(word.lower())


def conversion(unit: str | None, into: str) -> float | None:
    """How many of `into` make one `unit`; None unless both are known, and of one kind."""
    sizes = next((it for it in (METRES, SECONDS, RADIANS) if unit in it and into in it), None)
    return sizes[unit] / sizes[into] if sizes and unit else None


def unit_suffix(cell: str) -> str:
    """The unit typed after a number, as in "12.5 cm" or "30°"; empty if there is none."""
    match = _AFTER_NUMBER.search(cell)
    return match[1] if match and known_unit(match[1]) else ""
