"""A table of bodies that orbit one centre, with the size and the period of each one's orbit."""

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.i18n import tr
from orbitviz.progress import Progress
from orbitviz.tables.columns import ChosenColumns
from orbitviz.tables.companions import BODY, error_columns, error_role
from orbitviz.tables.grid import Grid
from orbitviz.tables.headings import read_heading, unit_stated
from orbitviz.tables.lab_headings import lab_role
from orbitviz.tables.numerals import without_footnote
from orbitviz.tables.positions import Columns
from orbitviz.tables.remarks import take_stated_units
from orbitviz.tables.rows import cell_fault
from orbitviz.tables.table import ColumnChoiceError, PeriodTable, SkippedRow, quoted
from orbitviz.tables.units import conversion
from orbitviz.tables.values import gather_cells, read_values

_SUMMARIES = ("total", "sum", "mean", "average")


def period_columns(grid: Grid, wanted: ChosenColumns) -> ChosenColumns | None:
    """Those of such a table, with the roles that are not `wanted` taken from the header."""
    names, chosen = grid.names, dict(wanted)
    free = [i for i in range(len(names)) if not any(i in taken for taken in wanted.values())]
    numeric = [i for i in free if grid.values(i)]
    is_complete = chosen.keys() >= {"a", "period"}
    for role in () if is_complete else ("a", "period", "e"):
        ranks = {i: it[1] for i in numeric if (it := lab_role(names[i])) and it[0] == role}
        if ranks and role not in chosen:
            chosen[role] = (min(ranks, key=lambda i: (ranks[i], not unit_stated(names[i]))),)
    named = [i for i in free if (lab_role(names[i]) or ("",))[0] == BODY]
    worded = [i for i in free if i not in numeric and _are_distinct(grid.cells(i))]
    if labels := [i for i in named if i in worded] or named or worded:
        chosen.setdefault(BODY, (labels[0],))
    if "a" in chosen and "period" not in chosen and worded:  # as in "Time for one orbit"
        times = [i for i in numeric if _may_be_a_year(names[i])]
        chosen |= {"period": (times[0],)} if len(times) == 1 else {}
    if not chosen.keys() >= {"a", "period"}:
        return None
    return chosen if wanted or not _is_a_track(grid, chosen) else None


def _are_distinct(cells: list[str]) -> bool:
    return len({*cells} - {""}) > len(cells) / 2


def _may_be_a_year(name: str) -> bool:
    heading = read_heading(name, loosely=True)
    return heading.role == "t" and not {"rotation", "date", "epoch"}.intersection(heading.words)


def _is_a_track(grid: Grid, chosen: ChosenColumns) -> bool:
    """T and R head a track too, and an ephemeris may list its a and period on every row."""
    headings = [read_heading(name, loosely=True) for name in grid.names]
    roles = {it.role for it in map(read_heading, grid.names)}
    (period,) = chosen["period"]
    if headings[period].role == "t":
        has_angle = any(it.role in ("theta", "x", "y") for it in headings)
        return has_angle or (BODY not in chosen and grid.cells(period)[0].strip("0.,") == "")
    return roles >= {"t", "x", "y"} or (roles >= {"t", "r", "theta"} and BODY not in chosen)


def read_periods(
    grid: Grid, chosen: ChosenColumns, read: Columns, remarks: list[str], progress: Progress
) -> PeriodTable:
    """`read` holds the notes so far, and the units that the user chose."""
    names = grid.names
    places = {role: indices[-1] for role, indices in chosen.items() if role != "error"}
    taken = {role: names[index] for role, index in places.items()}
    sizes = {role: places[role] for role in ("a", "period")}
    places |= error_columns(names, sizes, chosen.get("error", ()))
    cells = gather_cells(grid, places, {})
    for role in cells.text.keys() - {BODY}:
        cells.text[role] = list(map(without_footnote, cells.text[role]))
    read.values, in_cells = read_values(cells, progress)
    read.take_units({role: names[index] for role, index in places.items()}, in_cells)
    take_stated_units(read, taken, remarks)
    values = read.values
    values["period"] = np.abs(values["period"])  # a retrograde one may be listed as negative
    skipped, usable = list(cells.misshapen), np.ones(len(cells.lines), bool)
    labels = cells.text.get(BODY, [""] * len(cells.lines))
    for row, label in enumerate(labels):
        if label.lower().rstrip(":") in _SUMMARIES:
            usable[row] = False
            skipped.append(
                SkippedRow(cells.lines[row], tr("{label} is not a body", label=quoted(label)))
            )
    for role in sizes:
        for row in np.flatnonzero(usable & ~(values[role] > 1e-60)).tolist():
            cell, usable[row] = cells.text[role][row], False
            skipped.append(SkippedRow(cells.lines[row], cell_fault(taken[role], cell, role)))
    if not usable.any():
        raise ColumnChoiceError(tr("No row holds both the size of an orbit and its period."), names)
    read.keep(rows := np.flatnonzero(usable))

    def errors(role: str) -> Floats:
        factor = conversion(read.units.get(error_role(role)), read.units.get(role)) or 1
        found = read.values.get(error_role(role), np.zeros(len(rows)))
        return factor * np.nan_to_num(np.abs(found))

    e = np.nan_to_num(read.values.get("e", np.zeros(len(rows))))
    return PeriodTable(
        **read.description(grid, taken, places, skipped),
        bodies=tuple(labels[row] or f"{number}" for number, row in enumerate(rows.tolist(), 1)),
        a=read.values["a"],
        period=read.values["period"],
        a_error=errors("a"),
        period_error=errors("period"),
        e=np.where((e > 0) & (e < 1), e, 0),
    )
