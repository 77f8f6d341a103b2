"""The headings of tables that are not tracks: orbits' sizes and periods, offsets, velocities."""

from functools import lru_cache
from itertools import takewhile

from orbitviz.tables.headings import is_rate, read_heading, unit_stated
from orbitviz.tables.sky_headings import error_subject
from orbitviz.tables.units import suits

# For each role, groups of words from the most telling to the least.
_WORDS = {
    "a": (
        "semimajor semimajoraxis semi sma orbsmax halbachse semieje semiasse demi",
        "bahnradius distance dist abstand entfernung distancia distanza separation",
        "radius radii rayon radio raggio",
    ),
    "period": (
        "period periods periode période período periodo orbper umlaufzeit umlaufdauer per",
        "revolution",
    ),
    "e": ("eccentricity ecc orbeccen exzentrizität excentricité excentricidad",),
    "offset": ("offset offsets elongation displacement",),
    "body": (
        "object star body planet companion target moon satellite particle",
        "name names planets moons satellites nom nombre planète planeta",
    ),
    "velocity": ("rv vrad radvel vr vel velocity velocities mnvel",),
}
_MEANINGS = {
    word: (role, rank)
    for role, groups in _WORDS.items()
    for rank, group in enumerate(groups)
    for word in group.split()
}
_SYMBOLS = {"a": ("a", 0), "r": ("a", 1), "R": ("a", 1), "T": ("period", 0), "P": ("period", 0)}
_SYMBOLS |= {"e": ("e", 0), "d": ("a", 2), "D": ("a", 2), "p": ("period", 1)}
_OF_THE_ORBIT = {"orbit", "orbital", "orbits"}
_OTHER_QUANTITIES = (
    "log ln lg squared square cubed cube ratio min max minimum maximum closest farthest "
    "rotation rotational rot spin synodic precession node apsis minor equatorial polar "
    "perihelion aphelion perigee apogee periapsis apoapsis amplitude planetary stellar "
    "above surface altitude height"
)
_NOT_OF_THE_ORBIT = frozenset(_OTHER_QUANTITIES.split())
_BRACKETS = str.maketrans("[（［", "(((")
_POWERS = ("^2", "^3", "²", "³", "*2", "*3")


@lru_cache(maxsize=1024)
def lab_role(name: str) -> tuple[str, float] | None:
    """A role of `_WORDS`, or "error", and its rank: of two rivals the lower is taken."""
    if error_subject(name) is not None:
        return "error", 0
    words = read_heading(name).words
    lead = _lead(name)
    if is_rate(name) or any(_MEANINGS.get(word, ("",))[0] == "velocity" for word in words):
        return "velocity", 0
    if _NOT_OF_THE_ORBIT.intersection(words) or any(
        it in lead.replace("10^", "") for it in _POWERS
    ):
        return None
    symbol = lead.replace("_", " ").replace("/", " ").partition(" ")[0]
    found = [_MEANINGS[word] for word in words if word in _MEANINGS]
    if symbol in _SYMBOLS and len(words) == 1:
        found.append(_SYMBOLS[symbol])
    # "Moon offset" and "distance from planet" are not the body's name.
    role, rank = min(found, key=lambda it: (it[0] == "body", it[1]), default=("", 0))
    if not role or (role == "body" and len(found) < len(words)):
        return None
    if role in ("a", "period") and (unit := unit_stated(name)) and not suits(role, unit):
        return None
    return role, min(rank, 0.5) if role == "a" and _OF_THE_ORBIT.intersection(words) else rank


def any_role(name: str) -> str | None:
    """In a track, or else in a table of another kind."""
    role = read_heading(name).role or (lab_role(name) or (None,))[0]
    return role or ("t" if read_heading(name, loosely=True).role == "t" else None)


def body_in(name: str) -> str:
    """The words of a heading that are left to name a body: "Io" of "Io_Offset (km)"."""
    words = _lead(name).replace("_", " ").replace("/", " ").split()
    words = list(takewhile(lambda word: word.lower() != "from", words))  # the planet follows
    plain = ("x", "position", "pos", "distance", "in", "of")
    rest = [it for it in words if it.lower() not in plain and not _is_word_of_offsets(it)]
    return " ".join(rest) or _lead(name) or name


def _lead(name: str) -> str:
    """What stands before any bracket."""
    return name.translate(_BRACKETS).partition("(")[0].strip()


def _is_word_of_offsets(word: str) -> bool:
    is_unit = len(word) > 1 and suits("offset", unit_stated(f"({word})"))
    return is_unit or _MEANINGS.get(word.lower(), ("",))[0] == "offset"
