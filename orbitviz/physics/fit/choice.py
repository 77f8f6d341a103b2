"""Choose between a flat orbit and a tilted one, and keep those that the points cannot rule out."""

from dataclasses import dataclass, field, replace
from itertools import chain, islice
from typing import Literal, NamedTuple

import numpy as np

from orbitviz.physics.fit.aliases import unaliased
from orbitviz.physics.fit.candidate import CLEAR, PLAUSIBLE, Candidate
from orbitviz.physics.fit.guesses import guesses, tilted_guesses
from orbitviz.physics.fit.kepler import kepler_orbits
from orbitviz.physics.fit.noise import triangle, typical
from orbitviz.physics.fit.orbit import CENTRE_X, EXPONENT, TILT_X, TILT_Y, Orbit
from orbitviz.physics.fit.search import Search
from orbitviz.physics.fit.seasons import long_waits
from orbitviz.physics.fit.tilt import Tilt

TiltChoice = Literal["auto", "fitted", "none"]

_FEW = 3  # guesses
_SLIGHTEST = 1.0  # degrees
_NEARLY_EXACT = 2e-3
_LOST = 0.3  # a miss, in the track's size, that leaves a flat orbit nothing to offer


class Rival(NamedTuple):
    orbit: Orbit
    behind: float
    """Its χ² less that of the chosen orbit."""


class Chosen(NamedTuple):
    best: Candidate
    rivals: list[Rival]
    """Tilted orbits that fit about as well."""
    aliases: list[Orbit]
    """Orbits that fit as well by turning otherwise between the points."""


@dataclass
class Chooser:
    flat: Search
    centres: list[complex]
    exponent: float | None
    ellipses: list[Candidate] = field(default_factory=list)

    def choose(self, tilt: TiltChoice) -> Chosen | None:
        if not (found := self._flat_or_tilted(tilt)):
            return None
        best, aliases = unaliased(found.best, self.ellipses)
        return Chosen(best, found.rivals if best is found.best else [], aliases)

    def _flat_or_tilted(self, tilt: TiltChoice) -> Chosen | None:
        if tilt == "none" or (tilt == "auto" and self.flat.is_plainly_not_central):
            if long_waits(self.flat.t).any():  # their search for the period counts the turns
                self.ellipses = self._ellipses()
            flat = self._flat_orbit()
            return Chosen(flat, [], []) if flat else None
        self.ellipses = self._ellipses()
        flat = self._flat_orbit() if tilt == "auto" else None
        tilted = [] if flat and not self._may_be_tilted(flat) else self._tilted_orbits(flat)
        best = tilted[0] if tilted else None
        if flat and not (best and _is_clearly_tilted(best, flat)):
            best = flat
        if best is None:
            return None
        others = [it for it in (*self.ellipses, *tilted) if it is not best]
        if self.exponent not in (None, -2):
            others = [it for it in others if it in tilted]
        rivals = [Rival(it.orbit, best.lead_over(it)) for it in others if it.miss < 0.1]
        return Chosen(best, [rival for rival in rivals if rival.behind < PLAUSIBLE], [])

    def _with_tilt(self) -> Search:
        return replace(self.flat, free=np.append(self.flat.free, [TILT_X, TILT_Y]), steps=0)

    @property
    def _has_ellipse(self) -> bool:
        """Then other guesses are unlikely to do better, and only the first few are tried."""
        return any(it.follows and it.miss < 0.03 for it in self.ellipses)

    def _ellipses(self) -> list[Candidate]:
        """Inverse-square orbits at any tilt, the best first."""
        search = self._with_tilt()
        search.free = search.free[search.free != EXPONENT]
        has_centre = CENTRE_X not in search.free
        orbits = kepler_orbits(search.t, search.z, search.weights, has_centre, search.pause)
        rows = np.linspace(0, len(search.t) - 1, min(len(search.t), 400)).astype(int)
        misses = np.nan_to_num([typical(search.misses(it, rows)) for it in orbits], nan=np.inf)
        bound = min(0.15, 3 * misses.min(initial=np.inf))
        near = (orbit for orbit, miss in zip(orbits, misses, strict=True) if miss <= bound)
        found = filter(None, (Candidate.settled(search, orbit, steps=6) for orbit in near))
        ellipses = sorted(found, key=lambda it: it.miss)
        if ellipses and (best := unaliased(ellipses[0]).best) is not ellipses[0]:
            return [best]
        return ellipses

    def _flat_orbit(self) -> Candidate | None:
        search = self.flat
        tried = guesses(search.t, search.z, self.centres, self.exponent, search.pause)
        orbit = search.best(islice(tried, _FEW) if self._has_ellipse else tried, self._has_ellipse)
        found = Candidate.settled(search, orbit, steps=12 if self._has_ellipse else 40)
        for ellipse in self.ellipses[:1]:
            # The ellipse may have found the way where the guesses lost it.
            if abs(ellipse.orbit.q) < 0.1 and not (found and found.miss < 2 * ellipse.miss):
                other = Candidate.settled(search, self._held(ellipse.orbit).tilted(0))
                found = min(filter(None, (found, other)), key=lambda it: it.miss, default=None)
        return found

    def _may_be_tilted(self, flat: Candidate) -> bool:
        """Whether a search is worth its time: a slight tilt helps, or the ellipse does."""
        if not flat.follows or any(it.lead_over(flat) > PLAUSIBLE for it in self.ellipses):
            return True
        slopes = self._with_tilt().slopes(flat.orbit, flat.rows)
        gains = triangle(np.column_stack([slopes, flat.misses[~flat.far]]))[-3:-1, -1]
        return bool(gains @ gains > PLAUSIBLE * flat.miss**2)

    def _tilted_orbits(self, flat: Candidate | None) -> list[Candidate]:
        """The best first. The ellipse keeps that place unless another is clearly better."""
        search = self._with_tilt()
        starts = [self._held(it.orbit) for it in self.ellipses[:1]]
        if flat and (flat.follows or not self._has_ellipse):
            starts.append(flat.orbit)
        found = [it for start in starts if (it := Candidate.settled(search, start, steps=25))]
        if not any(it.follows and (self._has_ellipse or it.miss < 0.01) for it in found):
            t, z, pause = search.t, search.z, search.pause
            tried = chain(
                islice(guesses(t, z, self.centres, self.exponent, pause), 1),
                tilted_guesses(t, z, self.centres[0], self.exponent, pause),
            )
            brief = flat is not None or bool(found)
            found += filter(None, [Candidate.settled(search, search.best(tried, brief), steps=25)])
        for index, other in enumerate(found):
            if index and other.lead_over(found[0]) > (PLAUSIBLE if self._has_ellipse else 0):
                found[0], found[index] = other, found[0]
        return found

    def _held(self, orbit: Orbit) -> Orbit:
        return orbit if self.exponent is None else orbit.with_values(EXPONENT, self.exponent)


def _is_clearly_tilted(tilted: Candidate, flat: Candidate) -> bool:
    """Two more parameters always help where the law is no power, so the tilt must explain all."""
    is_gravity = abs(tilted.orbit.values[EXPONENT] + 2) < 0.05
    is_decisive = tilted.miss < _NEARLY_EXACT or (flat.miss > _LOST and tilted.miss < _LOST / 10)
    explains = tilted.follows or (is_gravity and tilted.miss < flat.miss / 10 and is_decisive)
    is_visible = Tilt(tilted.orbit.q).degrees > _SLIGHTEST
    return bool(explains and is_visible and tilted.lead_over(flat) > CLEAR)
