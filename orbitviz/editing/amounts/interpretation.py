"""Chooses among the readings of a typed quantity by their dimensions.

Readings are ranked by how well their dimensions agree. If the best ones differ in value, the text
has two meanings, and is refused with both.
"""

import enum
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from orbitviz.editing.amounts.dimensions import DimensionSolver, Powers, mismatch
from orbitviz.editing.amounts.measures import EVERYDAY_LETTERS, Measure
from orbitviz.editing.amounts.unit_text import TONS
from orbitviz.errors import InputError
from orbitviz.formula import Formula
from orbitviz.formula import tree as nodes
from orbitviz.formula.tree import ZERO, Node
from orbitviz.i18n import fill, tr
from orbitviz.scene import units

# What these letters mean in any book. It only ranks readings, and never refuses one.
_CUSTOMARY: dict[str, Powers] = {
    **dict.fromkeys(("m", "M"), units.MASS),
    **dict.fromkeys(("R", "s", "h"), units.LENGTH),
    **dict.fromkeys(("GM", "mu"), (0, 3, -2)),
    "G": (-1, 3, -2),
    "g": units.ACCELERATION,
}
_ANY_VALUE = 1.37  # for a variable, in telling two readings apart


class Agreement(enum.IntEnum):
    """How well a reading's dimensions agree, the best first."""

    CUSTOMARY = enum.auto()  # even with m as a mass, g as gravity and so on
    POSSIBLE = enum.auto()  # or there is no unit in it, and so nothing to check
    LOOSE = enum.auto()  # if a bare number is taken to be in the scene's units
    WRONG = enum.auto()


@dataclass(frozen=True)
class Reading:
    """One way to read a text. Each measure is a leaf of its formulas, as each constant is."""

    text: str
    measures: Sequence[Measure]
    formulas: tuple[Formula, ...]
    values: Mapping[str, float]  # of the leaves, in the scene's units
    known: Mapping[str, Powers]  # the dimensions of those that have one
    variables: Mapping[str, Powers]
    missing: tuple[str, ...] = ()  # names that have no value
    unknown: InputError | None = None  # which says so
    doubt: str | None = None  # why it should be typed more plainly
    powers: tuple[float, ...] | None = None  # its dimension, where its units settle that

    @property
    def names(self) -> frozenset[str]:
        return frozenset(it for one in self.formulas for it in one.parameters if it[0] != "[")

    @property
    def with_units(self) -> list[Measure]:
        return [it for it in self.measures if it.unit]

    @property
    def has_dimensions(self) -> bool:
        """Whether it has any unit but those of angles and pure numbers."""
        return any(it.unit and any(it.unit.powers) for it in self.measures)

    @property
    def spelled(self) -> str:
        """The text, written so that it has only this reading."""
        text = self.text
        for measure in reversed(self.measures):
            text = text[: measure.start] + measure.spelled + text[measure.end :]
        return text

    def analysis(self, also: Mapping[str, Powers] | None = None) -> DimensionSolver:
        found = DimensionSolver(self.values, self.variables)
        for name, powers in {**(also or {}), **self.known}.items():
            if name in self.values:
                found.prefer(name, powers)
        return found

    def agrees_with(self, other: "Reading") -> bool:
        return all(map(math.isclose, self._samples(), other._samples()))

    def _samples(self) -> list[float]:
        values = {name: _ANY_VALUE if math.isnan(it) else it for name, it in self.values.items()}
        at = [_ANY_VALUE] * len(self.variables)
        return [it.bind_scalar(values, tuple(self.variables))(at) for it in self.formulas]


def leaf_name(measure: Measure) -> str:
    """The name under which a measure stands in a formula. No parameter can have it."""
    return f"[{measure.start}]"


