"""From a scene of any activity to its solution."""

import dataclasses
from collections.abc import Callable

import numpy as np

from orbitviz.editing.completion import completed
from orbitviz.editing.names.misreadings import misread_burns, misreadings
from orbitviz.editing.problems import check_combination, check_shown_formulas, problem_of
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.motion import Motion
from orbitviz.physics.problem import Burn
from orbitviz.physics.solve import solve as solve_problem
from orbitviz.progress import Progress, unwatched
from orbitviz.scene.activities import CURVE, MEASUREMENTS, NEWTON, ORBIT, SCATTERING, Activity
from orbitviz.scene.scene import Scene
from orbitviz.solution.solution import Preview, Solution

Solver = Callable[[Scene, Progress, Preview | None], Solution]
_SLIVER = 150  # launch radii to the far end: e = 0.987. Halley's comet has 60, and is shown whole
_REACH = 5  # times the nearest distance, as for an orbit that escapes


def _orbit() -> Solver:
    from orbitviz.solution.orbit import solve

    return solve


def _newton() -> Solver:
    from orbitviz.solution.newton import solve

    return solve


def _scattering() -> Solver:
    from orbitviz.solution.scattering import solve

    return solve


def _curve() -> Solver:
    from orbitviz.solution.curve import solve

    return solve


def _measurements() -> Solver:
    from orbitviz.solution.measurements.solve import solve

    return solve


# Functions, so that the first screen does not wait for the other activities to be imported.
SOLVERS: dict[Activity, Callable[[], Solver]] = {
    ORBIT: _orbit,
    NEWTON: _newton,
    SCATTERING: _scattering,
    CURVE: _curve,
    MEASUREMENTS: _measurements,
}


def solve_scene(
    scene: Scene,
    progress: Progress = unwatched,
    partial: Preview | None = None,
    earlier: Solution | None = None,
) -> Solution:
    """Complete, check and solve a scene. Ghosts that `earlier` has already solved are reused."""
    scene = completed(scene)
    check_combination(scene)
    check_shown_formulas(scene)
    ghosts = _solve_ghosts(scene, progress, earlier)

    def preview(so_far: Solution) -> None:
        if partial:
            partial(dataclasses.replace(so_far, ghosts=ghosts))

    solution = SOLVERS[scene.activity]()(scene, progress, preview if partial else None)
    return with_misreadings(with_close_pass(dataclasses.replace(solution, ghosts=ghosts)))


def _solve_ghosts(scene: Scene, progress: Progress, earlier: Solution | None) -> tuple[Motion, ...]:
    motions = []
    for number, ghost in enumerate(scene.ghosts, 1):
        if earlier and ghost in earlier.scene.ghosts:
            motions.append(earlier.ghosts[earlier.scene.ghosts.index(ghost)])
            continue
        try:
            motions.append(solve_problem(problem_of(scene.alone(ghost)), progress))
        except InputError as error:
            raise InputError(
                tr("Ghost {number}: {fault}", number=number, fault=error), "ghosts"
            ) from None
    return tuple(motions)


def with_close_pass(solution: Solution) -> Solution:
    """A near-parabola, whose whole orbit would be a sliver, cut down to its close pass.

    Any other solution is unchanged, and so is one whose scene sets its own timing.
    """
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


def with_misreadings(solution: Solution) -> Solution:
    """Add the warnings about the scene's own text: first, since they put the rest in doubt."""
    radii = {
        leg.event.number: leg.motion.problem.launch.r
        for leg in solution.motion.legs
        if isinstance(leg.event, Burn)
    }
    if not (found := (*misreadings(solution.scene), *misread_burns(solution.scene, radii))):
        return solution
    motion = dataclasses.replace(solution.motion, warnings=(*found, *solution.motion.warnings))
    return dataclasses.replace(solution, motion=motion)
