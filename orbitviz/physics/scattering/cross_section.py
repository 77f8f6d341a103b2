"""A target's cross-sections, and the fit of the differential one to measured counts."""

import math
from dataclasses import dataclass

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.problem import ForceLaw, Problem
from orbitviz.physics.scattering.barrier import Barrier
from orbitviz.physics.scattering.deflection import Deflections, tabulate
from orbitviz.physics.scattering.features import edge_radius, target_size
from orbitviz.progress import Progress

LEAST_ANGLE = math.radians(0.001)
"""Nearer than this to straight ahead or straight back, only the limit is given."""


@dataclass(frozen=True, eq=False)
class CrossSections:
    """In the centre-of-mass frame. `edge` is the radius beyond which there is no force, if any."""

    deflections: Deflections
    edge: float | None

    @property
    def total(self) -> float | None:
        """The cross-section for being turned or captured. None with no edge: then all are."""
        return None if self.edge is None else math.pi * self.edge**2

    @property
    def capture(self) -> float:
        return math.pi * self.deflections.capture_parameter**2

    def differential(self, seen: Floats) -> Floats:
        """dσ/dΩ = Σ b/(sin Θ·|dΘ/db|) at angles from 0 to π. It is 0 where no path goes."""
        clipped = np.clip(seen, LEAST_ANGLE, math.pi - LEAST_ANGLE)
        with np.errstate(all="ignore"):
            values = self._summed(clipped)
            ends = clipped != seen
            # A value that is still growing at the end of the range has no bound.
            before = self._summed(clipped[ends] + np.copysign(LEAST_ANGLE, 1 - clipped[ends]))
            values[ends] = np.where(values[ends] > 1.05 * before, math.inf, values[ends])
        if self.edge is None:
            values[seen == 0] = math.inf
        return values

    def _summed(self, seen: Floats) -> Floats:
        paths = self.deflections.paths_seen_at(seen)
        wound = sum(branch.wound_area for branch in self.deflections.branches) / (2 * math.pi**2)
        ring = np.bincount(paths.which, paths.b * np.abs(paths.spread), len(seen))
        return np.asarray((ring + wound) / np.sin(seen))


def cross_sections(
    problem: Problem, law: ForceLaw, energy: float, progress: Progress
) -> CrossSections:
    """The cross-sections, reckoned from the target's own size so that the launch has no part."""
    barrier = Barrier(problem, law, energy, 2 * target_size(problem, law, energy), progress)
    edge = edge_radius(problem, law)
    return CrossSections(tabulate(barrier, edge, progress), edge)


@dataclass(frozen=True, eq=False)
class CountComparison:
    """Measured counts beside the cross-section at the same angles."""

    angles: Floats
    counts: Floats
    predicted: Floats

    @property
    def missed(self) -> int:
        """At how many of the angles particles were counted where none should arrive."""
        return int(np.count_nonzero(self.predicted == 0))

    @property
    def scale(self) -> float | None:
        """Counts to one unit of cross-section, by least squares on their logarithms."""
        return float(np.exp(self._log_ratios.mean())) if self._log_ratios.size else None

    @property
    def misfit(self) -> float | None:
        """The factor by which a count typically (root mean square) differs from the fit."""
        return float(np.exp(self._log_ratios.std())) if self._log_ratios.size else None

    @property
    def _log_ratios(self) -> Floats:
        reached = self.predicted > 0
        return np.log(self.counts[reached] / self.predicted[reached])
