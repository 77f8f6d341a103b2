"""The pen's strokes, drawn over the orbit."""

from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.solution.solution import Solution

_WIDTH = 4.5


@given
class PenStrokes(Layer):
    depth = 51
    scope = DrawnFor.PANEL

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return bool(solution.scene.view.strokes)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        """Draw every stroke. In an earlier pass the sectors would cover them."""
        for stroke in self.scene.view.strokes:
            points = self.stage.viewport.points(stroke[::2], stroke[1::2])
            if len(points) == 1:
                sheet.dot(complex(points[0]), _WIDTH, self.theme.prediction)
            else:
                sheet.line(points, self.theme.prediction, _WIDTH)
