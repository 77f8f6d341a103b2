"""From a scene of any activity to its solution."""

import dataclasses
from collections.abc import Callable

from orbitviz.editing.completion import completed
from orbitviz.editing.problems import check_combination, check_shown_formulas, problem_of
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.motion import Motion
from orbitviz.physics.solve import solve as solve_problem
from orbitviz.progress import Progress, unwatched
from orbitviz.scene.activities import CURVE, MEASUREMENTS, NEWTON, ORBIT, SCATTERING, Activity
from orbitviz.scene.scene import Scene
from orbitviz.solution.close_pass import with_close_pass
from orbitviz.solution.misreadings import with_misreadings
from orbitviz.solution.solution import Preview, Solution

Solver = Callable[[Scene, Progress, Preview | None], Solution]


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
    """Ghosts that `earlier` has already solved are reused."""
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
