"""Solving a scene of measurements."""

import dataclasses
import math

import numpy as np

from orbitviz.i18n import tr
from orbitviz.physics.fit.path.motion import MeasuredMotion
from orbitviz.progress import Progress
from orbitviz.scene.central_bodies import CENTRAL_BODIES
from orbitviz.scene.looks import COLOURS, look_of
from orbitviz.scene.parts import LONGEST_NAME
from orbitviz.scene.scene import Scene
from orbitviz.solution.centre import POINT, STAR
from orbitviz.solution.measurements.analysis import Analysis, analyse, sketch
from orbitviz.solution.measurements.fitting import system_warnings, table_warnings
from orbitviz.solution.measurements.system import System
from orbitviz.solution.measurements.weighing import central_mass, units_of
from orbitviz.solution.solution import Preview, Solution
from orbitviz.solution.timing import Timing
from orbitviz.tables.units import conversion

_SHORTEST_SECTOR = 0.9  # of the usual time between points
_SLOWEST_SEEN = 8  # laps of playback to one turn of the outermost body
_SAME_MASS = 0.05
_TOO_SHORT = tr(
    "The sectors are shorter than the time between points, so they test the curve "
    "drawn between them and not the measurements. Give each a longer time."
)


def solve(scene: Scene, progress: Progress, preview: Preview | None) -> Solution:
    """The points and their areas are previewed while the law is fitted."""
    assert scene.measurements
    # Only the fit can count the turns that are made in a gap.
    if preview and (unfitted := sketch(scene.measurements, progress)) and not unfitted.path.gaps:
        preview(solution_of(scene, unfitted))
    found = analyse(scene.measurements, progress)
    return solution_of(scene, found) if isinstance(found, Analysis) else _in_motion(scene, found)


def _in_motion(scene: Scene, system: System) -> Solution:
    """Each body is a particle."""
    assert scene.measurements
    warnings, indices = system_warnings(system, scene.measurements), system.shown
    if len(indices) < np.count_nonzero(~system.law.is_stray):
        warnings.append(
            tr("Only {count} of the bodies are set in motion. All are fitted.", count=len(indices))
        )
    particles = []
    for index, colour in zip(indices, COLOURS, strict=False):
        name = system.names[index][:LONGEST_NAME]
        own = dataclasses.replace(scene, name=name, look=look_of(name), colour=colour)
        particles.append(Solution(own, system.motion(index)))
    periods = system.sizes.period[indices]
    longest = float(periods.max())
    lap = max(float(np.median(periods)), longest / _SLOWEST_SEEN)
    timing = Timing(system.span, lap, system.span) if system.moons else Timing(longest, lap, lap)
    first, *others = particles
    motion = dataclasses.replace(first.motion, warnings=tuple(warnings), closes=not system.moons)
    return Solution(
        scene,
        motion,
        system,
        others=tuple(others),
        timing=timing,
        own=first.scene,
        centre=_centre_of(system, scene),
    )


def _centre_of(system: System, scene: Scene) -> tuple[str, float]:
    """It is drawn as a known body whose mass it has, or in whose radii the table is."""
    units = units_of(system.table, scene.units)
    mass = central_mass(system.law, units, scene.value("measurements.distance"))
    for name, body in CENTRAL_BODIES.items():
        is_as_heavy = mass and math.isclose(mass.value, body.mass, rel_tol=_SAME_MASS)
        if is_as_heavy or (name == "jupiter" and system.moons and units.length in ("RJ", "DJ")):
            if name == "sun" and np.ptp(np.log10(system.sizes.a[system.shown])) > 1:
                return STAR, 0  # its picture would hide the inner orbits
            return name, body.radius * (conversion("m", units.length) or 0)
    return POINT, 0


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
    return Solution(
        scene,
        motion,
        analysis,
        gaps=path.gaps,
        most_sectors=most,
        is_on_the_sky=analysis.table.is_on_the_sky,
    )
