"""From the text in a number field to its value."""

import math
from collections.abc import Sequence
from dataclasses import replace

from orbitviz.app.controls.offer import SlidersWantedError
from orbitviz.editing.amounts.interpretation import Reading
from orbitviz.editing.amounts.resolving import defining
from orbitviz.editing.amounts.scope import LAUNCH_SPEEDS
from orbitviz.editing.names.starting_values import starting_values
from orbitviz.editing.names.usage import parameters_in_use, scope_of
from orbitviz.errors import InputError
from orbitviz.formula import name_text, uses_e_as_a_number
from orbitviz.formula.tree import Call, Constant, Node, walk
from orbitviz.i18n import tr
from orbitviz.scene.amount import Amount, in_degrees
from orbitviz.scene.display import display_unit
from orbitviz.scene.numbers import is_number, read_number
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import PURE, Dimension


def typed_amount(
    text: str, scene: Scene, dimension: Dimension | None, key: str = "", factor: float | None = None
) -> float:
    """The value of a field's text. Anything but numbers alone keeps its text.

    Numbers alone are in the unit that the field shows, whose `factor` is given if it is unusual.
    """
    factor = factor or display_unit(scene, dimension or PURE).factor
    if is_number(text):
        return read_number(text) / factor
    reading, value = _read(text, scene, dimension, key)
    is_arithmetic = not (reading.names or reading.formulas[0].variables or reading.has_dimensions)
    return value / factor if factor != 1 and is_arithmetic else Amount(value, text)


def typed_degrees(text: str, scene: Scene) -> float:
    """A bare number is in degrees. A formula with π or a parameter is in radians, as in any book.

    Only a formula that has something to follow keeps its text.
    """
    reading, value = _read(text, scene, PURE)
    (formula,) = reading.formulas
    if reading.names & {*scene.parameters, *LAUNCH_SPEEDS} or formula.variables:
        return in_degrees(Amount(value, text))
    is_radians = reading.with_units or any(map(_gives_radians, walk(formula.tree)))
    return in_degrees(value) if is_radians else value


def _gives_radians(node: Node) -> bool:
    return node == Constant("pi") or (isinstance(node, Call) and node.function.startswith("arc"))


def _read(
    text: str, scene: Scene, dimension: Dimension | None, key: str = ""
) -> tuple[Reading, float]:
    """The text's reading and its value, which is NaN if that is left for the worker to find.

    It asks for sliders for the names that have no value. As in a law, e is one.
    """
    scope = scope_of(scene)
    if key.startswith("parameters."):
        scope = defining(key.removeprefix("parameters."), scope)
    elif scene.launch:
        scope = replace(scope, r=scene.launch.r)
    reading = scope.read(text, dimension)
    if scope.defining in reading.missing:
        raise InputError(
            tr(
                "{defining} cannot be given in terms of itself.",
                defining=name_text(scope.defining or ""),
            )
        )
    if names := (*reading.missing, *("e",) * uses_e_as_a_number(reading.formulas[0])):
        raise SlidersWantedError(names)
    if reading.doubt:
        raise InputError(reading.doubt)
    needs_solver = reading.names & set(LAUNCH_SPEEDS) - scene.parameters.keys()
    return reading, math.nan if needs_solver else scope.value_of(reading)


def new_parameters(
    text: str, names: Sequence[str], scene: Scene, dimension: Dimension | None
) -> Scene:
    """The scene with the parameters that the text of a number field needs."""
    formulas = replace(scope_of(scene), r=1.0).read(text, dimension).formulas
    values = starting_values(names, formulas, list(scene.parameters.values()), is_curve=False)
    changed = scene.changed({"parameters": {**scene.parameters, **values}})
    if taken := parameters_in_use(changed) & set(names):
        raise InputError(
            tr(
                "{taken} already means something else in the law. Use another name.",
                taken=min(taken),
            )
        )
    return changed
