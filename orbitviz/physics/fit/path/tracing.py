"""Join measured points into a path about a centre, and find the gaps in it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from orbitviz.arrays import Floats
from orbitviz.physics.fit.noise import typical
from orbitviz.physics.fit.orbit import Points
from orbitviz.physics.fit.path.arcs import conic_arcs
from orbitviz.physics.fit.path.nodes import Nodes, track_size
from orbitviz.physics.fit.path.spline import Spline
from orbitviz.physics.motion import Motion

Mask = NDArray[np.bool_]

_LONG_WAIT = 2.5  # usual steps
_FAR = 0.9  # of the track's size, travelled unseen in a long wait
_OFF_COURSE = 0.12  # of the track's size, between the fitted orbit and the path through the points
_MOST_OF_A_LAP = 0.7
_INSIDE = np.array([[0.25], [0.5], [0.75]])
_BRIDGE_STEP = 0.03  # radians
_MOST_ADDED = 200_000


@dataclass(frozen=True, eq=False)
class Path:
    """About the centre. In a gap it only shows the way, and the area there is not measured."""

    nodes: Nodes
    is_gap: Mask
    """For each step between nodes."""
    spline: Spline

    def mapped(self, linear: Callable[[Points], Points]) -> "Path":
        """The same path under a linear map of the plane."""
        t, z = self.nodes
        spline = Spline.through(self.spline.t, linear(self.spline.z))
        return Path(Nodes(t, linear(z)), self.is_gap, spline)

    @cached_property
    def gaps(self) -> list[tuple[float, float]]:
        edges = self.nodes.t[np.flatnonzero(np.diff(self.is_gap, prepend=False, append=False))]
        return list(zip(edges[::2].tolist(), edges[1::2].tolist(), strict=True))

    @cached_property
    def theta(self) -> Floats:
        """Of the spline's points, unwrapped."""
        return np.unwrap(np.angle(self.spline.z))

    @cached_property
    def sense(self) -> int:
        """1 if on the whole it sweeps anticlockwise, and otherwise −1."""
        return 1 if self.spline.swept(self.nodes.t[-1:])[0] >= 0 else -1

    @cached_property
    def lap(self) -> float | None:
        """The mean time of one turn about the centre; None unless it goes steadily round."""
        return _lap_time(self.spline.t, self.theta)


@np.errstate(all="ignore")  # an arc that overflows is dropped
def trace_path(nodes: Nodes, guide: Motion | None = None, is_gap: Mask | None = None) -> Path:
    """`guide` is an orbit that follows the points: it counts the turns and bridges the gaps."""
    t, z = nodes
    theta, offsets = np.unwrap(np.angle(z)), np.zeros_like(z)
    turned = theta
    if guide:
        state = guide.at(t)
        turned, theta = state.theta, state.theta + np.angle(z * np.exp(-1j * state.theta))
        offsets = z - state.x - 1j * state.y

    def guided(times: Floats, guide: Motion) -> Points:
        state = guide.at(times)
        return state.x + 1j * state.y + np.interp(times, t, offsets)

    plain = Spline.through(t, z)
    added_t, added_z = conic_arcs(plain, theta)
    if is_gap is None:
        size, inside = track_size(z), t[:-1] + _INSIDE * np.diff(t)
        unguided = _joined(nodes, added_t, added_z)
        between = unguided.within(*unguided.locate(inside))[0]
        is_gap, noise = np.zeros(len(t) - 1, bool), 4 * typical(offsets)
        if guide:
            expected = guided(inside, guide)
            is_gap = np.abs(expected - between).max(axis=0) > max(_OFF_COURSE * size, noise)
            is_gap |= np.diff(t) > _MOST_OF_A_LAP * (_lap_time(t, turned) or np.inf)
            between = expected
        way = np.abs(np.diff(np.vstack([z[:-1], between, z[1:]]), axis=0)).sum(axis=0)
        is_gap |= _is_long_wait(t) & ((way if guide else _unseen_way(nodes, way)) > _FAR * size)
    if guide and is_gap.any():
        kept = ~is_gap[plain.locate(added_t)[0]]
        bridge = _bridge_times(t, turned, is_gap)
        added_t = np.append(added_t[kept], bridge)
        added_z = np.append(added_z[kept], guided(bridge, guide))
    return Path(nodes, is_gap, _joined(nodes, added_t, added_z))


def _lap_time(t: Floats, theta: Floats) -> float | None:
    turned = np.sign(theta[-1] - theta[0]) * (theta - theta[0])
    reached = np.maximum.accumulate(turned)
    if reached[-1] < 2 * np.pi or (reached - turned).max() > 1:
        return None
    starts = np.linspace(0, reached[-1] - 2 * np.pi, 200)
    laps = np.interp(starts + 2 * np.pi, reached, t) - np.interp(starts, reached, t)
    return float(laps.mean()) or None


def _joined(nodes: Nodes, added_t: Floats, added_z: Points) -> Spline:
    finite = np.isfinite(added_t + added_z)
    t, first = np.unique(np.append(nodes.t, added_t[finite]), return_index=True)
    return Spline.through(t, np.append(nodes.z, added_z[finite])[first])


def _is_long_wait(t: Floats) -> Mask:
    steps = np.diff(t)
    return steps > _LONG_WAIT * np.median(steps)


def _unseen_way(nodes: Nodes, way: Floats) -> Floats:
    """A body may go right round between two points, so its speed either side counts too."""
    steps = np.diff(nodes.t)
    speeds = np.pad(way / steps, 1, constant_values=np.inf)
    return np.maximum(way, np.minimum(speeds[:-2], speeds[2:]) * steps / 2)


def _bridge_times(t: Floats, theta: Floats, is_gap: Mask) -> Floats:
    wanted = np.maximum(np.abs(np.diff(theta))[is_gap] / _BRIDGE_STEP, 40)
    counts = np.ceil(wanted * min(1, _MOST_ADDED / wanted.sum())).astype(int)
    order = np.arange(counts.sum()) - (np.cumsum(counts) - counts).repeat(counts)
    spacing = np.diff(t)[is_gap] / (counts + 1)
    return t[:-1][is_gap].repeat(counts) + (order + 1) * spacing.repeat(counts)
