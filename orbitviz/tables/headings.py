"""What a column's heading says: its role and its unit."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from orbitviz.tables.sky_headings import SkyKind, error_subject, sky_role, without_star
from orbitviz.tables.units import kind_of, known_unit, multiple, split_factor, suits

_DAY_COUNTS = "night nacht nuit noche tag jour día dia"
# For each role, groups of words from the most telling to the least.
_WORDS = {
    "t": (
        "t time times zeit temps tiempo tempo tijd tid czas время 时间 時間",
        "jd jdtdb jdut jdtt mjd hjd bjd julian",
        "date dates datetime timestamp epoch utc ut datum fecha",
        "ns μs ms s min h day week year",
        f"frame {_DAY_COUNTS}",
    ),
    "x": ("x rx", "px"),
    "y": ("y ry", "py"),
    "z": ("z rz", "pz"),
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
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_RATE = re.compile(r"/\s*(s|sec|h|d|day|yr)\b|s\^?[-−][12]", re.IGNORECASE)
_RUN_TOGETHER = re.compile(
    r"\b(?:(?:pos|r[ {]+|r\d)([xyz])|([xyz])(?:pos|coord)|(θ|theta)[ {]+r)\b"
)
_DIRECTIONS = {"horizontal": "x", "vertical": "y"}
_ANOTHER_QUANTITY = re.compile(
    r"(vel|speed|vit|geschw|acc|acel|beschl|forc|kraft|moment|err|fehler|unc|sig|std|dev|var"
    r"|resid|delta|diff|rate|dot|step|fit|model|angular).*|sd|[σδ].?"
)
_SYMBOL_OF_ANOTHER = ("v", "a", "f", "p", "d", "u")  # before a subscript, as in v_x
CALENDAR_RANKS = (1, 2)  # of Julian days, and of dates
_LOOSE_RANK = 9
_SKY_RANKS = {"separation": 0, "offset": 1, "position angle": 1, "compass": 2, "coordinate": 3}
_ARCHIVE_UNITS = {"pl_orbper": "day", "pl_orbsmax": "au"}  # fixed by NASA's Exoplanet Archive
_JULIAN = re.compile(r"\b([mhb]?jd|jdate)\b", re.IGNORECASE)


class Heading(NamedTuple):
    role: str | None
    rank: int
    """Of two columns that could play one role, the lower rank is taken."""
    unit: str | None
    sky: SkyKind | None = None
    words: tuple[str, ...] = ()
    """In lower case, without the unit, and without such as "of" and "position"."""


@lru_cache(maxsize=4096)
def read_heading(name: str, loosely: bool = False) -> Heading:
    """Understand "x (m)", "t/s", "pos_x_km", "Run 1: Time [s]"; "v_x" and "x error" get no role.

    `loosely`, words that may name the body are passed over, as in "Mars x" or "x_A".
    """
    factor, name = split_factor(name)
    name = without_star(_undotted(unicodedata.normalize("NFKC", name)))
    asides = [aside.strip() for aside in _BRACKETED.findall(name) if aside.strip()]
    bare = _BRACKETED.sub(" ", name).rstrip(": ").rpartition(":")[2]
    bare = _RUN_TOGETHER.sub(r"\1\2\3", re.sub(r"(?<=[a-z]{2})(?=[A-Z])|_", " ", bare).lower())
    every = re.findall(r"[^\W\d]+|°|(?<!\w)(?:\"|′′|['′]+)|['′]", bare)
    words = [word for word in every if not _FILLER.fullmatch(word)]

    unit = next(filter(None, map(_unit_in, asides)), _ARCHIVE_UNITS.get(name))
    count = 2 if len(words) > 2 and len(words[-2]) > 2 and known_unit(" ".join(words[-2:])) else 1
    is_named = bool(words) and words[-1] not in "'′" and words != ["px"]
    if is_named and (trailing := known_unit(" ".join(words[-count:]))):
        unit = unit or trailing
        words, every = words[:-count] or [trailing], every[:-count]
        every = every[:-1] if every[-1:] == ["in"] else every
    if words[1:2] in (["to"], ["since"], ["per"]) and suits("t", leading := known_unit(words[0])):
        unit, words[0] = unit or leading, "time"  # as in "Days to go round"
    unit = unit and multiple(factor, unit)
    stated = unit or next((it for it in asides[-1:] if it != "t"), None)  # x(t) names no unit
    stated = "year" if stated == "y" and error_subject(name) is None else stated
    is_position = error_subject(name) is None and not any(map(_RATE.search, asides))
    loosely = loosely and is_position and bool(words) and not _names_another_quantity(name, words)
    if is_position and (sky := sky_role(every, loosely)):
        is_loose = not sky_role(every, loosely=False)
        return Heading(
            sky[0], _SKY_RANKS[sky[1]] + _LOOSE_RANK * is_loose, stated, sky[1], tuple(words)
        )

    meanings = {_MEANINGS.get(word, (None, 0)) for word in words}
    if loosely and (None, 0) in meanings:
        known = filter(None, (_MEANINGS.get(_DIRECTIONS.get(word, word)) for word in words))
        meanings = {(role, _LOOSE_RANK + rank) for role, rank in known}
    roles = {role for role, _ in meanings}
    role = roles.pop() if len(roles) == 1 and is_position else None
    is_dated = any(_MEANINGS.get(word, ("",))[0] == "t" for word in words)
    is_length = role in ("x", "y", "z", "r") or {"offset", "position"}.intersection(every)
    if (is_length and "JD" in asides) or ("J.D." in asides and not is_dated):
        unit = stated = "DJ"  # as exercises on Jupiter's moons write its diameter
    if role and unit and not suits(role, unit):
        role = None  # "T (m)" is not a time, nor "x/s" a length
    rank = min((rank for _, rank in meanings), default=0)
    if (role, rank) == ("t", 1) and unit != "year":
        stated = "day"
    if role == "t" and not stated and {*words} <= {*_DAY_COUNTS.split()}:
        stated = "day"
    return Heading(role, rank, stated, None, tuple(words))


def unit_stated(name: str) -> str | None:
    """A heading's unit, if it is a known one."""
    unit = read_heading(name, loosely=True).unit
    return unit if kind_of(unit) else None


def is_rate(name: str) -> bool:
    return any(map(_RATE.search, _BRACKETED.findall(name)))


def names_another_quantity(name: str) -> bool:
    """Whether it heads such as a velocity, a force or a residual."""
    words = list(read_heading(name).words)
    return len(words) > 0 and _names_another_quantity(name, words)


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
