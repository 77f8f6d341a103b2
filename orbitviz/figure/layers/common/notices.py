"""What the canvas has to say: why the motion ended, and what cannot be trusted."""

from PySide6.QtCore import QRectF

from orbitviz.figure.drawing.blocks import Block, paragraph
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.labels import Spot
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.stage import Instant, Stage
from orbitviz.scene import units
from orbitviz.scene.numbers import shown
from orbitviz.solution.description import ending

_PAD = 10
_MOST_WARNINGS = 2


class Notices(Layer):
    depth = 95

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        rect, colour = stage.viewport.rect, self.theme.warning
        width = min(rect.width() - 80, 760)
        self._notes: list[tuple[Block, Spot]] = []
        self._ending: tuple[Block, Spot] | None = None
        bottom = rect.bottom() - 4
        for warning in self.motion.warnings[:_MOST_WARNINGS]:
            self._notes.append(note := self._above(paragraph(warning, colour, width), bottom))
            bottom -= note[1].height + 4
        if self.solution.is_close_pass and not self.scene.view.predict:
            farthest = shown(self.motion.r_max, 4, self.scene.unit(units.LENGTH))
            words = f"Only the close pass is shown. The orbit turns back at r = {farthest}."
            self._notes.append(
                note := self._above(paragraph(words, self.theme.muted, width), bottom)
            )
            bottom -= note[1].height + 4
        end = self.motion.end
        if end and end.time <= self.motion.duration and (words := ending(self.solution)):
            self._ending = self._above(paragraph(words, colour, width, LARGE, bold=True), bottom)

    def _above(self, block: Block, bottom: float) -> tuple[Block, Spot]:
        width, height = block.width + 2 * _PAD, block.height + 2 * _PAD
        middle = complex(self.stage.viewport.rect.center().x(), bottom - height / 2)
        return block, Spot(middle, width, height)

    def still(self, sheet: Sheet) -> None:
        sheet.labels.taken += [note[1] for note in (*self._notes, self._ending) if note]

    def moving(self, sheet: Sheet, now: Instant) -> None:
        notes = list(self._notes)
        if self._ending and (now.t >= self.motion.duration or not self.scene.view.predict):
            notes.append(self._ending)
        if self._ending and now.t >= self.motion.duration:
            sheet.dot(now.point, 20, None, self.theme.warning, 3.5)
        for block, spot in notes:
            corner = spot.centre - complex(spot.width, spot.height) / 2
            sheet.card(QRectF(corner.real, corner.imag, spot.width, spot.height), self.theme.card)
            sheet.write(block, spot)
