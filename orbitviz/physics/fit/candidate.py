"""An orbit fitted to the whole track, and how two such orbits compare."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from orbitviz.arrays import Floats
from orbitviz.physics.fit.guesses import thinned
from orbitviz.physics.fit.noise import persistence, roughness, strays, typical, variance
from orbitviz.physics.fit.orbit import Orbit, Points
from orbitviz.physics.fit.search import Search

CLEAR = 18.4  # the lead in χ² that two needless parameters gain once in ten thousand tracks
PLAUSIBLE = 9.0  # an orbit this far behind is three standard deviations off
_MOST_ROWS = 4000
_STRAY = 16  # the most that a point counts against an orbit that leaves it out, in variances
_EXACT = 1e-9  # a miss, in the track's size, that the solver's own error may explain


def distinct_rows(t: Floats, z: Points) -> np.ndarray:
    """All but those that were pasted twice."""
    return np.flatnonzero(np.append(True, (np.diff(t) != 0) | (np.diff(z) != 0)))


@dataclass(frozen=True, eq=False)
class Candidate:
    """Of a long table only a sample is used, and always the same one."""

    search: Search
    orbit: Orbit
    sample: np.ndarray
    misses: Points
    far: NDArray[np.bool_]

    @classmethod
    def settled(cls, search: Search, orbit: Orbit | None, steps: int = 40) -> "Candidate | None":
        """The least-squares fit nearest to `orbit`, with stray points left out."""
        if orbit is None:
            return None
        sample = distinct_rows(search.t, search.z)
        sample = sample[thinned(0, len(sample), _MOST_ROWS)]
        misses = search.misses(orbit, sample)
        for _ in range(2):
            if not np.isfinite(misses).all():
                return None
            far = strays(misses)
            orbit = search.refine(
                orbit, sample[~far], typical(misses) / 20, rough=False, steps=steps
            )
            misses = search.misses(orbit, sample)
            if (strays(misses) == far).all():
                break
        return cls(search, orbit, sample, misses, far) if np.isfinite(misses).all() else None

    @property
    def rows(self) -> np.ndarray:
        return self.sample[~self.far]

    @cached_property
    def miss(self) -> float:
        """The root-mean-square residual in each coordinate."""
        return variance(self.misses[~self.far], len(self.search.free)) ** 0.5

    @cached_property
    def follows(self) -> bool:
        """Whether what it leaves is small and looks like noise."""
        noise = roughness(self.search.t[self.rows], self.misses[~self.far]) or self.miss
        return self.miss < min(max(1.5 * noise, 2 * self.search.weights.stated, _EXACT), 0.1)

    def lead_over(self, other: "Candidate") -> float:
        """By how much its χ² is the lower, allowing for the doubt in the noise itself."""
        kept = ~self.far
        own, others = (np.abs(it.misses[kept]) ** 2 + _EXACT**2 for it in (self, other))
        others = np.where(other.far[kept], np.minimum(others, _STRAY * self.miss**2), others)
        freedom = max(2 * kept.sum() - len(self.search.free), 1)
        lead = freedom * np.log(others.sum() / own.sum()) / persistence(self.misses[kept])
        if stated := self.search.weights.stated:  # a fit much closer than that has been lucky
            lead = min(lead, (others.sum() - own.sum()) / stated**2, key=abs)
        return float(lead)
