"""Read a table of times and positions."""

from collections.abc import Mapping

import numpy as np

from orbitviz.errors import InputError
from orbitviz.progress import Progress, unwatched
from orbitviz.tables.blocks import stacked
from orbitviz.tables.columns import choose_columns, column_names
from orbitviz.tables.companions import find_companions
from orbitviz.tables.dates import is_clock, is_date
from orbitviz.tables.formats.detection import grid_of
from orbitviz.tables.formats.ephemeris import frame_warnings
from orbitviz.tables.formats.horizons import plain_reply
from orbitviz.tables.headings import is_gmat_time, read_heading
from orbitviz.tables.polar import looks_polar
from orbitviz.tables.positions import Columns, cartesian, settle_angle_unit, unify_units
from orbitviz.tables.remarks import remarks_around, take_stated_units
from orbitviz.tables.rows import rows_of_one_body, usable_rows, without_lost
from orbitviz.tables.sky import are_years, is_on_the_sky, likely_unit, settle_sky
from orbitviz.tables.table import MAX_ROWS, ROLES, ColumnChoiceError, Table, check_size, quoted
from orbitviz.tables.times import are_packed_dates, mostly, time_columns, unpacked, year_zero
from orbitviz.tables.values import Cells, gather_cells, read_values

_SPARE_LINES = 1000  # for titles, headers and footers
_SPLITTING = 0.4  # its share of the work


def read_table(
    text: str, columns: Mapping[str, str] | None = None, progress: Progress = unwatched
) -> Table:
    """Read CSV, TSV, spaced columns, or one of the kinds of file in `formats`.

    `columns` maps roles to column names. If it gives t with x and y, or with r and theta, exactly
    those columns are taken; otherwise the rest are chosen from the header. Raises
    `ColumnChoiceError` where another choice might help, and `InputError` for other faults.
    """
    text = _checked(text)
    done = 0.0

    def splitting(fraction: float) -> None:
        nonlocal done
        done = max(done, _SPLITTING * fraction)
        progress(done)

    grid = stacked(grid_of(text, splitting), columns or {})
    names = column_names(grid)
    notes = [*frame_warnings(text), *grid.notes]
    chosen = choose_columns(grid, names, columns or {}, notes)
    taken = {role: names[index] for role, index in chosen.items()}
    time_parts = time_columns(grid, names, chosen["t"], chosen.values())
    chosen |= find_companions(names, chosen)
    cells = gather_cells(grid, chosen, time_parts)
    _unpack_dates(cells, taken["t"], notes)
    values, units = read_values(cells, lambda part: progress(_SPLITTING + (1 - _SPLITTING) * part))
    headed = {role: read_heading(names[index]).unit for role, index in chosen.items()}
    if is_gmat_time(taken["t"]):
        headed |= dict.fromkeys(taken.keys() & {"x", "y", "z"}, "km")
    read = Columns(values, {role: it for role, it in headed.items() if it} | units, notes)
    for role in ("z", "latitude"):
        if role in values and np.isnan(values[role]).all():
            notes.append(f"{quoted(taken.pop(role))} holds no numbers: the track is taken as flat.")
            del values[role]

    if (zero := year_zero(taken["t"])) and "t" not in units and not (values["t"] > 1000).any():
        values["t"], read.units["t"] = values["t"] + zero, "year"

    rows, skipped = usable_rows(values, cells, taken, lambda _: progress(1))
    if not rows.size:
        first = f" Line {skipped[0].line}: {skipped[0].reason}." if skipped else ""
        raise ColumnChoiceError(f"No row holds both a time and a position.{first}", names)
    rows, other_bodies = rows_of_one_body(rows, cells)
    notes += [other_bodies] * bool(other_bodies)
    rows, lost = without_lost(values, rows, cells)
    read.keep(rows)
    remarks = remarks_around(text, cells.lines[0], grid.header)
    if grid.header or columns:  # else the roles are not yet known
        take_stated_units(read, taken, remarks)
    is_sky = is_on_the_sky(read, taken)
    if np.any(np.diff(read.values["t"]) < 0):
        read.keep(np.argsort(read.values["t"], kind="stable"))
        if not is_sky:  # astronomers group theirs by telescope
            notes.append("The rows were not in order of time, and have been sorted.")
    if not grid.header and not columns:
        taken = _unnamed_roles(read, taken)
        take_stated_units(read, taken, remarks)
        is_sky = is_on_the_sky(read, taken)
    if not grid.header and taken.keys() == {"t", "r", "theta"}:
        is_sky = is_sky or (are_years(read.values["t"]) and "r" not in read.units)
    has_origin = settle_sky(read, taken, remarks) if is_sky else True
    settle_angle_unit(read)
    unify_units(read)
    positions, uncertainties = cartesian(read, is_sky)
    t, units = read.values["t"], {role: read.units[role] for role in taken if role in read.units}
    clashes = (np.diff(t) == 0) & np.diff(positions, axis=0).any(axis=1)
    if clashes.sum() > len(t) / (3 if is_sky else 10):
        notes.append(
            f"{clashes.sum():,} rows repeat a time with another position. The table may hold "
            "more than one body or run, or its times may have too few digits."
        )
    return Table(
        names=names,
        columns=taken,
        units=units,
        t=t,
        positions=positions,
        uncertainties=uncertainties,
        sky_unit=(units.get("x") or units.get("r") or likely_unit(positions)) if is_sky else None,
        has_origin=has_origin,
        skipped=tuple(sorted([*skipped, *lost], key=lambda row: row.line)),
        notes=tuple(notes),
        other_bodies=other_bodies,
        time_names=tuple(names[index] for index in time_parts.values()) or (taken["t"],),
        is_dated=mostly(lambda cell: is_date(cell) or is_clock(cell), cells.text["t"]),
    )


