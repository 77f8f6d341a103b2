"""Columns that go with the chosen ones: uncertainties, minutes of arc, the body's name."""

import re
from collections.abc import Mapping

from orbitviz.tables.headings import read_heading
from orbitviz.tables.sky_headings import error_subject
from orbitviz.tables.units import known_unit

BODY = "body"
PARTS_OF_A_DEGREE = {"minutes": 60, "seconds": 3600}

_BODY = re.compile(r"object|star|body|planet|companion|target", re.IGNORECASE)
_OF_THE_ANGLE = r"(?i)((lon|theta|θ|angle|pa)\w*[ _]?\(?)?({})\)?"
_PARTS = {
    "minutes": re.compile(_OF_THE_ANGLE.format("(arc)?min(ute)?s?|['′]")),
    "seconds": re.compile(_OF_THE_ANGLE.format('(arc)?sec(ond)?s?|["″]')),
}


def error_role(role: str) -> str:
    return f"{role} error"


def find_companions(names: tuple[str, ...], chosen: Mapping[str, int]) -> dict[str, int]:
    free = {index: name for index, name in enumerate(names) if index not in chosen.values()}
    found = _other_pair(names, chosen, free)
    errors = {i: it for i, name in free.items() if (it := error_subject(name)) is not None}
    for role, column in {**chosen, **found}.items():
        named = [i for i, subject in errors.items() if _is_about(subject, names[column])]
        if column + 1 in errors and not named and _is_bare(errors[column + 1]):
            named = [column + 1]
        if named and role not in ("t", "latitude"):
            found[error_role(role)] = min(named, key=lambda i: (i < column, abs(i - column)))
    for after, (role, pattern) in enumerate(_PARTS.items(), chosen.get("theta", len(names)) + 1):
        if not pattern.fullmatch(free.get(after, "")):
            break
        found[role] = after
    if bodies := [index for index, name in free.items() if _BODY.fullmatch(name)]:
        found[BODY] = bodies[0]
    return found


def _other_pair(
    names: tuple[str, ...], chosen: Mapping[str, int], free: Mapping[int, str]
) -> dict[str, int]:
    """Compilations give some rows as offsets, and others as a separation and position angle."""
    if "x" not in chosen or read_heading(names[chosen["x"]]).sky != "offset":
        return {}
    kinds = {read_heading(name).sky: index for index, name in free.items()}
    if "separation" in kinds and "position angle" in kinds:
        return {"r": kinds["separation"], "theta": kinds["position angle"]}
    return {}


def _is_about(subject: str, name: str) -> bool:
    own, other = read_heading(subject, loosely=True), read_heading(name, loosely=True)
    if own.role and other.role:
        return own.role == other.role
    return _letters(subject) == _letters(name) != ""


def _is_bare(subject: str) -> bool:
    return _letters(subject) in ("", "pos", "position") or bool(known_unit(subject))


def _letters(name: str) -> str:
    return re.sub(r"[(\[#].*|[\W_]", "", name).lower()
