"""The units in a table: those of `orbitviz.units`, as headings spell them, and their multiples.

A unit is known by its standard name, such as "km", with any factor before it: "10⁶ km".
"""

import math
import re
import unicodedata
from functools import lru_cache
from typing import Literal

from orbitviz.i18n import tr
from orbitviz.units import UNITS, Dimension, unit_named

Kind = Literal["length", "time", "angle", "pixel"]

HOURS = "hourangle"  # of right ascension
PIXELS = "px"

_KINDS: dict[Dimension, Kind] = {Dimension(length=1): "length", Dimension(time=1): "time"}
_SPELLINGS = {
    "au": "ae",
    "Re": "earthsradii",
    "RJ": "rj rjup rjupiter jupitersradii jupradii jupiterrad",
    "DJ": "dj djup jupitersdiameters jupdiam jupdiams jupdiameter jupdiameters jupiterdiam",
    PIXELS: "px pixel pixels",
    "s": "epsec",
    "h": "stunden heures horas",
    "day": "earthday earthdays tage tagen jours días dias",
    "year": "jyear byear earthyear earthyears jahre jahren ans années años",
    "μas": "uas",
    "arcsec": "” '' ′′ asec arcs",  # NFKC turns ″ into ′′
    "deg": "o grad degré degrés grados",  # NFKC turns º into o
}
_OWN = {spelling: name for name, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_OTHER_MEANINGS = ("y", "pm", "dm", "rev", "revolution", "turn", "turns", "cycle", "cycles")
_USUAL = {
    **dict.fromkeys(("mm", "cm", "m", "km", "10³ km", "10⁶ km", "au"), ""),
    "Re": tr("Earth radii"),
    "RJ": tr("Jupiter radii"),
    "DJ": tr("Jupiter diameters"),
    "deg": tr("degrees"),
    "rad": tr("radians"),
    "arcmin": tr("arcminutes"),
    "arcsec": tr("arcseconds"),
    "mas": tr("milliarcseconds"),
    "s": tr("seconds"),
    "min": tr("minutes"),
    "h": tr("hours"),
    "day": tr("days"),
    "year": tr("years"),
}
_SUPERSCRIPTS = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = str.maketrans(_SUPERSCRIPTS, "-0123456789")
_RAISED = str.maketrans("-0123456789", _SUPERSCRIPTS)
_FACTOR = re.compile(
    rf"(?:(?<![^\W_])[x*] ?|[×·] ?|(?<![^\W_])(?<![.^]))"
    rf"(?:10(?:\^|\*\*)\{{?(-?\d\d?)\}}?|10(⁻?[{_SUPERSCRIPTS[1:]}]{{1,2}})|1e\+?(\d\d?)"
    r"|(1(?:,?000)+)(?=[ _]?(?:km|m|mi|miles|s)\b)"
    r"|10([3-9]|1[0-2])(?=[ _]?(?:km|m|mi|miles|s)\b)"  # pasting has lost its superscript
    r"|(thousand|million|billion)s?(?:[ _]of)?)",
    re.IGNORECASE,
)
_LONGEST = 40


def split_factor(text: str) -> tuple[float, str]:
    """Any power of ten in a heading, as in "a (10^6 km)" or "million km", and the rest of it."""
    if not (match := _FACTOR.search(text)):
        return 1.0, text
    typed, raised, exponent, zeros, lowered, word = match.groups("")
    power = typed or raised.translate(_LOWERED) or exponent or lowered or zeros.count("0")
    factor = UNITS[word.lower()].size if word else 10.0 ** int(power)
    return factor, f"{text[: match.start()]} {text[match.end() :]}"


def has_lost_superscript(text: str) -> bool:
    """Whether its factor is a guess, as 106 km is for 10⁶ km."""
    return bool((match := _FACTOR.search(text)) and match[5])


def multiple(factor: float, unit: str) -> str:
    """The name of `factor` times a unit."""
    if factor == 1:
        return unit
    power = round(math.log10(factor))
    is_round = abs(power) > 2 and math.isclose(factor, 10.0**power)
    return f"10{str(power).translate(_RAISED)} {unit}" if is_round else f"{factor:.10g} {unit}"


@lru_cache(maxsize=4096)
def known_unit(text: str) -> str | None:
    """The standard name of a unit: "Days" gives "day", "[°]" gives "deg"."""
    if len(text) > _LONGEST:
        return None
    factor, rest = split_factor(text)
    word = unicodedata.normalize("NFKC", rest).strip(" ()[].")
    word = "".join(letter for letter in word.replace("'s", "s") if letter not in " _.")
    if word.lower() in _OWN:
        return multiple(factor, _OWN[word.lower()])
    unit = None if word.lower() in _OTHER_MEANINGS else unit_named(word) or unit_named(word.lower())
    if unit and (unit.is_angle or unit.dimension in _KINDS):
        return multiple(factor, unit.name)
    return None


def chosen_unit(text: str) -> str | None:
    """As `known_unit`, for what a user types. That may be any scale, such as "1250 km" a pixel."""
    number, _, name = text.strip().partition(" ")
    try:
        factor = float(number)
    except ValueError:
        return known_unit(text)
    unit = known_unit(name)
    is_plain = unit in UNITS and 1e-30 < factor < 1e30
    return multiple(factor, unit) if unit and is_plain else None


@lru_cache(maxsize=256)
def _measure(unit: str | None) -> tuple[Kind | None, float]:
    number, _, name = (unit or "").rpartition(" ")
    if unit == PIXELS:
        return "pixel", 1.0
    if not (found := UNITS.get(name)):
        return None, math.nan
    try:
        is_power = number[2:3] and number[2] in _SUPERSCRIPTS
        factor = 10.0 ** int(number[2:].translate(_LOWERED)) if is_power else float(number or 1)
    except (ValueError, OverflowError):
        return None, math.nan
    kind = "angle" if found.is_angle else _KINDS.get(found.dimension)
    return (kind, factor * found.size) if 0 < factor < math.inf else (None, math.nan)


def kind_of(unit: str | None) -> Kind | None:
    return _measure(unit)[0]


def suits(role: str, unit: str | None) -> bool:
    """Whether a column in that role can be in that unit. A small angle on the sky is a length."""
    kind, size = _measure(unit)
    if role in ("t", "period"):
        return kind == "time"
    if role in ("theta", "latitude"):
        return kind == "angle"
    return kind in ("length", "pixel") or (kind == "angle" and size < UNITS["deg"].size)


def conversion(unit: str | None, into: str | None) -> float | None:
    """How many of `into` make one `unit`; None unless both are known, and of one kind."""
    (kind, size), (other_kind, other_size) = _measure(unit), _measure(into)
    return size / other_size if kind and kind == other_kind else None


def usual_units(role: str) -> list[str]:
    """Those that are offered for a role."""
    fine = ("arcmin", "arcsec", "mas") if role in ("theta", "latitude") else ()
    return [unit for unit in _USUAL if suits(role, unit) and unit not in fine]


def spelled_out(unit: str) -> str:
    """In the plural, as "degrees", where a symbol might not be known."""
    return _USUAL.get(unit) or unit


def suffix_of(cell: str) -> str:
    """What is typed after a number, as in "12.5 cm" or "2.95W"."""
    end = len(cell)
    while end and not cell[end - 1].isdigit() and len(cell) - end <= _LONGEST:
        end -= 1
    return cell[end:].lstrip() if end else ""


def unit_suffix(cell: str) -> str:
    """The unit typed after a number, as in "12.5 cm" or "30°"; empty if there is none."""
    suffix = suffix_of(cell)
    return (
        suffix if suffix and suffix not in "'′" and suffix[0] != "." and known_unit(suffix) else ""
    )
