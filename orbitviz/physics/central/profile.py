"""The squared radial speed W along a survey, and the first place where it runs out."""

from dataclasses import dataclass

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.central import gauss
from orbitviz.physics.central.field import RadialField
from orbitviz.physics.central.gauss import EPS
from orbitviz.physics.central.survey import Survey
from orbitviz.physics.roots import narrow

_MOST_BARRIERS = 64
_PROBES = 2.0 ** np.arange(-46, -3)


@dataclass(frozen=True, eq=False)
class Profile:
    survey: Survey
    edges: Floats
    effective: Floats
    w_nodes: Floats
    w_edges: Floats
    """On reaching each edge."""
    w_starts: Floats
    """On entering each panel, after any step in V."""
    effort: Floats
    """At each panel's end, the sum of all that went into W: the scale of its rounding error."""

    def first(self, count: int) -> "Profile":
        """Its first `count` panels."""
        panels, edges = slice(count), slice(count + 1)
        return Profile(
            self.survey,
            self.edges[edges],
            self.effective[panels],
            self.w_nodes[panels],
            self.w_edges[edges],
            self.w_starts[panels],
            self.effort[panels],
        )

    def closed_panel(self) -> int | None:
        """The first that a step in V keeps the particle out of."""
        stepped = self.w_starts != self.w_edges[:-1]
        closed = np.flatnonzero(stepped & ~(self.w_starts > 0))
        return int(closed[0]) if closed.size else None


def _slopes(field: RadialField, survey: Survey) -> tuple[Floats, Floats]:
    """The effective pull, and dW per unit of each panel's own coordinate."""
    known = slice(survey.resolved)
    effective = field.effective(survey.x[known], survey.pull[known])
    return effective, 2 * effective * survey.widths[known, None]


def profile_of(field: RadialField, survey: Survey) -> Profile:
    effective, slopes = _slopes(field, survey)
    stepped = _stepped(field, survey)
    smooth = np.cumsum(np.append(field.w_launch, slopes @ gauss.WEIGHTS))
    w_starts, w_edges = smooth[:-1] + stepped, smooth + np.append(0, stepped)
    w_nodes = w_starts[:, None] + slopes @ gauss.FROM_START
    effort = field.w_launch + np.cumsum(np.abs(slopes) @ gauss.WEIGHTS) + np.abs(stepped)
    edges = survey.edges[: w_edges.size]
    return Profile(survey, edges, effective, w_nodes, w_edges, w_starts, effort)


