"""Spacecraft ephemerides: CCSDS OEM, as key-value text or as XML, and STK's own files."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import takewhile

from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.tables.grid import Grid
from orbitviz.tables.lines import Line, Row
from orbitviz.tables.table import quoted
from orbitviz.tables.units import known_unit

_OPENING = 20_000  # characters
_KEY = re.compile(r"\s*([A-Z_]+)\s*=\s*(.*?)\s*")
_ELEMENT = re.compile(r"<(?:\w+:)?([A-Z_]+)(?: [^<>]{0,80})?>([^<]*)")
_EPOCH = re.compile(r"\s*\d{4}-\d")
_SUBJECT = ("OBJECT_NAME", "CENTER_NAME", "REF_FRAME")
_STK_ROWS = re.compile(r"^\s*EphemerisTimePos", re.MULTILINE | re.IGNORECASE)
_STK_UNIT = re.compile(r"\s*DistanceUnit\s+(\w+)", re.IGNORECASE)
_TURNING_FRAME = re.compile(
    r"\bITRF|\bECE?F\b|(?:Earth|Body)[ -]?Fixed|CoordinateSystem\s+Fixed|\bFixed Position"
    r"|REF_FRAME\W+(TDR|GRC|GTOD|EFG|IAU_[A-Z]+|MOON_(?:ME|PA))\b"
)


def is_oem(text: str) -> bool:
    return "CCSDS_OEM_VERS" in text[:_OPENING]


def is_stk(text: str) -> bool:
    return bool(_STK_ROWS.search(text, 0, _OPENING))


def frame_warnings(text: str) -> list[str]:
    if not (frame := _TURNING_FRAME.search(text, 0, _OPENING)):
        return []
    return [
        tr(
            "The file names a frame that turns with the planet ({frame}). No central force "
            "describes the motion in one: export it in an inertial frame, such as J2000.",
            frame=quoted(frame[1] or frame[0]),
        )
    ]


def oem_grid(lines: Iterator[Line]) -> Grid:
    """The segments of one body, centre and frame are joined. If they differ, the longest wins."""
    keys: dict[str, str] = {}
    tracks: dict[tuple[str, ...], list[Row]] = defaultdict(list)

    def add(number: int, cells: list[str]) -> None:
        tracks[tuple(keys.get(key, "").upper() for key in _SUBJECT)].append((number, cells))

    for number, line in lines:
        if _EPOCH.match(line):
            add(number, line.replace(",", " ").split()[:4])
        elif "<" in line:
            for key, value in _ELEMENT.findall(line):
                keys[key] = value.strip()
                if key == "Z":
                    add(number, [keys.pop(part, "") for part in ("EPOCH", "X", "Y", "Z")])
        elif pair := _KEY.fullmatch(line[:200]):
            keys[pair[1]] = pair[2]
    if not tracks:
        raise InputError(tr("This orbit ephemeris message holds no positions."))
    (body, centre, frame), rows = max(tracks.items(), key=lambda track: len(track[1]))
    note = tr(
        "The segments differ in their body, centre or frame. Only those of {body} "
        "about {centre} in {frame} are taken.",
        body=quoted(body),
        centre=quoted(centre),
        frame=quoted(frame),
    )
    header = ["epoch", "x (km)", "y (km)", "z (km)"]
    return Grid.of(header, iter(rows), [note] * (len(tracks) > 1))


def stk_grid(lines: Iterator[Line]) -> Grid:
    """Times are seconds from the scenario's epoch, and lengths metres unless it says otherwise."""
    unit = "m"
    for _, line in takewhile(lambda line: not _STK_ROWS.match(line[1]), lines):
        if named := _STK_UNIT.match(line):
            unit = known_unit(named[1]) or named[1]
    body = takewhile(lambda line: not line[1].lstrip()[:1].isalpha(), lines)
    rows = ((number, line.split()[:4]) for number, line in body if "#" not in line)
    return Grid.of(["t (s)", *(f"{axis} ({unit})" for axis in "xyz")], rows)
