"""From a scene's table to its track, areas and law. What an edit leaves alone is not redone."""

import dataclasses
from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from orbitviz.errors import InputError
from orbitviz.physics.fit import Fit
from orbitviz.physics.fit.checks import check_track
from orbitviz.physics.fit.orbit import Points, as_complex
from orbitviz.physics.fit.path.nodes import Nodes, path_nodes
from orbitviz.physics.fit.path.tracing import Path, trace_path
from orbitviz.physics.fit.plane import flatten
from orbitviz.physics.fit.result import NoFitError
from orbitviz.physics.fit.tilt import Tilt
from orbitviz.physics.motion import Motion
from orbitviz.progress import Progress
from orbitviz.scene.measurements import Measurements
from orbitviz.solution.measurements.fitting import fit_table, given_centre, read_chosen
from orbitviz.solution.measurements.system import System, fit_system
from orbitviz.tables.table import Table, TrackTable

_READING = 0.3  # its share of the work

Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class Analysis:
    table: TrackTable
    centre: complex
    """In the table's coordinates, or in those of its plane."""
    points: Points
    """About the centre, like the path."""
    path: Path
    fit: Fit | None
    failure: str = ""
    """Why there is no fit, if one was tried."""
    is_turned: bool = False
    """The points and path have been turned face-on."""

    @property
    def tilt(self) -> Tilt | None:
        return self.fit.tilt if self.fit else None

    @property
    def fitted(self) -> Motion | None:
        """The fitted orbit, seen as the points are."""
        if not self.fit:
            return None
        return self.fit.true_orbit if self.is_turned else self.fit.seen_orbit

    def turned_face_on(self) -> "Analysis":
        if not (tilt := self.tilt):
            return self
        points, path = tilt.face_on(self.points), self.path.mapped(tilt.face_on)
        return dataclasses.replace(self, points=points, path=path, is_turned=True)


class _Read(NamedTuple):
    table: TrackTable
    points: Points
    """In their plane."""
    nodes: Nodes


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


_tables = _Latest[_Read | Table]()
_analyses = _Latest[Analysis | System]()


def analyse(chosen: Measurements, progress: Progress) -> Analysis | System:
    analysis = _analyses.get(_what_is_fitted(chosen), lambda: _fitted(chosen, progress))
    return (
        analysis.turned_face_on() if chosen.face_on and isinstance(analysis, Analysis) else analysis
    )


def sketch(chosen: Measurements, progress: Progress) -> Analysis | None:
    """The points and their areas with no fit; None where the fit is known, or is needed."""
    if chosen.face_on or _analyses.holds(_what_is_fitted(chosen)):
        return None
    read = _read(chosen, progress)
    if isinstance(read, _Read) and given_centre(read.table, chosen):
        return _unfitted(read, chosen)
    return None


def _what_is_fitted(chosen: Measurements) -> Measurements:
    return dataclasses.replace(chosen, face_on=False, distance=None)


def _read(chosen: Measurements, progress: Progress) -> _Read | Table:
    def read() -> _Read | Table:
        try:
            table = read_chosen(chosen, lambda part: progress(_READING * part))
            if not isinstance(table, TrackTable):
                return table
            t = check_track(table.t, table.positions)[0]
        except InputError as error:
            error.field = "measurements.data"
            raise
        points = as_complex(flatten(table.positions).points)
        return _Read(table, points, path_nodes(t, points, lambda: progress(_READING)))

    return _tables.get(
        (chosen.data, chosen.columns, chosen.header, chosen.units, chosen.body), read
    )


def _unfitted(read: _Read, chosen: Measurements, failure: str = "") -> Analysis:
    given = given_centre(read.table, chosen)
    centre = complex(*given) if given else complex(read.points.mean())
    path = trace_path(Nodes(read.nodes.t, read.nodes.z - centre))
    return Analysis(read.table, centre, read.points - centre, path, None, failure)


def _fitted(chosen: Measurements, progress: Progress) -> Analysis | System:
    def fitting(part: float) -> None:
        progress(_READING + (1 - _READING) * part)

    if not isinstance(read := _read(chosen, progress), _Read):
        return fit_system(read, chosen.exponent, fitting)
    table = read.table
    try:
        fit = fit_table(table, chosen, fitting)
    except NoFitError as error:
        # The points and their areas still show, so that the centre can be put right.
        return _unfitted(read, chosen, str(error))
    centre = complex(*fit.centre)
    return Analysis(table, centre, as_complex(fit.points) - centre, fit.path, fit)
