"""The points that a path passes through. They do not depend on the centre."""

from typing import NamedTuple

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.fit.noise import roughness
from orbitviz.physics.fit.orbit import Pause, Points

_CROWD = 400  # rows
_LONGEST_CHORD = 0.08  # of the track's size, between the points that are kept of a crowd
_FARTHEST_DROPPED = 1e-4  # of the track's size, from the chord that replaces it


class Nodes(NamedTuple):
    t: Floats
    """Strictly increasing."""
    z: Points


def track_size(z: Points) -> float:
    """The root-mean-square distance of the points from their mean."""
    return float(np.std(z))


def path_nodes(t: Floats, z: Points, pause: Pause) -> Nodes:
    """Repeated measurements are averaged, and a crowd is thinned."""
    noise = roughness(t, z)
    nodes = _averaged(t, z, noise)
    if len(nodes.t) <= _CROWD:
        return nodes
    rows = _enough_rows(nodes, noise, pause)
    return Nodes(nodes.t[rows], nodes.z[rows])


def _averaged(t: Floats, z: Points, noise: float) -> Nodes:
    """Points at one time, or so near in time that only noise parts them, become one."""
    steps = np.diff(t)
    brief = steps < np.median(steps[steps > 0]) / 10
    apart = (steps > 0) & ~(brief & (np.abs(np.diff(z)) < 5 * noise))
    starts = np.flatnonzero(np.append(True, apart))
    counts = np.diff(starts, append=len(t))
    times = t[starts] + np.add.reduceat(t - t[starts].repeat(counts), starts) / counts
    times[[0, -1]] = t[[0, -1]]
    return Nodes(times, np.asarray(np.add.reduceat(z, starts) / counts, complex))


def _enough_rows(nodes: Nodes, noise: float, pause: Pause) -> np.ndarray:
    """Every so-manyth row, and more wherever the points stray from the chords between those."""
    (t, z), size, stride = nodes, track_size(nodes.z), 1
    while len(t) > _CROWD * stride / 2:
        chords = np.abs(np.diff(z[:: 2 * stride]))
        if np.quantile(chords, 0.9) > np.hypot(_LONGEST_CHORD * size, 4 * noise):
            break
        stride *= 2
    steps = np.diff(t)
    pauses = np.flatnonzero(steps > 2 * stride * np.median(steps))
    rows = np.unique(np.concatenate([np.arange(0, len(t), stride), pauses, pauses + 1]))
    rows = np.union1d(rows, len(t) - 1)
    while True:
        pause()
        strayed = np.maximum.reduceat(np.abs(z - np.interp(t, t[rows], z[rows])), rows[:-1])
        split = (strayed > max(_FARTHEST_DROPPED * size, 7 * noise)) & (np.diff(rows) > 1)
        if not split.any():
            return rows
        rows = np.union1d(rows, (rows[:-1] + rows[1:])[split] // 2)
