"""A ring that spreads from each sector boundary as the particle crosses it: a visible beat."""

from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant

_LASTS = 0.6  # of a sector's time


@given
class Pulse(Layer):
    depth = 70
    scope = DrawnFor.BODY

    def moving(self, sheet: Sheet, now: Instant) -> None:
        interval = self.stage.sweep.interval
        beat = (now.t / interval + 1e-9) // 1 * interval
        age = max(0.0, now.t - beat) / (_LASTS * interval)
        if age < 1:
            point = self.stage.instant(beat).point
            sheet.dot(point, 15 + 34 * age, None, self.theme.tool, 6 - 3 * age, 1 - age)
