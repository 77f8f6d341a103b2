"""Which layers draw two bodies. All the ordinary ones draw their relative orbit."""

from collections.abc import Sequence

from orbitviz.figure.layers.bodies.arrows import BodyArrows
from orbitviz.figure.layers.bodies.body_layer import BodyLayer
from orbitviz.figure.layers.bodies.handles import BodyHandles
from orbitviz.figure.layers.bodies.marks import BodyMarks
from orbitviz.figure.layers.bodies.paths import BodyGhosts, BodyPaths
from orbitviz.figure.layers.bodies.recoil import RecoilAngles
from orbitviz.figure.layers.bodies.sectors import BodySectors
from orbitviz.figure.layers.common.notices import EndRing, Notices
from orbitviz.figure.layers.tools.grid import Grid
from orbitviz.figure.layers.tools.pen import Pen
from orbitviz.figure.layers.tools.stopwatch import Stopwatch
from orbitviz.figure.layers.tools.tape import Tape
from orbitviz.figure.page.layer import Layer
from orbitviz.scene.bodies import RELATIVE
from orbitviz.scene.pairs import frames_of
from orbitviz.scene.scene import Scene

IN_EVERY_FRAME: tuple[type[Layer], ...] = (Grid, Tape)
OVER_THE_FRAMES: tuple[type[Layer], ...] = (EndRing, Notices, Pen, Stopwatch)

_LAYERS = (BodyGhosts, BodySectors, BodyPaths, RecoilAngles, BodyHandles, BodyArrows, BodyMarks)


def with_bodies(kinds: Sequence[type[Layer]], scene: Scene) -> tuple[type[Layer], ...]:
    """`kinds` and the bodies' own, less those of the relative orbit if it is not shown."""
    if RELATIVE not in frames_of(scene):
        shared = (*IN_EVERY_FRAME, *OVER_THE_FRAMES)
        kinds = [kind for kind in kinds if kind in shared or issubclass(kind, BodyLayer)]
    return (*kinds, *_LAYERS)
