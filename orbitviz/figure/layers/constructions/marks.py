"""A lesson's marks on the orbit, and the time that each stretch between them takes."""

import numpy as np

from orbitviz.figure.drawing.blocks import Column, Text, paragraph
from orbitviz.figure.drawing.fonts import BODY, LARGE, text_width
from orbitviz.figure.drawing.geometry import direction
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.question import given
from orbitviz.i18n import lesson_words
from orbitviz.scene.display import display_unit
from orbitviz.scene.notes import Mark
from orbitviz.scene.units import TIME
from orbitviz.solution.solution import Solution

_RADIUS = 6.5
_SLOTS = (1, 3, 2, 0)  # of the sectors' colours, so that neighbours contrast
_LABEL_WIDTH = 170
_ROOM = 110  # that a stretch's label needs inside the orbit


@given
class GivenMarks(Layer):
    depth = 44

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return bool(solution.scene.notes.marks)

    @classmethod
    def margin(cls, solution: Solution) -> complex:
        widths = (
            text_width(lesson_words(mark.label), BODY, False) for mark in solution.scene.notes.marks
        )
        return complex(min(max(widths), _LABEL_WIDTH) + 22, 44)

    def shows(self, mark: Mark) -> bool:
        return mark.given

    def stepped(self, sheet: Sheet, t: float) -> None:
        # Not `still`, because the marks lie over the path and the sectors.
        from orbitviz.solution.marks import passages

        theme, (found, fault) = self.theme, passages(self.solution)
        for mark, time, _ in found:
            if self.shows(mark):
                now = self.stage.instant(time)
                sheet.dot(now.point, _RADIUS, theme.tool, theme.background, 2.5)
                sheet.keep_clear(now.point, _RADIUS)
                if mark.label:
                    name = paragraph(lesson_words(mark.label), theme.tool, _LABEL_WIDTH, align=0.5)
                    velocity = now.vector(now.state.v_r, now.state.v_theta)
                    sheet.label(name, now.point, _outside(velocity, now.outward), _RADIUS + 10)
        if fault:
            words = paragraph(fault, theme.warning, sheet.bounds.width() - 20)
            sheet.put(words, complex(sheet.bounds.left() + 10, sheet.bounds.top() + 5))


class Marks(GivenMarks):
    def shows(self, mark: Mark) -> bool:
        return True

    def stepped(self, sheet: Sheet, t: float) -> None:
        from orbitviz.solution.marks import passages

        theme, unit = self.theme, display_unit(self.scene, TIME)
        labels = []
        for number, (mark, start, end) in enumerate(passages(self.solution).found):
            if mark.stretch and end is not None:
                points = self.stage.track(start, end).points
                width = (7, 3)[number % 2] if theme.hatched else 7
                sheet.line(points, theme.sector(_SLOTS[number % len(_SLOTS)]), width)
                along = np.append(0, np.abs(np.diff(points)).cumsum())
                before, middle, after = np.interp(
                    along[-1] * np.array([0.49, 0.5, 0.51]), along, points
                )
                time = Text(unit.shown(end - start, 3), theme.text, LARGE, bold=True)
                inside = -_outside(after - before, middle - self.stage.centre)
                has_room = min(along[-1] / 2, abs(middle - self.stage.centre)) > _ROOM
                way = inside if has_room else -inside
                labels.append(
                    (
                        Column(Text(lesson_words(mark.stretch), theme.text), time, align=0.5),
                        middle,
                        way,
                    )
                )
        super().stepped(sheet, t)
        for label in labels:
            sheet.label(*label, 24)


def _outside(tangent: complex, outward: complex) -> complex:
    """The normal to the path that leads away from the centre."""
    normal = 1j * direction(tangent, 1j * outward)
    return normal if (normal * outward.conjugate()).real > 0 else -normal
