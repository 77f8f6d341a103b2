"""Force to orbit: one particle or several, under one law."""

import contextlib
import dataclasses
from collections.abc import Iterator

from orbitviz.editing.particles import scenes_of
from orbitviz.editing.problems import problem_of
from orbitviz.errors import InputError
from orbitviz.physics.motion import Motion
from orbitviz.physics.problem import Change, Problem
from orbitviz.physics.solve import solve as solve_problem
from orbitviz.physics.solve import solve_cached
from orbitviz.progress import Progress
from orbitviz.scene.scene import Scene
from orbitviz.solution.solution import Preview, Solution

_DRIFTING_LAPS = 3
_AFTER_AN_EVENT = 1.1  # times its moment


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
        problem = dataclasses.replace(problems[index], duration=duration or scene.run.duration)
        with contextlib.nullcontext() if index == scene.chosen else _about(scenes[index]):
            return solve_cached(problem, progress)

    first = solved(0)
    times = list(_change_times(first))
    problems[1:] = [_changing_at(times, it) for it in problems[1:]]
    motions = [first, *map(solved, range(1, len(scenes)))]
    # A closed orbit under f(r) is known at all times. The rest are given one run.
    unclosed = {at: it for at, it in enumerate(motions) if not it.closes or it.kind == "general"}
    duration = scene.run.duration or _shared_duration(list(unclosed.values()))
    for index, motion in unclosed.items():
        if motion.kind == "general":  # it may be stepped, which must not be left to playback
            motion = solved(index, duration)
        length = min(duration, motion.end.time) if motion.end else duration
        if motion.closes or motion.duration != length:
            motion = dataclasses.replace(motion, duration=length, closes=False)
        motions[index] = motion
    others = list(map(Solution, scenes, motions))
    return Solution(scene, others.pop(scene.chosen).motion, others=tuple(others))


def _shared_duration(motions: list[Motion]) -> float:
    """Long enough for every event and every orbit, but only for the quickest of the escapes."""
    wanted, escapes = [0.0], []
    for motion in motions:
        last = motion.legs[-1]
        if last.motion.kind in ("unbound", "marginal") and not motion.end:
            escapes.append(motion.duration)
            wanted.append(_AFTER_AN_EVENT * last.t0)
        else:
            wanted.append(motion.duration)
    return max(*wanted, min(escapes, default=0.0))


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
