"""A conic's foci, axes and latus rectum, and a hyperbola's asymptotes."""

import numpy as np

from orbitviz.figure.drawing.blocks import Math
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.geometry import Points, direction, endless
from orbitviz.figure.drawing.sheet import DASH_DOT, DASHED, Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.stage import Stage
from orbitviz.solution.constructions import ConicShape, conic_shape
from orbitviz.solution.solution import Solution

_NEARLY_ROUND = 14  # page units between the foci, below which only one is marked


def within_reach(solution: Solution, *places: complex | None) -> Points:
    """Those worth widening the view for: near a circle or a parabola some run off to infinity."""
    reach = 2.05 * float(outline(solution.motion).r.max())
    return np.array([it for it in places if it is not None and abs(it) < reach], np.complex128)


class ConicLayer(Layer):
    """The base of the overlays that need an inverse-square law."""

    per_leg = True

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self.shape = self.shape_of(self.solution)

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return conic_shape(solution.motion) is not None

    @staticmethod
    def shape_of(solution: Solution) -> ConicShape:
        shape = conic_shape(solution.motion)
        assert shape
        return shape

    def mark_other_focus(self, sheet: Sheet) -> None:
        if (focus := self.shape.other_focus) is None:
            return
        point, colour = self.stage.point(focus), self.theme.geometry
        if abs(point - self.stage.centre) > _NEARLY_ROUND:
            sheet.dot(point, 6.5, self.theme.background, colour, 2.5)
            sheet.tag(Math("S'", colour, LARGE), point, 1j, 11)


class ConicAxes(ConicLayer):
    depth = 40
    scope = DrawnFor.ORBIT

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        shape = cls.shape_of(solution)
        ends = () if shape.is_repelled else (1j * shape.l * shape.axis, -1j * shape.l * shape.axis)
        return within_reach(solution, shape.centre, shape.other_focus, *ends)

    def still(self, sheet: Sheet) -> None:
        """An open orbit travels only part of its conic."""
        if self.shape.is_open:
            box = self.stage.viewport.box
            state = self.motion.at([0, self.motion.duration])
            first, last = np.sort(np.angle((state.x + 1j * state.y) / self.shape.axis))
            for places in self.shape.beyond(first, last, abs(box.centre) + box.size):
                sheet.line(
                    self.stage.viewport.points(places.real, places.imag), self.theme.axis, 1.6
                )

    def _guides(self, sheet: Sheet) -> None:
        shape, at, middle = self.shape, self.stage.point, self.shape.centre or 0j
        if shape.is_open:
            axes = [endless(self.stage.centre, shape.axis.conjugate(), sheet.bounds)]
        else:
            halves = np.array([shape.a, 1j * (shape.b or 0)]) * shape.axis
            axes = [np.array([at(middle - half), at(middle + half)]) for half in halves]
        for line in axes:
            sheet.line(line, self.theme.axis, 1.6, DASH_DOT)
        for way in shape.asymptotes:
            line = endless(at(middle), way.conjugate(), sheet.bounds)
            sheet.line(line, self.theme.geometry, 1.8, DASHED)

    def stepped(self, sheet: Sheet, t: float) -> None:
        # Not `still`, because it lies over the sectors.
        shape, at, colour = self.shape, self.stage.point, self.theme.geometry
        axis, middle = shape.axis, shape.centre
        self._guides(sheet)
        focus = shape.other_focus if shape.is_repelled and shape.other_focus else 0j
        half = 1j * shape.l * axis
        sheet.line([at(focus - half), at(focus)], colour, 1.6)
        self._length(sheet, "l", focus, half, axis)
        if middle is not None and shape.a and shape.b and shape.e > 0.05:
            near = axis if shape.is_repelled else -axis
            self._length(sheet, "a", middle, shape.a * near, 1j * axis)
            corner = middle + shape.a * near if shape.is_open else middle
            self._length(sheet, "b", corner, -1j * shape.b * axis, -near)
        if "string" not in self.scene.view.overlays:
            self.mark_other_focus(sheet)

    def _length(
        self, sheet: Sheet, name: str, start: complex, span: complex, side: complex
    ) -> None:
        tail, tip = self.stage.point(start), self.stage.point(start + span)
        colour, tick = self.theme.geometry, 5j * direction(tip - tail)
        sheet.line([tail, tip], colour, 3)
        for end in (tail, tip):
            sheet.line([end - tick, end + tick], colour, 2)
        sheet.tag(Math(name, colour, LARGE), (tail + tip) / 2, side.conjugate(), 7)
