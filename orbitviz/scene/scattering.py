"""A beam scattered by a force f(r): the [scattering] table."""

from dataclasses import dataclass

from orbitviz.scene import schema
from orbitviz.scene.amounts.amount import amount
from orbitviz.scene.schema import entry
from orbitviz.scene.units import ENERGY, LENGTH

MOST_PATHS = 400
FOILS = ("silver", "gold")  # the columns of the file of counts


@dataclass(frozen=True)
class Scattering:
    energy: float = entry(amount(ENERGY, schema.positive), 1.0)  # kinetic, at infinity
    b: float | None = entry(amount(LENGTH), None)  # of the highlighted path
    width: float | None = entry(
        amount(LENGTH, schema.positive), None
    )  # the beam fills −width < b < width
    paths: int = entry(schema.whole(1, MOST_PATHS), 40)
    counts: str = entry(schema.choice(("none", *FOILS)), "none")
