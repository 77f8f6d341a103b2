"""Force to orbit: one particle under one law."""

import dataclasses

from orbitviz.physics.motion import Motion
from orbitviz.physics.solve import solve as solve_problem
from orbitviz.progress import Progress
from orbitviz.scene.problems import problem_of
from orbitviz.scene.scene import Scene
from orbitviz.solution.solution import Preview, Solution

_DRIFTING_LAPS = 3


def solve(scene: Scene, progress: Progress, preview: Preview | None) -> Solution:
    def show(so_far: Motion) -> None:
        if preview:
            preview(Solution(scene, so_far))

    motion = solve_problem(problem_of(scene), progress, show if preview else None)
    pair = motion.problem.pair
    if pair and pair.drift and motion.closes:
        # The relative orbit comes round again, but the bodies never do.
        is_extended = not scene.run.duration and motion.kind != "general"
        duration = motion.duration * (_DRIFTING_LAPS if is_extended else 1)
        motion = dataclasses.replace(motion, closes=False, duration=duration)
    return Solution(scene, motion)
