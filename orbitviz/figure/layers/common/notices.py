"""What the canvas has to say: why the motion ended, and what cannot be trusted."""

import math

from PySide6.QtCore import QRectF

from orbitviz.editing.masses import central_mass
from orbitviz.figure.drawing.blocks import Block, Column, paragraph
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.labels import Spot
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant, Stage
from orbitviz.i18n import tr, trn
from orbitviz.scene import units
from orbitviz.scene.numbers import shown
from orbitviz.scene.scene import Scene
from orbitviz.solution.description import ending
from orbitviz.solution.solution import Solution

_PAD = 8
_HEAVY = 0.05  # of the central mass; the Moon has 0.012 of the Earth's
_MOST_WARNINGS = 3
_TALLEST = 0.4  # of the panel
_LETTERS_IN_A_LINE = 85  # about, on a slide


def notice_lines(solution: Solution) -> int:
    """About how many lines of type the notices take, so that a fitted view can leave them room."""
    notes = [*solution.motion.warnings[:_MOST_WARNINGS], _remark(solution), _ending(solution)]
    return sum(math.ceil(len(note) / _LETTERS_IN_A_LINE) for note in notes)


def _is_too_heavy(scene: Scene) -> bool:
    """Whether the particle would pull a real central body about. A mass of 1 stands for none."""
    own = scene.value("force.mass")
    if own in (None, 1) or not (central := central_mass(scene)):
        return False
    return bool(own * units.UNIT_SYSTEMS[scene.units].size(units.MASS) > _HEAVY * central)


def _remark(solution: Solution) -> str:
    if any(_is_too_heavy(it.scene) for it in solution.particles):
        return tr("The centre is held still here. A body this heavy would really pull it about.")
    if not solution.is_close_pass:
        return ""
    farthest = shown(solution.motion.r_max, 4, solution.scene.unit(units.LENGTH))
    return tr(
        "Only the close pass is shown. The orbit turns back at r = {farthest}.", farthest=farthest
    )


def _ending(solution: Solution) -> str:
    end = solution.motion.end
    return (ending(solution) or "") if end and end.time <= solution.motion.duration else ""


@given
class EndRing(Layer):
    """A ring round the particle, once its motion has been brought to an end."""

    depth = 95
    scope = DrawnFor.EVERY

    def moving(self, sheet: Sheet, now: Instant) -> None:
        if now.t >= self.motion.duration and _ending(self.solution):
            sheet.dot(now.point, 20, None, self.theme.warning, 3.5)


class Notices(Layer):
    """Cards at the foot of the panel."""

    depth = 95
    scope = DrawnFor.PANEL

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self._width = min(stage.viewport.rect.width() - 50, 860)
        self._note: tuple[Block, Spot] | None = None
        self._ending: tuple[Block, Spot] | None = None
        bottom = stage.viewport.rect.bottom() - 4
        if block := self._note_block():
            self._note = self._above(block, bottom)
            bottom -= self._note[1].height + 4
        if words := _ending(self.solution):
            block = paragraph(words, self.theme.warning, self._width, LARGE, bold=True)
            self._ending = self._above(block, bottom)

    def _note_block(self) -> Block | None:
        """As many warnings as leave the orbit its room, and always the first."""
        theme, width, warnings = self.theme, self._width, self.motion.warnings
        parts = [paragraph(it, theme.warning, width) for it in warnings[:_MOST_WARNINGS]]
        room = _TALLEST * self.stage.viewport.rect.height()
        while len(parts) > 1 and sum(part.height for part in parts) > room:
            parts.pop()
        if more := len(warnings) - len(parts):
            words = trn("And {n} more warning.", "And {n} more warnings.", more)
            parts.append(paragraph(words, theme.muted, width))
        if remark := _remark(self.solution):
            parts.append(paragraph(remark, theme.muted, width))
        return Column(*parts, gap=5) if parts else None

    def _above(self, block: Block, bottom: float) -> tuple[Block, Spot]:
        width, height = block.width + 3 * _PAD, block.height + 2 * _PAD
        middle = complex(self.stage.viewport.rect.center().x(), bottom - height / 2)
        return block, Spot(middle, width, height)

    def still(self, sheet: Sheet) -> None:
        sheet.labels.taken += [note[1] for note in (self._note, self._ending) if note]

    def moving(self, sheet: Sheet, now: Instant) -> None:
        for block, spot in filter(None, (self._note, self._ending)):
            corner = spot.centre - complex(spot.width, spot.height) / 2
            sheet.card(QRectF(corner.real, corner.imag, spot.width, spot.height), self.theme.card)
            sheet.write(block, spot, again=True)
