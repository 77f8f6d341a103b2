"""The meaning of a typed quantity in a scene's terms: a number or a formula, with any units."""

import contextlib
import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from functools import partial

from orbitviz.editing.amounts.constants import constants_for, in_units
from orbitviz.editing.amounts.dimensions import Powers
from orbitviz.editing.amounts.interpretation import Reading, chosen, leaf_name
from orbitviz.editing.amounts.measures import Measure, Rival, Scan, without_latex, without_stops
from orbitviz.editing.amounts.missing_names import missing_names
from orbitviz.errors import InputError
from orbitviz.formula import Formula, Span, UnknownNameError, parse, parse_equation
from orbitviz.formula.names import plain_letters
from orbitviz.formula.tree import Node, Parameter, number, rebuilt
from orbitviz.i18n import fill, tr
from orbitviz.scene.amount import LONGEST, Amount
from orbitviz.scene.units import LENGTH, SPEED, Dimension, UnitSystem

LAUNCH_SPEEDS = ("v_circ", "v_esc")
"""Names for the circular and escape speeds at the launch radius."""

_Parser = Callable[..., tuple[Formula, ...]]


@dataclass(frozen=True)
class Scope:
    """What a typed quantity may refer to. Every method raises InputError."""

    system: UnitSystem
    values: Mapping[str, float]  # of the parameters
    body: str | None = None  # at the centre: it gives M, R and mu their values
    r: float | None = None  # the launch radius, once that is known
    defining: str | None = None  # the parameter whose value is being read
    launch_speed: Callable[[str], float] | None = None  # the value of one of LAUNCH_SPEEDS

    def evaluate(self, text: str, dimension: Dimension | None) -> float:
        """The value in the scene's units. With no `dimension` to hold it to, any unit will do."""
        return self.value_of(self.read(text, dimension))

    def read(self, text: str, dimension: Dimension | None) -> Reading:
        """What the text of a number field means. Names that have no value are in its `missing`."""
        return self._read(text, _one_formula, {} if self.r is None else {"r": LENGTH}, dimension)

    def value_of(self, reading: Reading) -> float:
        (formula,) = self._in_parameters(reading)
        at = () if self.r is None else (self.r,)
        value = formula.bind_scalar(self.values, tuple(reading.variables))(at)
        if not math.isfinite(value):
            raise InputError(tr("“{text}” has no finite, real value.", text=reading.text[:60]))
        return value

    def formula(
        self, text: str, variables: Mapping[str, Powers], dimension: Dimension | None = None
    ) -> Formula:
        """A formula in the parameters and `variables`, with its units and constants as numbers."""
        return self._sure(self._read(text, _one_formula, variables, dimension))[0]

    def equation(self, text: str, variables: Mapping[str, Powers]) -> tuple[Formula, Formula]:
        """The two sides of an equation such as T = 24 h, each as `formula` would give it."""
        reading = self._read(text, parse_equation, variables, None)
        if speeds := sorted(reading.names.intersection(LAUNCH_SPEEDS) - self.values.keys()):
            message = tr("{name} is only for a launch. Write its formula here, such as √(μ/r).")
            raise InputError(fill(message, name=speeds[0]))
        left, right = self._sure(reading)
        return left, right

    def _sure(self, reading: Reading) -> list[Formula]:
        if reading.doubt:
            raise InputError(reading.doubt)
        return self._in_parameters(reading)

    def _in_parameters(self, reading: Reading) -> list[Formula]:
        """The reading's formulas, with a number for each leaf that is no parameter."""
        if reading.unknown:
            raise reading.unknown

        def known(leaf: Node) -> Node:
            if not isinstance(leaf, Parameter) or leaf.name in self.values:
                return leaf
            if leaf.name not in LAUNCH_SPEEDS:
                return number(reading.values[leaf.name])
            if not self.launch_speed:
                raise InputError(
                    tr("{name} cannot be used before the launch radius is known.", name=leaf.name)
                )
            return number(self.launch_speed(leaf.name))

        return [
            Formula(it.text, rebuilt(it.tree, known)) if it.parameters - self.values.keys() else it
            for it in reading.formulas
        ]

    def _read(
        self, text: str, parser: _Parser, variables: Mapping[str, Powers], wanted: Dimension | None
    ) -> Reading:
        if len(text) > LONGEST:
            raise InputError(tr("This is longer than {longest} characters.", longest=LONGEST))
        text = without_stops(without_latex(plain_letters(text)))
        scan = Scan(text, tuple(self.values), partial(self._rival, text, variables), wanted)
        readings, faults = [], []
        for measures in scan.readings():
            try:
                readings.append(self._reading(text, measures, scan.numerals, parser, variables))
            except InputError as error:
                faults.append(error)
        if not readings:
            raise faults[-1]
        return chosen(readings, wanted, self.defining)

    def _reading(
        self,
        text: str,
        measures: list[Measure],
        numerals: list[Span],
        parser: _Parser,
        variables: Mapping[str, Powers],
    ) -> Reading:
        values: dict[str, float] = {}
        known: dict[str, Powers] = {}
        spans = list(numerals)
        for it in measures:
            if not it.unit:
                continue
            if any(it.unit.powers) and not self.system.is_real:
                raise InputError(
                    tr(
                        "This scene has no units, so “{letters}” cannot be converted. Choose its "
                        "units, or type the number alone.",
                        letters=it.letters,
                    )
                )
            name, powers = leaf_name(it), it.unit.powers
            values[name] = in_units(it.value, powers, self.system) if any(powers) else it.value
            known[name] = powers
            spans.append(Span(it.start, it.end, Parameter(name)))

        def read(names: Collection[str]) -> tuple[Formula, ...]:
            return parser(text, tuple(names), tuple(variables), tuple(spans))

        others = missing_names(read, self.values)
        formulas = read((*self.values, *others))
        used = {name for formula in formulas for name in formula.parameters} - values.keys()
        constants = constants_for(text, others, self.body) if self.system.is_real else {}
        for name in used:
            values[name] = value = self.values.get(name, math.nan)
            if isinstance(value, Amount) and value.powers:
                known[name] = value.powers
            elif name in others and name in constants:
                values[name] = in_units(*constants[name], self.system)
                known[name] = constants[name].dimension
            elif name in others and name in LAUNCH_SPEEDS:
                known[name] = SPEED
        missing = tuple(name for name in others if name not in known)
        reading = Reading(text, measures, formulas, values, known, variables, missing)
        try:
            read((*self.values, *(name for name in others if name in known)))
        except UnknownNameError as error:
            return replace(reading, unknown=error)
        return reading

    def _rival(self, text: str, variables: Collection[str], letters: str) -> Rival:
        """What these letters of `text` are, if they can be read as names."""
        read = partial(parse, letters.lstrip(" */×-"), variables=tuple(variables))
        with contextlib.suppress(InputError):
            others = missing_names(read, self.values)
            constants = constants_for(text, others, self.body) if self.system.is_real else {}
            formula = read((*self.values, *(name for name in others if name in constants)))
            is_own = formula.variables or formula.parameters & self.values.keys()
            return "parameters" if is_own else "constants" if formula.parameters else None
        return None


def _one_formula(
    text: str, parameters: Collection[str], variables: Collection[str], spans: tuple[Span, ...]
) -> tuple[Formula]:
    return (parse(text, parameters, variables, spans),)
