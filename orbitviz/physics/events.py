"""A burn: an instant change of velocity."""

from dataclasses import dataclass
from typing import Literal

Apse = Literal["periapsis", "apoapsis"]
APSES: tuple[Apse, ...] = ("periapsis", "apoapsis")


@dataclass(frozen=True)
class Burn:
    at: float | Apse  # a time, or the next such apse after the previous burn
    along: float = 0.0  # along the velocity; negative brakes
    outward: float = 0.0  # along the radius