def chosen(readings: Sequence[Reading], wanted: Powers | None, defining: str | None) -> Reading:
    """The reading that the dimensions leave. `defining` is the parameter that it gives."""
    if len(readings) == 1 and not readings[0].with_units:
        return readings[0]
    is_mass = (defining or "").partition("_")[0].rstrip("0123456789") in ("m", "M")
    fits = [(_fit(it, wanted, units.MASS if is_mass else wanted), it) for it in readings]
    sound = [(fit, it) for fit, it in fits if fit != Agreement.WRONG]
    if not sound:
        raise _wrong_dimension(max(readings, key=lambda it: len(it.with_units)), wanted)
    best = min((bool(it.missing), fit) for fit, it in sound)
    tied = [it for fit, it in sound if (bool(it.missing), fit) == best]
    if best[0]:
        return min(tied, key=lambda it: len(it.missing))
    tied = [it for it in tied if _is_set_as_usual(it, defining, is_mass)] or tied
    reading = tied[0]
    if any(it.covers_sum for it in reading.measures):
        rivals = [it for fit, it in sound if fit == Agreement.LOOSE]
        reading = replace(reading, doubt=_two_readings(reading, rivals))
    if message := _two_readings(reading, tied):
        if reading.with_units or any(map(_is_plainly_either, reading.measures)):
            raise InputError(message)
        reading = replace(reading, doubt=message)
    if any(it.unit and it.letters in TONS for it in reading.measures):
        doubt: str | None = tr("A ton may be 907, 1000 or 1016 kg. Write tonne, or use kg.")
        return replace(reading, doubt=doubt)
    if best[1] != Agreement.CUSTOMARY and (doubt := reading.doubt or _doubt(reading, best[1])):
        return replace(reading, doubt=doubt)
    is_settled = reading.with_units and len(tied) == 1
    return replace(reading, powers=_dimension(reading) if is_settled else None)


def _doubt(reading: Reading, fit: Agreement) -> str | None:
    """What is odd about a reading whose dimensions are not the customary ones."""
    for it in reading.measures:
        if _is_plainly_either(it) and not it.unit and it.letters != "h":
            return tr(
                "The unit “{unit}” does not suit here. For the parameter, write {product}.",
                unit=it.letters,
                product=it.spelled,
            )
    if fit != Agreement.LOOSE:
        return None
    return tr(
        "In “{text}”, a number with no unit stands beside one that has a unit. Give each its own.",
        text=reading.text,
    )


def _fit(reading: Reading, wanted: Powers | None, expected: Powers | None) -> Agreement:
    """How well the dimensions agree. `expected` is the one that the whole customarily has."""
    measures = reading.with_units
    has_names = reading.names or any(it.variables for it in reading.formulas)
    if has_names and any(it.is_faint for it in measures):
        return Agreement.WRONG
    if _agrees(reading, expected if wanted is None else wanted, _CUSTOMARY):
        return Agreement.CUSTOMARY
    if any(it.rival == "constants" and it.is_term and not it.unit for it in reading.measures):
        return Agreement.WRONG  # 500 g is no speed, as grams or as gravity
    if not measures:
        return Agreement.POSSIBLE
    letters = {it.letters for it in measures if len(it.letters) == 1 and it.letters.isalpha()}
    if reading.names and letters - set(EVERYDAY_LETTERS) and not reading.variables.keys() - {"r"}:
        return Agreement.WRONG  # the h of sqrt(GM/(R + 2 h)) is a height
    if _agrees(reading, wanted, freed=None if reading.has_dimensions else _numbers_freed):
        return Agreement.POSSIBLE
    return Agreement.LOOSE if _agrees(reading, wanted, freed=_terms_freed) else Agreement.WRONG


def _agrees(
    reading: Reading,
    wanted: Powers | None,
    also: Mapping[str, Powers] | None = None,
    freed: Callable[[Node], Node] | None = None,
) -> bool:
    left, *right = (Formula("", freed(it.tree)) if freed else it for it in reading.formulas)
    other = right[0] if right else left if wanted is None else wanted
    return reading.analysis(also).require(left, other)


