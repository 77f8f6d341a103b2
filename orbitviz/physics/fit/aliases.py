"""Orbits that pass the same points at the same times, by turning otherwise between them.

Seen once in every time T, a body that makes f laps in unit time looks like one that makes
f + m/T, for any whole m; a negative sum is the other sense. Only uneven times tell them apart.
Seasons a time T apart do the same, unless the turning within a season shows which it is.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.fit.candidate import PLAUSIBLE, Candidate
from orbitviz.physics.fit.noise import typical
from orbitviz.physics.fit.orbit import HEADING, RATE, Orbit, Pause
from orbitviz.physics.fit.seasons import season_middles

_EXTRA_TURNS = (-1, 1, -2, 2)
_WIDE_STEP = 0.22  # laps. Every even sampling has aliases, but with finer steps they are unlikely
_MOST_MOVES = 4
_ROWS_STUDIED = 200
_MOST_BEATS = 4000
_FAINTEST_BEAT = 0.5
_ROUNDING = 1e-6  # of the track's size
_LONG_RUN = 1000  # spans, over which the unevenness of one lap averages out


class Unaliased(NamedTuple):
    best: Candidate
    aliases: list[Orbit]
    """Those that fit as well, the slowest first."""


def unaliased(found: Candidate, known: Sequence[Candidate] = ()) -> Unaliased:
    """`found`, unless one of its aliases fits clearly better. `known` orbits may be aliases too."""
    others = _aliases(found)
    for _ in range(_MOST_MOVES):
        best = max(others, key=lambda it: it.lead_over(found), default=found)
        if not best.lead_over(found) > PLAUSIBLE:
            break
        found, others = best, _aliases(best)
    pause = found.search.pause
    counted, equal = [laps(found.orbit, pause)], []
    for other in (*others, *known):
        if other.miss < 0.2 and found.lead_over(other) < PLAUSIBLE and counted[0] > 0.5:
            count = laps(other.orbit, pause)
            if all(abs(count - it) > 0.5 for it in counted):
                counted.append(count)
                equal.append(other.orbit)
    return Unaliased(found, sorted(equal, key=lambda it: laps(it, pause)))


def laps(orbit: Orbit, pause: Pause) -> float:
    """The mean number of turns in the track's span; NaN or nearly 0 if it does not go round."""
    theta = orbit.polar(np.array([0.0, _LONG_RUN]), pause)[1]
    return float(abs(theta[1] - theta[0]) / (2 * np.pi * _LONG_RUN))


def _aliases(found: Candidate) -> list[Candidate]:
    search, orbit = found.search, found.orbit
    own, steps = laps(orbit, search.pause), np.diff(search.t)
    is_sparse = own * np.quantile(steps[steps > 0], 0.75) > _WIDE_STEP
    beats = [_beat(search.t)] if is_sparse or len(steps) < _ROWS_STUDIED else []
    if len(middles := season_middles(search.t)) > 1:
        beats.append(_beat(middles))
    return [it for beat in beats if beat and own > 0.5 for it in _on_the_beat(found, own, *beat)]


def _on_the_beat(found: Candidate, own: float, rate: float, start: float) -> list[Candidate]:
    """Those that make more or fewer turns between looks, which come `rate` times in the span."""
    search, orbit = found.search, found.orbit
    pivot = start + round((orbit.epoch - start) * rate) / rate
    # With fine steps, only an alias that is better from the outset is worth a fit.
    miss = typical(found.misses)
    bound = 5 * miss + 0.02 if own > _WIDE_STEP * rate else 0.8 * miss - _ROUNDING
    others = []
    for turns in _EXTRA_TURNS:
        if abs(own + turns * rate) < 0.5:
            continue
        seed = _sped_up(orbit, 1 + turns * rate / own, pivot)
        if typical(search.misses(seed, found.sample)) < bound:
            other = Candidate.settled(search, seed, steps=15)
            if other and other.miss < 0.2 and abs(laps(other.orbit, search.pause) - own) > 0.5:
                others.append(other)
    return others


def _beat(t: Floats) -> tuple[float, float] | None:
    """How often the body was looked at, and one time on that beat; None if there is no beat."""
    t = np.unique(t)
    first = t[:_ROWS_STUDIED]
    steps = np.diff(first)
    low, high = 0.6 / np.quantile(steps, 0.75), 1.5 / np.median(steps)
    rates = low + np.arange(min((high - low) * first[-1] * 10, _MOST_BEATS)) / (10 * first[-1])
    strengths = np.abs(np.exp(2j * np.pi * np.outer(rates, first)).mean(axis=1))
    if strengths.max(initial=0) < _FAINTEST_BEAT:
        return None
    is_peak = strengths >= np.append(strengths[1:], 0)
    rate = rates[np.argmax(is_peak & (strengths > 0.8 * strengths.max()))]  # not an overtone
    counts = np.append(0, np.cumsum(np.round(np.diff(t) * rate)))
    step, start = np.polyfit(counts, t, 1) if counts[-1] else (0, 0)
    return (float(1 / step), float(start)) if step > 0 else None


def _sped_up(orbit: Orbit, factor: float, pivot: float) -> Orbit:
    """The same curve, run `factor` times as fast, and in the same place at the time `pivot`."""
    rate, heading = orbit.values[[RATE, HEADING]]
    changed = [rate + np.log(abs(factor)), heading + np.pi * (factor < 0)]
    values = orbit.with_values([RATE, HEADING], changed).values
    return Orbit(pivot + (orbit.epoch - pivot) / factor, values)
