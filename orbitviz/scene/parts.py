"""The tables that set the motion. Their field names are keys of the file, and so are public."""

from collections.abc import Mapping
from dataclasses import dataclass

from orbitviz.formula import canonical_name
from orbitviz.scene import schema
from orbitviz.scene.amounts.amount import amount
from orbitviz.scene.bodies import Bodies
from orbitviz.scene.burns import Burn, read_burns
from orbitviz.scene.schema import NOTHING, entry, table
from orbitviz.scene.units import LENGTH, MASS, PURE, SPEED, TIME

MOST_PARAMETERS = 40
MOST_SECTORS = 10_000

read_parameters = schema.named(amount(None), MOST_PARAMETERS, canonical_name)


@dataclass(frozen=True)
class Force:
    radial: str = entry(schema.formula_text)
    transverse: str = entry(schema.formula_text, "0")
    mass: float | None = entry(amount(MASS, schema.positive), None)  # 1 where it is not given
    angular_velocity: str | None = entry(schema.formula_text, None)


@dataclass(frozen=True)
class Velocity:
    radial: str = entry(schema.formula_text)
    transverse: str = entry(schema.formula_text, "0")


@dataclass(frozen=True)
class Launch:
    r: float = entry(amount(LENGTH, schema.positive))
    theta: float = entry(amount(PURE), 0.0)
    v_r: float = entry(amount(SPEED), 0.0)
    v_theta: float = entry(amount(SPEED), 0.0)


@dataclass(frozen=True)
class Run:
    duration: float | None = entry(amount(TIME, schema.positive), None)
    collision_radius: float = entry(amount(LENGTH, schema.not_negative), 0.0)


@dataclass(frozen=True)
class Sectors:
    count: int = entry(schema.whole(1, MOST_SECTORS), 12)
    interval: float | None = entry(amount(TIME, schema.positive), None)
    # When the dragged sector starts.
    movable: float | None = entry(amount(TIME, schema.not_negative), None)


@dataclass(frozen=True)
class Ghost:
    """A pinned orbit, kept to compare with the present one."""

    launch: Launch = entry(table(Launch))
    label: str = entry(schema.text(60), "")
    force: Force | None = entry(table(Force), None)
    velocity: Velocity | None = entry(table(Velocity), None)
    parameters: Mapping[str, float] = entry(read_parameters, NOTHING)
    run: Run = entry(table(Run), Run())
    bodies: Bodies | None = entry(table(Bodies), None)
    burns: tuple[Burn, ...] = entry(read_burns, ())
