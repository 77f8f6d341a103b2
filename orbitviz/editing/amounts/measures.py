"""Finds the numbers with units in a typed formula, in each of the ways that they can be read.

A unit follows a number, or a formula in numbers alone such as 2π or √2. Two things can be in doubt:
whether the letters are a unit or parameters, as in 2 m, and how much of what stands before them
they measure, as in 2π/90 min. This module lists the readings, and `interpretation` chooses.
"""

import itertools
import math
import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from typing import Literal

from orbitviz.editing.amounts.unit_text import WORD, CompoundUnit, Powers, units_at
from orbitviz.errors import InputError
from orbitviz.formula import Span, parse
from orbitviz.formula.functions import SPELLINGS
from orbitviz.formula.syntax import words
from orbitviz.formula.tree import Number
from orbitviz.i18n import fill, tr
from orbitviz.scene.numbers import is_number, numeral_at, numeral_value
from orbitviz.units import unit_named

Rival = Literal["parameters", "constants"] | None
"""What a unit's letters would otherwise be."""

EVERYDAY_LETTERS = ("m", "g", "s")

_NEVER_PRODUCTS = ("km", "cm", "mm", "nm", "fm", "kg", "au", "AU")  # though k and m are parameters
_WITHOUT_A_NUMBER = (*_NEVER_PRODUCTS, "day", "yr", "year")  # as in sqrt(GM/au)
_USUALLY_NAMES = ("c", "d", "t", "y", "W")
_PRIMES = "′″'\""  # which are also feet and inches
_MOST_READINGS = 64
_LATEX = re.compile(r"(?<![_{])\\(?:mathrm|text|rm)\s*\{((?:[^{}]|\{[^{}]*\})*)\}")
_LATEX_SPACE = re.compile(r"\\[,;:! ]|~")
_LATEX_DEGREES = re.compile(r"\^\s*(\\circ|\{\\circ\})")
_ABBREVIATION = re.compile(r"(?<![A-Za-z_.])(?:[A-Za-z]+\.)+(?=\s*(?:$|[-+−/)=]|per\b|\s\d))")
_ENDS_A_NUMBER = re.compile(r"(?:[0-9.)\]}⁰¹²³⁴⁵⁶⁷⁸⁹¼-¾⅐-⅞π]|pi)$")
_TAKES_AN_ARGUMENT = re.compile(r"(?:(?:\^|\*\*)\s*[-+−]?|√|sqrt)\s*$|[^\W\d]$|[}\\]$")
_LOST_POWER = re.compile(r"\s*[×xX·]\s*10[-−–]([0-9]+)")  # as when 10⁻¹¹ is pasted as plain text
_COMMON_FRACTION = re.compile(r"[0-9]{1,2}\s*/\s*[2-9]")
_TERM = re.compile(r"[-+−=]?#[-+−=]?|[-+−]#\)|\(#[-+−]")  # what may stand on each side of one


@dataclass(frozen=True)
class Measure:
    """One reading of a number and the letters after it. Without a `unit` the letters are names."""

    start: int
    end: int
    spelled: str  # a way to type this reading that has no other
    unit: CompoundUnit | None = None
    letters: str = ""
    value: float = math.nan  # in kg, m, s and radians
    rival: Rival = None
    is_spaced: bool = False  # or its number is printed as no coefficient is, such as 2×10³
    is_term: bool = False  # nothing multiplies or divides it
    covers_sum: bool = False  # as the km of 6371 + 400 km may

    @property
    def is_faint(self) -> bool:
        """Whether it looks like algebra, as the Gm of √(2Gm/r) does."""
        is_short = len(self.letters) <= 2 and self.letters.isalpha()
        return is_short and not (self.is_spaced or self.is_term or self.letters in _NEVER_PRODUCTS)


def without_latex(text: str) -> str:
    """With the markup around units blanked out, so that every character keeps its place."""
    text = _LATEX.sub(lambda it: f"{it[1]} ".rjust(len(it[0])), text)
    text = _LATEX_DEGREES.sub(lambda it: "°".ljust(len(it[0])), text)
    return _LATEX_SPACE.sub(lambda it: " " * len(it[0]), text)


