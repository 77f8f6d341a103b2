"""From a scene's table to its track, areas and law. What an edit leaves alone is not redone."""

import dataclasses
from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from orbitviz.errors import InputError
from orbitviz.physics.fit import Fit, fit_track
from orbitviz.physics.fit.areas import sight_from_origin
from orbitviz.physics.fit.motion import MeasuredMotion
from orbitviz.physics.fit.orbit import Points
from orbitviz.physics.fit.plane import flatten
from orbitviz.physics.fit.result import NoFitError
from orbitviz.physics.fit.track import check_track
from orbitviz.physics.motion import Motion
from orbitviz.physics.sectors import default_interval
from orbitviz.physics.solve import solve
from orbitviz.progress import Progress
from orbitviz.scene.measurements import Measurements
from orbitviz.scene.scene import Scene
from orbitviz.tables.read import read_table
from orbitviz.tables.table import Table

_READING = 0.3  # its share of the work
_TOO_SHORT = (
    "The sectors are shorter than the time between points, so neighbours are bound to be equal. "
    "Use fewer sectors."
)

Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class Analysis:
    table: Table
    centre: complex
    """In the table's coordinates, or in those of its plane."""
    points: Points
    """About the centre, like the motion."""
    fit: Fit | None
    fitted: Motion | None


class _Latest(Generic[Result]):
    """Remembers one result. `functools` cannot, as the progress callback is no part of the key."""

    def __init__(self) -> None:
        self._kept: tuple[object, Result] | None = None

    def holds(self, key: object) -> bool:
        return self._kept is not None and self._kept[0] == key

    def get(self, key: object, work: Callable[[], Result]) -> Result:
        kept = self._kept
        if not kept or kept[0] != key:
            self._kept = kept = key, work()
        return kept[1]


_tables = _Latest[tuple[Table, Points]]()
_tracks = _Latest[tuple[MeasuredMotion, Analysis]]()


def analyse(scene: Scene, progress: Progress) -> tuple[MeasuredMotion, Analysis]:
    chosen = scene.measurements
    assert chosen
    motion, analysis = _tracks.get(chosen, lambda: _fitted(chosen, progress))
    interval = scene.sectors.interval or default_interval(motion, scene.sectors.count)
    if interval < 0.9 * np.median(np.diff(motion.seen.t)):
        motion = dataclasses.replace(motion, warnings=(*motion.warnings, _TOO_SHORT))
    return motion, analysis


def sketch(scene: Scene, progress: Progress) -> tuple[MeasuredMotion, Analysis] | None:
    chosen = scene.measurements
    assert chosen
    if chosen.centre == "fitted" or _tracks.holds(chosen):
        return None
    return _unfitted(chosen, progress)


def _read(chosen: Measurements, progress: Progress) -> tuple[Table, Points]:
    """The table, and its points in their plane."""

    def read() -> tuple[Table, Points]:
        try:
            table = read_table(chosen.data, chosen.columns, lambda part: progress(_READING * part))
            check_track(table.t, table.positions)
        except InputError as error:
            error.field = "measurements.data"
            raise
        x, y = flatten(table.positions).points.T
        return table, x + 1j * y

    return _tables.get((chosen.data, chosen.columns), read)


def _unfitted(chosen: Measurements, progress: Progress) -> tuple[MeasuredMotion, Analysis]:
    table, points = _read(chosen, progress)
    centre = complex(points.mean()) if chosen.centre == "fitted" else complex(*chosen.centre)
    seen = sight_from_origin(table.t - table.t[0], points - centre, lambda: progress(_READING))
    return MeasuredMotion.through(seen, None), Analysis(table, centre, points - centre, None, None)


def _fitted(chosen: Measurements, progress: Progress) -> tuple[MeasuredMotion, Analysis]:
    table, points = _read(chosen, progress)
    given = None if chosen.centre == "fitted" else chosen.centre
    try:
        fit = fit_track(
            table.t, table.positions, given, lambda part: progress(_READING + (1 - _READING) * part)
        )
    except NoFitError as error:
        # The points and their areas still show, so that the centre can be put right.
        motion, analysis = _unfitted(chosen, progress)
        return dataclasses.replace(motion, warnings=(str(error),)), analysis
    centre, fitted = complex(*fit.centre), solve(fit.problem)
    motion = dataclasses.replace(
        MeasuredMotion.through(fit.sightings, fitted), warnings=fit.caveats
    )
    return motion, Analysis(table, centre, points - centre, fit, fitted)
