"""The writing above and below the orbit: title, law, the lesson's result and the live numbers."""

from PySide6.QtCore import QRectF, QSizeF

from orbitviz.figure.drawing.blocks import Block, Math, Text
from orbitviz.figure.drawing.fonts import LARGE, TITLE
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.drawing.theme import Theme
from orbitviz.figure.page.banner import Banner
from orbitviz.figure.page.law_caption import law_block
from orbitviz.figure.page.layout import PAD
from orbitviz.figure.page.question import Contents
from orbitviz.figure.page.readouts import (
    Strip,
    chosen_readouts,
    fixed_readout,
    launch_readouts,
    lesson_readouts,
    zero_of_potential,
)
from orbitviz.i18n import lesson_words
from orbitviz.physics.motion import State
from orbitviz.physics.problem import Change
from orbitviz.scene.looks import displayed_name
from orbitviz.solution.solution import Solution

_CARD_PAD = 10
_BANNER_SHARE = 0.35
_LEAST_ORBIT = 0.45  # of the height: the strips give way before the orbit does


def _headings(
    contents: Contents, law: Block | None, theme: Theme, corner: complex, width: float
) -> list[tuple[Block, complex]]:
    """The title and the law, each with its top left corner: on one line if they fit."""
    title = Text(contents.title, theme.text, TITLE, bold=True).within(width)
    if not law:
        return [(title, corner)] if title.text else []
    if not title.text:
        return [(law, corner)]
    if title.width + 2 * PAD + law.width > width:
        return [(title, corner), (law, corner + 1j * (title.height + 8))]
    baseline = corner + 1j * max(title.ascent, law.ascent)
    return [
        (title, baseline - 1j * title.ascent),
        (law, baseline + width - law.width - 1j * law.ascent),
    ]


def _lesson(solution: Solution, contents: Contents, theme: Theme, width: float) -> Strip:
    """The result, and the live numbers that test it."""
    if not contents.has_results:
        return Strip([], theme, width)
    latex = lesson_words(solution.scene.notes.result)
    result = Math(latex, theme.text, LARGE).within(width, 5 * LARGE) if latex else None
    numbers = [number for kind in contents.layers for number in kind.numbers(solution)]
    return Strip(lesson_readouts(solution) + numbers, theme, width, result)


class Captions:
    def __init__(
        self, solution: Solution, theme: Theme, region: QRectF, contents: Contents
    ) -> None:
        self._theme = theme
        left, width = region.left() + PAD, region.width() - 2 * PAD
        top, bottom = region.top(), region.bottom()
        legs = solution.motion.legs if contents.has_law else ()
        changes = {0.0: None} | {it.t0: it.event for it in legs if isinstance(it.event, Change)}
        self._headings: dict[float, list[tuple[Block, complex]]] = {}
        """From the launch on, and from each change of the law."""
        for time, change in changes.items():
            law = law_block(solution, theme, width, change) if contents.has_law else None
            self._headings[time] = _headings(
                contents, law, theme, complex(left, top + 0.8 * PAD), width
            )
        lines = (line for lines in self._headings.values() for line in lines)
        top = max((it.imag + block.height + 4 for block, it in lines), default=top)
        if top - region.top() > (1 - _LEAST_ORBIT) * region.height():
            self._headings, top = {0.0: []}, region.top()

        def has_room(strip: Strip) -> bool:
            return 0 < strip.height < bottom - top - _LEAST_ORBIT * region.height()

        lesson = _lesson(solution, contents, theme, width - 2 * _CARD_PAD - 4)
        self._strips: list[tuple[Strip, complex]] = []
        self._card = None
        if has_room(lesson):
            self._card = QRectF(left, top + 6, width, lesson.height + 2 * _CARD_PAD)
            self._strips.append((lesson, complex(left + _CARD_PAD + 2, top + 6 + _CARD_PAD)))
            top = self._card.bottom() + 2
        numbers = chosen_readouts(solution, contents.readouts)
        numbers += launch_readouts(solution.scene) if contents.has_launch else []
        numbers += zero_of_potential(solution) if contents.has_results else []
        if numbers and solution.others:
            chosen = solution.particles[solution.chosen].scene
            numbers.insert(
                0,
                fixed_readout(
                    "", label=f"{displayed_name(chosen.name)}:", meaning=chosen.colour or "text"
                ),
            )
        readouts = Strip(numbers, theme, width)
        if has_room(readouts):
            bottom -= readouts.height + 0.8 * PAD
            self._strips.append((readouts, complex(left, bottom)))
            bottom -= 4
        self._banners: list[tuple[Block, complex]] = []
        for banner in (kind for kind in contents.layers if issubclass(kind, Banner)):
            block = banner.block(solution, theme, QSizeF(width, _BANNER_SHARE * (bottom - top)))
            self._banners.append((block, complex(left, top + PAD / 2)))
            top += 0.75 * PAD + block.height
        self.blanks: list[QRectF] = []
        """The places of plots that a question hides."""
        self.remaining = QRectF(region.left(), top, region.width(), bottom - top)

    def still(self, sheet: Sheet) -> None:
        for block, corner in self._headings[0] if len(self._headings) == 1 else ():
            sheet.put(block, corner)
        for blank in self.blanks:
            sheet.card(blank, self._theme.card, 0.6)
            mark = Text("?", self._theme.axis, 2 * TITLE, bold=True)
            sheet.put(mark, complex(blank.center().x(), blank.center().y()), 0.5, 0.5)
        if self._card:
            sheet.card(self._card, self._theme.card)
        for strip, corner in self._strips:
            strip.draw_heads(sheet, corner)
        for block, corner in self._banners:
            sheet.put(block, corner)

    def moving(self, sheet: Sheet, state: State) -> None:
        if len(self._headings) > 1:
            for block, corner in self._headings[max(it for it in self._headings if it <= state.t)]:
                sheet.put(block, corner)
        for strip, corner in self._strips:
            strip.draw_values(sheet, corner, state)
