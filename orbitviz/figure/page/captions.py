"""The writing above and below the orbit: title, the lesson's result and the live numbers."""

from PySide6.QtCore import QRectF, QSizeF

from orbitviz.figure.drawing.blocks import Block, Math, Text
from orbitviz.figure.drawing.fonts import LARGE, TITLE
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.drawing.theme import Theme
from orbitviz.figure.page.banner import Banner
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.layout import PAD
from orbitviz.figure.page.readouts import Strip, chosen_readouts, concealed, lesson_readouts
from orbitviz.physics.motion import State
from orbitviz.solution.solution import Solution

_CARD_PAD = 10
_BANNER_SHARE = 0.35
_LEAST_ORBIT = 0.45  # of the height: the strips give way before the orbit does


class Captions:
    def __init__(
        self, solution: Solution, theme: Theme, region: QRectF, kinds: list[type[Layer]]
    ) -> None:
        scene, self._theme = solution.scene, theme
        left, width = region.left() + PAD, region.width() - 2 * PAD
        top, bottom = region.top(), region.bottom()
        self._title = Text(scene.title, theme.text, TITLE, bold=True).within(width)
        self._title_corner = complex(left, top + 0.8 * PAD)
        if scene.title:
            top = self._title_corner.imag + self._title.height + 4

        def has_room(strip: Strip) -> bool:
            return 0 < strip.height < bottom - top - _LEAST_ORBIT * region.height()

        inner = width - 2 * _CARD_PAD - 4
        result = Math(scene.notes.result, theme.text, LARGE) if scene.notes.result else None
        lead = result.within(inner, 5 * LARGE) if result else None
        numbers = lesson_readouts(solution)
        numbers += [number for kind in kinds for number in kind.numbers(solution)]
        if scene.view.predict:
            numbers = [concealed(number) for number in numbers]
        lesson = Strip(numbers, theme, inner, lead)
        self._strips: list[tuple[Strip, complex]] = []
        self._card = None
        if has_room(lesson):
            self._card = QRectF(left, top + 6, width, lesson.height + 2 * _CARD_PAD)
            self._strips.append((lesson, complex(left + _CARD_PAD + 2, top + 6 + _CARD_PAD)))
            top = self._card.bottom() + 2
        readouts = Strip(chosen_readouts(solution), theme, width)
        if has_room(readouts):
            bottom -= readouts.height + 0.8 * PAD
            self._strips.append((readouts, complex(left, bottom)))
            bottom -= 4
        self._banners: list[tuple[Block, complex]] = []
        for banner in (kind for kind in kinds if issubclass(kind, Banner)):
            block = banner.block(solution, theme, QSizeF(width, _BANNER_SHARE * (bottom - top)))
            self._banners.append((block, complex(left, top + PAD / 2)))
            top += 0.75 * PAD + block.height
        self.remaining = QRectF(region.left(), top, region.width(), bottom - top)

    def still(self, sheet: Sheet) -> None:
        if self._title.text:
            sheet.put(self._title, self._title_corner)
        if self._card:
            sheet.card(self._card, self._theme.card)
        for strip, corner in self._strips:
            strip.draw_heads(sheet, corner)
        for block, corner in self._banners:
            sheet.put(block, corner)

    def moving(self, sheet: Sheet, state: State) -> None:
        for strip, corner in self._strips:
            strip.draw_values(sheet, corner, state)
