"""A table of one body's times and positions."""

from collections.abc import Mapping

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.i18n import tr
from orbitviz.progress import Progress
from orbitviz.tables.columns import ChosenColumns
from orbitviz.tables.companions import BODY, find_companions
from orbitviz.tables.dates import is_clock, is_date
from orbitviz.tables.grid import Grid
from orbitviz.tables.headings import is_gmat_time
from orbitviz.tables.polar import looks_polar
from orbitviz.tables.positions import Columns, cartesian, settle_angle_unit, unify_units
from orbitviz.tables.remarks import take_stated_units
from orbitviz.tables.rows import rows_of_one_body, usable_rows, without_lost
from orbitviz.tables.sky import are_years, is_on_the_sky, likely_unit, settle_sky
from orbitviz.tables.table import ROLES, ColumnChoiceError, TrackTable, quoted
from orbitviz.tables.times import are_packed_dates, mostly, time_columns, unpacked, year_zero
from orbitviz.tables.values import Cells, gather_cells, read_values


def read_track(
    grid: Grid,
    chosen: dict[str, int],
    wanted: ChosenColumns,
    read: Columns,
    remarks: list[str],
    body: str | None,
    progress: Progress,
) -> TrackTable:
    """`chosen` are the columns of time and position, and `wanted` those that the user named.

    `read` holds the notes so far, and the units that the user chose.
    """
    names, notes = grid.names, read.notes
    taken = {role: names[index] for role, index in chosen.items()}
    time_parts = time_columns(grid, names, chosen["t"], chosen.values())
    chosen = chosen | find_companions(names, chosen, wanted.get("error", ()))
    chosen |= {BODY: wanted[BODY][0]} if BODY in wanted else {}
    cells = gather_cells(grid, chosen, time_parts)
    _unpack_dates(cells, taken["t"], notes)
    read.values, in_cells = read_values(cells, progress)
    for role in ("z", "latitude"):
        if role in read.values and np.isnan(read.values[role]).all():
            notes.append(
                tr(
                    "{role} holds no numbers: the track is taken as flat.",
                    role=quoted(taken.pop(role)),
                )
            )
            del read.values[role]
    zero = year_zero(taken["t"])
    if zero and "t" not in in_cells and not (read.values["t"] > 1000).any():
        read.values["t"], in_cells["t"] = read.values["t"] + zero, "year"
    is_dated = mostly(lambda cell: is_date(cell) or is_clock(cell), cells.text["t"])
    read.take_units({role: names[index] for role, index in chosen.items()}, in_cells)
    for role in taken.keys() & {"x", "y", "z"} if is_gmat_time(taken["t"]) else ():
        read.units.setdefault(role, "km")
    read.guessed += [role for role in grid.guessed if role in taken and role not in read.chosen]

    rows, skipped = usable_rows(read.values, cells, taken, lambda _: progress(1))
    if not rows.size:
        cause = [tr("No row holds both a time and a position.")]
        cause += [
            tr("Line {number} was skipped: {reason}.", number=row.line, reason=row.reason)
            for row in skipped[:1]
        ]
        raise ColumnChoiceError(" ".join(cause), names)
    rows, bodies, body = rows_of_one_body(rows, cells, body)
    rows, lost = without_lost(read.values, rows, cells)
    read.keep(rows)
    has_roles = bool(grid.header or wanted)
    if has_roles:
        take_stated_units(read, taken, remarks)
    is_sky = is_on_the_sky(read, taken)
    if np.any(np.diff(read.values["t"]) < 0):
        read.keep(np.argsort(read.values["t"], kind="stable"))
        if not is_sky:  # astronomers group theirs by telescope
            notes.append(tr("The rows were not in order of time, and have been sorted."))
    if not has_roles:
        taken = _unnamed_roles(read, taken, names)
        take_stated_units(read, taken, remarks)
        is_sky = is_on_the_sky(read, taken)
    if not grid.header and taken.keys() == {"t", "r", "theta"}:
        is_sky = is_sky or (are_years(read.values["t"]) and "r" not in read.units)
    has_origin = settle_sky(read, taken, remarks) if is_sky else True
    settle_angle_unit(read)
    unify_units(read)
    positions, uncertainties = cartesian(read, is_sky)
    t = read.values["t"]
    if is_sky and not taken.keys() & read.units.keys() & {"x", "r"}:
        unit = likely_unit(t, read.units.get("t"), positions)
        for role in (it for it in taken if it in ("x", "y", "r")):
            read.guess(role, unit)
    clashes = (np.diff(t) == 0) & np.diff(positions, axis=0).any(axis=1)
    if clashes.sum() > len(t) / (3 if is_sky else 10):
        notes.append(
            tr(
                "{count:,} rows repeat a time with another position. The table may hold more "
                "than one body or run, or its times may have too few digits.",
                count=clashes.sum(),
            )
        )
    named = {role: tuple(names[i] for i in wanted[role]) for role in wanted.keys() - taken.keys()}
    named = {role: it for role, it in named.items() if role in (BODY, "error")}
    return TrackTable(
        **read.description(grid, taken | named, chosen | time_parts, [*skipped, *lost]),
        t=t,
        positions=positions,
        uncertainties=uncertainties,
        is_on_the_sky=is_sky,
        has_origin=has_origin,
        bodies=bodies,
        body=body,
        time_names=tuple(names[index] for index in time_parts.values()) or (taken["t"],),
        is_dated=is_dated,
    )


