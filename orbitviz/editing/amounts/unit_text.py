"""The grammar of a compound unit, such as km/s, N m²/kg² or ms⁻¹.

    unit    = ["/"] product {"/" product}
    product = factor {[times] factor}
    factor  = (word | "(" unit ")") [power]

A word is a unit of the vocabulary, or symbols run together, of which the last takes the power.
"""

import re
from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from orbitviz.formula.names import LETTERS, SUBSCRIPTS
from orbitviz.units import UNITS, Dimension, Unit, unit_named

if TYPE_CHECKING:
    import pint

_LETTERS = r"[A-Za-zµμÅÅåö]+"
WORD = re.compile(
    rf"[MR]_?[☉⊙⊕]|[°º˚](?![CF])|[%′″'\"]|[a-z]{{5,}}_[a-z]{{3,}}\b"  # the last as in light_year
    rf"|{_LETTERS}(?![A-Za-z_{SUBSCRIPTS}])"
)
_TWO_WORDS = re.compile(rf"{_LETTERS}[ -]{_LETTERS}")
_OVER = re.compile(r"\s*(?:[/÷∕⁄]|\bper\b)\s*")
_TIMES = re.compile(r"\s*[·⋅∙•*×]\s*|[-.]|\s*")
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_PLAIN = str.maketrans(f"{_RAISED}⁻⁺−–", "0123456789-+--", " ")
_DECIMAL = r"[-+−–]?\s*\d\d?(?:\.\d+)?"
_POWER = re.compile(
    rf"\s*(?:\^|\*\*)\s*(?:[({{]\s*({_DECIMAL})\s*(?:/\s*([1-9])\s*)?[)}}]|({_DECIMAL})(?!\d))"
    rf"|([⁻⁺−-]?[{_RAISED}]{{1,2}})|(?P<bare>[-−–][1-4]|[2-4])(?![\d.,])|\s+(?P<word>squared|cubed)"
)
_RUN_TOGETHER = re.compile(
    r"([kK]g|g(?=cm)|lb|[mkM]?N|J|MeV)?([kKcmf]?m|au|AU|ft|rad|deg|rev)?([kK]g)?(s|sec|hr?|min)?"
)
# Where the rest may be a formula's, as in 2 kg * g, or an energy over a mass in √(2 × 5 MeV/m).
_CUT = re.compile(r"\s*[*×]|\s+/|/\s|-|(?:(?<=eV)|(?<=J)|(?<=erg))/m\)")
TONS = ("ton", "tons")  # saved scenes mean the short one; typed afresh, it is asked about
_MOST_CHARACTERS = 60
_BASES = ("[mass]", "[length]", "[time]")

Powers = tuple[float, ...]
"""Of mass, length and time."""

Factors = list[tuple[Unit, float]]


class CompoundUnit(NamedTuple):
    end: int  # of its text
    size: float  # in kg, m, s and radians
    powers: Powers
    is_angle: bool


def looks_like_unit(text: str) -> bool:
    return any(unit.end == len(text) for unit in units_at(text, 0))


@lru_cache(maxsize=256)
def units_at(text: str, start: int) -> tuple[CompoundUnit, ...]:
    """The longest unit that starts here, then any shorter ones that end before an operator.

    Factors side by side after a slash all divide, as in m³/kg s². After an asterisk they may or
    may not, so both units are given.
    """
    found: list[CompoundUnit] = []
    for end in range(min(len(text), start + _MOST_CHARACTERS), start, -1):
        if _may_end(text, end) and (not found or _CUT.match(text, end)):
            for star_divides in (True, False):
                unit = _Parser(text[start:end], star_divides).whole(end)
                found += [unit] if unit and unit not in found else []
    return tuple(found)


def _may_end(text: str, end: int) -> bool:
    """A unit does not stop inside a word or a power, nor just before another unit."""
    last, rest = text[end - 1], text[end:]
    is_cut = rest[:1].isalpha() and last.isalnum()
    if last.isspace() or is_cut or re.match(rf"\s*(\^|\*\*)|[_⁻{_RAISED}{SUBSCRIPTS}]", rest):
        return False
    if last.isdigit() and re.match(r"[\d.]", rest):
        return False
    if re.search(r"[^\W\d][-−–]?[0-9]$", text[:end]) and rest.lstrip()[:1] not in ")+-−–=,":
        return False  # the 2 of km-2π km is no power
    word = WORD.match(rest.lstrip())
    return not (word and unit_named(word[0]))


class _NotAUnitError(Exception):
    pass


