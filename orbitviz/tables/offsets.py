"""A table of one coordinate against time: the offsets of moons that are seen edge-on."""

from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.i18n import tr
from orbitviz.progress import Progress
from orbitviz.tables.columns import ChosenColumns
from orbitviz.tables.companions import BODY, error_columns, error_role
from orbitviz.tables.dates import is_clock, is_date, read_clock
from orbitviz.tables.grid import Grid
from orbitviz.tables.header import is_value
from orbitviz.tables.headings import names_another_quantity, read_heading, unit_stated
from orbitviz.tables.lab_headings import body_in, lab_role
from orbitviz.tables.lines import Row
from orbitviz.tables.numerals import either_reading, signed_offset
from orbitviz.tables.positions import Columns
from orbitviz.tables.remarks import apply_stated_units, note_of_units
from orbitviz.tables.rows import cell_fault
from orbitviz.tables.table import ColumnChoiceError, Offsets, OffsetTable, SkippedRow, quoted
from orbitviz.tables.times import mostly, time_columns
from orbitviz.tables.units import conversion, suits
from orbitviz.tables.values import Cells, gather_cells, read_values

MOST_MOONS = 12

_ROWS_STUDIED = 2000
_SIDES = ("E", "W")


def offset_columns(grid: Grid, rows: list[Row], wanted: ChosenColumns) -> ChosenColumns | None:
    """Those of such a table, with the roles that are not `wanted` taken from the header."""
    names, chosen = grid.names, dict(wanted)
    some = [cells for _, cells in rows[:: 1 + len(rows) // _ROWS_STUDIED]]
    text = [[row[i] for row in some if i < len(row) and row[i]] for i in range(len(names))]
    free = [i for i in range(len(names)) if not any(i in taken for taken in wanted.values())]
    times = [i for i in free if _is_time(names[i], text[i])]
    for index in free:
        if (lab_role(names[index]) or ("",))[0] == BODY and _are_names(text[index]):
            chosen.setdefault(BODY, (index,))
    if not (times or "t" in chosen):
        return None
    if "offset" not in chosen:
        rest = [i for i in free if i not in (*times, *chosen.get(BODY, ()))]
        chosen["offset"] = _likely_offsets(names, text, rest)
    if not chosen["offset"]:
        return None
    if "t" not in chosen:
        runs = (_run_before(times, index) for index in chosen["offset"])
        best = (min(run, key=lambda i: _time_rank(names[i], text[i])) for run in runs)
        chosen["t"] = tuple(dict.fromkeys(best))
    return chosen


def _is_time(name: str, cells: list[str]) -> bool:
    is_headed = read_heading(name, loosely=True).role == "t" and mostly(is_value, cells)
    return is_headed or mostly(is_date, cells)


def _are_names(cells: list[str]) -> bool:
    return 0 < len({*cells}) <= min(len(cells) / 2, 10 * MOST_MOONS)


def _run_before(times: list[int], offset: int) -> list[int]:
    """The columns of time that stand together, nearest to the left of an offset's."""
    run = [max((index for index in times if index < offset), default=times[0])]
    while more := [i for i in times if i not in run and {i - 1, i + 1}.intersection(run)]:
        run += more
    return sorted(run)


def _time_rank(name: str, cells: list[str]) -> tuple[bool, bool, bool, int]:
    """Of a date, a time of day and a count of days, the one that tells the rows apart."""
    steps = np.diff([either_reading(cell) for cell in cells])
    heading = read_heading(name, loosely=True)
    is_count = bool(steps.size and np.mean(steps >= 0) > 0.8 and (steps > 0).any())
    # Beside dates, 1, 2, 3 may only number the nights that were clear.
    is_fine = is_count and np.mean(steps > 0) > 0.8 and not (steps == 1).all()
    return (
        not is_fine,
        not mostly(is_date, cells),
        not is_count,
        heading.rank - 9 * bool(heading.unit),
    )


def _likely_offsets(
    names: tuple[str, ...], text: list[list[str]], free: list[int]
) -> tuple[int, ...]:
    """Columns that swing through zero, unless they could as well be the x and y of one body."""
    if any(read_heading(names[i], loosely=True).role in ("y", "theta") for i in free):
        return ()
    swings, certain = {}, []
    for index in free:
        name, cells, unit = names[index], text[index], unit_stated(names[index])
        role = (lab_role(name) or ("",))[0]
        if role in ("error", "velocity") or (role != "offset" and names_another_quantity(name)):
            continue
        sides = text[index + 1] if index + 1 < len(names) else []
        has_sides = mostly(lambda it: signed_offset(it) != it, cells) or _are_sides(sides)
        values = np.array([either_reading(signed_offset(cell)) for cell in cells])
        values = values[np.isfinite(values)]
        is_counter = bool((np.diff(values) == 1).all())
        if is_counter or (unit and not suits("offset", unit)):
            continue
        far = values[np.abs(values) > 0.2 * np.abs(values).max()]
        swings[index] = np.count_nonzero(np.diff(far > 0)) + _are_sides(sides)
        if has_sides or role == "offset" or unit in ("RJ", "DJ"):
            certain.append(index)
    if any(swings[index] for index in certain):
        return tuple(certain)
    counts = sorted(filter(None, swings.values()))
    differ = any(more > max(1.3 * fewer, fewer + 2) for fewer, more in pairwise(counts))
    is_clear = len(swings) == len(counts) == 1 or (differ and len(counts) >= len(swings) - 1)
    if certain and not is_clear:
        raise ColumnChoiceError(
            tr(
                "The offsets in {column} never change side. Give each a sign, or E or W.",
                column=quoted(names[certain[0]]),
            ),
            names,
        )
    return tuple(swings) if is_clear else ()


def _are_sides(cells: list[str]) -> bool:
    return mostly(lambda cell: cell.upper() in (*_SIDES, "EAST", "WEST"), cells)


def read_offsets(
    grid: Grid,
    rows: list[Row],
    chosen: ChosenColumns,
    read: Columns,
    remarks: list[str],
    progress: Progress,
) -> OffsetTable:
    """`read` holds the notes so far, and the units that the user chose."""
    names, moons, skipped = grid.names, list[Offsets](), list[SkippedRow]()
    used: dict[str, int] = {}
    stated: list[str] = []
    unseen = _lines_of_zeros(rows, chosen["offset"]) if len(chosen["t"]) == 1 else []
    for place, index in enumerate(chosen["offset"][:MOST_MOONS]):
        time = _run_before(sorted(chosen["t"]), index)[0]
        places = {"t": time, "offset": index} | ({BODY: chosen[BODY][0]} if BODY in chosen else {})
        others = {f"{it}": it for it in chosen["offset"] if it != index}
        errors = error_columns(names, {"offset": index, **others}, chosen.get("error", ()))
        places |= {role: it for role, it in errors.items() if role == error_role("offset")}
        cells = _cells(replace(grid, rows=iter(rows)), places, chosen, read.notes)
        values, in_cells = read_values(cells, lambda _: progress(0))
        own = Columns(values, read.chosen, read.notes)
        own.take_units({role: names[it] for role, it in places.items()}, in_cells)
        stated += apply_stated_units(own, {"t": names[time], "offset": names[index]}, remarks)
        _share_units(own, read, names[index])
        usable = np.isfinite(values["t"] + values["offset"])
        for row in np.flatnonzero(~usable).tolist():
            if cells.text["offset"][row].strip("-–—. "):  # else the moon was not seen
                role = "t" if np.isfinite(values["offset"][row]) else "offset"
                reason = cell_fault(names[places[role]], cells.text[role][row], role)
                skipped.append(SkippedRow(cells.lines[row], reason))
        if unseen:
            usable &= ~np.isin(cells.lines, unseen)
        skipped += cells.misshapen
        moons += _moons(values, cells, usable, body_in(names[index]), len(others) > 0)
        used |= {f"{role} {place}": it for role, it in places.items()}
    if not moons:
        raise ColumnChoiceError(tr("No row holds both a time and an offset."), names)
    skipped += [SkippedRow(it, tr("every offset is 0, as on a cloudy night")) for it in unseen]
    read.notes += note_of_units(stated)
    if max(len(moons), len(chosen["offset"])) > MOST_MOONS:
        read.notes.append(
            tr("Only the first {most_moons} bodies are taken.", most_moons=MOST_MOONS)
        )
    taken = {role: tuple(names[index] for index in indices) for role, indices in chosen.items()}
    described = read.description(grid, taken, used, list(dict.fromkeys(skipped)))
    table = OffsetTable(**described, moons=tuple(moons[:MOST_MOONS]))
    return replace(table, skipped_part="cell") if len(chosen["offset"]) > 1 else table


def _lines_of_zeros(rows: list[Row], columns: tuple[int, ...]) -> list[int]:
    """Several moons are hardly ever all at exactly 0, so such a row stands for none seen."""
    if len(columns) < 2:
        return []
    return [
        line
        for line, cells in rows
        if all(i < len(cells) and cells[i] and not cells[i].strip("0.,") for i in columns)
    ]


def _cells(grid: Grid, places: dict[str, int], chosen: ChosenColumns, notes: list[str]) -> Cells:
    """With east and west turned into signs, and a time of day added to its day."""
    time, index, names = places["t"], places["offset"], grid.names
    parts = time_columns(grid, names, time, (*chosen["offset"], time))
    beside = {"side": index + 1} if names[index + 1 :] and _are_sides(grid.cells(index + 1)) else {}
    if not parts and unit_stated(names[time]) == "day" and mostly(str.isdigit, grid.cells(time)):
        clocks = [
            i
            for i in (time - 1, time + 1)
            if 0 <= i < len(names) and mostly(is_clock, grid.cells(i))
        ]
        beside |= {"clock": clocks[0]} if clocks else {}
    cells = gather_cells(grid, places | beside, parts)
    text = cells.text
    if "clock" in text:
        days = zip(map(either_reading, text["t"]), map(read_clock, text.pop("clock")), strict=True)
        text["t"] = [f"{day + seconds / 86_400:.8f}" for day, seconds in days]
    typed = text["offset"]
    if sides := text.pop("side", None):
        typed = [cell and cell + side[:1] for cell, side in zip(typed, sides, strict=True)]
    if any(letter in "".join(typed) for letter in "EWew"):
        text["offset"] = list(map(signed_offset, typed))
    if text["offset"] != typed:
        notes.append(tr("West is taken as positive, so that east lies on the left, as in the sky."))
    return cells


def _share_units(own: Columns, shared: Columns, name: str) -> None:
    """Bring a moon's numbers to the units of the first that has any."""
    error = error_role("offset")
    if error in own.values:
        own.values[error] *= conversion(own.units.get(error), own.units.get("offset")) or 1
    for role in own.units.keys() & {"t", "offset"}:
        unit, common = own.units[role], shared.units.setdefault(role, own.units[role])
        if not (factor := 1 if unit == common else conversion(unit, common)):
            raise ColumnChoiceError(
                tr(
                    "The numbers of {name} are in {unit}, and others in {common}. Choose one unit "
                    "for all.",
                    name=quoted(name),
                    unit=quoted(unit),
                    common=quoted(common),
                ),
                (),
            )
        for each in own.values.keys() & {role, error_role(role)}:
            own.values[each] *= factor


def _moons(
    values: dict[str, Floats], cells: Cells, usable: np.ndarray, name: str, is_one_of_many: bool
) -> list[Offsets]:
    """One for the column, or else one for each body that its rows name."""
    groups: dict[str, list[int]] = defaultdict(list)
    order = np.flatnonzero(usable)
    for row in order[np.argsort(values["t"][order], kind="stable")].tolist():
        label = cells.text[BODY][row] if BODY in cells.text else ""
        groups[f"{label} {name}".strip() if is_one_of_many or not label else label].append(row)
    errors = np.abs(values.get(error_role("offset"), np.zeros(len(usable))))
    moons = []
    for label, rows in groups.items():
        stated = errors[rows]
        filled = np.where(stated > 0, stated, np.nanmax(stated, initial=0))
        own = filled if filled.all() else None
        moons.append(Offsets(label, values["t"][rows], values["offset"][rows], own))
    return moons
