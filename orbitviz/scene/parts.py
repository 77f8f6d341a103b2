"""The tables that set the motion. Their field names are keys of the file, and so are public."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any, Literal

from orbitviz.formula import canonical_name
from orbitviz.i18n import tr
from orbitviz.scene import schema
from orbitviz.scene.amount import Amount, Derived, amount
from orbitviz.scene.bodies import Bodies
from orbitviz.scene.central_bodies import CENTRAL_BODIES
from orbitviz.scene.events import MOST_BURNS, MOST_CHANGES, Burn, Change
from orbitviz.scene.looks import COLOURS, LOOKS
from orbitviz.scene.schema import NOTHING, entry, table, tables
from orbitviz.scene.units import AREA_RATE, ENERGY, LENGTH, MASS, PURE, SPEED, TIME

MOST_PARAMETERS = 40
MOST_SECTORS = 10_000
LONGEST_NAME = 40
COLLISIONS = {"stop": tr("Stop"), "bounce": tr("Bounce")}

_ZEROS = {"centre": "centre", "center": "centre"} | dict.fromkeys(
    ("infinity", "inf", "∞"), "infinity"
)

read_parameters = schema.named(amount(None), MOST_PARAMETERS, canonical_name)


def _potential_zero(value: Any, key: str) -> Any:
    place = _ZEROS.get(value.strip().lower()) if isinstance(value, str) else None
    if place is None and isinstance(value, str) and re.fullmatch(r"[A-Za-z]{6,}", value.strip()):
        raise schema.refusal(
            key, tr('{key} must be "centre", "infinity" or a radius, not {value}.'), value
        )
    if value == 0 and not isinstance(value, bool | Amount):
        return "centre"
    return place or amount(LENGTH, schema.positive)(value, key)


@dataclass(frozen=True)
class Force:
    """The [force] table: a law given by `radial` or by `potential`."""

    radial: str | None = entry(schema.formula_text, None)
    transverse: str = entry(schema.formula_text, "0")
    mass: float | None = entry(amount(MASS, schema.positive), None)  # 1 where it is not given
    angular_velocity: str | None = entry(schema.formula_text, None)
    potential: str | None = entry(schema.formula_text, None)
    potential_zero: float | Literal["centre", "infinity"] | None = entry(_potential_zero, None)
    per_unit_mass: bool = entry(schema.flag, False)  # the formulas are accelerations


@dataclass(frozen=True)
class Velocity:
    radial: str = entry(schema.formula_text)
    transverse: str = entry(schema.formula_text, "0")


@dataclass(frozen=True)
class Launch:
    """The start. `r`, `theta`, `v_r` and `v_theta` are given, or worked out from the later keys."""

    r: float = entry(amount(LENGTH, schema.positive), 0.0)
    theta: float = entry(amount(PURE), 0.0)
    v_r: float = entry(amount(SPEED), 0.0)
    v_theta: float = entry(amount(SPEED), 0.0)
    speed: float | None = entry(amount(SPEED), None)
    direction: float | None = entry(amount(PURE), None)  # from the outward radius
    e: float | None = entry(amount(PURE, schema.not_negative), None)
    a: float | None = entry(amount(LENGTH, schema.not_zero), None)
    r_min: float | None = entry(amount(LENGTH, schema.positive), None)
    r_max: float | None = entry(amount(LENGTH, schema.positive), None)
    energy: float | None = entry(amount(ENERGY), None)
    h: float | None = entry(amount(AREA_RATE), None)
    clockwise: bool = entry(schema.flag, False)
    flight_path_angle: float | None = entry(amount(PURE), None)  # above the local horizontal
    x: float | None = entry(amount(LENGTH), None)
    y: float | None = entry(amount(LENGTH), None)
    vx: float | None = entry(amount(SPEED), None)
    vy: float | None = entry(amount(SPEED), None)
    v_infinity: float | None = entry(amount(SPEED, schema.positive), None)
    impact: float | None = entry(amount(LENGTH), None)
    period: float | None = entry(amount(TIME, schema.positive), None)


@dataclass(frozen=True)
class Run:
    duration: float | None = entry(amount(TIME, schema.positive), None)
    # Where it is not given, it is the central body's radius.
    collision_radius: float = entry(amount(LENGTH, schema.not_negative), Derived(0.0))
    collision: Literal["stop", "bounce"] = entry(schema.choice(COLLISIONS), "stop")
    central_body: str | None = entry(schema.choice(CENTRAL_BODIES), None)


@dataclass(frozen=True)
class Sectors:
    count: int = entry(schema.whole(1, MOST_SECTORS), 12)
    interval: float | None = entry(amount(TIME, schema.positive), None)
    # When the dragged sector starts.
    movable: float | None = entry(amount(TIME, schema.not_negative), None)


@dataclass(frozen=True, kw_only=True)
class Particle:
    """All that sets one motion. A Scene is a particle, with how it is shown."""

    name: str = entry(schema.text(LONGEST_NAME), "")
    look: str | None = entry(schema.choice(LOOKS), None)
    colour: str | None = entry(schema.choice(COLOURS), None)
    force: Force | None = entry(table(Force), None)
    velocity: Velocity | None = entry(table(Velocity), None)
    parameters: Mapping[str, float] = entry(read_parameters, NOTHING)
    launch: Launch | None = entry(table(Launch), None)
    run: Run = entry(table(Run), Run())
    bodies: Bodies | None = entry(table(Bodies), None)
    burns: tuple[Burn, ...] = entry(tables(Burn, MOST_BURNS), ())
    changes: tuple[Change, ...] = entry(tables(Change, MOST_CHANGES), ())

    @property
    def has_fixed_centre(self) -> bool:
        """Whether the force comes from a centre that stays put, and not from a second body."""
        return self.bodies is None

    @property
    def takes_mass(self) -> bool:
        """Whether `force.mass` sets its inertia. A pair's is its reduced mass."""
        return bool(self.force) and self.has_fixed_centre

    @property
    def particle_keys(self) -> dict[str, Any]:
        """The values of these fields alone, without those that a Scene or a Ghost adds."""
        return {field.name: getattr(self, field.name) for field in fields(Particle)}


@dataclass(frozen=True, kw_only=True)
class Ghost(Particle):
    """A pinned orbit, kept to compare with the present one."""

    label: str = entry(schema.text(60), "")
    answer: bool = entry(schema.flag, False)  # it is hidden during a question


@dataclass(frozen=True, kw_only=True)
class Companion:
    """One of [[particles]]: how a further particle differs from the scene's own."""

    name: str = entry(schema.text(LONGEST_NAME), "")
    look: str | None = entry(schema.choice(LOOKS), None)
    colour: str | None = entry(schema.choice(COLOURS), None)
    mass: float | None = entry(amount(MASS, schema.positive), None)
    parameters: Mapping[str, float] = entry(read_parameters, NOTHING)
    launch: Launch = entry(table(Launch))
    burns: tuple[Burn, ...] = entry(tables(Burn, MOST_BURNS), ())
