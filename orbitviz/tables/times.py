"""Times that are spread over several columns, or that look like plain numbers."""

import re
from collections.abc import Callable, Collection, Sequence
from datetime import date, timedelta
from math import isfinite

from orbitviz.tables.dates import is_clock, is_date
from orbitviz.tables.grid import Grid
from orbitviz.tables.headings import CALENDAR_RANKS, read_heading
from orbitviz.tables.numerals import either_reading
from orbitviz.tables.units import kind_of

_CALENDAR = {
    "year": "years?|yr|yyyy|jahr|année|año|anno",
    "month": "months?|mon?|mm|monat|mois|mes|mese",
    "day": "days?|dd|tag|jour|día|dia|giorno",
}
_CLOCK = {"hour": "hours?|hr|hh?", "minute": "min(ute)?s?|mm?", "second": "sec(ond)?s?|ss?"}
_DURATION = re.compile(r"exp|dur|integ|elapsed|sidereal", re.IGNORECASE)
_PACKED = re.compile(
    r"((?:1[6-9]|2[01])?\d\d)(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])"
    r"(?:([.,]\d+)|[T_ -]?([01]\d|2[0-3]):?([0-5]\d):?([0-5]\d)?Z?)?"
)
_SERIAL_ZERO = date(1899, 12, 30)
_YEAR = r"((?:1[6-9]|20)\d\d)(?:\.0)?"
_YEAR_ZERO = re.compile(rf"(?<![\d ]) ?(?:[-+−–]|since|after) ?{_YEAR}(?!\d)|(?<!\d){_YEAR} ?\+")


def calendar_columns(grid: Grid, names: Sequence[str]) -> dict[str, int]:
    """Those headed year, month and day, if all three are there and the years are whole."""
    found = {
        part: index
        for part, pattern in _CALENDAR.items()
        for index in reversed(range(len(names)))
        if _is_headed(names[index], pattern)
    }
    return found if len(found) == 3 and mostly(str.isdigit, grid.values(found["year"])) else {}


def time_columns(
    grid: Grid, names: Sequence[str], column: int, taken: Collection[int]
) -> dict[str, int]:
    """By part, the columns that make one time together with `column`; none if it stands alone."""
    free = [index for index in range(len(names)) if index == column or index not in taken]
    dates = [i for i in free if _holds_days(grid.values(i), names[i])]
    clocks = [i for i in free if mostly(is_clock, grid.values(i))]
    parts = calendar_columns(grid, names)
    if column in dates or (dates and not parts):
        parts = {"date": min(dates, key=lambda index: abs(index - column))}
    if not parts:
        return {}
    last = max(parts.values())
    if column not in clocks:  # a right ascension or an exposure looks like a clock too
        clocks = [
            i for i in clocks if _names_a_clock(names[i]) or (i == last + 1 and not grid.header)
        ]
    if clocks:
        parts["clock"] = (
            column if column in clocks else min(clocks, key=lambda i: abs(i - last - 1))
        )
    else:
        for index, (part, pattern) in enumerate(_CLOCK.items(), last + 1):
            if index not in free or not _is_headed(names[index], pattern):
                break
            if part == "hour" and not all(either_reading(it) <= 24 for it in grid.values(index)):
                break  # they are hours since the start
            parts[part] = index
    return parts if len(parts) > 1 and column in parts.values() else {}


def joined_time(cells: dict[str, str]) -> str:
    """One row's parts, written as one date."""
    if "date" in cells:
        day = cells["date"] if is_date(cells["date"]) else unpacked(cells["date"])
        if _is_serial(day):
            day = f"{_SERIAL_ZERO + timedelta(int(day))}"
    else:
        day = "-".join(cells[part].rstrip(".").replace(",", ".") for part in _CALENDAR)
    if "hour" not in cells:
        return f"{day} {cells.get('clock', '')}".strip() if cells.get("clock", True) else ""
    seconds = sum(
        either_reading(cells.get(part, "0")) * 60 ** (2 - i) for i, part in enumerate(_CLOCK)
    )
    if not (isfinite(seconds) and seconds >= 0):
        return " ".join(cells.values())
    return f"{day} {seconds // 3600:.0f}:{seconds // 60 % 60:02.0f}:{seconds % 60:09.6f}"


def are_packed_dates(cells: Sequence[str], name: str) -> bool:
    """Whether numbers such as 19510303 are dates. Few counts are, so nearly all must be valid."""
    heading = read_heading(name)
    if kind_of(heading.unit) == "time" and heading.unit != "day":
        return False
    is_named = (heading.role, heading.rank) == ("t", CALENDAR_RANKS[1]) or "yymm" in name.lower()
    spread = [it for it in cells[:: 1 + len(cells) // 200] if it[:1].isdigit()]
    found = [it for it in map(_PACKED.fullmatch, spread) if it and (len(it[1]) == 4 or is_named)]
    return len(found) > 0.9 * len(spread)


def unpacked(cell: str) -> str:
    """19510303 as 1951-03-03, with any time of day. Anything else is left as it is."""
    if not (match := _PACKED.fullmatch(cell)):
        return cell
    year, month, day, fraction, hour, minute, second = match.groups("")
    if len(year) == 2:
        year = ("20" if int(year) < 69 else "19") + year  # as POSIX has it
    clock = f" {hour}:{minute}:{second or '00'}" if hour else fraction.replace(",", ".")
    return f"{year}-{month}-{day}{clock}"


def year_zero(name: str) -> int | None:
    """The year from which "Epoch (2000+)" or "Year − 1900" counts."""
    heading, match = read_heading(name, loosely=True), _YEAR_ZERO.search(name)
    is_of_years = heading.unit == "year" or re.search(r"(?i)year|yr|epoch|date", name)
    if not match or not is_of_years or (kind_of(heading.unit) == "time" and heading.unit != "year"):
        return None
    return int(match[1] or match[2])


def mostly(test: Callable[[str], object], cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells[:50] if cell]
    return 2 * sum(bool(test(cell)) for cell in filled) > len(filled)


def _holds_days(cells: Sequence[str], name: str) -> bool:
    """Dates with no time of day."""
    is_dated = mostly(is_date, cells) or are_packed_dates(cells, name)
    is_dated |= _is_headed(name, "date|datum|fecha") and mostly(_is_serial, cells)
    return is_dated and not mostly(lambda cell: ":" in unpacked(cell), cells)


def _is_serial(cell: str) -> bool:
    """A spreadsheet's number for a day, which shows where a date has lost its format."""
    return len(cell) == 5 and cell.isdecimal()


def _names_a_clock(name: str) -> bool:
    is_time = read_heading(name, loosely=True).role == "t" or _is_headed(name, "clock|gmt|uhrzeit")
    return is_time and not _DURATION.search(name)


def _is_headed(name: str, pattern: str) -> bool:
    return bool(re.fullmatch(rf"(?i)(utc?[ _])?({pattern})\.?( ?\(.*\))?", name))
