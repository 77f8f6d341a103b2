"""The tables of three activities. Their field names are keys of the file, and so are public."""

from dataclasses import dataclass

from orbitviz.scene import schema
from orbitviz.scene.amount import amount
from orbitviz.scene.schema import entry
from orbitviz.scene.units import ENERGY, LENGTH

MOST_PATHS = 400
FOILS = ("silver", "gold")  # the columns of the file of counts


@dataclass(frozen=True)
class Scattering:
    """A beam scattered by a force f(r): the [scattering] table."""

    energy: float = entry(amount(ENERGY, schema.positive), 1.0)  # kinetic, at infinity
    b: float | None = entry(amount(LENGTH), None)  # of the highlighted path
    width: float | None = entry(
        amount(LENGTH, schema.positive), None
    )  # the beam fills −width < b < width
    paths: int = entry(schema.whole(1, MOST_PATHS), 40)
    counts: str = entry(schema.choice(("none", *FOILS)), "none")


FEWEST_STEPS, MOST_STEPS = 2, 1000


@dataclass(frozen=True)
class Newton:
    """Newton's proof of the law of areas: the [newton] table."""

    steps: int = entry(schema.whole(FEWEST_STEPS, MOST_STEPS), 6)


TITLE = "Orbit to force"


@dataclass(frozen=True)
class Curve:
    """From a typed curve to its force: the [curve] table."""

    equation: str = entry(schema.formula_text)
    h: float = entry(schema.number, 1.0)
    theta: tuple[float, float] | None = entry(schema.span, None)
