"""The units that headers name."""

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
    "au": 149_597_870_700.0,  # exact, by IAU 2012 Resolution B2
}
TIME_UNITS = ("ns", "μs", "ms", "s", "min", "h", "day", "year")
ANGLE_UNITS = ("deg", "rad")

_SPELLINGS = {
    "μm": "um micron microns",
    "mm": "millimetre millimetres millimeter millimeters",
    "cm": "centimetre centimetres centimeter centimeters",
    "m": "metre metres meter meters",
    "km": "kilometre kilometres kilometer kilometers",
    "in": "inch inches",
    "ft": "foot feet",
    "au": "a.u ua ae",
    "px": "pixel pixels",
    "μs": "us",
    "ms": "msec millisecond milliseconds",
    "s": "sec secs second seconds",
    "min": "mins minute minutes",
    "h": "hr hrs hour hours",
    "day": "d days",
    "year": "yr yrs years",
    "deg": "° o degs degree degrees grad degré degrés grados",  # NFKC turns º into o
    "rad": "rads radian radians",
}
_UNITS = {unit: unit for unit in (*METRES, *TIME_UNITS, *ANGLE_UNITS, "px")} | {
    spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings.split()
}
_AFTER_NUMBER = re.compile(r"(?<=\d)\s?([^\W\d_]{1,12}|°)$")


def known_unit(word: str) -> str | None:
    """The standard name of a unit: "Days" gives "day", "[°]" gives "deg"."""
    word = unicodedata.normalize("NFKC", word).strip(" ()[].")
    return None if word == "Mm" else _UNITS.get(word.lower())


def unit_suffix(cell: str) -> str:
    """The unit typed after a number, as in "12.5 cm" or "30°"; empty if there is none."""
    match = _AFTER_NUMBER.search(cell)
    return match[1] if match and known_unit(match[1]) else ""
