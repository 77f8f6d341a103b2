"""What a column's heading says: its role and its unit."""

import re
import unicodedata
from typing import NamedTuple

from orbitviz.tables.units import ANGLE_UNITS, METRES, TIME_UNITS, known_unit

# For each role, groups of words from the most telling to the least.
_WORDS = {
    "t": (
        "t time times zeit temps tiempo tempo tijd tid czas время 时间 時間",
        "jd jdtdb jdut jdtt mjd julian",
        "date dates datetime timestamp epoch utc datum fecha",
        " ".join(TIME_UNITS),
        "frame",
    ),
    "x": ("x rx",),
    "y": ("y ry",),
    "z": ("z rz",),
    "r": ("r radius ρ rho rayon radio raggio", "distance dist range abstand distancia"),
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
    r"|helio|heliocentric|ecliptic|number|stamp|in|of|\d+"
)
_UNITS_OF_ROLE = {"t": TIME_UNITS, "theta": ANGLE_UNITS, "latitude": ANGLE_UNITS}
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_RATE = re.compile(r"/\s*(s|sec|h|d|day|yr)\b|s\^?[-−][12]", re.IGNORECASE)
_RUN_TOGETHER = re.compile(r"\b(?:(?:pos|r[ {]+)([xyz])|([xyz])(?:pos|coord)|(θ|theta)[ {]+r)\b")
_DIRECTIONS = {"horizontal": "x", "vertical": "y"}
_ANOTHER_QUANTITY = re.compile(
    r"(vel|speed|vit|geschw|acc|acel|beschl|forc|kraft|moment|err|fehler|unc|sig|std|dev|var"
    r"|resid|delta|diff|rate|dot|step|fit|model|angular).*|sd|[σδ].?"
)
_SYMBOL_OF_ANOTHER = ("v", "a", "f", "p", "d", "u")  # before a subscript, as in v_x
_LOOSE_RANK = 9


class Heading(NamedTuple):
    role: str | None
    rank: int
    """Of two columns that could play one role, the lower rank is taken."""
    unit: str | None


def read_heading(name: str, loosely: bool = False) -> Heading:
    """Understand "x (m)", "t/s", "pos_x_km", "Run 1: Time [s]"; "v_x" and "x error" get no role.

    `loosely`, words that may name the body are passed over, as in "Mars x" or "x_A".
    """
    name = unicodedata.normalize("NFKC", name)
    asides = [aside.strip() for aside in _BRACKETED.findall(name) if aside.strip()]
    bare = _BRACKETED.sub(" ", name).rstrip(": ").rpartition(":")[2]
    bare = _RUN_TOGETHER.sub(r"\1\2\3", re.sub(r"(?<=[a-z]{2})(?=[A-Z])|_", " ", bare).lower())
    words = [w for w in re.findall(r"[^\W\d]+|\d+|[°'′]", bare) if not _FILLER.fullmatch(w)]

    unit = next(filter(None, map(known_unit, asides)), None)
    if words and (trailing := known_unit(words[-1])):
        unit = unit or trailing
        words = words[:-1] or [trailing]
    meanings = {_MEANINGS.get(word, (None, 0)) for word in words}
    if loosely and (None, 0) in meanings and not _names_another_quantity(name, words):
        known = filter(None, (_MEANINGS.get(_DIRECTIONS.get(word, word)) for word in words))
        meanings = {(role, _LOOSE_RANK + rank) for role, rank in known}
    roles = {role for role, _ in meanings}
    role = roles.pop() if len(roles) == 1 else None
    if any(_RATE.search(aside) for aside in asides):
        role = None
    if role and unit and unit not in _UNITS_OF_ROLE.get(role, (*METRES, "px")):
        role = None  # "T (m)" is not a time, nor "x/s" a length
    rank = min((rank for _, rank in meanings), default=0)
    if (role, rank) == ("t", 1):
        unit = "day"
    if unit is None and asides and asides[-1] != "t":  # x(t) names no unit
        unit = asides[-1]
    return Heading(role, rank, unit)


def _names_another_quantity(name: str, words: list[str]) -> bool:
    is_symbol = words[0] in _SYMBOL_OF_ANOTHER and not name.startswith("A")  # "A x" is a body's
    return is_symbol or any(map(_ANOTHER_QUANTITY.fullmatch, words))
