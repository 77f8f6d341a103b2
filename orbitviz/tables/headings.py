"""What a column's heading says: its role and its unit."""

import re
import unicodedata
from typing import NamedTuple

from orbitviz.tables.sky_headings import SkyKind, error_subject, sky_role, without_star
from orbitviz.tables.units import ANGLE_UNITS, METRES, TIME_UNITS, known_unit

# For each role, groups of words from the most telling to the least.
_WORDS = {
    "t": (
        "t time times zeit temps tiempo tempo tijd tid czas время 时间 時間",
        "jd jdtdb jdut jdtt mjd hjd bjd julian",
        "date dates datetime timestamp epoch utc ut datum fecha",
        " ".join(TIME_UNITS),
        "frame",
    ),
    "x": ("x rx",),
    "y": ("y ry",),
    "z": ("z rz",),
    "r": ("r radius rayon radio raggio", "distance dist range abstand distancia"),
    "theta": (
        "theta θ θr th phi φ",
        "angle winkel ángulo angulo angolo azimuth longitude lon anomaly",
    ),
    "latitude": ("latitude lat",),
}
_MEANINGS = {
    word: (role, rank)
    for role, groups in _WORDS.items()
    for rank, group in enumerate(groups)
    for word in group.split()
}
_FILLER = re.compile(
    r"pos|position|coord|coordinate|component|axis|elapsed|calendar|polar|radial|true|measured"
    r"|helio|heliocentric|ecliptic|number|stamp|decimal|besselian|obs|observation|in|of|\d+"
)
_UNITS_OF_ROLE = {"t": TIME_UNITS, "theta": ANGLE_UNITS, "latitude": ANGLE_UNITS}
LENGTH_UNITS = (*METRES, "px", "μas", "mas", "arcsec", "arcmin")
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_RATE = re.compile(r"/\s*(s|sec|h|d|day|yr)\b|s\^?[-−][12]", re.IGNORECASE)
_RUN_TOGETHER = re.compile(r"\b(?:(?:pos|r[ {]+)([xyz])|([xyz])(?:pos|coord)|(θ|theta)[ {]+r)\b")
_DIRECTIONS = {"horizontal": "x", "vertical": "y"}
_ANOTHER_QUANTITY = re.compile(
    r"(vel|speed|vit|geschw|acc|acel|beschl|forc|kraft|moment|err|fehler|unc|sig|std|dev|var"
    r"|resid|delta|diff|rate|dot|step|fit|model|angular).*|sd|[σδ].?"
)
_SYMBOL_OF_ANOTHER = ("v", "a", "f", "p", "d", "u")  # before a subscript, as in v_x
CALENDAR_RANKS = (1, 2)  # of Julian days, and of dates
_LOOSE_RANK = 9
_SKY_RANKS = {"separation": 0, "offset": 1, "position angle": 1, "compass": 2, "coordinate": 3}
_JULIAN = re.compile(r"\b([mhb]?jd|jdate)\b", re.IGNORECASE)


class Heading(NamedTuple):
    role: str | None
    rank: int
    """Of two columns that could play one role, the lower rank is taken."""
    unit: str | None
    sky: SkyKind | None = None


def read_heading(name: str, loosely: bool = False) -> Heading:
    """Understand "x (m)", "t/s", "pos_x_km", "Run 1: Time [s]"; "v_x" and "x error" get no role.

    `loosely`, words that may name the body are passed over, as in "Mars x" or "x_A".
    """
    name = without_star(_undotted(unicodedata.normalize("NFKC", name)))
    asides = [aside.strip() for aside in _BRACKETED.findall(name) if aside.strip()]
    bare = _BRACKETED.sub(" ", name).rstrip(": ").rpartition(":")[2]
    bare = _RUN_TOGETHER.sub(r"\1\2\3", re.sub(r"(?<=[a-z]{2})(?=[A-Z])|_", " ", bare).lower())
    every = re.findall(r"[^\W\d]+|°|(?<!\w)(?:\"|′′|['′]+)|['′]", bare)
    words = [word for word in every if not _FILLER.fullmatch(word)]

    unit = next(filter(None, map(_unit_in, asides)), None)
    if words and words[-1] not in "'′" and (trailing := known_unit(words[-1])):
        unit = unit or trailing
        words, every = words[:-1] or [trailing], every[:-1]
        every = every[:-1] if every[-1:] == ["in"] else every
    stated = unit or next((it for it in asides[-1:] if it != "t"), None)  # x(t) names no unit
    is_position = error_subject(name) is None and not any(map(_RATE.search, asides))
    loosely = loosely and is_position and bool(words) and not _names_another_quantity(name, words)
    if is_position and (sky := sky_role(every, loosely)):
        is_loose = not sky_role(every, loosely=False)
        return Heading(sky[0], _SKY_RANKS[sky[1]] + _LOOSE_RANK * is_loose, stated, sky[1])

    meanings = {_MEANINGS.get(word, (None, 0)) for word in words}
    if loosely and (None, 0) in meanings:
        known = filter(None, (_MEANINGS.get(_DIRECTIONS.get(word, word)) for word in words))
        meanings = {(role, _LOOSE_RANK + rank) for role, rank in known}
    roles = {role for role, _ in meanings}
    role = roles.pop() if len(roles) == 1 and is_position else None
    if role in ("x", "y", "z", "r") and {"JD", "J.D."} & {*asides}:
        unit = stated = "DJ"  # as exercises on Jupiter's moons write its diameter
    if role and unit and unit not in _UNITS_OF_ROLE.get(role, LENGTH_UNITS):
        role = None  # "T (m)" is not a time, nor "x/s" a length
    rank = min((rank for _, rank in meanings), default=0)
    if (role, rank) == ("t", 1) and unit != "year":
        stated = "day"
    return Heading(role, rank, stated)


def is_gmat_time(name: str) -> bool:
    """GMAT's reports state no units, and their lengths are in km."""
    return bool(re.fullmatch(r"\w+\.(\w+Gregorian|\w+ModJulian|Elapsed(Secs|Days))", name))


def _undotted(name: str) -> str:
    """GMAT heads a column with its spacecraft and frame, as in Sat.EarthMJ2000Eq.X."""
    if is_gmat_time(name):
        last = name.partition(".")[2]
        return "date" if "Gregorian" in last else "mjd" if "Julian" in last else last
    dotted = re.fullmatch(r"\w{2,}\.\w{2,}\.(\w+)", name)
    return dotted[1] if dotted and not known_unit(dotted[1]) else name


def _unit_in(aside: str) -> str | None:
    """Of what stands in brackets, as "km", "decimal year", "days since 2000" or "MJD"."""
    if _JULIAN.search(aside):
        return "day"
    return known_unit(re.sub(r"(?i)^(decimal|julian|besselian) | (since|after|from) .*", "", aside))


def _names_another_quantity(name: str, words: list[str]) -> bool:
    is_symbol = words[0] in _SYMBOL_OF_ANOTHER and not name.startswith("A")  # "A x" is a body's
    return is_symbol or any(map(_ANOTHER_QUANTITY.fullmatch, words))
