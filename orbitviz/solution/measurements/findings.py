"""What was read and fitted, in words."""

import math

from orbitviz.i18n import tr, trn, with_decimal_mark
from orbitviz.physics.fit import Fit
from orbitviz.physics.fit.result import Estimate
from orbitviz.physics.fit.tilt import Tilt
from orbitviz.scene.units import superscript
from orbitviz.tables.table import OffsetTable, Table, TrackTable, listed, quoted

ROLE_TITLES = {
    "t": tr("Time"),
    "x": "x",
    "y": "y",
    "z": "z",
    "r": "r",
    "theta": "θ",
    "latitude": tr("Latitude"),
    "offset": tr("Offset"),
    "a": tr("Semi-major axis"),
    "period": tr("Period"),
    "e": tr("Eccentricity"),
    "body": tr("Body’s name"),
    "error": tr("Uncertainty"),
}

_MOST_DIGITS = 8


def rows_read(table: Table) -> str:
    if isinstance(table, OffsetTable):
        read = trn("{n:,} point read", "{n:,} points read", table.count)
    else:
        read = trn("{n:,} row read", "{n:,} rows read", table.count)
    skipped = trn("{n:,} skipped", "{n:,} skipped", len(table.skipped))
    return f"{read}, {skipped}" if table.skipped else read


def columns_taken(table: Table) -> list[str]:
    taken = [
        tr("{role} from {columns}", role=ROLE_TITLES[role], columns=column_text(table, role))
        for role in table.columns
    ]
    is_weighted = isinstance(table, TrackTable) and table.uncertainties
    return taken + [tr("Weighted by their uncertainties")] * bool(is_weighted)


def column_text(table: Table, role: str) -> str:
    if role == "t" and isinstance(table, TrackTable):
        return " + ".join(map(quoted, table.time_names))
    return ", ".join(map(quoted, listed(table.columns[role])))


def estimate_text(estimate: Estimate, unit: str = "") -> str:
    """An error of 0 means that the value was held."""
    text = (
        with_error(*estimate)
        if estimate.error
        else tr("{value:g} (held)", value=float(estimate.value))
    )
    unit = tr("days") if unit == "day" else f"× {unit}" if unit[:1].isdigit() else unit
    return f"{text.replace('-', '−')} {unit}".rstrip()


def exponent_text(fit: Fit) -> str:
    return estimate_text(Estimate(fit.exponent, fit.exponent_error))


def tilt_text(tilt: Tilt, error: float) -> str:
    return with_error(tilt.degrees, max(error, 0.01)).replace(" ±", "° ±") + "°"


def with_error(value: float, error: float) -> str:
    """To the second digit of the error, and with one power of ten: (2.9591 ± 0.0012)×10⁻⁴."""
    if not math.isfinite(error):  # it is not known
        digits, _, power_of_ten = f"{value:.5g}".replace("-", "−", value < 0).partition("e")
        return with_decimal_mark(digits) + (
            f"×10{superscript(int(power_of_ten))}" if power_of_ten else ""
        )
    size = max(abs(value), error)
    if not size:
        return "0"
    power = math.floor(math.log10(size))
    last = math.floor(math.log10(error)) - 1 if error else -math.inf
    last = int(max(last, power + 1 - _MOST_DIGITS))
    scale = 0 if -2 <= power <= 4 else power
    places, unit = max(scale - last, 0), 10.0**scale
    rounded_up = max(error / unit, 10.0**-places)
    text = f"{value / unit:z.{places}f} ± {rounded_up:.{places}f}".replace("-", "−")
    text = with_decimal_mark(text)
    return f"({text})×10{superscript(scale)}" if scale else text
