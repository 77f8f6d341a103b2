"""Closing the loop: launch on the curve under the derived force, and see whether it stays there."""

from collections.abc import Mapping

import numpy as np
from scipy.interpolate import CubicHermiteSpline

from orbitviz.arrays import Floats
from orbitviz.formula import Formula, parse
from orbitviz.physics.inverse.curve import PolarSamples
from orbitviz.physics.motion import Motion
from orbitviz.physics.problem import ForceLaw, Launch, Problem
from orbitviz.physics.solve import solve
from orbitviz.progress import Progress

_FASTEST_LAUNCH = 300.0
"""Times the slowest speed on the curve. Any faster, and rounding the launch shifts the energy."""
_ESCAPING = 1 + 1e-14
"""Most spirals have zero energy. Rounding must not bind them, with an apse out at r = 1e8."""
_CHECKED_POINTS = 600


def followed(track: PolarSamples) -> PolarSamples:
    """The track less any end so deep in the centre, or so nearly radial, that it is too fast."""
    speed = np.hypot(1, track.slope) * np.exp(-track.s)
    (slow,) = np.nonzero(speed <= _FASTEST_LAUNCH * speed.min())
    kept = slice(max(0, min(slow[0], slow[-1] - 2)), max(slow[-1] + 1, 3))
    return PolarSamples(track.theta[kept], track.s[kept], track.slope[kept])


def close_loop(
    track: PolarSamples, force: Formula, values: Mapping[str, float], h: float, progress: Progress
) -> tuple[Motion, float]:
    """The motion along the whole track, and its largest distance from it."""
    times = _times(track) / abs(h)
    start = 0 if h > 0 else -1
    r = float(np.exp(track.s[start]))
    slope = float(track.slope[start]) if abs(track.slope[start]) > 1e-14 else 0.0
    launch = Launch(r, float(track.theta[start]), _ESCAPING * h * slope / r, h / r)
    problem = Problem(ForceLaw(force, parse("0")), values, launch, float(times[-1]))
    motion = solve(problem, progress)

    checked = times[:: max(1, len(times) // _CHECKED_POINTS)]
    state = motion.at(np.append(checked if h > 0 else times[-1] - checked, times[-1]))
    theta = np.clip(state.theta, track.theta[0], track.theta[-1])
    s = CubicHermiteSpline(track.theta, track.s, track.slope)(theta)
    slopes = np.interp(theta, track.theta, track.slope)
    # The distance to the tangent there, so that being early or late along the curve is no gap.
    radial, across = state.r - np.exp(s), state.r * (state.theta - theta)
    return motion, float(np.max(np.abs(radial - slopes * across) / np.hypot(1, slopes)))


def _times(track: PolarSamples) -> Floats:
    """∫r² dθ by the trapezium rule with its end corrections."""
    squares, steps = np.exp(2 * track.s), np.diff(track.theta)
    panels = (
        steps * (squares[:-1] + squares[1:]) / 2 - steps**2 * np.diff(squares * track.slope) / 6
    )
    return np.concatenate([[0.0], np.cumsum(panels)])
