"""Columns that go with the chosen ones: uncertainties, minutes of arc, the body's name."""

import re
from collections.abc import Mapping, Sequence

from orbitviz.tables.headings import read_heading
from orbitviz.tables.lab_headings import lab_role
from orbitviz.tables.sky_headings import error_subject
from orbitviz.tables.units import kind_of, known_unit

BODY = "body"
PARTS_OF_A_DEGREE = {"minutes": 60, "seconds": 3600}
DECLINATION = "declination"
MAJOR, MINOR, ELLIPSE_ANGLE = "major error", "minor error", "ellipse angle"

_OF_THE_ANGLE = r"(?i)((lon|theta|θ|angle|p\.?a\.?|position angle)\w*[ _]?)?[(\[]?({})[)\]]?"
_AXES = {
    MAJOR: re.compile(r"(ell(ipse)?)?(semi)?(maj(or)?|max)(ax(is)?)?|a"),
    MINOR: re.compile(r"(ell(ipse)?)?(semi)?min(or)?(ax(is)?)?|b"),
}
_ELLIPSE_ANGLE = re.compile(r"(ell(ipse)?)?(pa|theta|θ|phi|φ|ang(le)?)(ell(ipse)?|maj(or)?)?")
_PARTS = {
    "minutes": re.compile(_OF_THE_ANGLE.format("(arc)?min(ute)?s?|['′]")),
    "seconds": re.compile(_OF_THE_ANGLE.format('(arc)?sec(ond)?s?|["″]')),
}


def error_role(role: str) -> str:
    return f"{role} error"


def error_columns(
    names: tuple[str, ...], chosen: Mapping[str, int], given: Sequence[int] = ()
) -> dict[str, int]:
    """The uncertainty of each chosen column. One that is `given` goes with that to its left."""
    errors = {
        index: subject
        for index, name in enumerate(names)
        if index not in chosen.values() and (subject := error_subject(name)) is not None
    }
    found = {}
    for role, column in chosen.items():
        named = [i for i, subject in errors.items() if _is_about(subject, names[column])]
        if column + 1 in errors and not named and _is_bare(errors[column + 1]):
            named = [column + 1]
        if named:
            found[error_role(role)] = min(named, key=lambda i: (i < column, abs(i - column)))
    for index in given:
        owner = min(chosen, key=lambda role: (chosen[role] > index, abs(chosen[role] - index)))
        found[error_role(owner)] = index
    return found


def find_companions(
    names: tuple[str, ...], chosen: Mapping[str, int], given_errors: Sequence[int] = ()
) -> dict[str, int]:
    free = {index: name for index, name in enumerate(names) if index not in chosen.values()}
    found = _other_pair(names, chosen, free)
    errors = {i: it for i, name in free.items() if (it := error_subject(name)) is not None}
    ellipse = _error_ellipse(free, errors)
    others = tuple("" if index in ellipse.values() else it for index, it in enumerate(names))
    positions = {
        role: it for role, it in {**chosen, **found}.items() if role not in ("t", "latitude")
    }
    found |= error_columns(others, positions, given_errors)
    parts = parts_of_angle(names, chosen.get("theta", len(names)))
    found |= ellipse | {role: index for role, index in parts.items() if index in free}
    if "x" in chosen and kind_of(read_heading(names[chosen["x"]], loosely=True).unit) == "time":
        for index, name in free.items():
            heading = read_heading(name)
            if (heading.role, heading.sky) == ("y", "coordinate") and heading.unit in (None, "deg"):
                found[DECLINATION] = index
    if bodies := [
        index for index, name in free.items() if name.isalpha() and lab_role(name) == (BODY, 0)
    ]:
        found[BODY] = bodies[0]
    return found


def parts_of_angle(names: tuple[str, ...], degrees: int) -> dict[str, int]:
    """The columns of minutes and seconds that follow a column of degrees."""
    found = {}
    for after, (role, pattern) in enumerate(_PARTS.items(), degrees + 1):
        if after >= len(names) or not pattern.fullmatch(names[after]):
            break
        found[role] = after
    return found


def _error_ellipse(free: Mapping[int, str], errors: Mapping[int, str]) -> dict[str, int]:
    """Interferometers give its two half-axes, and the position angle of the longer."""
    subjects = {index: _letters(errors.get(index, name)) for index, name in free.items()}
    found = {
        role: index
        for role, pattern in _AXES.items()
        for index, it in subjects.items()
        if (index in errors and pattern.fullmatch(it))
        or (it[:2] == "em" and pattern.fullmatch(it[1:]))
    }
    if len(found) < len(_AXES):
        return {}
    beside = (max(found.values()) + 1, min(found.values()) - 1)
    angles = [i for i in beside if _ELLIPSE_ANGLE.fullmatch(subjects.get(i, ""))]
    return found | ({ELLIPSE_ANGLE: angles[0]} if angles else {})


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
