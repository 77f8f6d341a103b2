"""Read a table of times and positions."""

from collections.abc import Mapping

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.progress import Progress, unwatched
from orbitviz.tables.columns import choose_columns, column_names
from orbitviz.tables.grid import find_grid
from orbitviz.tables.headings import read_heading
from orbitviz.tables.horizons import horizons_grid, is_horizons, plain_reply
from orbitviz.tables.lines import numbered_lines
from orbitviz.tables.polar import angle_unit, in_radians, looks_polar
from orbitviz.tables.table import MAX_ROWS, ColumnChoiceError, SkippedRow, Table, check_size, quoted
from orbitviz.tables.units import ANGLE_UNITS, METRES
from orbitviz.tables.values import Cells, gather_cells, read_values

_SPARE_LINES = 1000  # for titles, headers and footers
_SPLITTING = 0.4  # its share of the work


def read_table(
    text: str, columns: Mapping[str, str] | None = None, progress: Progress = unwatched
) -> Table:
    """Read CSV, TSV, spaced columns or a JPL Horizons vector table.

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

    lines = numbered_lines(text, splitting)
    grid = horizons_grid(lines) if is_horizons(text) else find_grid(lines, splitting)
    names = column_names(grid)
    notes: list[str] = []
    chosen = choose_columns(grid, names, columns or {}, notes)
    taken = {role: names[index] for role, index in chosen.items()}
    cells = gather_cells(grid, chosen)
    values, units = read_values(cells, lambda part: progress(_SPLITTING + (1 - _SPLITTING) * part))
    if "z" in values and np.isnan(values["z"]).all():
        notes.append(f"{quoted(taken.pop('z'))} holds no numbers, so the track is taken as flat.")
        del values["z"]

    values, skipped = _usable_rows(values, cells, taken, lambda _: progress(1))
    if not values["t"].size:
        first = f" Line {skipped[0].line}: {skipped[0].reason}." if skipped else ""
        raise ColumnChoiceError(f"No row holds both a time and a position.{first}", names)
    if np.any(np.diff(values["t"]) < 0):
        order = np.argsort(values["t"], kind="stable")
        values = {role: column[order] for role, column in values.items()}
        notes.append("The rows were not in order of time, and have been sorted.")
    if not grid.header and not columns:
        if "z" not in values and looks_polar(*values.values()):
            taken = dict(zip(("t", "r", "theta"), taken.values(), strict=True))
            values = dict(zip(taken, values.values(), strict=True))
            units = {{"x": "r", "y": "theta"}.get(role, role): unit for role, unit in units.items()}
        notes.append(f"There is no header, so the columns are taken as {', '.join(taken)}.")
    named = {role: read_heading(name).unit for role, name in taken.items()}
    units = {role: unit for role in taken if (unit := units.get(role) or named[role])}
    positions = _positions(values, units, notes)
    clashes = (np.diff(values["t"]) == 0) & np.diff(positions, axis=0).any(axis=1)
    if clashes.sum() > len(positions) / 10:
        notes.append(
            f"{clashes.sum():,} rows repeat a time with another position. The table may hold "
            "more than one body or run, or its times may have too few digits."
        )
    return Table(names, taken, units, values["t"], positions, skipped, tuple(notes))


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


def _usable_rows(
    values: Mapping[str, Floats], cells: Cells, taken: Mapping[str, str], pause: Progress
) -> tuple[dict[str, Floats], tuple[SkippedRow, ...]]:
    skipped = list(cells.misshapen)
    usable = np.ones(len(cells.lines), dtype=bool)
    for role, column in values.items():
        bad = usable & (np.isnan(column) | ((column < 0) & (role == "r")))
        for row in np.flatnonzero(bad).tolist():
            pause(0)
            cell = cells.text[role][row]
            kind = "a time" if role == "t" else "a distance" if column[row] < 0 else "a number"
            fault = f"is {quoted(cell)}, not {kind}" if cell else "is empty"
            skipped.append(SkippedRow(cells.lines[row], f"{taken[role]} {fault}"))
        usable &= ~bad
    skipped.sort(key=lambda row: row.line)
    return {role: column[usable] for role, column in values.items()}, tuple(skipped)


def _positions(values: dict[str, Floats], units: dict[str, str], notes: list[str]) -> Floats:
    """Cartesian positions in one unit; `units` and `notes` record what that took."""
    first, *others = (role for role in ("x", "r", "y", "z") if role in values)
    for role in others:
        unit, common = units.get(role), units.get(first)
        if unit and common and unit != common:
            if unit in METRES and common in METRES:
                values[role] = values[role] * (METRES[unit] / METRES[common])
                notes.append(f"{role} has been converted from {unit} to {common}.")
                units[role] = common
            else:
                notes.append(
                    f"{first} is in {quoted(common)} and {role} in {quoted(unit)}; "
                    "they are taken to be the same unit."
                )
    if "theta" in values:
        if units.get("theta") not in ANGLE_UNITS:
            units["theta"] = angle_unit(values["r"], values["theta"])
            word, other = ("degrees", "rad") if units["theta"] == "deg" else ("radians", "deg")
            notes.append(
                f"The angles look like {word} and are read so. "
                f'If they are not, head their column "theta ({other})".'
            )
        theta = in_radians(values["theta"], units["theta"])
        values["x"], values["y"] = values["r"] * np.cos(theta), values["r"] * np.sin(theta)
    return np.column_stack([values[axis] for axis in "xyz" if axis in values])
