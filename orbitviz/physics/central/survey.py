"""Panels that resolve the force, laid from the launch radius outward or inward."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from orbitviz.arrays import Floats
from orbitviz.physics.central import gauss
from orbitviz.physics.central.field import RadialField
from orbitviz.physics.central.gauss import EPS
from orbitviz.progress import Progress

NEAR, FAR, FARTHEST = 6, 48, 600
"""How far surveys go, in e-folds of r. A longer one is made only when a shorter leaves doubt."""

_LOG_RADIUS_LIMIT = math.log(1e120)
_LARGEST_PULL = 1e240
_MOST_PANELS = 2000
_SPLITS_PER_PASS = 48
_POLE_WIDTH = 4096 * EPS

Obstacle = Literal["undefined", "overflow"]


@dataclass(frozen=True, eq=False)
class Survey:
    """Everything is in order of distance from the launch, so inward widths are negative."""

    direction: int
    reach: int
    edges: Floats
    x: Floats
    pull: Floats
    resolved: int
    """How many panels come before the first that the budget left unresolved."""
    obstacle: Obstacle | None

    @property
    def widths(self) -> Floats:
        return self.edges[1:] - self.edges[:-1]

    @cached_property
    def work(self) -> Floats:
        """∫ pull dx over each panel."""
        work: Floats = self.pull @ gauss.WEIGHTS * self.widths
        return work


class SurveyCache:
    """Makes the surveys of one field as they are needed, and keeps them."""

    def __init__(self, field: RadialField, progress: Progress) -> None:
        self.field = field
        self._progress = progress
        self._surveys: dict[tuple[int, int], Survey] = {}

    def survey(self, direction: int, reach: int) -> Survey:
        if (direction, reach) not in self._surveys:
            self._surveys[direction, reach] = _survey(self.field, direction, reach, self._progress)
        return self._surveys[direction, reach]

    def fine_survey(self, reach: int) -> Survey:
        """Outward, resolving even a force that is slight beside the work done before it."""
        return _survey(self.field, 1, reach, self._progress, slight=1e-55)


def _survey(
    field: RadialField, direction: int, reach: int, progress: Progress, slight: float = 1e-4
) -> Survey:
    length = max(NEAR, min(reach, int(_LOG_RADIUS_LIMIT - direction * math.log(field.launch.r))))
    marks = direction * field.landmarks(0, direction * length, progress)
    regular = np.concatenate([np.arange(length + 1), [0.25, 0.5, 1.5]])
    edges = direction * np.union1d(regular, marks[(marks > 4 * EPS) & (marks < length)])
    pull = field.pull(gauss.nodes(edges[:-1], edges[1:]))
    parent_error = np.full(len(pull), np.inf)
    while True:
        progress(0.0)
        values = pull
        broken = ~(np.abs(values) < _LARGEST_PULL)
        if broken.any():
            pull, values, broken = _up_to_obstacle(field, edges, pull, broken)
            edges, parent_error = edges[: len(pull) + 1], parent_error[: len(pull)]
        widths = np.abs(edges[1:] - edges[:-1])
        distance = 1 + np.abs(edges[1:])
        size = np.abs(values).max(axis=1)
        work = field.scale + np.cumsum(size * widths) - size * widths
        # A steep force is blurred by the rounding of r itself, and no splitting sharpens it.
        blur = 16 * EPS * distance * np.ptp(values, axis=1) / widths
        error = np.maximum(gauss.roughness(values) - blur, 0) / (size + slight * work)
        rough = gauss.unresolved(error, parent_error) | broken.any(axis=1)
        smallest = widths < 32 * EPS * distance
        peaked = (size * widths > 1e-9 * work) & (size > 4 * np.abs(values).min(axis=1))
        # Beside a pole the blur hides the roughness, so the splitting stops a little early.
        pole = peaked & np.where(rough, smallest, widths < _POLE_WIDTH * distance)
        blocked = pole | (smallest & broken.any(axis=1)) | broken.all(axis=1)
        count = int(np.append(blocked, True).argmax())
        split = np.flatnonzero((rough & ~smallest)[:count])[:_SPLITS_PER_PASS]
        if not split.size or len(pull) > _MOST_PANELS:
            break
        parent_error[split] = error[split]
        edges, parents = gauss.halved(edges, split)
        pull, parent_error = pull[parents], parent_error[parents]
        halves = (parents.searchsorted(split)[:, None] + (0, 1)).ravel()
        pull[halves] = field.pull(gauss.nodes(edges[halves], edges[halves + 1]))

    obstacle = _obstacle(field, pull[count], direction * length) if blocked.any() else None
    resolved = int(split[0]) if split.size else count
    edges = edges[: count + 1]
    x = gauss.nodes(edges[:-1], edges[1:])
    return Survey(direction, reach, edges, x, pull[:count], resolved, obstacle)


def _up_to_obstacle(
    field: RadialField, edges: Floats, pull: Floats, broken: NDArray[np.bool_]
) -> tuple[Floats, Floats, NDArray[np.bool_]]:
    """Drop the panels beyond the first one with a value that cannot be used."""
    first = int(broken.argmax())
    faded = first >= 2 and np.abs(pull.ravel()[first - 2 : first]).max() < 1e-250 * field.scale
    # Nodes crowded at the edge of a domain can all round to its last point, where √(2 − r) is 0.
    faded = faded and abs(np.diff(edges)[first // gauss.ORDER]) > 1e-9
    if faded and not np.isinf(pull.ravel()[first]) and np.isnan(pull[-1, -1]):
        # A force such as e^r/(1 + e^r)² has long been 0 by the time it overflows into ∞/∞.
        pull = np.where(np.isnan(pull), 0, pull)
        broken = ~(np.abs(pull) < _LARGEST_PULL)
        first = int(broken.argmax()) if broken.any() else broken.size
    keep = slice(first // gauss.ORDER + 1)
    return pull[keep], np.where(broken, 0, pull)[keep], broken[keep]


def _obstacle(field: RadialField, pull: Floats, far: int) -> Obstacle:
    """Tell a force that just keeps growing from one with a pole or an edge to its domain."""
    beyond = field.pull(np.array([far]))[0]
    grows = (np.abs(pull) >= _LARGEST_PULL).any() and not abs(beyond) < _LARGEST_PULL
    return "overflow" if grows else "undefined"
