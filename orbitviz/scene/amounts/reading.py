"""The value of what was typed in a number field: a number, a formula, or either with a unit."""

import contextlib
import math
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial

from orbitviz.errors import InputError
from orbitviz.formula import FormulaError, UnknownNameError, parse
from orbitviz.formula.names import LETTERS, spelling
from orbitviz.scene.amounts.constants import in_units, known_values
from orbitviz.scene.amounts.missing_names import missing_names
from orbitviz.scene.amounts.unit_text import Unit, looks_like_unit, read_unit
from orbitviz.scene.numbers import is_number, read_number
from orbitviz.scene.units import DIMENSION_NAMES, MASS, PURE, UNIT_SYSTEMS, Dimension, UnitSystem

_BEFORE_A_UNIT = re.compile(r"\s+|(?<=[\d.)⁰¹²³⁴⁵⁶⁷⁸⁹])(?=[^\W\d⁰¹²³⁴⁵⁶⁷⁸⁹])|(?=[°%])")
_EVERYDAY_UNIT = re.compile(r"([kcmnf]?m|k?g|m?s|h|min|au|AU)(/(s|h)(\^?2|²)?)?")
_WITH_UNIT = re.compile(
    r"(?<![\w.,^])(\d[\d,]*\.?\d*(?:[eE][-+]?\d+|\s*[×x*]\s*10\^[-+]?\d+)?)\s*"
    r"((?:[kcnf]?m|au|AU)(?:/s)?|kg|[kM]?eV|min|days?|yr|years?|met(?:re|er)s?|miles?|mi|ft|feet|hours?|°)(?![\w^²³/])"
)
_BETWEEN_TERMS = re.compile(r"[-+−]#[-+−)]?|\(?#[-+−]")  # what stands on each side of a term
_UNIT_NAMES = {"m": "metre", "g": "gram", "s": "second", "h": "hour"}
_DEGREES = re.compile(r"(?<=[^\d\s.])\s*°")  # after a name; formulas read it after a number
_IN_RADIANS = f"*{math.radians(1)!r}"
_THOUSANDS = re.compile(r"[-+−]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")

LAUNCH_SPEEDS = ("v_circ", "v_esc")
"""Names for the circular and escape speeds at the launch radius."""


