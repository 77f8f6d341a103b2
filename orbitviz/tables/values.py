"""From the cells of the chosen columns to numbers."""

from array import array
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.i18n import tr
from orbitviz.progress import Progress
from orbitviz.tables.companions import BODY, error_role
from orbitviz.tables.dates import (
    is_clock,
    is_date,
    read_clock,
    read_date,
    read_duration,
    settle_date_order,
)
from orbitviz.tables.grid import Grid
from orbitviz.tables.lines import SPACES
from orbitviz.tables.numerals import attached_error, is_number, read_number, settle_decimal_mark
from orbitviz.tables.sexagesimal import is_sexagesimal, read_sexagesimal
from orbitviz.tables.table import SkippedRow
from orbitviz.tables.times import joined_time, mostly
from orbitviz.tables.units import HOURS, conversion, known_unit, unit_suffix

_BATCH = 1000
_LARGEST = 1e100  # beyond it, products of values overflow; it is a placeholder, not a measurement
_DAY = 86_400


@dataclass(frozen=True)
class Cells:
    """The rows of the right shape: their line numbers, and their text by role."""

    lines: list[int]
    text: dict[str, list[str]]
    misshapen: list[SkippedRow]


def gather_cells(grid: Grid, chosen: Mapping[str, int], time_parts: Mapping[str, int]) -> Cells:
    cells = Cells([], {role: [] for role in chosen}, [])
    width = grid.width
    targets = [(cells.text[role], index) for role, index in chosen.items()]
    for number, row in grid.rows:
        if row == grid.header:  # reports repeat it on every page
            continue
        if len(row) != width:
            # Cells that have shifted would be read as their neighbours.
            shifted = grid.delimiter == SPACES and 1 < len(row) < len(grid.sample[0])
            if shifted or any(map(is_number, row[width:])):
                cells.misshapen.append(
                    SkippedRow(
                        number, tr("it has {count} cells, not {width}", count=len(row), width=width)
                    )
                )
                continue
            row += [""] * (width - len(row))
        cells.lines.append(number)
        for target, index in targets:
            target.append(row[index])
        if time_parts:
            cells.text["t"][-1] = joined_time({part: row[i] for part, i in time_parts.items()})
    for role in chosen.keys() & {"x", "y", "z", "r", "theta", "offset", "a", "period"}:
        if error_role(role) not in chosen and any(map(attached_error, cells.text[role][:50])):
            cells.text[error_role(role)] = list(map(attached_error, cells.text[role]))
    return cells


def read_values(cells: Cells, progress: Progress) -> tuple[dict[str, Floats], dict[str, str]]:
    """Each role's numbers, NaN where a cell has none; and the units that the cells imply."""
    values: dict[str, Floats] = {}
    units: dict[str, str] = {}
    numeric: dict[str, Floats] = {}
    for place, (role, text) in enumerate(cells.text.items()):

        def part(fraction: float, place: int = place) -> None:
            progress((place + fraction) / len(cells.text))

        if role == BODY:
            continue
        if role == "t" and mostly(is_date, text):
            days = settle_date_order(_readings(read_date, text, part), text, cells.lines)
            values[role], units[role] = days, "day"
        elif role in ("t", "period") and mostly(is_clock, text):
            seconds = _readings(_read_time, text, part)[:, 0]
            values[role], units[role] = _across_midnight(seconds) if role == "t" else seconds, "s"
        elif role not in ("t", "a", "period", "offset") and mostly(is_sexagesimal, text):
            values[role] = _readings(_read_angle, text, part)[:, 0]
            units[role] = HOURS if role == "x" and not set(text[0]) & {*"°ºd"} else "deg"
        elif mostly(unit_suffix, text):
            suffixes = list(map(unit_suffix, text))
            units[role] = unit = known_unit(next(filter(None, suffixes))) or ""
            bare = [cell.removesuffix(it).strip() for cell, it in zip(text, suffixes, strict=True)]
            sizes = [conversion(known_unit(it) if it else unit, unit) or np.nan for it in suffixes]
            numeric[role] = _readings(read_number, bare, part) * np.array(sizes)[:, None]
        else:
            numeric[role] = _readings(read_number, text, part)
    for role, readings in numeric.items():
        column = settle_decimal_mark(readings, [*numeric.values()], cells.text[role], cells.lines)
        values[role] = np.where(np.abs(column) < _LARGEST, column, np.nan)
    return {role: values[role] for role in cells.text if role != BODY}, units


def _read_time(cell: str) -> tuple[float, float]:
    """A bare "45m" may stand among others that have hours too."""
    seconds = read_clock(cell)
    return (seconds if seconds == seconds else read_duration(cell),) * 2


def _read_angle(cell: str) -> tuple[float, float]:
    """A whole number of degrees may stand among others that have minutes."""
    return (read_sexagesimal(cell),) * 2 if is_sexagesimal(cell) else read_number(cell.rstrip("°"))


def _readings(
    read: Callable[[str], tuple[float, float]], cells: Sequence[str], progress: Progress
) -> Floats:
    flat = array("d")
    for start in range(0, len(cells), _BATCH):
        progress(start / len(cells))
        for cell in cells[start : start + _BATCH]:
            flat.extend(read(cell))
    return np.array(flat).reshape(-1, 2)


def _across_midnight(seconds: Floats) -> Floats:
    known = np.flatnonzero(np.isfinite(seconds))
    midnights = np.diff(seconds[known]) < -0.75 * _DAY
    if seconds[known].max() < _DAY:
        seconds[known[1:]] += _DAY * np.cumsum(midnights)
    return seconds
