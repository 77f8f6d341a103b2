"""From the text in a number field to its value."""

import contextlib
import re
from collections.abc import Collection
from functools import partial

from orbitviz.errors import InputError
from orbitviz.formula import parse, uses_e_as_a_number
from orbitviz.scene.amounts.amount import Amount, in_degrees
from orbitviz.scene.amounts.constants import known_values
from orbitviz.scene.amounts.missing_names import missing_names
from orbitviz.scene.amounts.reading import LAUNCH_SPEEDS, Scope, without_units
from orbitviz.scene.amounts.resolving import names_in
from orbitviz.scene.completion.tables import at_launch_radius
from orbitviz.scene.display import display_unit
from orbitviz.scene.names.usage import parameters_in_use
from orbitviz.scene.numbers import is_number, read_number
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import PURE, UNIT_SYSTEMS, Dimension

_RADIANS = re.compile(r"°|π|pi|a(rc)?(sin|cos|tan)")


def typed_amount(text: str, scene: Scene, dimension: Dimension | None) -> float:
    """Numbers alone are in the unit that the field shows. Anything else keeps its text."""
    factor = display_unit(scene, dimension or PURE).factor
    if is_number(text):
        return read_number(text) / factor
    value = _scope(scene).evaluate(text, dimension)
    return value / factor if factor != 1 and _is_arithmetic(text) else Amount(value, text)


def _is_arithmetic(text: str) -> bool:
    try:
        parse(text, (), ())
    except InputError:
        return False
    return True


def typed_degrees(text: str, scene: Scene) -> float:
    """A bare number is in degrees. A formula with π or a parameter is in radians, as in any book.

    Only a formula that has something to follow keeps its text.
    """
    scope = _scope(scene)
    angle = Amount(scope.evaluate(text, PURE), text)
    if names_in(angle, {**scene.parameters, "r": 1.0}):
        return in_degrees(angle)
    is_radians = scope.measure(text, PURE) or _RADIANS.search(text)
    return in_degrees(float(angle)) if is_radians else float(angle)


def wanted_names(text: str, scene: Scene, dimension: Dimension | None) -> tuple[str, ...]:
    """Those that the text needs as new parameters. As in a law, e is one."""
    scope = _scope(scene)
    if is_number(text) or scope.measure(text, dimension):
        return ()
    read = partial(parse, without_units(text), variables=("r",))
    missing = missing_names(read, scene.parameters)
    known = known_values(text, missing, scope.system, scope.body)
    if scope.system.is_real and "m" in missing:
        with contextlib.suppress(InputError):  # if it can be read as it stands, m is the metre
            scope.evaluate(text, dimension)
            known["m"] = 1.0
    needs_e = uses_e_as_a_number(read((*scene.parameters, *missing)))
    return (*(name for name in missing if name not in (*known, *LAUNCH_SPEEDS)), *("e",) * needs_e)


def new_parameters(text: str, names: Collection[str], scene: Scene) -> Scene:
    """Each starts at 1, or at ½ where it is taken from 1, as in a(1 − e)."""
    values = {
        name: 0.5 if name == "e" or re.search(rf"1\s*[-−]\s*{name}", text) else 1.0
        for name in names
    }
    changed = scene.changed({"parameters": {**scene.parameters, **values}})
    if taken := parameters_in_use(changed) & set(names):
        raise InputError(f"{min(taken)} already means something else in the law. Use another name.")
    return changed


def _scope(scene: Scene) -> Scope:
    scope = Scope(UNIT_SYSTEMS[scene.units], scene.parameters, scene.run.central_body)
    return at_launch_radius(scope, scene, scene.launch.r) if scene.launch else scope
