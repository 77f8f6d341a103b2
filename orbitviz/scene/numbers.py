"""Numbers as people read and type them."""

import math
import re
from decimal import Decimal

from orbitviz.errors import InputError
from orbitviz.scene.units import superscript

NO_VALUE = "—"

_NOISE = 1e-13  # of a number's usual size
_LEAST_PLAIN = 1e-3  # smaller numbers are shown with a power of ten

_PLAIN = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹−–,", "-+0123456789--.")
_POWER_OF_TEN = re.compile(r"[×x*·]10(?:\^|\*\*|(?=[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹]))")
_BARE_POWER = re.compile(r"^[^×x*·]*[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹]")
_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")


def shown(value: float | None, digits: int = 4, unit: str = "", like: float = 0) -> str:
    """`value` to so many significant digits, keeping trailing zeros so that its width is steady.

    `like` is the usual size of a live number that passes through zero. So that it does not sprout
    digits there, it gets no more decimal places than `like` would, or than 1 if `like` is larger.
    """
    if value is None or not math.isfinite(value):
        return NO_VALUE
    like = abs(like) if math.isfinite(like) else 0
    value = value if abs(value) > _NOISE * like else 0.0
    size = max(abs(value), min(like, 1) if like >= _LEAST_PLAIN else 0)
    power = int(f"{size:.{digits - 1}e}".partition("e")[2])
    if -3 <= power <= max(4, digits - 1):
        text = f"{value:z.{max(0, digits - 1 - power)}f}"
    else:
        text = f"{Decimal(value).scaleb(-power):z.{digits - 1}f}×10{superscript(power)}"
    gap = " " if unit and (unit[0] not in "°″%" or "×" in text) else ""
    return text.replace("-", "−") + gap + unit


def editable(value: float, digits: int = 6) -> str:
    """`value` in its shortest plain form, for a number field."""
    return re.sub(r"e\+?(-?)0*", r"e\1", f"{value + 0.0:.{digits}g}")


def _plain(text: str) -> str:
    return _POWER_OF_TEN.sub("e", "".join(text.split())).translate(_PLAIN)


def is_number(text: str) -> bool:
    """Whether `read_number` takes it. A bare power, such as 2², is a formula."""
    return bool(_NUMBER.fullmatch(_plain(text))) and not _BARE_POWER.search(text)


def read_number(text: str) -> float:
    """A typed number, with a decimal point or comma in any locale."""
    plain = _plain(text)
    if not _NUMBER.fullmatch(plain):
        raise InputError(f"“{text[:30]}” is not a number. Type one such as 1.5, 1,5 or 2e-28.")
    if not math.isfinite(value := float(plain)):
        raise InputError(f"“{text[:30]}” is too large.")
    return value