class _Parser:
    def __init__(self, text: str, star_divides: bool) -> None:
        self._text, self._star_divides, self._at = text, star_divides, 0

    def whole(self, end: int) -> CompoundUnit | None:
        try:
            factors = self._unit()
            size = 1.0
            for unit, power in factors:
                size *= unit.size**power
        except (_NotAUnitError, OverflowError):
            return None
        powers = tuple(sum(it.dimension[i] * power for it, power in factors) for i in range(3))
        if self._at < len(self._text) or not _is_sensible(factors, powers):
            return None
        is_angle = not any(powers) and any(unit.is_angle for unit, _ in factors)
        return CompoundUnit(end, size, powers, is_angle)

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self._text, self._at):
            self._at = found.end()
        return found

    def _unit(self) -> Factors:
        sign = -1 if self._take(_OVER) else 1
        factors: Factors = []
        while True:
            factors += [(unit, sign * power) for unit, power in self._factor(is_below=sign < 0)]
            if self._text[self._at :].lstrip()[:1] in ")]":
                return factors
            if self._take(_OVER):
                sign = -1
            elif (times := self._take(_TIMES)) and "*" in times[0] and not self._star_divides:
                sign = 1

    def _factor(self, is_below: bool) -> Factors:
        if self._take(re.compile(r"[(\[]\s*")):
            inner = self._unit()
            if not self._take(re.compile(r"\s*[)\]]")):
                raise _NotAUnitError
            outer = self._power(is_below)
            return [(unit, power * outer) for unit, power in inner]
        pair = _TWO_WORDS.match(self._text, self._at)
        is_one_name = pair and len(pair[0]) > len("kilo-a") and unit_named(pair[0])  # light year
        if not (word := self._take(_TWO_WORDS if is_one_name else WORD)):
            raise _NotAUnitError
        is_alone = word[0] == self._text
        power = self._power(is_below, is_symbol=word[0][-1].isalpha())
        *others, last = _symbols(word[0], power, is_alone)
        return [*((unit, 1.0) for unit in others), (last, power)]

    def _power(self, is_below: bool, is_symbol: bool = False) -> float:
        if not (found := self._take(_POWER)):
            return 1
        if found["word"]:
            return 2 if found["word"] == "squared" else 3
        top = next(it for it in found.group(1, 3, 4, 5) if it)
        power = float(top.translate(_PLAIN)) / float(found[2] or 1)
        if (is_below and power < 0) or (found["bare"] and not is_symbol):
            raise _NotAUnitError  # m/s⁻¹ is a slip, and the 2 of 30°2′ is no power
        return power


def _symbols(word: str, power: float, is_alone: bool) -> list[Unit]:
    """The units in one word. A plural takes no power: kms⁻¹ is km and s, as ms⁻¹ is m and s."""
    whole = unit_named("tonne" if word == "t" else word)  # in a table, t is the time
    run = _RUN_TOGETHER.fullmatch(word)
    pieces = [unit for it in (run.groups() if run else ()) if it and (unit := unit_named(it))]
    if word == "ms" and power > 0 and not is_alone:
        raise _NotAUnitError  # kg/ms may be per millisecond, or per metre and second
    if pieces and (not whole or (power != 1 and word.endswith("s"))):
        return pieces
    if found := whole or _spelled_out(word):
        return [found]
    raise _NotAUnitError


def _is_sensible(factors: Factors, powers: Powers) -> bool:
    """Whether anyone would write such a unit. km h lacks its slash, and m g is a weight."""
    for index, (unit, power) in enumerate(factors[1:], 1):
        kinds = [(it.dimension, it.is_angle) for it, _ in factors[:index]]
        is_repeated = (unit.dimension, unit.is_angle) in kinds
        if power > 0 and (unit == UNITS["g"] or is_repeated):
            return False  # km-3 km is a difference
    mass, length, time = powers
    return time <= 0 or max(mass, length) <= 0


@lru_cache(maxsize=256)
def _spelled_out(word: str) -> Unit | None:
    """A rarer unit of mechanics, such as the furlong, by its full name in Pint's registry."""
    if word in TONS:
        word = "short_ton"
    if len(word) < 4 or not word.islower() or word in LETTERS:
        return None
    known = (name for name in (word, word.removesuffix("s")) if name in _registry())
    if not (
        name := next((it for it in known if "_" in it or _registry().get_name(it) == it), None)
    ):
        return None
    base = _registry().Quantity(1.0, name).to_base_units()
    if not base.dimensionality or base.dimensionality.keys() - set(_BASES):
        return None
    powers = [complex(base.dimensionality[it]).real for it in _BASES]
    is_whole = all(power.is_integer() for power in powers)
    return Unit(name, float(base.magnitude), Dimension(*map(int, powers))) if is_whole else None


@cache
def _registry() -> "pint.UnitRegistry[float]":
    import pint

    return pint.UnitRegistry()
