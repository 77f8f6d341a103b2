"""The two sides of the virial theorem, 2⟨K⟩ = ⟨r dV/dr⟩, averaged over the time since launch."""

from typing import NamedTuple

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.cache import weakly_cached
from orbitviz.physics.motion import Motion
from orbitviz.physics.path import trace
from orbitviz.physics.problem import ForceLaw

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)
_PLACES = np.concatenate([[0], (_NODES + 1) / 2, [1]])  # the nodes, between a panel's two ends
_EVEN_PANELS = 256
_MOST_PANELS = 8000
_LARGEST_STRIDE = 0.1  # in ln r
_BLOW = 1e-4  # of r·p: a panel whose change in that is so far unexplained holds an impulse


class Averages(NamedTuple):
    kinetic: Floats
    virial: Floats  # of −r·F, which is r dV/dr where there is a potential


def running_averages(motion: Motion, times: Floats) -> Averages | None:
    """Integrated along the path. At t = 0 they are the values at the launch."""
    if not isinstance(motion.problem.law, ForceLaw):
        return None
    edges, totals = _table(motion)
    span = edges[-1]
    t = np.maximum(np.ravel(times), 1e-12 * span)
    laps = np.floor(t / span) if _period(motion) else np.zeros_like(t)
    rest = np.clip(t - laps * span, 0, span)
    panel = np.maximum(edges.searchsorted(rest) - 1, 0)
    integrals = laps * totals[:, -1:] + totals[:, panel] + _integrals(motion, edges[panel], rest)
    kinetic, virial = integrals / (laps * span + rest)
    return Averages(kinetic.reshape(np.shape(times)), virial.reshape(np.shape(times)))


def _period(motion: Motion) -> float | None:
    if motion.end:
        return None
    return motion.radial_period or (motion.duration if motion.closes else None)


@weakly_cached
def _table(motion: Motion) -> tuple[Floats, Floats]:
    """The edges of the panels, and both integrals up to each."""
    span = _period(motion) or motion.duration
    even = motion.at(np.linspace(0, span, _EVEN_PANELS + 1))
    bends = trace(motion, 0, span, 1e-3 * float(even.r.max()), None, _MOST_PANELS // 2)
    edges = np.union1d(even.t, bends.t)
    for _ in range(20):  # a dash past the centre can be almost straight
        is_coarse = np.abs(np.diff(np.log(motion.at(edges).r + 1e-300))) > _LARGEST_STRIDE
        if not is_coarse.any() or edges.size > _MOST_PANELS:
            break
        edges = np.union1d(edges, (edges[:-1] + edges[1:])[is_coarse] / 2)
    totals = np.cumsum(_integrals(motion, edges[:-1], edges[1:]), axis=1)
    return edges, np.pad(totals, ((0, 0), (1, 0)))


def _integrals(motion: Motion, starts: Floats, stops: Floats) -> Floats:
    law = motion.problem.law
    assert isinstance(law, ForceLaw)
    widths = stops - starts
    state = motion.at(starts[:, None] + widths[:, None] * _PLACES)
    with np.errstate(all="ignore"):
        both = law.mass * state.speed**2 / 2, -state.r * motion.applied_force(state)[0]
        kinetic, virial = np.array(both)[..., 1:-1] @ _WEIGHTS * widths / 2
        # A wall, a step in V or a burn acts for no time, so its part is found from the jump in r·p.
        r_dot_p = law.mass * state.r * state.v_r
        missed = 2 * kinetic - virial - (r_dot_p[:, -1] - r_dot_p[:, 0])
        is_blow = np.abs(missed) > _BLOW * law.mass * (state.r * state.speed).max(axis=1)
    return np.array([kinetic, virial + np.where(is_blow, missed, 0)])
