"""What happens in flight: the [[burns]] and [[changes]] tables. Their field names are public."""

import difflib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, get_args

from orbitviz.formula import canonical_name
from orbitviz.i18n import tr
from orbitviz.scene import schema
from orbitviz.scene.amount import amount
from orbitviz.scene.schema import NOTHING, entry
from orbitviz.scene.units import LENGTH, SPEED, TIME

Apse = Literal["periapsis", "apoapsis"]

MOST_BURNS = MOST_CHANGES = 40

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
        if word == "apse" or difflib.get_close_matches(word[:30], get_args(Apse), cutoff=0.75):
            raise schema.refusal(
                key, tr("{key} must be a time, “periapsis” or “apoapsis”, not {value}."), word
            )
    time: float = amount(TIME, schema.not_negative)(value, key)
    return time


def _aim(value: Any, key: str) -> float | Literal["circle"]:
    if isinstance(value, str):
        word = value.strip().lower()
        if word in ("circle", "circular"):
            return "circle"
        if word in _APSE_WORDS or difflib.get_close_matches(word[:30], ["circle"], cutoff=0.7):
            raise schema.refusal(
                key,
                tr('{key} must be "circle", or the radius of the opposite apse, not {value}.'),
                value,
            )
    radius: float = amount(LENGTH, schema.positive)(value, key)
    return radius


@dataclass(frozen=True)
class Burn:
    """An instant change of one particle's velocity."""

    at: float | Apse = entry(_moment)  # a time, or the next such apse after the previous burn
    along: float = entry(amount(SPEED), 0.0)  # along the velocity; negative brakes
    outward: float = entry(amount(SPEED), 0.0)  # along the radius
    aim: float | Literal["circle"] | None = entry(_aim, None)  # in place of those two


@dataclass(frozen=True)
class Change:
    """An instant change of the law, for every particle."""

    at: float | Apse = entry(_moment)  # an apse is the first particle's
    # The names in a formula have their values before the change.
    parameters: Mapping[str, float] = entry(schema.named(amount(None), 40, canonical_name), NOTHING)
    force: bool | None = entry(schema.flag, None)  # switches it off, or on again
