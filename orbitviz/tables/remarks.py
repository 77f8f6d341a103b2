"""What the comments, titles and notes around a table say of its numbers."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import isfinite

from orbitviz.i18n import tr
from orbitviz.tables.companions import error_role
from orbitviz.tables.headings import read_heading
from orbitviz.tables.numerals import read_number
from orbitviz.tables.positions import Columns
from orbitviz.tables.sexagesimal import read_sexagesimal
from orbitviz.tables.table import quoted
from orbitviz.tables.units import known_unit, suits

_SEARCHED = 10_000  # characters, at each end
_LENGTHS = ("x", "y", "z", "r", "offset", "a")
_SUBJECTS = {
    **dict.fromkeys(("position", "offset", "coordinate", "length", "astrometry"), _LENGTHS),
    **dict.fromkeys(("separation", "sep", "rho", "ρ"), ("r",)),
    **dict.fromkeys(("angle", "pa", "theta", "θ"), ("theta",)),
    **dict.fromkeys(("time", "epoch"), ("t",)),
    "distance": ("offset", "a"),
}
_UNIT = re.compile(
    r"(?:\bin (?:units of )?|[(\[:=] ?)(?:decimal )?"
    r"(?=((?:jupiter |earth |lunar |million )?[^\W\d]+|[°\"″])(?![\w/^]| per ))",
    re.IGNORECASE,
)
_WORD = re.compile(r"[^\W\d_]+")
_OF_ERRORS = re.compile(r"\b(err(or)?s?|uncertaint\w+|sigmas?)\b|_err|\be_")
_OF_ANOTHER = re.compile(r"exposure|integration|step|interval|veloc|speed|resid|scale|period|axis")
_DECLINATION = re.compile(
    r"(?<![^\W_])(?:dec|decl|declination|δ)\.?(?: ?\(?(?:J?2000|deg|ICRS)\)?)?"
    r"(?: ?[=:≈] ?| is | of | (?=[-+−–]))([-+−–]?\d[\d.:°'′\"″dms ]*)(?![\d.]* ?(?:mas|arc|as\b))",
    re.IGNORECASE,
)


def remarks_around(text: str, first_row: int, header: Sequence[str]) -> list[str]:
    """The lines above the rows, and any of words at the end; but not the header itself."""
    above = text[:_SEARCHED].split("\n")[: first_row - 1]
    below = [it for it in text[-_SEARCHED:].split("\n")[-12:] if not it.lstrip()[:1].isdigit()]
    headings = {*_WORD.findall(" ".join(header))}
    lines = dict.fromkeys([*above, *below])
    return [it for it in lines if it.count("&") < 2 and {*_WORD.findall(it)} - headings]


def take_stated_units(columns: Columns, taken: Mapping[str, str], remarks: list[str]) -> None:
    """Give columns that have no unit the one in a remark such as "sep in mas, PA in deg"."""
    columns.notes += note_of_units(apply_stated_units(columns, taken, remarks))


def note_of_units(said: Iterable[str]) -> list[str]:
    """One sentence for all that `apply_stated_units` returned, or none."""
    units = ", ".join(dict.fromkeys(said))
    return [tr("Units are taken from a comment: {units}.", units=units)] if units else []


def apply_stated_units(columns: Columns, taken: Mapping[str, str], remarks: list[str]) -> list[str]:
    """As `take_stated_units`, but return each column with its unit, in place of a note."""
    stated: dict[str, set[str]] = {}
    for subject, unit in _statements(remarks):
        for role in _roles_meant(subject, taken):
            is_angle = role.split()[0] in ("theta", "latitude")
            if unit in ("deg", "rad") if is_angle else suits(role.split()[0], unit):
                stated.setdefault(role, set()).add(unit)
    said = []
    for role, units in stated.items():
        if role in columns.values and role not in columns.units and len(units) == 1:
            columns.units[role] = unit = units.pop()
            name = quoted(taken[role.split()[0]])
            said.append(
                tr("{column} in {unit}", column=name, unit=unit)
                if role in taken
                else tr("the error of {column} in {unit}", column=name, unit=unit)
            )
    return said


def stated_declination(remarks: list[str]) -> float | None:
    """In degrees, from a remark such as "Dec = −16.7" or "Dec: −16 42 58"."""
    for match in filter(None, map(_DECLINATION.search, remarks)):
        cell = re.sub(r" ?(de?|°)$", "", match[1].strip(" ."))
        for degrees in (read_sexagesimal(cell), read_number(cell)[0]):
            if isfinite(degrees) and abs(degrees) < 90:
                return degrees
    return None


def _statements(remarks: list[str]) -> Iterator[tuple[str, str]]:
    """Each unit that is named, and the words that lead up to it."""
    for remark in remarks:
        for sentence in re.split(r";|\. (?=[A-Z])", re.sub(r"[$\\{}]", " ", remark)):
            start = 0
            for match in _UNIT.finditer(sentence):
                if match[1] != "in" and (unit := known_unit(match[1])):
                    yield sentence[start : match.start()].lower(), unit
                    start = match.end(1)


def _roles_meant(subject: str, taken: Mapping[str, str]) -> list[str]:
    if "period" in taken and ("period" in subject or "axis" in subject):
        return ["period", "a"]  # the kind of unit tells which
    if _OF_ANOTHER.search(subject):
        return []
    words = _WORD.findall(re.sub(r"position angle|p\.a\.?", "pa", subject))
    words += [word.removesuffix("s") for word in words]
    meant = {role for word in words for role in _SUBJECTS.get(word, ())}
    meant |= {it.role for it in map(read_heading, words) if it.role and it.sky}
    roles = [role for role, name in taken.items() if role in meant or name.lower() in words]
    of_errors = _OF_ERRORS.search(subject)
    if not roles and (of_errors or {*words} & {"unit", "all"}):
        roles = list(taken)
    return roles if not of_errors or " and " in subject else list(map(error_role, roles))
