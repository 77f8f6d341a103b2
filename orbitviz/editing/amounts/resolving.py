"""Working out every Amount in a table, however deeply it lies."""

import contextlib
import dataclasses
import graphlib
from collections.abc import Mapping
from functools import partial
from types import MappingProxyType

from orbitviz.editing.amounts.interpretation import Reading
from orbitviz.editing.amounts.scope import Scope
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.scene.amount import Amount, Part, amounts_in, with_numbers


def resolved(part: Part, scope: Scope, key: str) -> Part:
    """`part` with each Amount at the value that its text has in `scope`."""
    if next(amounts_in(part), None) is None:
        return part
    return with_numbers(part, partial(_evaluated, scope), key)


def resolved_parameters(scope: Scope) -> Mapping[str, float]:
    """One parameter may be a formula in the others, in any order."""
    parameters = scope.values
    formulas = {name: it for name, it in parameters.items() if isinstance(it, Amount)}
    if not formulas:
        return parameters
    values = dict(parameters)
    needs = {name: names_in(it, defining(name, scope)) for name, it in formulas.items()}
    try:
        order = list(graphlib.TopologicalSorter(needs).static_order())
    except graphlib.CycleError as error:
        first, second = error.args[1][:2]
        message = tr(
            "{first} and {second} are each given in terms of the other.", first=first, second=second
        )
        raise InputError(message, f"parameters.{first}") from None
    for name in (name for name in order if name in formulas):
        own = defining(name, dataclasses.replace(scope, values=values))
        values[name] = _evaluated(own, f"parameters.{name}", formulas[name])
    return MappingProxyType(values)


def reading_of(amount: Amount, scope: Scope) -> Reading | None:
    """What its text means, if it can be read. r need not be known yet."""
    with contextlib.suppress(InputError):
        return dataclasses.replace(scope, r=1.0).read(amount.text, amount.dimension)
    return None


def names_in(amount: Amount, scope: Scope) -> frozenset[str]:
    """The parameters that its text uses."""
    reading = reading_of(amount, scope)
    return frozenset(reading.names & scope.values.keys() if reading else ())


def defining(name: str, scope: Scope) -> Scope:
    """The scope in which the value of this parameter is read."""
    others = {other: value for other, value in scope.values.items() if other != name}
    return dataclasses.replace(scope, values=others, defining=name)


def _evaluated(scope: Scope, key: str, amount: float) -> float:
    if not isinstance(amount, Amount):
        return amount
    try:
        reading = scope.read(amount.text, amount.dimension)
        value = amount.check(scope.value_of(reading), key)
    except InputError as error:
        error.field = key
        raise
    return Amount(value, amount.text, amount.dimension, amount.check, reading.powers)
