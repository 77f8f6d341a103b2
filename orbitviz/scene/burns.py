"""Instant changes of velocity: the [[burns]] tables. Their field names are public."""

import difflib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from orbitviz.errors import InputError
from orbitviz.physics.events import APSES, Apse
from orbitviz.scene import schema
from orbitviz.scene.amounts.amount import amount
from orbitviz.scene.schema import entry
from orbitviz.scene.units import SPEED, TIME

MOST_BURNS = 40

_ENDINGS = ("apsis", "apse", "gee", "helion", "centre", "center", "astron")
_APSE_WORDS: dict[str, Apse] = {
    **{f"peri{ending}": "periapsis" for ending in _ENDINGS},
    **{f"apo{ending}": "apoapsis" for ending in _ENDINGS},
    **dict.fromkeys(("aphelion", "apastron"), "apoapsis"),
}


def _moment(value: Any, key: str) -> float | Apse:
    """An apse by any of its usual names, or else a time."""
    if isinstance(value, str):
        word = value.strip().lower()
        if word in _APSE_WORDS:
            return _APSE_WORDS[word]
        if word == "apse" or difflib.get_close_matches(word[:30], APSES, cutoff=0.75):
            raise InputError(f"{key} must be a time, “periapsis” or “apoapsis”, not “{word}”.", key)
    time: float = amount(TIME, schema.not_negative)(value, key)
    return time


@dataclass(frozen=True)
class Burn:
    at: float | Apse = entry(_moment)  # a time, or the next such apse after the previous burn
    along: float = entry(amount(SPEED), 0.0)  # along the velocity; negative brakes
    outward: float = entry(amount(SPEED), 0.0)  # along the radius


def read_burns(value: Any, key: str) -> tuple[Burn, ...]:
    if isinstance(value, Mapping):
        raise InputError(f"Each burn is headed [[{key}]], with two brackets on each side.", key)
    burns: tuple[Burn, ...] = schema.listed(schema.table(Burn), MOST_BURNS)(value, key)
    return burns
