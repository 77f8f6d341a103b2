"""The instruments: a measuring tape with two ends to drag, and a stopwatch."""

import numpy as np
from PySide6.QtCore import QRectF

from orbitviz.figure.drawing.blocks import Row, Text
from orbitviz.figure.drawing.fonts import LARGE, TITLE
from orbitviz.figure.drawing.geometry import Points, as_points, direction
from orbitviz.figure.drawing.labels import Spot
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import DrawnFor, Handle, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant, drawn_duration
from orbitviz.i18n import tr
from orbitviz.scene import units
from orbitviz.scene.display import display_unit
from orbitviz.scene.numbers import shown
from orbitviz.solution.solution import Solution

_SNAP = 12
_HEIGHT = 48


@given
class Tape(Layer):
    """A measuring tape, whose ends snap to the centre, the apsides and the particle."""

    depth = 52
    scope = DrawnFor.FRAME

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return solution.scene.view.tape is not None

    @property
    def _places(self) -> Points:
        return np.array(self.scene.view.tape, dtype=float).view(np.complex128)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        places, colour = self._places, self.theme.tool
        start, end = self.stage.viewport.points(places.real, places.imag)
        across = 1j * direction(end - start)
        sheet.line([start, end], self.theme.background, 7)
        sheet.line([start, end], colour, 3.5)
        for point in (start, end):
            sheet.line([point - 11 * across, point + 11 * across], colour, 3)
            sheet.dot(point, 15, None, colour, 2)
        length = shown(abs(places[1] - places[0]), 4, self.scene.unit(units.LENGTH))
        sheet.tag(Text(length, colour, LARGE, bold=True), (start + end) / 2, -across, 9)

    def handles(self, now: Instant) -> list[Handle]:
        viewport, places = self.stage.viewport, self._places

        def end_handle(index: int) -> Handle:
            def drag(point: complex) -> dict[str, list[float]]:
                moved = places.copy()
                moved[index] = self._snapped(viewport.place(point), now.t)
                return {"view.tape": moved.view(np.float64).tolist()}

            point = viewport.point(places[index].real, places[index].imag)
            return Handle(tr("Move the tape"), as_points(point), drag)

        return [end_handle(0), end_handle(1)]

    def _snapped(self, place: complex, t: float) -> complex:
        apsides = self.motion.apsides(0, drawn_duration(self.motion), 16)
        state = self.motion.at(np.concatenate([[0, t], *apsides]))
        marks = np.append(state.x + 1j * state.y, 0)
        nearest = complex(marks[np.argmin(np.abs(marks - place))])
        return nearest if abs(nearest - place) * self.stage.viewport.scale < _SNAP else place


@given
class Stopwatch(Layer):
    """A stopwatch that runs on the motion's time."""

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
