"""Which rows of a table are used."""

from collections import Counter
from collections.abc import Mapping

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.progress import Progress
from orbitviz.tables.companions import BODY
from orbitviz.tables.lost import lost_rows
from orbitviz.tables.numerals import is_number
from orbitviz.tables.table import SkippedRow, quoted
from orbitviz.tables.values import Cells

_FEWEST_OF_A_BODY = 4


def usable_rows(
    values: Mapping[str, Floats], cells: Cells, taken: Mapping[str, str], pause: Progress
) -> tuple[np.ndarray, tuple[SkippedRow, ...]]:
    """The rows that have a time and a position, and why the others have not."""
    skipped = list(cells.misshapen)
    usable = np.ones(len(cells.lines), dtype=bool)
    is_polar = np.zeros_like(usable)
    if "x" in taken and "r" in values:
        is_polar = (values["r"] >= 0) & np.isfinite(values["theta"])
    for role, name in taken.items():
        column = values[role]
        bad = usable & (np.isnan(column) | ((column < 0) & (role == "r")))
        bad &= ~is_polar | (role == "t")
        for row in np.flatnonzero(bad).tolist():
            pause(0)
            skipped.append(
                SkippedRow(cells.lines[row], cell_fault(name, cells.text[role][row], role))
            )
        usable &= ~bad
    skipped.sort(key=lambda row: row.line)
    return np.flatnonzero(usable), tuple(skipped)


def cell_fault(column: str, cell: str, role: str) -> str:
    """Why a cell cannot play its role, as the reason of a `SkippedRow`."""
    if not cell:
        return tr("{column} is empty", column=column)
    if role == "t":
        return tr("{column} is {cell}, not a time", column=column, cell=quoted(cell))
    if role in ("r", "a", "period") and is_number(cell):
        return tr("{column} is {cell}, not a number above 0", column=column, cell=quoted(cell))
    return tr("{column} is {cell}, not a number", column=column, cell=quoted(cell))


def rows_of_one_body(
    rows: np.ndarray, cells: Cells, wanted: str | None
) -> tuple[np.ndarray, tuple[str, ...], str]:
    """Where a column names several bodies: the rows of one, the names of all, and that one's.

    Unless another is `wanted`, it is the one measured most.
    """
    names = [cells.text[BODY][row] for row in rows.tolist()] if BODY in cells.text else []
    counts = Counter(filter(None, names)).most_common()
    bodies = tuple(name for name, _ in counts)
    if wanted is not None and wanted not in bodies:
        cause = tr("The table has no body {wanted}.", wanted=quoted(wanted))
        known = tr("The bodies are {names}.", names=", ".join(map(quoted, bodies[:12])))
        raise InputError(f"{cause} {known}" if bodies else cause)
    if wanted is None and (len(counts) < 2 or counts[0][1] < _FEWEST_OF_A_BODY or "" in names):
        return rows, (), ""
    body = bodies[0] if wanted is None else wanted
    return rows[[name == body for name in names]], bodies, body


def without_lost(
    values: Mapping[str, Floats], rows: np.ndarray, cells: Cells
) -> tuple[np.ndarray, list[SkippedRow]]:
    lost, skipped = lost_rows(values, rows), []
    for row in lost.tolist():
        mark = f"{values['x' if 'x' in values else 'r'][row]:zg}"
        reason = tr("the position is exactly {mark}, {mark}, as when tracking is lost", mark=mark)
        skipped.append(SkippedRow(cells.lines[row], reason))
    return rows[~np.isin(rows, lost)], skipped
