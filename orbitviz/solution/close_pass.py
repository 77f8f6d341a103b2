"""Showing only the close pass of a near-parabola, whose whole orbit would be a sliver."""

import dataclasses

import numpy as np

from orbitviz.physics.motion import Motion
from orbitviz.solution.solution import Solution

_SLIVER = 150  # launch radii to the far end: e = 0.987. Halley's comet has 60, and is shown whole
_REACH = 5  # times the nearest distance, as for an orbit that escapes


def with_close_pass(solution: Solution) -> Solution:
    """The same solution, unless it is such an orbit and the scene leaves its timing open."""
    scene, motion = solution.scene, solution.motion
    is_open = scene.run.duration is None and scene.sectors.interval is None and not solution.others
    if not (scene.activity.is_free_flight and is_open and (duration := _pass_duration(motion))):
        return solution
    motion = dataclasses.replace(motion, duration=duration, closes=False)
    return dataclasses.replace(solution, motion=motion, is_close_pass=True)


def _pass_duration(motion: Motion) -> float | None:
    launch, period = motion.problem.launch, motion.radial_period
    if motion.end or not (period and motion.r_min and (motion.r_max or 0) > _SLIVER * launch.r):
        return None
    reach = max(_REACH * motion.r_min, launch.r) if launch.v_r < 0 else _REACH * launch.r
    times = np.geomspace(1e-2 * motion.r_min / float(motion.at(0.0).speed), period / 2, 200)
    for _ in range(4):
        state = motion.at(times)
        beyond = max(1, int(np.argmax((state.r > reach) & (state.v_r > 0))))
        times = np.linspace(times[beyond - 1], times[beyond], 40)
    return float(times[-1])
