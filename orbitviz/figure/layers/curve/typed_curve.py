"""The typed curve, as a broad band down whose middle the particle's path should run."""

import numpy as np
from PySide6.QtGui import QColor

from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.drawing.theme import Theme
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.question import given
from orbitviz.physics.inverse.derivation import Derivation
from orbitviz.solution.solution import Solution

BAND = 11
_FARTHEST = 1.5  # times the particle's greatest radius: other arcs may leave the view beyond it
_SHORTEST_CHORD = 4  # page units; a broad line of many short chords is slow to draw


def band_colour(theme: Theme) -> str:
    """Part of the way to the background, so that the path reads over it even in black ink."""
    ink, paper = QColor(theme.prediction), QColor(theme.background)
    share = 0.3 if theme.hatched else 0.55
    parts = zip(
        (ink.red(), ink.green(), ink.blue()),
        (paper.red(), paper.green(), paper.blue()),
        strict=True,
    )
    return "#" + "".join(f"{round(share * a + (1 - share) * b):02x}" for a, b in parts)


def _thinned(points: Points) -> Points:
    along = np.append(0, np.cumsum(np.nan_to_num(np.abs(np.diff(points))))) // _SHORTEST_CHORD
    return points[np.append(np.diff(along, prepend=-1)[:-1] > 0, True)]


@given
class TypedCurve(Layer):
    depth = 15

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        places = np.concatenate([x + 1j * y for x, y in solution.detail_as(Derivation).polylines])
        return places[np.abs(places) <= _FARTHEST * solution.detail_as(Derivation).r_range[1]]

    def still(self, sheet: Sheet) -> None:
        for x, y in self.solution.detail_as(Derivation).polylines:
            sheet.line(_thinned(self.stage.viewport.points(x, y)), band_colour(self.theme), BAND)