def _stepped(field: RadialField, survey: Survey) -> Floats:
    """What steps in V have added to W by each panel."""
    return 2 * field.steps.work(survey.x[: survey.resolved, gauss.ORDER // 2])


def profile_from_far_end(field: RadialField, survey: Survey, w_end: float) -> Profile | None:
    """W summed back towards the launch, which keeps its digits as it fades to nothing.

    It is cut where W is too small to matter. None if W goes negative.
    """
    effective, slopes = _slopes(field, survey)
    stepped = _stepped(field, survey)
    smooth = np.cumsum(np.append(w_end, -(slopes @ gauss.WEIGHTS)[::-1]))[::-1]
    w_edges = smooth + (np.append(0, stepped) - stepped[-1])
    w_starts = smooth[:-1] + (stepped - stepped[-1])
    w_nodes = w_edges[1:, None] - slopes @ gauss.TO_STOP
    count = int(np.append(w_edges[1:] > 1e-60 * field.scale, False).argmin())
    if not count or w_nodes[:count].min() <= 0 or w_edges[1:].min() < -1e-30 * field.scale:
        return None
    whole = Profile(survey, survey.edges, effective, w_nodes, w_edges, w_starts, w_edges[1:])
    return whole.first(count) if whole.closed_panel() is None or not field.steps else None


def _w_at(field: RadialField, profile: Profile, x: float) -> tuple[float, float]:
    """W and dW/dx at one point."""
    panel = int(np.searchsorted(np.abs(profile.edges[1:-1]), abs(x)))
    gain, slope = field.gain(profile.edges[panel], x)
    return profile.w_starts[panel] + gain, slope


def _barrier_tops(field: RadialField, profile: Profile, farthest: float, ceiling: float) -> Floats:
    """The minima of W out to `farthest`, leaving out those clearly above `ceiling`."""
    panels = min(
        int(np.searchsorted(np.abs(profile.edges), abs(farthest))) + 1, len(profile.effort)
    )
    # The probes find a well and a barrier that both lie closer to the launch than any node.
    probes = profile.edges[1] * _PROBES
    x = np.append(probes, profile.survey.x[:panels])
    push = profile.survey.direction * np.append(field.effective(probes), profile.effective[:panels])
    order = np.argsort(np.abs(x[: push.size]), kind="stable")
    acting = order[push[order] != 0]
    tops = np.flatnonzero((push[acting[:-1]] < 0) & (push[acting[1:]] > 0))
    tops = tops[np.abs(x[acting[tops]]) <= abs(farthest)]
    if not tops.size:
        return x[:0]
    rows = profile.w_nodes[np.maximum(acting[tops] - probes.size, 0) // gauss.ORDER]
    tops = tops[rows.min(axis=1) - np.ptp(rows, axis=1) <= ceiling][:_MOST_BARRIERS]
    return narrow(field.effective, x[acting[tops]], x[acting[tops + 1]]) if tops.size else x[:0]


def least_squared_speed(field: RadialField, survey: Survey) -> float:
    """The lowest W at the launch, at a step or on top of any barrier along the survey."""
    profile = profile_of(field, survey)
    tops = _barrier_tops(field, profile, profile.edges[-1], profile.w_nodes.min())
    at_tops = [_w_at(field, profile, x)[0] for x in tops]
    return float(np.min([*profile.w_edges, *profile.w_starts, *at_tops]))


def first_turn(field: RadialField, profile: Profile) -> tuple[float, bool] | None:
    """The nearest x at which W = 0, and whether W only touches zero there."""
    survey, per_panel = profile.survey, gauss.ORDER + 1
    x = np.column_stack([survey.x[: len(profile.effort)], profile.edges[1:]]).ravel()
    w = np.column_stack([profile.w_nodes, profile.w_edges[1:]]).ravel()
    noise = np.repeat(4 * EPS * profile.effort, per_panel)
    stop = int(np.append(w < -noise, True).argmax())
    # W can also dip to zero between two samples, at the top of a barrier.
    for top in _barrier_tops(field, profile, x[min(stop, x.size - 1)], 0.0):
        sample = min(int(np.searchsorted(np.abs(x), abs(top))), x.size - 1)
        if sample > stop:
            break
        least = _w_at(field, profile, top)[0]
        if abs(least) <= noise[sample] + 4 * EPS * field.spin * min(1, abs(top)):
            return top, True
        if least < 0:
            x[sample], w[sample], stop = top, least, sample
            break
    if stop == x.size:
        return None
    x, w = np.append(0, x[: stop + 1]), np.append(field.w_launch, w[: stop + 1])
    last = int(np.flatnonzero(w > 0).max(initial=0))
    fraction = w[last] / (w[last] - w[last + 1]) if w[last] else 0.5
    return _newton(field, profile, x[last], x[last + 1], fraction), False


def _newton(
    field: RadialField, profile: Profile, good: float, bad: float, fraction: float
) -> float:
    """The zero of W between `good`, where it is positive, and `bad`."""
    x = good + (bad - good) * fraction
    for _ in range(200):
        value, slope = _w_at(field, profile, x)
        step = value / slope if value else value
        good, bad = (x, bad) if value > 0 else (good, x)
        if abs(step) <= 1e2 * EPS * abs(x):
            return x - step
        if abs(bad - good) <= 4 * EPS * abs(x):
            break
        x = x - step if min(good, bad) < x - step < max(good, bad) else (good + bad) / 2
    return x
