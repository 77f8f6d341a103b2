"""Solving a scene of measurements."""

from orbitviz.progress import Progress
from orbitviz.scene.scene import Scene
from orbitviz.solution.measurements.analysis import analyse, sketch
from orbitviz.solution.solution import Preview, Solution


def solve(scene: Scene, progress: Progress, preview: Preview | None) -> Solution:
    """The points and their areas are previewed while the law is fitted."""
    if preview and (unfitted := sketch(scene, progress)):
        preview(Solution(scene, *unfitted))
    return Solution(scene, *analyse(scene, progress))
