"""Force to orbit: one particle under one law."""

from orbitviz.physics.motion import Motion
from orbitviz.physics.solve import solve as solve_problem
from orbitviz.progress import Progress
from orbitviz.scene.problems import problem_of
from orbitviz.scene.scene import Scene
from orbitviz.solution.solution import Preview, Solution


def solve(scene: Scene, progress: Progress, preview: Preview | None) -> Solution:
    def show(so_far: Motion) -> None:
        if preview:
            preview(Solution(scene, so_far))

    return Solution(scene, solve_problem(problem_of(scene), progress, show if preview else None))
