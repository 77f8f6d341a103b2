"""Numbers as people read and type them."""

import math
import re
import unicodedata
from decimal import Decimal

from orbitviz.errors import InputError
from orbitviz.i18n import decimal_mark, fill, tr, with_decimal_mark
from orbitviz.scene.units import superscript, unit_word

NO_VALUE = "—"

_NOISE = 1e-13  # of a number's usual size
_LEAST_PLAIN = 1e-3  # smaller numbers are shown with a power of ten

_GAP = "[ \u00a0\u2009\u202f]"
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_PLAIN = str.maketrans(f"⁻⁺{_RAISED}−–,", "-+0123456789--.")
_POWER = r"[-+−–]?[0-9]+"
_NUMERAL = re.compile(
    rf"""
    (?P<whole>[0-9]+)(?:{_GAP}?(?P<fraction>[¼-¾⅐-⅞])
                       | {_GAP}(?P<ratio>[1-9][/⁄][0-9]{{1,2}})(?![0-9.]))
    | (?: (?P<commas>[1-9][0-9]{{0,2}}(?:,[0-9]{{3}})+(?![0-9,])(?:\.[0-9]*)?)
        | (?P<digits>(?=\.?[0-9])(?:[1-9][0-9]{{0,2}}(?:{_GAP}[0-9]{{3}}(?![0-9]))+|[0-9]*)
            (?:[.,][0-9]{{3}}(?:{_GAP}[0-9]{{3}})*{_GAP}[0-9]{{1,3}}(?![0-9.,/])|[.,][0-9]+|\.)?))
      (?: {_GAP}?[eE](?P<e>{_POWER})
        | (?P<ten>\s*[×xX*·⋅]\s*10|\s*\\(?:times|cdot)\s*10)
          (?: \s*(?:\^|\*\*)\s*(?:[({{]\s*(?P<inside>{_POWER})\s*[)}}]|(?P<power>{_POWER}))
            | (?P<raised>[⁻⁺−-]?[{_RAISED}]+))
          (?![0-9.^{_RAISED}]|\*\*)
      )?
    """,
    re.VERBOSE,
)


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
    return with_decimal_mark(text.replace("-", "−")) + gap + unit_word(unit)


def editable(value: float, digits: int = 6) -> str:
    """`value` in its shortest plain form, for a number field. `read_number` reads it back."""
    return with_decimal_mark(re.sub(r"e\+?(-?)0*", r"e\1", f"{value + 0.0:.{digits}g}"))


def numeral_at(text: str, start: int) -> re.Match[str] | None:
    """The number that is printed here, such as 35 786, 1,5, 1½ or 3.6×10⁴. It has no sign."""
    return _NUMERAL.match(text, start)


def numeral_value(numeral: re.Match[str], unit: str = "") -> float:
    """Refuses 6,371, whose comma has two readings. The refusal shows each with `unit`."""
    if numeral["whole"]:
        ratio = unicodedata.normalize("NFKC", numeral["fraction"] or numeral["ratio"])
        top, bottom = map(int, re.split("[/⁄]", ratio))
        if top >= bottom:
            raise InputError(
                tr("“{numeral}” needs an operator before its fraction.", numeral=numeral[0][:30])
            )
        return float(numeral["whole"]) + top / bottom
    digits = numeral["digits"] or numeral["commas"].replace(",", "")
    if re.fullmatch("[0-9]+,[0-9]+", commas := numeral["commas"] or ""):
        rest = f"{numeral[0].removeprefix(commas)} {unit}".rstrip()
        raise _two_readings(commas, digits + rest, commas.replace(",", ".") + rest)
    power = next(filter(None, numeral.group("e", "inside", "power", "raised")), "0")
    value = float(f"{''.join(digits.split())}e{power}".translate(_PLAIN))
    if math.isinf(value):
        raise InputError(tr("“{numeral}” is too large.", numeral=numeral[0][:30]))
    return value


def _two_readings(text: str, first: str, second: str) -> InputError:
    message = tr("“{text}” can be read in two ways. Write {first} or {second}.")
    return InputError(fill(message, text=text, first=first, second=second))


def _signed(text: str) -> tuple[int, re.Match[str] | None]:
    text = text.strip()
    sign = -1 if text.startswith(("-", "−", "–")) else 1
    return sign, _NUMERAL.fullmatch(re.sub(r"^[-+−–]\s*", "", text))


def is_number(text: str) -> bool:
    """Whether the text is one number, and no formula."""
    return bool(_signed(text)[1])


def read_number(text: str) -> float:
    """A typed number, with a decimal point or comma.

    Only before three digits does the language matter: 6,371 is a decimal where the comma is the
    decimal mark, and there it is 6.371 that has two readings.
    """
    sign, numeral = _signed(text)
    if not numeral:
        raise InputError(
            tr("“{text}” is not a number. Type one such as 1.5, 1,5 or 2e-28.", text=text[:30])
        )
    if decimal_mark() == ",":
        if re.fullmatch(r"[1-9][0-9]{0,2}\.[0-9]{3}", typed := numeral[0]):
            raise _two_readings(typed, typed.replace(".", ""), typed.replace(".", ","))
        if typed.count(",") == 1 and "." not in typed:
            numeral = _NUMERAL.fullmatch(typed.replace(",", ".")) or numeral
    return sign * numeral_value(numeral)
