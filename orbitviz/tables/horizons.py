"""JPL Horizons vector tables, in their CSV and their labelled layout."""

import json
import re
from collections.abc import Iterator
from itertools import chain, islice, takewhile

from orbitviz.errors import InputError
from orbitviz.tables.grid import Grid
from orbitviz.tables.lines import Line, Row, split_cells

_START, _END = "$$SOE", "$$EOE"
_PREAMBLE_LENGTH = 100_000
_UNITS = re.compile(r"Output units\s*:\s*(AU|KM)-")
_EPOCH = re.compile(r"\s*(\d+\.\d+)\s*=\s*[AB]\.")
_COORDINATE = re.compile(r"\b([XYZ])\s*=\s*(\S+)")
_NOT_VECTORS = (
    "This Horizons reply holds no X, Y, Z positions. Ask Horizons for a vector table, "
    "with the attracting body as the coordinate centre."
)


def is_horizons(text: str) -> bool:
    """Labelled records are known also when they were copied without the lines above them."""
    return _START in text[:_PREAMBLE_LENGTH] or bool(_EPOCH.match(text[:200]))


def plain_reply(text: str) -> str:
    """Unwrap the JSON that the Horizons API sends."""
    if text[:100].lstrip().startswith("{") and is_horizons(text):
        try:
            return str(json.loads(text)["result"])
        except (ValueError, KeyError, RecursionError):
            raise InputError("This Horizons reply is damaged JSON. Save it as text.") from None
    return text


def horizons_grid(lines: Iterator[Line]) -> Grid:
    """The rows between the markers. Times are Julian days, whatever the output units."""
    opening = list(islice(lines, 1))
    is_bare = bool(opening and _EPOCH.match(opening[0][1]))
    lines = chain([(0, _START)] * is_bare, opening, lines)
    preamble = [line for _, line in takewhile(lambda line: _START not in line[1], lines)]
    body = takewhile(lambda line: _END not in line[1], lines)
    first = list(islice(body, 1))
    if not first:
        raise InputError("This Horizons reply has no rows.")
    body_lines = chain(first, body)
    if _EPOCH.match(first[0][1]):
        header, rows = ["JDTDB", "X", "Y", "Z"], _labelled_rows(body_lines)
    else:
        header = split_cells(preamble[-1], ",") if preamble else []
        rows = ((number, split_cells(line, ",")) for number, line in body_lines)
    sample = list(islice(rows, 10))
    if "X" not in header or not any(any(cells[1:]) for _, cells in sample):
        raise InputError(_NOT_VECTORS)
    if units := _UNITS.search("\n".join(preamble)):
        length = units[1].lower()
        header = [f"{name} ({length})" if name in ("X", "Y", "Z") else name for name in header]
    return Grid(header, [cells for _, cells in sample], chain(sample, rows), ",")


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
