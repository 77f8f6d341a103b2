"""From the text in a number field to its value."""

import math
import re

from orbitviz.scene.amounts.amount import Amount
from orbitviz.scene.amounts.reading import Scope
from orbitviz.scene.display import display_unit
from orbitviz.scene.numbers import is_number, read_number
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import PURE, UNIT_SYSTEMS, Dimension

_RADIANS = re.compile(r"π|pi|a(rc)?(sin|cos|tan)")


def typed_amount(text: str, scene: Scene, dimension: Dimension | None) -> float:
    """A bare number is in the unit that the field shows. Anything else keeps its text."""
    if is_number(text):
        return read_number(text) / display_unit(scene, dimension or PURE).factor
    return Amount(_scope(scene).evaluate(text, dimension), text)


def typed_degrees(text: str, scene: Scene) -> float:
    """A bare number is in degrees, but a formula with π is in radians, as in any book."""
    scope = _scope(scene)
    value = scope.evaluate(text, PURE)
    is_radians = scope.measure(text, PURE) or _RADIANS.search(text)
    return round(math.degrees(value), 12) if is_radians else value


def _scope(scene: Scene) -> Scope:
    return Scope(
        UNIT_SYSTEMS[scene.units],
        scene.parameters,
        scene.run.central_body,
        scene.launch.r if scene.launch else None,
    )
