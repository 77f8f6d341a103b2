"""Which layers draw a solution."""

from collections.abc import Callable

from orbitviz.figure.layers.areas.movable_sector import MovableSector
from orbitviz.figure.layers.common.centre import Centre, CentreMark
from orbitviz.figure.layers.common.notices import Notices
from orbitviz.figure.layers.constructions.marks import Marks
from orbitviz.figure.layers.overlays import OVERLAY_TYPES
from orbitviz.figure.layers.tools.ghosts import Ghosts
from orbitviz.figure.layers.tools.grid import Grid
from orbitviz.figure.layers.tools.pen import Pen
from orbitviz.figure.layers.tools.prediction import Prediction
from orbitviz.figure.layers.tools.stopwatch import Stopwatch
from orbitviz.figure.layers.tools.tape import Tape
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.stage import Stage
from orbitviz.scene.activities import CURVE, MEASUREMENTS, NEWTON, ORBIT, SCATTERING, Activity
from orbitviz.solution.solution import Solution

_IN_EVERY_ACTIVITY: tuple[type[Layer], ...] = (
    Grid,
    Ghosts,
    Centre,
    CentreMark,
    Marks,
    MovableSector,
    Notices,
    Pen,
    Prediction,
    Stopwatch,
    Tape,
)

Layers = tuple[type[Layer], ...]


def _orbit() -> Layers:
    from orbitviz.figure.layers.orbit.stack import LAYERS

    return LAYERS


def _newton() -> Layers:
    from orbitviz.figure.layers.newton.stack import LAYERS

    return LAYERS


def _scattering() -> Layers:
    from orbitviz.figure.layers.scattering.stack import LAYERS

    return LAYERS


def _curve() -> Layers:
    from orbitviz.figure.layers.curve.stack import LAYERS

    return LAYERS


def _measurements() -> Layers:
    from orbitviz.figure.layers.measurements.stack import LAYERS

    return LAYERS


# Functions, so that the first screen does not wait for the other activities to be imported.
ACTIVITY_LAYERS: dict[Activity, Callable[[], Layers]] = {
    ORBIT: _orbit,
    NEWTON: _newton,
    SCATTERING: _scattering,
    CURVE: _curve,
    MEASUREMENTS: _measurements,
}


def layer_types(solution: Solution) -> list[type[Layer]]:
    """The layers of the orbit panel, the deepest first."""
    scene = solution.scene
    overlays = (OVERLAY_TYPES[name] for name in scene.view.overlays)
    kinds = (*_IN_EVERY_ACTIVITY, *ACTIVITY_LAYERS[scene.activity](), *overlays)
    if scene.bodies:
        from orbitviz.figure.layers.bodies.stack import with_bodies

        kinds = with_bodies(kinds, scene)
    return sorted(
        (kind for kind in dict.fromkeys(kinds) if kind.applies(solution)),
        key=lambda kind: kind.depth,
    )


def built_layers(kinds: list[type[Layer]], stage: Stage) -> list[Layer]:
    """One of each kind; for two bodies, one in each of the frames that they are seen in."""
    if not (kinds and stage.solution.scene.bodies):
        return [kind(stage) for kind in kinds]
    from orbitviz.figure.layers.bodies.frames import in_frames

    return in_frames(kinds, stage)