@dataclass(frozen=True)
class Scope:
    """What a number field's text may refer to."""

    system: UnitSystem
    values: Mapping[str, float]  # of the parameters
    body: str | None = None  # at the centre: it gives M, R and mu their values
    r: float | None = None  # the launch radius, once that is known
    defining: str | None = None  # the parameter whose value is being read
    launch_speed: Callable[[str], float] | None = None  # the value of one of LAUNCH_SPEEDS

    def evaluate(self, text: str, dimension: Dimension | None) -> float:
        """In the scene's units. With no `dimension` to hold it to, any unit will do."""
        if is_number(text):
            return read_number(text)
        if found := self.measure(text, dimension):
            return self._converted(*found, dimension)
        return self._formula(_WITH_UNIT.sub(partial(self._in_formula, dimension), text))

    def _in_formula(self, dimension: Dimension | None, found: re.Match[str]) -> str:
        """A number with its unit, as in R + 400 km. A whole term must have the right dimension."""
        head, tail = found.groups()
        if not (unit := read_unit(tail)):
            return found[0]
        before, after = found.string[: found.start()].strip(), found.string[found.end() :].strip()
        is_term = (
            before.count("(") == before.count(")") and (before[-1:] + after[:1]).strip("+-−") == ""
        )
        if tail in self.values:
            is_added = bool(_BETWEEN_TERMS.fullmatch(f"{before[-1:]}#{after[:1]}"))
            if not (self.system.is_real and tail == "m" and is_added):
                return found[0]
            # The m of R + 8848 m is no mass, though the law has one.
            if not (is_term and dimension == unit.dimension):
                if (is_term and dimension == MASS) or found[0] == head + tail:
                    return found[0]
                raise _two_readings(head.strip(), tail)
        return f"({self._converted(head, tail, unit, dimension if is_term else None)!r})"

    def measure(self, text: str, dimension: Dimension | None) -> tuple[str, str, Unit] | None:
        """The number, the unit as written and its meaning; None if `text` is to be a formula."""
        try:
            parse(text, tuple(self.values), ("r",))
        except InputError as error:
            unknown = error.names if isinstance(error, UnknownNameError) else ()
            for head, tail in self._splits(text):
                unit = None if self._is_name(tail) else read_unit(tail)
                if unit and (tail not in unknown or self._is_meant(tail, unit, dimension)):
                    return head, tail, unit
            return None
        return self._despite_parameters(text, dimension)

    def _is_name(self, tail: str) -> bool:
        is_constant = tail != "g" and known_values("", [tail], self.system, self.body)
        return bool(is_constant or spelling(tail) in LETTERS or re.match(r"\w_", tail))

    def _is_meant(self, tail: str, unit: Unit, dimension: Dimension | None) -> bool:
        """Nearly every letter is some unit, but "2 a" and "3 b" want parameters."""
        if len(tail) > 1 or tail in "msg":
            return True
        fits = tail in "NJChu" if dimension is None else unit.dimension == dimension
        return fits and self.system.is_real and tail != "a"

    def _despite_parameters(
        self, text: str, dimension: Dimension | None
    ) -> tuple[str, str, Unit] | None:
        """A radius of "6771 km" is not a product, though k and m may be parameters."""
        head, _, tail = text.strip().rpartition(" ")
        if not tail or not is_number(head):
            found = re.fullmatch(r"([\d.]+)(km(?:/s)?)", text.strip())
            head, tail = found.groups() if found else ("", "")
        if not _EVERYDAY_UNIT.fullmatch(tail) or (len(tail) == 1 and not self.system.is_real):
            return None
        unit = read_unit(tail)
        if not unit or (tail in self.values and dimension not in (None, unit.dimension)):
            return None
        if tail in self.values and dimension is None:
            if tail not in _UNIT_NAMES:
                return None
            # A length l of "0.8 m" and a mass m of "250 g" are plain. M = "2 m" is not.
            if self.defining is not None:
                is_mass = self.defining.partition("_")[0].rstrip("0123456789") in ("m", "M")
                if tail != ("g" if is_mass else "m"):
                    raise _two_readings(head, tail)
        return head, tail, unit

    def _splits(self, text: str) -> Iterator[tuple[str, str]]:
        """Each way to read `text` as a value and then something shaped like a unit."""
        for gap in _BEFORE_A_UNIT.finditer(text):
            head, tail = text[: gap.start()].strip(), text[gap.end() :].strip()
            if not head or not looks_like_unit(tail) or re.match(r"[eE][-+−]?\d", tail):
                continue
            with contextlib.suppress(FormulaError):
                if is_number(head) or _THOUSANDS.fullmatch(head) or not self._has_names(head):
                    yield head, tail

    def _has_names(self, text: str) -> bool:
        return bool(parse(text, tuple(self.values), ()).parameters)

    def _converted(self, head: str, tail: str, unit: Unit, dimension: Dimension | None) -> float:
        if unit.dimension != PURE and not self.system.is_real:
            raise InputError(
                f"This scene has no units, so “{tail}” cannot be converted. "
                "Choose its units, or type the number alone."
            )
        if dimension not in (None, unit.dimension):
            assert dimension is not None
            raise InputError(
                f"“{tail}” is {_kind(unit.dimension)}, and {_kind(dimension)} is wanted here."
            )
        return (
            in_units(self._leading(head, tail) * unit.size, unit.dimension, self.system)
            if unit.dimension != PURE
            else self._leading(head, tail) * unit.size
        )

    def _leading(self, head: str, tail: str) -> float:
        if _THOUSANDS.fullmatch(head):
            if head.count(",") == 1 and "." not in head:
                whole, decimal = head.replace(",", ""), head.replace(",", ".")
                raise InputError(
                    f"“{head}” can be read in two ways. Write {whole} {tail} or {decimal} {tail}."
                )
            head = head.replace(",", "")
        return read_number(head) if is_number(head) else self._formula(head)

    def _formula(self, text: str) -> float:
        text = _DEGREES.sub(_IN_RADIANS, text)
        variables = {} if self.r is None else {"r": self.r}
        read = partial(parse, text, variables=tuple(variables))
        missing = missing_names(read, self.values)
        values = {**known_values(text, missing, self.system, self.body), **self.values}
        if self.launch_speed:
            values |= {name: self.launch_speed(name) for name in LAUNCH_SPEEDS if name in missing}
        formula = read(tuple(values))
        value = formula.bind_scalar(values, tuple(variables))(tuple(variables.values()))
        if not math.isfinite(value):
            raise InputError(f"“{text[:60]}” has no finite, real value.")
        return float(value)


def without_units(text: str) -> str:
    """So that the k and m of "6771 km" are not taken for parameters."""
    text = _DEGREES.sub(_IN_RADIANS, text)
    return _WITH_UNIT.sub(lambda found: found[0] if found[2] == "m" else "1", text)


def _two_readings(head: str, tail: str) -> InputError:
    choices = f"{head}*{tail} or {head} {_UNIT_NAMES[tail]}"
    return InputError(f"“{head} {tail}” can be read in two ways. Write {choices}.")


def _kind(dimension: Dimension) -> str:
    return DIMENSION_NAMES.get(dimension) or f"a quantity in {UNIT_SYSTEMS['si'].unit(dimension)}"
