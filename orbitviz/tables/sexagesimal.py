"""Angles in degrees (or hours), minutes and seconds."""

import re
import unicodedata
from math import nan

_ANGLE = re.compile(
    r"([-+−–]?)(\d{1,3})(?: ?[°ºodh] ?|[: ])(\d\d?(?:[.,]\d+)?)"
    r"(?:(?: ?['′’m] ?|[: ])(\d\d?(?:[.,]\d+)?) ?(?:[\"”s]|''|′′)?| ?['′’m])?"
)


def read_sexagesimal(cell: str) -> float:
    """12°34′56″, 12d34m56s, 12:34:56 or 12 34 56, in its first unit; NaN for anything else."""
    if len(cell) > 32 or not (match := _ANGLE.fullmatch(unicodedata.normalize("NFKC", cell))):
        return nan
    sign, *parts = match.groups("0")
    whole, minutes, seconds = (float(part.replace(",", ".")) for part in parts)
    if minutes >= 60 or seconds > 60:
        return nan
    return (1 if sign in "+" else -1) * (whole + minutes / 60 + seconds / 3600)


def is_sexagesimal(cell: str) -> bool:
    return read_sexagesimal(cell) >= -360
