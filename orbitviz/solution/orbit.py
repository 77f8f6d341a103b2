"""Force to orbit: one particle or several, under one law."""

import contextlib
import dataclasses
from collections.abc import Iterator

from orbitviz.errors import InputError
from orbitviz.physics.checks import central_law
from orbitviz.physics.motion import Motion
from orbitviz.physics.problem import Change, Problem
from orbitviz.physics.solve import solve as solve_problem
from orbitviz.physics.solve import solve_cached
from orbitviz.progress import Progress
from orbitviz.scene.particles import scenes_of
from orbitviz.scene.problems import problem_of
from orbitviz.scene.scene import Scene
from orbitviz.solution.solution import Preview, Solution

_DRIFTING_LAPS = 3


def solve(scene: Scene, progress: Progress, preview: Preview | None) -> Solution:
    if scene.particles:
        return _solve_several(scene, progress)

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


def _solve_several(scene: Scene, progress: Progress) -> Solution:
    scenes = scenes_of(scene)
    problems = [problem_of(it) for it in scenes]

    def solved(index: int, duration: float | None = None) -> Motion:
        problem = problems[index]
        if duration and not problem.duration and not central_law(problem):
            # It is integrated step by step, which must not be left to playback.
            problem = dataclasses.replace(problem, duration=duration)
        with contextlib.nullcontext() if index == scene.chosen else _about(scenes[index]):
            return solve_cached(problem, progress)

    if scene.changes:
        first = solved(0)
        times = list(_change_times(first))
        problems[1:] = [_changing_at(times, it) for it in problems[1:]]
    motion = solved(scene.chosen)
    if motion.kind == "general":
        motion = dataclasses.replace(motion, closes=False)
    others = (
        Solution(it, solved(index, None if motion.end else motion.duration))
        for index, it in enumerate(scenes)
        if index != scene.chosen
    )
    return Solution(scene, motion, others=tuple(others))


@contextlib.contextmanager
def _about(particle: Scene) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{particle.name}: {error}", "particles") from None


def _change_times(first: Motion) -> Iterator[float]:
    """The law changes at one moment for all, so an apse that times it is the first particle's."""
    made = [leg.t0 for leg in first.legs if isinstance(leg.event, Change)]
    yield from made
    for change in first.problem.changes[len(made) :]:
        if isinstance(change.at, str):
            return
        yield change.at


def _changing_at(times: list[float], problem: Problem) -> Problem:
    pairs = zip(problem.changes, times, strict=False)
    changes = tuple(dataclasses.replace(change, at=t) for change, t in pairs)
    return dataclasses.replace(problem, changes=changes)