def _unpack_dates(cells: Cells, name: str, notes: list[str]) -> None:
    if are_packed_dates(packed := cells.text["t"], name):
        cells.text["t"] = list(map(unpacked, packed))
        example = next(cell for cell in packed if unpacked(cell) != cell)
        notes.append(f"{quoted(name)} is read as dates: {example} is {unpacked(example)}.")


def _unnamed_roles(read: Columns, taken: dict[str, str]) -> dict[str, str]:
    """Columns with no header are x and y, unless the law of areas holds only for r and θ."""
    t, x, y = (read.values[role] for role in "txy")
    renamed = {}
    if "z" not in taken and looks_polar(t, x, y):
        renamed = {"x": "r", "y": "theta"}
    elif "z" not in taken and are_years(t) and looks_polar(t, y, x):  # as double stars are listed
        renamed = {"x": "theta", "y": "r"}
    read.values = {_renamed(role, renamed): column for role, column in read.values.items()}
    read.units = {_renamed(role, renamed): unit for role, unit in read.units.items()}
    taken = {_renamed(role, renamed): name for role, name in taken.items()}
    read.notes.append(f"There is no header, so the columns are taken as {', '.join(taken)}.")
    return {role: taken[role] for role in ROLES if role in taken}


def _renamed(role: str, renamed: Mapping[str, str]) -> str:
    subject, space, rest = role.partition(" ")
    return renamed.get(subject, subject) + space + rest


def _checked(text: str) -> str:
    """Refuse what is too large before any work is done on it."""
    check_size(text)
    text = plain_reply(text.removeprefix("\ufeff"))
    if "\r" in text:  # pasted text has not been through decode_text
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    block = 1 << 20
    lines = sum(text.count("\n", start, start + block) for start in range(0, len(text), block))
    if lines > MAX_ROWS + _SPARE_LINES:
        raise InputError(f"The table has {lines:,} lines: the limit is {MAX_ROWS:,} rows.")
    return text
