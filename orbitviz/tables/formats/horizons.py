"""JPL Horizons replies: vector tables, and observer tables of longitude, latitude and range."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice, takewhile

from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.tables.grid import Grid
from orbitviz.tables.lines import Line, Row, split_cells
from orbitviz.tables.numerals import either_reading

_START, _END = "$$SOE", "$$EOE"
_PREAMBLE_LENGTH = 100_000
_UNITS = re.compile(r"Output units\s*:\s*(AU|KM)-")
_EPOCH = re.compile(r"\s*(\d+\.\d+)\s*=\s*[AB]\.")
_COORDINATE = re.compile(r"\b([XYZ])\s*=\s*(\S+)")
_NOT_VECTORS = tr(
    "No positions about a centre were found in this Horizons reply. Ask Horizons "
    "for a vector table with the attracting body as the coordinate centre, or for "
    "heliocentric longitude, latitude and range."
)
_SPHERICAL = (("hEcl-Lon", "hEcl-Lat", "r"), ("ObsEcLon", "ObsEcLat", "delta"))
_RANGE_UNIT = re.compile(r"(?i)range units?\s*:\s*(km|au)|units:\s+(km|au)\s+and\s+km/s")
_FARTHEST_IN_AU = 1500
_DATE = re.compile(r"\s*(\d{4}-\w{3}-\d\d \d\d:\d\d[\d:.]*|\d+\.\d+)")


def is_horizons(text: str) -> bool:
    """Labelled records are known also when they were copied without the lines above them."""
    return _START in text[:_PREAMBLE_LENGTH] or bool(_EPOCH.match(text[:200].lstrip('"')))


def plain_reply(text: str) -> str:
    """Unwrap the JSON that the Horizons API sends, or uncomment notes that were commented out."""
    if text[:100].lstrip().startswith("{") and is_horizons(text):
        try:
            return str(json.loads(text)["result"])
        except (ValueError, KeyError, RecursionError):
            raise InputError(tr("This Horizons reply is damaged JSON. Save it as text.")) from None
    before, found, _ = text[:_PREAMBLE_LENGTH].partition(_START)
    mark = before.rpartition("\n")[2]
    if found and mark.strip(' "') and len(mark) < 5:
        lines = (line.removeprefix(mark).removeprefix(mark.strip()) for line in text.split("\n"))
        return "\n".join(lines)
    return text


def horizons_grid(lines: Iterator[Line], text: str) -> Grid:
    """The rows between the markers. Times are Julian days, whatever the output units."""
    opening = list(islice(lines, 1))
    is_bare = bool(opening and _EPOCH.match(opening[0][1]))
    lines = chain([(0, _START)] * is_bare, opening, lines)
    preamble = [line for _, line in takewhile(lambda line: _START not in line[1], lines)]
    body = takewhile(lambda line: _END not in line[1], lines)
    first = list(islice(body, 1))
    if not first:
        raise InputError(tr("This Horizons reply has no rows."))
    body_lines = chain(first, body)
    if _EPOCH.match(first[0][1]):
        header, rows = ["JDTDB", "X", "Y", "Z"], _labelled_rows(body_lines)
    else:
        # A spreadsheet may have saved it again with another delimiter.
        heading = preamble[-1] if preamble else ""
        delimiter = max(",;\t", key=heading.count)
        header = split_cells(heading, delimiter)
        if "X" not in header:
            return _observer_grid(heading, delimiter, body_lines, text)
        rows = ((number, split_cells(line, delimiter)) for number, line in body_lines)
    sample = list(islice(rows, 10))
    if not any(any(cells[1:]) for _, cells in sample):
        raise InputError(_NOT_VECTORS)
    if units := _UNITS.search("\n".join(preamble)):
        length = units[1].lower()
        header = [f"{name} ({length})" if name in ("X", "Y", "Z") else name for name in header]
    return Grid.of(header, chain(sample, rows))


def _observer_grid(heading: str, delimiter: str, lines: Iterator[Line], text: str) -> Grid:
    """In the plain layout a cell may be blank, but each ends beneath the end of its name."""
    is_delimited = heading.count(delimiter) > 2
    names = split_cells(heading, delimiter) if is_delimited else heading.split()
    wanted = next((three for three in _SPHERICAL if {*three} <= {*names}), None)
    if not wanted:
        raise InputError(_NOT_VECTORS)
    ends = {word[0]: word.end() for word in re.finditer(r"\S+", heading)}

    def cells(line: str) -> list[str]:
        date = _DATE.match(line)
        if is_delimited:
            found = dict(zip(names, split_cells(line, delimiter), strict=False))
        else:
            # Copying or saving may have stripped the space that begins each line.
            words = {word.end(): word[0] for word in re.finditer(r"\S+", line)}
            found = {
                name: next(filter(None, (words.get(ends[name] + it) for it in (0, -1, 1))), "")
                for name in wanted
            }
        return [date[1] if date else line[:20], *(found.get(name, "") for name in wanted)]

    time = "JD" if "JD" in names[0] else "date"
    rows = ((number, cells(line)) for number, line in lines)
    grid = Grid.of([time, "longitude (deg)", "latitude (deg)", "r"], rows)
    # The note on the range's unit comes after the rows, and may have been cut off.
    stated = _RANGE_UNIT.search(text[:_PREAMBLE_LENGTH] + text[-_PREAMBLE_LENGTH:])
    is_far = either_reading(grid.sample[0][3]) > _FARTHEST_IN_AU
    unit = (stated[1] or stated[2]).lower() if stated else "km" if is_far else "au"
    return replace(grid, header=[*grid.header[:3], f"r ({unit})"], guessed=() if stated else ("r",))


def _labelled_rows(lines: Iterator[Line]) -> Iterator[Row]:
    """A record is a line with the epoch, then "X = … Y = … Z = …" or three bare numbers."""
    row: Row | None = None
    for number, line in lines:
        if epoch := _EPOCH.match(line):
            if row:
                yield row
            row = number, [epoch[1], "", "", ""]
        elif row and not any(row[1][1:]):
            labelled = dict(_COORDINATE.findall(line))
            bare = line.split()
            if labelled:
                row[1][1:] = [labelled.get(axis, "") for axis in "XYZ"]
            elif len(bare) == 3 and "=" not in line and number == row[0] + 1:
                row[1][1:] = bare
    if row:
        yield row