def _numbers_freed(node: Node) -> Node:
    """The tree with each number as 0, which has any dimension. 7.8 cos 30° can be a speed."""
    if isinstance(node, nodes.Power):
        return nodes.Power(_numbers_freed(node.base), node.exponent)
    parts = [_numbers_freed(child) for child in nodes.children(node)]
    return ZERO if isinstance(node, nodes.Number) else nodes.with_children(node, parts)


def _terms_freed(node: Node) -> Node:
    """The tree without the parts that can only be in the scene's units, such as sqrt(398600/r)."""
    match node:
        case nodes.Sum(terms):
            return nodes.add(*(_terms_freed(it) for it in terms if not _is_bare(it)))
        case nodes.Call("sqrt", (nodes.Quotient(top, _),)) if _is_bare(top):
            return ZERO
    return nodes.with_children(node, [_terms_freed(child) for child in nodes.children(node)])


def _is_bare(node: Node) -> bool:
    parts = list(nodes.walk(node))
    names = [it.name for it in parts if isinstance(it, nodes.Parameter | nodes.Variable)]
    has_call = any(isinstance(it, nodes.Call) for it in parts)
    return not any(name[0] == "[" for name in names) and (has_call or not names)


def _is_set_as_usual(reading: Reading, defining: str | None, is_mass: bool) -> bool:
    """Settles the two ties that print settles.

    A letter that is only a built-in constant is a unit among numbers, as in 500 g, and the constant
    among other names, as in 2 g/l. And a parameter of 0.8 m is a length, unless it is a mass.
    """
    for it in reading.measures:
        is_whole = it.is_spaced and it.end - it.start == len(reading.text.strip())
        is_metres = is_whole and it.letters == "m" and bool(defining) and not is_mass
        is_unit = it.is_term or not reading.names - {it.letters}
        if (it.rival == "constants" or is_metres) and bool(it.unit) != is_unit:
            return False
    return True


def _is_plainly_either(measure: Measure) -> bool:
    """Whether the letter is as likely a unit as a name, so that not even a file may leave it so."""
    return measure.is_spaced and measure.is_term and measure.letters in (*EVERYDAY_LETTERS, "h")


def _two_readings(reading: Reading, others: Sequence[Reading]) -> str | None:
    if not (
        rival := next(
            (it for it in others if it is not reading and not it.agrees_with(reading)), None
        )
    ):
        return None
    for it in (reading, rival):
        if any(measure.covers_sum for measure in it.measures):
            message = tr(
                "“{text}” can be read in two ways. Write {sum}, or give each number its unit."
            )
            return fill(message, text=reading.text, sum=it.spelled)
    if reading.spelled == rival.spelled:
        return tr(
            "The unit in “{text}” can be read in two ways. Put brackets after its slash.",
            text=reading.text,
        )
    return tr(
        "“{text}” can be read in two ways. Write {first} or {second}.",
        text=reading.text,
        first=reading.spelled,
        second=rival.spelled,
    )


def _dimension(reading: Reading, side: int = 0) -> tuple[float, ...] | None:
    analysis, formula = reading.analysis(), reading.formulas[side]
    return analysis.dimension(formula) if analysis.require(formula, formula) else None


def _wrong_dimension(reading: Reading, wanted: Powers | None) -> InputError:
    found = _dimension(reading, -1)
    wanted = _dimension(reading) if reading.formulas[1:] else wanted
    if found is None or wanted is None or tuple(wanted) == found:
        return InputError(
            tr(
                "The units in “{text}” do not agree. Only quantities of one kind can be added, "
                "and only a pure number can be an exponent or the argument of a function.",
                text=reading.text,
            )
        )
    first, *others = reading.with_units
    is_own = first.unit and not others and first.unit.powers == found
    what = first.letters if is_own else reading.formulas[-1].text
    return InputError(mismatch(what, found, wanted))
