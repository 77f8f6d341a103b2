"""From a typed curve to its force: the [curve] table."""

from dataclasses import dataclass

from orbitviz.scene import schema
from orbitviz.scene.schema import entry

TITLE = "Orbit to force"


@dataclass(frozen=True)
class Curve:
    equation: str = entry(schema.formula_text)
    h: float = entry(schema.number, 1.0)
    theta: tuple[float, float] | None = entry(schema.span, None)
