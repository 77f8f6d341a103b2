"""From measured positions to the law: the [measurements] table."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from orbitviz.scene import schema
from orbitviz.scene.schema import NOTHING, entry
from orbitviz.tables.table import (
    MAX_BYTES,
    MAX_LINE_LENGTH,
    MAX_ROWS,
    ROLES,
    ROLES_WITH_UNITS,
    ColumnNames,
)

ORIGIN = (0.0, 0.0)
FITTED = "fitted"
TILTS = ("auto", FITTED, "none")


def _centre(value: Any, key: str) -> Any:
    if isinstance(value, list | tuple):
        return schema.listed(schema.number, 2, 2)(value, key)
    if value != FITTED:
        raise schema.refusal(key, f'[x, y] or "{FITTED}"', value)
    return value


def _role(name: str) -> str:
    return str(schema.choice(ROLES)(name, "A role"))


def _role_with_a_unit(name: str) -> str:
    return str(schema.choice(ROLES_WITH_UNITS)(name, "A role"))


def _names(value: Any, key: str) -> Any:
    name = schema.text(MAX_LINE_LENGTH)
    return (schema.listed(name, 200, 1) if isinstance(value, list | tuple) else name)(value, key)


@dataclass(frozen=True, kw_only=True)
class Measurements:
    centre: tuple[float, float] | Literal["fitted"] = entry(_centre, ORIGIN)
    exponent: float | None = entry(schema.number, None)  # held at this, and not fitted
    tilt: Literal["auto", "fitted", "none"] = entry(schema.choice(TILTS), "auto")
    face_on: bool = entry(schema.flag, False)  # a tilted orbit is shown turned
    distance: float | None = entry(schema.positive, None)  # parsecs, for angles on the sky
    data: str = entry(schema.text(MAX_BYTES))
    header: int | None = entry(schema.whole(0, MAX_ROWS), None)  # its line; 0 if there is none
    columns: ColumnNames = entry(schema.named(_names, len(ROLES), _role), NOTHING)
    units: Mapping[str, str] = entry(
        schema.named(schema.text(40), len(ROLES), _role_with_a_unit), NOTHING
    )
    body: str | None = entry(schema.text(MAX_LINE_LENGTH), None)  # of several tracks
