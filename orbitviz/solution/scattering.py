"""A beam scattered by a force f(r): its paths, deflections and cross-section."""

import dataclasses
import functools
from dataclasses import dataclass

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.editing.launches import aim_of
from orbitviz.editing.problems import problem_of
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.locations import RESOURCES
from orbitviz.physics.problem import Problem
from orbitviz.physics.scattering.barrier import Barrier
from orbitviz.physics.scattering.beam import Beam, launch_at, starting_distance, trace_beam
from orbitviz.physics.scattering.cross_section import (
    LEAST_ANGLE,
    CountComparison,
    CrossSections,
    cross_sections,
)
from orbitviz.physics.scattering.deflection import angle_seen
from orbitviz.physics.scattering.features import hard_radius, kink_radii
from orbitviz.physics.solve import solve as solve_problem
from orbitviz.progress import Progress
from orbitviz.scene.activity_tables import FOILS, Scattering
from orbitviz.scene.scene import Scene
from orbitviz.solution.central_only import require_central
from orbitviz.solution.solution import Preview, Solution
from orbitviz.solution.timing import Timing

CREDIT = "Geiger & Marsden 1913"

_UNRESOLVED = tr("The deflection ripples too finely to follow, so dσ/dΩ is rough at small angles.")
_FINISHED, _RUN = 0.8, 1.15  # of the time that the beam takes to cross the view
_NARROWEST = 1e-9  # of the starting distance


@dataclass(frozen=True, eq=False)
class Scattered:
    b: float
    width: float
    beam: Beam
    cross_sections: CrossSections
    comparison: CountComparison | None
    timing: Timing
    surfaces: Floats  # the radii at which the law changes its form
    differential: float | None = None  # dσ/dΩ where the highlighted path leaves, if it does


# Dragging b changes one path only, so the latest beam is kept.
_latest: list[tuple[Scene, tuple[Barrier, Scattered]]] = []


def solve(scene: Scene, progress: Progress, preview: Preview | None) -> Solution:
    """Solve the beam. The motion is the highlighted particle's, from the ordinary solver."""
    table, problem = scene.scattering, problem_of(scene)
    assert table
    b, width = aim_of(scene)
    widest = max(width, abs(b))
    key = scene.changed({"scattering.b": widest})
    with np.errstate(all="ignore"):  # overflow and NaN mark a formula's limits, and captures
        found = next((it for earlier, it in _latest if earlier.moves_like(key)), None)
        barrier, scattered = found or _scatter(problem, table, width, widest, progress)
        _latest[:] = [(key, (barrier, scattered))]
        launch = launch_at(barrier, b, scattered.beam.distance, progress)
    highlighted = dataclasses.replace(problem, launch=launch, duration=scattered.timing.duration)
    motion, differential = solve_problem(highlighted, progress), None
    sigma = scattered.cross_sections
    if motion.deflection is not None and (seen := angle_seen(motion.deflection)) >= LEAST_ANGLE:
        differential = float(sigma.differential(np.array([seen]))[0])
    if not all(branch.is_resolved for branch in sigma.deflections.branches):
        motion = dataclasses.replace(motion, warnings=(*motion.warnings, _UNRESOLVED))
    scattered = dataclasses.replace(scattered, b=b, differential=differential)
    return Solution(scene, motion, scattered, timing=scattered.timing)


def _scatter(
    problem: Problem, table: Scattering, width: float, widest: float, progress: Progress
) -> tuple[Barrier, Scattered]:
    """All that is the same for any highlighted path within `widest`."""
    need = tr("Scattering needs a force along the radius that depends on r alone.")
    law = require_central(problem, need)
    radius = max(problem.launch.r, widest, 2 * hard_radius(problem))
    barrier = Barrier(problem, law, table.energy, radius, progress)
    is_inside = problem.launch.r <= hard_radius(problem)
    distance = starting_distance(barrier, radius if is_inside else problem.launch.r, widest)
    if width < _NARROWEST * distance:
        raise InputError(
            tr(
                "The beam's width must be at least {share:g} of the distance at which it "
                "starts, {distance:.3g}.",
                share=_NARROWEST,
                distance=distance,
            ),
            "scattering.width",
        )
    beam = trace_beam(barrier, width, table.paths, distance, progress)
    sigma = cross_sections(problem, law, table.energy, progress)
    comparison = None
    if table.counts in FOILS:
        angles, counts = _counts(table.counts)
        comparison = CountComparison(angles, counts, sigma.differential(angles))
    duration = problem.duration or _RUN * beam.crossing_time
    timing = Timing(duration, duration, min(duration, _FINISHED * beam.crossing_time))
    surfaces = kink_radii(problem, law)
    return barrier, Scattered(widest, width, beam, sigma, comparison, timing, surfaces)


@functools.cache
def _counts(foil: str) -> tuple[Floats, Floats]:
    """The angles in radians, and the scintillations counted at each."""
    lines = (RESOURCES / "data" / "geiger-marsden-1913.csv").read_text("utf-8").splitlines()
    angles, *foils = np.loadtxt(lines, delimiter=",", skiprows=2, unpack=True)
    return np.radians(angles), foils[FOILS.index(foil)]
