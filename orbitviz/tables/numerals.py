"""Numbers in cells, with either decimal mark.

"1,234" cannot be read alone. So each cell is read both ways, and the cells that have only one
reading settle the rest.
"""

import math
import re
import unicodedata
from collections.abc import Sequence
from math import nan

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.tables.table import quoted

_SIGNS = str.maketrans("−–—‒‐’", "-----'")
_POWER_OF_TEN = re.compile(r"(?<=[\d.])(?: ?[×x*·] ?10\^?|[dD](?=[+-]?\d))")
_WITH_ERROR = re.compile(r"(?<=\d) ?(?:(?:±|\+/?-|\+or-) ?([\d.,]+)|\((\d*[.,]\d+|\d+)\))$")
_SIDE = r"[ $^_{/]{0,4}([-+−]) ?(\d+(?:[.,]\d+)?)\}?"
_TWO_SIDED = re.compile(rf"(?<=\d)\}}?{_SIDE}{_SIDE}\$?$")  # as in 12.3^{+0.6}_{-0.5}
_UNIT_AT_THE_POINT = re.compile(r"(?<=\d)(?:[°\"″]\.|\.[°\"″])(?=\d)")  # as in 2″.35
_LONGEST = 64


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    whole = rf"(?:[1-9]\d{{0,2}}(?:[{thousands} ']\d{{3}})+(?![\d.,]*[eE])|\d+)"
    return re.compile(rf"[+-]?(?:{whole}(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][+-]?\d+)?")


_WITH_POINT, _WITH_COMMA = _pattern(".", ","), _pattern(",", ".")


def read_number(cell: str) -> tuple[float, float]:
    """The value with a decimal point, and with a decimal comma; NaN where it cannot be read so."""
    if cell[-4:-3] != ".":  # else it may be 1.234, a thousand and more
        try:
            value = float(cell)
        except ValueError:
            pass
        else:
            value = value if math.isfinite(value) else nan
            return value, nan if "." in cell else value
    if len(cell) > _LONGEST or not any(map(str.isdecimal, cell)):
        return nan, nan
    readings = _both_ways(cell)
    return readings if readings != (nan, nan) else _both_ways(_tidied(cell))


def is_number(cell: str) -> bool:
    return not all(map(math.isnan, read_number(cell)))


def either_reading(cell: str) -> float:
    """With a decimal point if it can be so read, for where a rough value will do."""
    point, comma = read_number(cell)
    return comma if math.isnan(point) else point


def without_footnote(cell: str) -> str:
    """A number without its *, its [2], or the R that marks a retrograde orbit."""
    return cell.partition("[")[0].rstrip("*†‡ R")


def signed_offset(cell: str) -> str:
    """2.95E as −2.95, and 2.95W or W 2.95 as 2.95. Anything else is left as it is."""
    for side, number in ((cell[-1:], cell[:-1]), (cell[:1], cell[1:])):
        if side.upper() in ("E", "W") and is_number(number := number.strip().lstrip("+-−")):
            return f"-{number}" if side.upper() == "E" else number
    return cell


def attached_error(cell: str) -> str:
    """The uncertainty in 1.52 ± 0.03, 1.52 (0.03), 1.52(3) or 1.52 +0.04 −0.02; or else empty."""
    cell = _without_latex(cell[:_LONGEST])
    if not (match := _WITH_ERROR.search(cell)):
        return ""
    if (error := match[1] or match[2]).isdigit() and match[2]:
        decimals = re.search(r"[.,](\d+)$", cell[: match.start()])
        return f"{error}e-{len(decimals[1])}" if decimals else error
    return error


def settle_decimal_mark(
    readings: Floats, neighbours: Sequence[Floats], cells: Sequence[str], lines: Sequence[int]
) -> Floats:
    """One value a cell from a column's `readings`, by its own evidence or else its neighbours'."""
    point, comma = readings.T
    values: Floats = np.where(np.isnan(point), comma, point)
    doubtful = np.flatnonzero(np.abs(point - comma) > 0)
    if not doubtful.size:
        return values
    marks = _marks_used(readings) or set().union(*map(_marks_used, neighbours))
    if marks == {","}:
        values[doubtful] = comma[doubtful]
    elif marks != {"."}:
        for row in doubtful.tolist():
            if "," in cells[row]:
                raise InputError(
                    tr(
                        "Line {lines}: the comma in {cells} could be a decimal mark or a thousands "
                        "separator. Save the table without thousands separators, or with decimal "
                        "points.",
                        lines=lines[row],
                        cells=quoted(cells[row]),
                    )
                )
    return values


def _marks_used(readings: Floats) -> set[str]:
    point, comma = np.isfinite(readings).T
    counts = {".": np.sum(point & ~comma), ",": np.sum(comma & ~point)}
    # A stray cell typed the other way does not unsettle a column.
    return {mark for mark, count in counts.items() if count > max(counts.values()) / 10}


def _both_ways(cell: str) -> tuple[float, float]:
    digits = cell.replace(" ", "").replace("'", "")
    point = float(digits.replace(",", "")) if _WITH_POINT.fullmatch(cell) else nan
    comma = float(digits.replace(".", "").replace(",", ".")) if _WITH_COMMA.fullmatch(cell) else nan
    return (nan, nan) if math.isinf(point) or math.isinf(comma) else (point, comma)


def _without_latex(cell: str) -> str:
    """Errors above and below become their mean, after a ±."""
    if (
        "+" in cell
        and (match := _TWO_SIDED.search(cell))
        and (match[1] == "+") != (match[3] == "+")
    ):
        mean = sum(float(side.replace(",", ".")) for side in match.group(2, 4)) / 2
        error = f"{mean:.12f}".replace(".", "," if "," in match[0] else ".")
        return f"{cell[: match.start()].replace('$', '')} ± {error}"
    return cell.replace("$", "").replace("\\pm", "±") if cell.count("$") > 1 else cell


def _tidied(cell: str) -> str:
    """Undo typography and accountancy: −1.5, (1.5), 1.5-, 1.5×10⁻³, 1.5D-03, 1.5 ± 0.1."""
    cell = _WITH_ERROR.sub("", _UNIT_AT_THE_POINT.sub(".", _without_latex(cell)))
    cell = _POWER_OF_TEN.sub("e", unicodedata.normalize("NFKC", cell).translate(_SIGNS))
    cell = cell.strip().removeprefix("'")
    if cell.startswith("(") and cell.endswith(")"):
        return "-" + cell[1:-1]
    return "-" + cell[:-1] if cell.endswith("-") else cell
