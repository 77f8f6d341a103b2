"""A stopwatch that runs on the motion's time."""

from PySide6.QtCore import QRectF

from orbitviz.figure.drawing.blocks import Row, Text
from orbitviz.figure.drawing.fonts import TITLE
from orbitviz.figure.drawing.labels import Spot
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.i18n import tr
from orbitviz.scene import units
from orbitviz.scene.display import display_unit
from orbitviz.solution.solution import Solution

_HEIGHT = 48


@given
class Stopwatch(Layer):
    depth = 96
    scope = DrawnFor.PANEL

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return bool(solution.scene.view.stopwatch)

    def _face(self, elapsed: float) -> Row:
        reading = display_unit(self.scene, units.TIME).shown(elapsed, 4, self.solution.lap)
        stopped = len(self.scene.view.stopwatch) == 2
        label = Text(tr("Stopped") if stopped else tr("Timing"), self.theme.muted)
        return Row(label, Text(reading, self.theme.tool, TITLE, bold=True), gap=10)

    def _spot(self) -> Spot:
        rect, width = self.stage.viewport.rect, self._face(10 * self.solution.lap).width + 28
        return Spot(complex(rect.right() - 16 - width / 2, rect.top() + 30), width, _HEIGHT)

    def still(self, sheet: Sheet) -> None:
        sheet.labels.taken.append(self._spot())

    def moving(self, sheet: Sheet, now: Instant) -> None:
        start, stop = (*self.scene.view.stopwatch, now.t)[:2]
        spot = self._spot()
        corner = spot.centre - complex(spot.width, spot.height) / 2
        sheet.card(QRectF(corner.real, corner.imag, spot.width, spot.height), self.theme.card)
        sheet.write(self._face(max(stop - start, 0.0)), spot)
