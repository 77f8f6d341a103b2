"""Dates and clock times in cells. Like numbers, a date is read both ways and settled by column."""

import re
from collections.abc import Sequence
from datetime import date
from itertools import groupby, pairwise
from math import isnan, nan

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.tables.numerals import either_reading
from orbitviz.tables.table import quoted
from orbitviz.tables.units import conversion, known_unit

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_EPOCH = date(2000, 1, 1).toordinal()  # near the data, so that fractions of a day keep their digits
_CLOCK = r"(\d{1,4}):(\d\d)(?::(\d\d))?([.,]\d{1,16})? ?([ap]m)?"
_CLOCK_ALONE = re.compile(_CLOCK, re.IGNORECASE)
_PART = r"(\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?"
_DATE = re.compile(
    rf"(?:a\.d\. )?{_PART}([-/. ]) ?{_PART}(?:\2|,|\.) ?(\d{{1,4}})"
    rf"(?:(?:t|,? +){_CLOCK})? ?(?:z|utc?|gmt|tdb|tt)?(?:([+-]\d\d):?(\d\d))?",
    re.IGNORECASE | re.ASCII,
)
_DAY_OF_YEAR = re.compile(r"(\d{4})-(\d{3})(T.*)")
_PART_OF_DAY = re.compile(r"(\d{4}[- ](?:[A-Za-z]{3,9}\.?|\d\d?(?=-))[- ] ?\d\d?)(\.\d+)")


def read_date(cell: str) -> tuple[float, float]:
    """Days since 2000 if the day comes first, and if the month does; NaN where it cannot."""
    match = _DATE.fullmatch(cell)
    if not match:
        return (_unusual_date(cell),) * 2
    first, separator, second, last, hour, minute, seconds, fraction, half, zone, zone_minute = (
        match.groups()
    )
    clock = _seconds(hour, minute, seconds, fraction, half) if hour else 0.0
    if zone:
        clock -= 3600 * int(zone) + 60 * int(zone[0] + zone_minute)
    if len(first) == 4 and first.isdigit():
        day_first = month_first = _day(first, second, last)
    elif len(last) == 4 or (len(last) == 2 and separator != " "):
        day_first = _day(last, second, first)
        month_first = nan if separator == "." and first.isdigit() else _day(last, first, second)
    else:
        return nan, nan
    return day_first + clock / 86400, month_first + clock / 86400


def is_date(cell: str) -> bool:
    return not all(map(isnan, read_date(cell)))


def read_clock(cell: str) -> float:
    """Seconds in h:mm:ss, h:mm, a stopwatch's m:ss.s, or 1h 15m; NaN for anything else."""
    match = _CLOCK_ALONE.fullmatch(cell)
    return _seconds(*match.groups()) if match else read_duration(cell, fewest=2)


def read_duration(cell: str, fewest: int = 1) -> float:
    """Seconds in such as "2d 3h", "0h 15m" or "1 min 30 s", of at least `fewest` parts."""
    if not (cell[:1].isdigit() and cell[-1:].isalpha() and len(cell) < 40):
        return nan
    parts = ["".join(run).strip() for _, run in groupby(cell.lower(), str.isalpha)]
    sizes = [conversion("min" if it == "m" else known_unit(it), "s") or nan for it in parts[1::2]]
    if len(sizes) < fewest or not all(larger > smaller for larger, smaller in pairwise(sizes)):
        return nan
    return sum(either_reading(it) * size for it, size in zip(parts[::2], sizes, strict=True))


def is_clock(cell: str) -> bool:
    return not isnan(read_clock(cell))


def settle_date_order(readings: Floats, cells: Sequence[str], lines: Sequence[int]) -> Floats:
    """Days since the earliest date, in the order of day and month that reads more of the column."""
    day_first, month_first = readings.T
    lead = np.isfinite(day_first).sum() - np.isfinite(month_first).sum()
    doubtful = np.flatnonzero(np.abs(day_first - month_first) > 0)
    if lead == 0 and doubtful.size:
        raise InputError(
            tr(
                "Line {lines}: the date {cells} could have the day or the month first. Write "
                "the dates as year-month-day, like 2024-01-31.",
                lines=lines[doubtful[0]],
                cells=quoted(cells[doubtful[0]]),
            )
        )
    days = month_first if lead < 0 else np.where(lead or ~np.isnan(day_first), *readings.T)
    return np.asarray(days - np.fmin.reduce(days))


def _unusual_date(cell: str) -> float:
    """2031-063T12:00:00, as ephemerides have it, or 2003 Nov 10.25, as observers do."""
    if counted := _DAY_OF_YEAR.fullmatch(cell):
        return read_date(f"{counted[1]}-01-01{counted[3]}")[0] + int(counted[2]) - 1
    if parted := _PART_OF_DAY.fullmatch(cell):
        return read_date(parted[1])[0] + float(parted[2])
    return nan


def _day(year: str, month: str, day: str) -> float:
    try:
        number = int(month) if month.isdigit() else _MONTHS.index(month[:3].lower()) + 1
        century = 0 if len(year) == 4 else 2000 if int(year) < 69 else 1900  # as POSIX has it
        return date(century + int(year), number, int(day)).toordinal() - _EPOCH
    except ValueError:
        return nan


def _seconds(
    hour: str, minute: str, second: str | None, fraction: str | None, half: str | None
) -> float:
    if fraction and not second:
        hour, minute, second = "0", hour, minute
    hours = int(hour) % 12 + 12 * (half.lower() == "pm") if half else int(hour)
    part = float("." + fraction[1:]) if fraction else 0.0
    return 3600 * hours + 60 * int(minute) + int(second or 0) + part
