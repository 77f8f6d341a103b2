"""Newton's proof of the law of areas: the [newton] table."""

from dataclasses import dataclass

from orbitviz.scene import schema
from orbitviz.scene.schema import entry

FEWEST_STEPS, MOST_STEPS = 2, 1000


@dataclass(frozen=True)
class Newton:
    steps: int = entry(schema.whole(FEWEST_STEPS, MOST_STEPS), 6)
