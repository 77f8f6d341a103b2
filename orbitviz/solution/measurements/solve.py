"""Solving a scene of measurements."""

import dataclasses

import numpy as np

from orbitviz.physics.fit.path.motion import MeasuredMotion
from orbitviz.progress import Progress
from orbitviz.scene.scene import Scene
from orbitviz.solution.measurements.analysis import Analysis, analyse, sketch
from orbitviz.solution.measurements.fitting import table_warnings
from orbitviz.solution.solution import Preview, Solution

_SHORTEST_SECTOR = 0.9  # of the usual time between points
_TOO_SHORT = (
    "The sectors are shorter than the time between points, so they test the curve drawn between "
    "them and not the measurements. Give each a longer time."
)


def solve(scene: Scene, progress: Progress, preview: Preview | None) -> Solution:
    """The points and their areas are previewed while the law is fitted."""
    assert scene.measurements
    if preview and (unfitted := sketch(scene.measurements, progress)):
        preview(solution_of(scene, unfitted))
    return solution_of(scene, analyse(scene.measurements, progress))


def solution_of(scene: Scene, analysis: Analysis) -> Solution:
    assert scene.measurements
    path, failure = analysis.path, [analysis.failure] if analysis.failure else []
    warnings = (*failure, *table_warnings(analysis.table, scene.measurements, analysis.fit))
    motion = MeasuredMotion.along(path, analysis.fitted)
    steps = np.diff(analysis.table.t)
    shortest = _SHORTEST_SECTOR * float(np.median(steps[steps > 0]))
    if scene.sectors.interval and scene.sectors.interval < shortest:
        warnings = (*warnings, _TOO_SHORT)
    period = motion.radial_period or motion.duration
    most = max(1, int(min(period / shortest, len(steps))))
    motion = dataclasses.replace(motion, warnings=warnings)
    return Solution(scene, motion, analysis, gaps=path.gaps, most_sectors=most)
