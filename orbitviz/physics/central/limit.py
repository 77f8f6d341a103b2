"""One end of the range of r: where it is, and what kind of end it is."""

from dataclasses import dataclass
from typing import Literal

from orbitviz.arrays import Floats

Nature = Literal[
    "turn",  # a turning point
    "wall",  # a step in V that is too high to climb, or a collision radius that bounces
    "through",  # the centre, where the force is bounded and the particle goes straight through
    "asymptote",  # a radius approached for ever
    "escape",  # infinity, in infinite time
    "unresolved",  # the force varies too quickly to follow any further
    "centre",
    "infinity",
    "undefined",
]


@dataclass(frozen=True, eq=False)
class Limit:
    nature: Nature
    edges: Floats
    """Panel edges in x, from the launch to where the path is no longer tabulated."""
    w: float | None = None
    """W at the last edge, where it is known better than by integrating from the launch."""
    radius: float | None = None
    """The turning point or the circle approached."""
    time_beyond: float = 0.0
    angle_beyond: float | None = 0.0
    """What remains from the last edge to the limit itself; None if it winds without end."""
    turns_beyond: bool = False
    """The orbit would turn, but at a radius outside the range of the arithmetic."""
    estimated: bool = False
    """`time_beyond` is large enough to matter, and only roughly known."""
    angle_doubt: float = 0.0
    """How far out `angle_beyond` may be."""

    @property
    def turns_back(self) -> bool:
        return self.nature in ("turn", "wall", "through")