def without_stops(text: str) -> str:
    """With A.U., m.p.h., ft./sec. and 21'' as symbols. What follows each keeps its place."""

    def symbol(found: re.Match[str]) -> str:
        letters = found[0].replace(".", "")
        return letters.rjust(len(found[0])) if unit_named(letters) else found[0]

    return _ABBREVIATION.sub(symbol, text).replace("''", "″ ")


def plain_measure(text: str) -> str | None:
    """The first number with a unit that cannot be a product of names, such as 2 km or 9.8 m/s²."""
    for number in re.finditer(r"(?<![\w^.])[0-9][0-9.]*\s+", text):
        for unit in units_at(text, number.end())[:1]:
            letters = text[number.end() : unit.end]
            if letters.startswith((*_NEVER_PRODUCTS, "m/s")) and not letters.startswith("au"):
                return text[number.start() : unit.end]
    return None


class Scan:
    """The numerals and the measures in one text.

    `rival` says what some letters would be if they were no unit, and `wanted` is the dimension of
    the whole, if that is known.
    """

    def __init__(
        self,
        text: str,
        parameters: Collection[str],
        rival: Callable[[str], Rival],
        wanted: Powers | None,
    ) -> None:
        self._text, self._parameters, self._rival, self._wanted = text, parameters, rival, wanted
        self.numerals: list[Span] = []
        """Those that a formula would not read by itself, such as 35 786."""
        self._starts: list[int] = []  # of the tokens so far
        self._choices: list[list[Measure]] = []
        at = 0
        while at < len(text):
            at = at + 1 if text[at].isspace() else self._read_token(at)

    def readings(self) -> Iterator[list[Measure]]:
        """Each choice of one reading for every measure."""
        if math.prod(map(len, self._choices)) > _MOST_READINGS:
            raise InputError(
                tr("Too many letters here could be units or names. Spell the units out.")
            )
        for chosen in itertools.product(*self._choices):
            yield self._joined(chosen)

    @property
    def _last_end(self) -> int:
        """Where the latest measure ends."""
        return max(it.end for it in self._choices[-1]) if self._choices else 0

    def _read_token(self, at: int) -> int:
        """Reads the number, name or sign here, with any unit after it, and says where they end."""
        text = self._text
        self._starts.append(at)
        before = text[:at].rstrip()
        word = words.WORD.match(text, at)
        if word and word[0] in _WITHOUT_A_NUMBER and before[-1:] in "+-−*×·/(=":
            units = () if self._rival(word[0]) else units_at(text, at)
            if units:
                self._choices.append([self._measure(at, at, at, 1, units[0])])
                return units[0].end
        if word and text[at - 1 : at].isspace() and (before[-1:].isalnum() or before[-1:] == ")"):
            self._refuse_stray_unit(word[0], at)
        end = word.end() if word else self._read_numeral(at, before)
        gap = len(text) - len(text[end:].lstrip())
        ends_number = _ENDS_A_NUMBER.search(text[at:end]) and (not word or word[0][-1] in "iπ")
        if ends_number and (found := self._measures(end, gap)):
            self._choices.append(found)
            return max(it.end for it in found)
        if text.startswith("°", gap) and (word or text[at] == ")"):  # after a formula, as in α°
            unit = units_at("°", 0)[0]._replace(end=gap + 1)
            self._choices.append([self._measure(gap, gap, gap, 1, unit)])
            return gap + 1
        return end

    def _refuse_stray_unit(self, word: str, at: int) -> None:
        """A word that can only be a unit, where none was read, must not become a product."""
        is_unit = word[2:] and unit_named(word) and word not in SPELLINGS and not self._rival(word)
        if is_unit or word in _NEVER_PRODUCTS:
            raise InputError(
                tr(
                    "“{text}” cannot be read as a unit here. A unit follows a number, as in R + "
                    "400 km, 7 km/s or 9.8 m s^-2.",
                    text=self._text[at:][:30],
                )
            )

    def _refuse_dividing_unit(self, start: int) -> None:
        """The km of a radius R/2 km is surely meant for the whole, which already has a unit."""
        above = self._text[:start].rstrip()
        if re.search(r"[^\W\d][\w)]*\s*/$", above) and above.count("(") == above.count(")"):
            raise InputError(
                tr("In “{text}”, the unit would divide. Leave it out.", text=self._text)
            )

    def _read_numeral(self, at: int, before: str) -> int:
        text = self._text
        if not (numeral := numeral_at(text, at)):
            return at + 1
        if lost := _LOST_POWER.match(text, numeral.end()):
            message = tr("“{text}” seems to have lost its raised power. Write {number}.")
            typed, meant = text[at : lost.end()], f"{numeral[0]}×10^-{lost[1]}"
            raise InputError(fill(message, text=typed, number=meant))
        plain = re.compile(r"[0-9]*\.?[0-9]*([eE][-+−–]?[0-9]+)?").match(text, at)
        assert plain
        unit = WORD.match(text[numeral.end() :].lstrip())
        is_exponent = re.search(r"(\^|\*\*)\s*[-+−]?$", before)
        is_argument = "," in numeral[0] and re.search(r"(min|max)\s*\(", before)
        is_divisor = before.endswith("/") and numeral["ten"] and not unit  # a/2*10^3 is in doubt
        if numeral.end() <= plain.end() or is_exponent or is_argument or is_divisor:
            return plain.end()
        value = numeral_value(numeral, unit[0] if unit else "")
        self.numerals.append(Span(at, numeral.end(), Number(value)))
        return numeral.end()

    def _measures(self, end: int, gap: int) -> list[Measure]:
        """The readings of the letters at `gap`, after a number that ends at `end`."""
        text = self._text
        first = WORD.search(text, gap)
        if not first or text[gap : first.start()].strip(" /÷∕([") or first[0] in ("pi", "if"):
            return []
        numbers = self._numbers(end)
        units = units_at(text, gap) if numbers else ()
        if not units:
            if numbers:
                self._refuse_stray_unit(first[0], gap)
            return []
        start, longest = numbers[0][0], units[0].end
        if units[0].powers == self._wanted and not (numbers[1:] or self._choices):
            self._refuse_dividing_unit(start)
        units = tuple(
            it for it in units if it.end == longest or self._rival(text[it.end : longest])
        )
        found = [
            replace(self._measure(start, end, gap, value, unit), covers_sum=is_sum)
            for start, value, is_sum in numbers
            for unit in units
        ]
        return self._with_names(found, end, gap)

    def _with_names(self, found: list[Measure], end: int, gap: int) -> list[Measure]:
        """The readings as a unit that are left, and the one as names, if the letters allow it."""
        text, usual = self._text, found[0]
        assert usual.unit
        letters, following = usual.letters, text[usual.end :].lstrip()[:1]
        first = WORD.findall(letters)[0]
        is_wanted = usual.unit.powers == self._wanted
        if letters in _PRIMES and not (is_wanted or "°" in text):
            return []
        is_second = self._choices and not text[self._last_end : usual.start].strip()
        if following.isdigit() or is_second or first in _NEVER_PRODUCTS:
            return found
        rival = None if usual.is_term and "/s" in letters else self._rival(letters)
        is_letter = len(letters) == 1 and letters.isalpha()
        may_be_name = rival or is_letter or first in SPELLINGS
        if (may_be_name and (following.isalpha() or following in ("(", "√"))) or (
            letters in _USUALLY_NAMES and not (usual.is_spaced or is_wanted)
        ):
            return []
        if rival and letters == "c":
            return []
        if not (rival or usual.is_faint or (is_letter and letters not in EVERYDAY_LETTERS)):
            return found
        product = text[usual.start : end] + "*" * text[gap].isalpha() + "*".join(letters.split())
        names = replace(usual, spelled=product, unit=None)
        return [replace(it, rival=rival) for it in (names, *found)]

    def _numbers(self, end: int) -> list[tuple[int, float, bool]]:
        """What a unit after `end` may measure: its start, its value and whether it is a sum."""
        text = self._text
        last = self._last_end
        starts = [
            it for it in self._starts if it == last or not _TAKES_AN_ARGUMENT.search(text[:it])
        ]
        starts = [it for it in starts if text[it] not in "+-−" and it < end]
        values = ((it, self._value(it, end)) for it in reversed(starts))
        numbers = ((start, value) for start, value in values if value is not None)
        if not (nearest := next(numbers, None)):
            return []
        found, before = [(*nearest, False)], text[: nearest[0]].rstrip()
        if before.endswith("/"):
            whole = [
                (start, value, False)
                for start, value in numbers
                if start >= last
                and not text[:start].rstrip().endswith("/")
                and not _is_sum(text[start:end])
            ]
            is_fraction = whole and _COMMON_FRACTION.fullmatch(text[whole[0][0] : end])
            found = whole[:1] if is_fraction else found + whole[-1:]
        is_arithmetic = re.fullmatch(r"[-+−\d\s.,*/×^eE]*", text[:end]) and _is_sum(text[:end])
        if is_arithmetic and (value := self._value(0, end)) is not None:
            found.append((0, value, True))
        return found

    def _value(self, start: int, end: int) -> float | None:
        """Of this stretch of the text, if it is a formula in numbers alone."""
        spans = tuple(it for it in self.numerals if start <= it.start and it.end <= end)
        try:
            formula = parse(self._text[start:end].rjust(end), self._parameters, (), spans)
        except InputError:
            return None
        return None if formula.parameters else formula.bind_scalar({}, ())(())

    def _measure(self, start: int, end: int, gap: int, value: float, unit: CompoundUnit) -> Measure:
        text = self._text
        number, letters = text[start:end], text[gap : unit.end]
        sides = f"{text[:start].rstrip()[-1:]}#{text[unit.end :].lstrip()[:1]}"
        spelled = WORD.sub(_spelled_letter, letters)
        if re.search(r"[-+−/]", number[1:]) and not is_number(number):
            spelled = f"({number}) {spelled}"
        else:
            spelled = f"({number} {spelled})" if "/" in sides else f"{number} {spelled}"
        is_term = bool(_TERM.fullmatch(sides))
        is_spaced = gap > end or any(it.end == end for it in self.numerals)
        value *= unit.size
        return Measure(start, unit.end, spelled, unit, letters, value, None, is_spaced, is_term)

    def _joined(self, chosen: tuple[Measure, ...]) -> list[Measure]:
        """With a run such as 1 h 30 min as one measure, and none that lies inside another."""
        joined: list[Measure] = []
        last = None
        for measure in chosen:
            if last and last.letters == "h" and not self._text[last.end : measure.start].strip():
                measure = _in_minutes(measure)
            joined = [it for it in joined if it.start < measure.start]
            if joined and last and not self._text[last.end : measure.start].strip():
                joined[-1] = self._sum(joined[-1], last, measure)
            else:
                joined.append(measure)
            last = measure
        for measure in joined:
            if number := numeral_at(self._text[measure.end :].lstrip(), 0):
                typed = self._text[measure.start : measure.end]
                raise InputError(
                    tr(
                        "“{number}” after “{typed}” needs a unit or an operator.",
                        number=number[0],
                        typed=typed,
                    )
                )
        return joined

    def _sum(self, so_far: Measure, last: Measure, part: Measure) -> Measure:
        typed = self._text[so_far.start : part.end]
        first, second = last.unit, part.unit
        if not (first and second and first.powers == second.powers and first.size > second.size):
            raise InputError(
                tr(
                    "“{typed}” needs an operator between its parts. Only falling units of one kind "
                    "add up, as in 1 h 30 min.",
                    typed=typed,
                )
            )
        return replace(so_far, end=part.end, spelled=typed, value=so_far.value + part.value)


def _in_minutes(measure: Measure) -> Measure:
    """The m of an astronomer's 23h 56m 4s."""
    if not (measure.unit and measure.letters == "m"):
        return measure
    minute = units_at("min", 0)[0]._replace(end=measure.end)
    return replace(measure, unit=minute, value=measure.value * minute.size)


def _is_sum(text: str) -> bool:
    """Whether it has a plus or a minus between terms, outside any brackets."""
    while text != (text := re.sub(r"[({][^(){}]*[)}]", "1", text)):
        pass
    return bool(re.search(r"[^eE^*/\s]\s*[-+−]", text))


def _spelled_letter(word: re.Match[str]) -> str:
    unit = unit_named(word[0])
    return (
        unit.word
        if unit and word[0].isalpha() and len(word[0]) <= 2 and (word[0] not in _NEVER_PRODUCTS)
        else word[0]
    )