def _unpack_dates(cells: Cells, name: str, notes: list[str]) -> None:
    if are_packed_dates(packed := cells.text["t"], name):
        cells.text["t"] = list(map(unpacked, packed))
        example = next(cell for cell in packed if unpacked(cell) != cell)
        notes.append(
            tr(
                "{name} is read as dates: {example} is {date}.",
                name=quoted(name),
                example=example,
                date=unpacked(example),
            )
        )


def _unnamed_roles(read: Columns, taken: dict[str, str], names: tuple[str, ...]) -> dict[str, str]:
    """Columns with no header are x and y, unless the law of areas holds only for r and θ."""
    t, x, y = (read.values[role] for role in "txy")
    renamed = {}
    if "z" not in taken and looks_polar(t, x, y):
        renamed = {"x": "r", "y": "theta"}
    elif "z" not in taken and are_years(t) and looks_polar(t, y, x):  # as double stars are listed
        renamed = {"x": "theta", "y": "r"}
    elif _looks_like_an_error(x, y):
        raise ColumnChoiceError(
            tr(
                "The table has no header, and seems to hold a time, one quantity and its "
                "error: an offset, perhaps, or a radial velocity, which is not fitted. Say "
                "what the columns are."
            ),
            names,
        )
    read.values = {_renamed(role, renamed): column for role, column in read.values.items()}
    read.units = {_renamed(role, renamed): unit for role, unit in read.units.items()}
    read.units |= {role: unit for role, unit in read.chosen.items() if role in read.values}
    taken = {_renamed(role, renamed): name for role, name in taken.items()}
    read.notes.append(
        tr("There is no header, so the columns are taken as {taken}.", taken=", ".join(taken))
    )
    return {role: taken[role] for role in ROLES if role in taken}


def _renamed(role: str, renamed: Mapping[str, str]) -> str:
    subject, space, rest = role.partition(" ")
    return renamed.get(subject, subject) + space + rest


def _looks_like_an_error(quantity: Floats, error: Floats) -> bool:
    """It is positive and small, and jumps about or stands still while the quantity swings."""
    steps = np.diff(quantity)
    swings = len(quantity) >= 5 and steps.min() < 0 < steps.max()
    is_small = error.min() > 0 and np.median(error) < 0.25 * np.ptp(quantity)
    return bool(swings and is_small and np.std(np.diff(error)) >= 0.6 * np.std(error) - 1e-12)
