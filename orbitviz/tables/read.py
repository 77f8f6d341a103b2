"""Read a table, of whichever kind: a track, the offsets of moons, or sizes and periods."""

from collections.abc import Mapping

from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.progress import Progress, unwatched
from orbitviz.tables.blocks import stacked
from orbitviz.tables.columns import choose_columns, find_columns
from orbitviz.tables.formats.detection import grid_of
from orbitviz.tables.formats.ephemeris import frame_warnings
from orbitviz.tables.formats.horizons import plain_reply
from orbitviz.tables.grid import Grid
from orbitviz.tables.headings import read_heading
from orbitviz.tables.lab_headings import lab_role
from orbitviz.tables.offsets import offset_columns, read_offsets
from orbitviz.tables.periods import period_columns, read_periods
from orbitviz.tables.positions import Columns
from orbitviz.tables.remarks import remarks_around
from orbitviz.tables.table import (
    MAX_ROWS,
    ColumnChoiceError,
    ColumnNames,
    Table,
    check_size,
    listed,
    quoted,
)
from orbitviz.tables.track import read_track
from orbitviz.tables.units import chosen_unit, suits

_SPARE_LINES = 1000  # for titles, headers and footers
_SPLITTING = 0.4  # its share of the work


def read_table(
    text: str,
    columns: ColumnNames | None = None,
    progress: Progress = unwatched,
    *,
    header: int | None = None,
    units: Mapping[str, str] | None = None,
    body: str | None = None,
) -> Table:
    """Read CSV, TSV, spaced columns, or one of the kinds of file in `formats`.

    `columns` maps roles to column names. If they are enough for one kind of table, exactly those
    are taken; otherwise the rest are chosen from the header. `header` is its line, or 0 for none.
    `units` go by role, and `body` picks one of several tracks. Raises `ColumnChoiceError` where
    other columns might serve, and `InputError` for other faults.
    """
    text, done = plain_text(text), 0.0

    def reach(fraction: float) -> None:
        nonlocal done
        done = max(done, fraction)
        progress(done)

    def reading(fraction: float) -> None:
        reach(_SPLITTING + (1 - _SPLITTING) * fraction)

    grid = find_table(text, columns or {}, header, lambda part: reach(_SPLITTING * part))
    wanted = find_columns(grid.names, columns or {})
    read = Columns({}, _checked_units(units or {}), [*frame_warnings(text), *grid.notes])
    remarks = remarks_around(text, grid.first_line, grid.header)
    if wanted.keys() <= {"a", "period", "e", "body", "error"}:
        if chosen := period_columns(grid, wanted):
            return read_periods(grid, chosen, read, remarks, reading)
        if wanted.keys() & {"a", "period", "e"}:
            raise ColumnChoiceError(tr("The third law needs both a size and a period."), grid.names)
    refusal = ColumnChoiceError(tr("Offsets need a column of times."), grid.names)
    if "offset" not in wanted:
        try:
            places = choose_columns(grid, wanted, read.notes)
        except ColumnChoiceError as error:
            if not wanted.keys() <= {"t", "body", "error"}:
                raise
            refusal, read.notes = error, list(grid.notes)
        else:
            return read_track(grid, places, wanted, read, remarks, body, reading)
    rows = list(grid.rows)
    if (grid.header or wanted) and (chosen := offset_columns(grid, rows, wanted)):
        return read_offsets(grid, rows, chosen, read, remarks, reading)
    raise _of_velocities(grid) or _of_periods_alone(grid) or refusal


def find_table(text: str, columns: ColumnNames, header: int | None, progress: Progress) -> Grid:
    """The header and rows of a `plain_text`, before any column has its role."""
    names = {name for each in columns.values() for name in listed(each)}
    grid = grid_of(text, header, progress)
    return grid if "offset" in columns else stacked(grid, names)


def _of_velocities(grid: Grid) -> ColumnChoiceError | None:
    speeds = [name for name in grid.names if lab_role(name) == ("velocity", 0)]
    if not speeds or any(read_heading(it, True).role not in (None, "t") for it in grid.names):
        return None
    return ColumnChoiceError(
        tr(
            "The table seems to hold velocities, such as {column}, and no positions. An "
            "orbit is fitted only to positions.",
            column=quoted(speeds[0]),
        ),
        grid.names,
    )


def _of_periods_alone(grid: Grid) -> ColumnChoiceError | None:
    periods = [it for it in grid.names if lab_role(it) == ("period", 0)]
    periods = [it for it in periods if not read_heading(it).role]  # T may be a track's time
    if not periods or any(read_heading(it, True).role == "t" for it in grid.names):
        return None
    return ColumnChoiceError(
        tr(
            "The table has periods, in {column}, but no heading was recognised as the orbit's "
            "radius or semi-major axis. That is measured from the centre: it is not a height or a "
            "diameter.",
            column=quoted(periods[0]),
        ),
        grid.names,
    )


def _checked_units(units: Mapping[str, str]) -> dict[str, str]:
    checked = {}
    for role, text in units.items():
        if not ((unit := chosen_unit(text)) and suits(role, unit)):
            raise InputError(
                tr("{text} is not a unit that {role} can be in.", text=quoted(text), role=role)
            )
        checked[role] = unit
    return checked


def plain_text(text: str) -> str:
    """With one kind of line ending, and no wrapping. What is too large is refused at once."""
    check_size(text)
    text = text.removeprefix("\ufeff")
    if "\r" in text:  # pasted text has not been through decode_text
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    block = 1 << 20
    lines = sum(text.count("\n", start, start + block) for start in range(0, len(text), block))
    if lines > MAX_ROWS + _SPARE_LINES:
        raise InputError(
            tr(
                "The table has {lines:,} lines: the limit is {max_rows:,} rows.",
                lines=lines,
                max_rows=MAX_ROWS,
            )
        )
    return plain_reply(text)
