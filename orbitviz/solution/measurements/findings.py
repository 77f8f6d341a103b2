"""What was read and fitted, in words."""

import math

from orbitviz.physics.fit import Fit
from orbitviz.physics.fit.tilt import Tilt
from orbitviz.scene.units import superscript
from orbitviz.tables.table import Table, quoted

SYMBOLS = {"t": "t", "x": "x", "y": "y", "r": "r", "theta": "θ", "z": "z", "latitude": "latitude"}

_MOST_DIGITS = 8


def rows_read(table: Table) -> str:
    return f"{len(table.t):,} rows read" + f", {len(table.skipped):,} skipped" * bool(table.skipped)


def columns_taken(table: Table) -> list[str]:
    taken = [f"{SYMBOLS[role]} from {column_text(table, role)}" for role in table.columns]
    return taken + ["Weighted by their uncertainties"] * bool(table.uncertainties)


def column_text(table: Table, role: str) -> str:
    return " + ".join(map(quoted, table.time_names if role == "t" else [table.columns[role]]))


def exponent_text(fit: Fit) -> str:
    if fit.exponent_error:
        return with_error(fit.exponent, fit.exponent_error)
    return f"{fit.exponent:g} (held)".replace("-", "−")


def tilt_text(tilt: Tilt, error: float) -> str:
    return with_error(tilt.degrees, max(error, 0.01)).replace(" ±", "° ±") + "°"


def with_error(value: float, error: float) -> str:
    """To the second digit of the error, and with one power of ten: (2.9591 ± 0.0012)×10⁻⁴."""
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
    return f"({text})×10{superscript(scale)}" if scale else text
