"""One path of the beam, with its impact parameter b, which can be dragged, and its deflection Θ."""

import cmath
import math

import numpy as np

from orbitviz.figure.drawing import geometry
from orbitviz.figure.drawing.blocks import Math, Row, Text
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.sheet import DASHED, DOTTED, Sheet
from orbitviz.figure.page.layer import Handle, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant, Stage
from orbitviz.i18n import tr
from orbitviz.physics.scattering.beam import DRAWN_REACH
from orbitviz.scene import units
from orbitviz.scene.numbers import shown
from orbitviz.solution.scattering import Scattered

_KNOB_INSET = 44  # from the panel's left edge
_ARC_RADIUS = 0.3  # of the panel's shorter side
_NARROW = math.radians(18)  # an angle whose name does not fit between its arms
_MOST_POINTS = 1500


def aimed_at(b: float) -> dict[str, float]:
    """The change that a drag makes. A pointer is not worth more digits."""
    return {"scattering.b": float(f"{b:.4g}")}


@given
class AimedPath(Layer):
    """The path as far as it has come, and b."""

    depth = 30
    is_whole = False

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self._scattered = self.solution.detail_as(Scattered)
        self._names: dict[str, tuple[Row, complex, complex]] = {}
        self._knob = complex(
            stage.viewport.rect.left() + _KNOB_INSET,
            stage.viewport.point(0, self._scattered.b).imag,
        )

    def still(self, sheet: Sheet) -> None:
        theme, rect, level = self.theme, self.stage.viewport.rect, self.stage.centre.imag
        sheet.line(np.array([rect.left(), rect.right()]) + 1j * level, theme.muted, 1.5, DOTTED)
        reach = DRAWN_REACH / 2 * self._scattered.beam.crossing_time
        self._draw_path(sheet, -reach, reach if self.is_whole else 0)
        self._mark_b(sheet)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        if now.t > 0 and not self.is_whole:
            self._draw_path(sheet, 0, now.t)
        for name in self._names.values():  # over the beam's particles
            sheet.label(*name, gap=13)

    def _draw_path(self, sheet: Sheet, t0: float, t1: float) -> None:
        path = self.stage.track(t0, t1, limit=_MOST_POINTS).points
        sheet.line(path, self.theme.background, 7)
        sheet.line(path, self.theme.path, 3.4)

    def _mark_b(self, sheet: Sheet) -> None:
        theme, knob, b = self.theme, self._knob, self._scattered.b
        foot = complex(knob.real, self.stage.centre.imag)
        sheet.line([foot, knob], theme.background, 7)
        for bar in ([foot, knob], [foot - 7, foot + 7], [knob - 7, knob + 7]):
            sheet.line(bar, theme.tool, 3)
        if self.stage.interactive:
            sheet.dot(knob, 13, theme.background, theme.tool, 2.5)
            for way in (1j, -1j):
                sheet.fill(knob + way * np.array([2 + 5j, 9, 2 - 5j]), theme.tool)
        sheet.keep_clear(knob, 13)
        value = shown(b, 3, self.scene.unit(units.LENGTH))
        self._name("b", value, knob, 1 + (-1j if b >= 0 else 1j))

    def _name(self, latex: str, value: str, point: complex, way: complex) -> None:
        colour = self.theme.tool
        words = Row(Math(latex, colour, LARGE), Text(f"= {value}", colour, LARGE, bold=True))
        self._names[latex] = words, point, way

    def handles(self, now: Instant) -> list[Handle]:
        viewport, title = self.stage.viewport, tr("Change the impact parameter")

        def drag(point: complex) -> dict[str, float]:
            return aimed_at(viewport.place(point).imag)

        run_in = np.linspace(self._knob.real, self.stage.start.point.real, 12)
        return [
            Handle(title, geometry.as_points(self._knob), drag),
            Handle(title, geometry.as_points(run_in + 1j * self._knob.imag), drag, reach=14),
        ]


class HighlightedPath(AimedPath):
    """The whole path, and Θ."""

    is_whole = True

    def still(self, sheet: Sheet) -> None:
        super().still(sheet)
        if self.motion.deflection is not None:
            self._mark_deflection(sheet, self.motion.deflection)

    def _mark_deflection(self, sheet: Sheet, deflection: float) -> None:
        """Between the two asymptotes, where they cross. Whole turns show only in the number."""
        theme, viewport, b = self.theme, self.stage.viewport, self._scattered.b
        turn = math.remainder(deflection, math.tau) * math.copysign(1, b)
        size = min(viewport.rect.width(), viewport.rect.height())
        vertex = viewport.point(-b * math.tan(turn / 2), b)
        if not abs(vertex - self.stage.centre) < 0.4 * size:
            vertex = self.stage.centre  # nearly straight back, where they cross far away, if at all
        radius, outgoing = _ARC_RADIUS * size, cmath.exp(-1j * turn)
        arms = [vertex + 1.25 * radius, vertex, vertex + 2 * size * outgoing]
        arc = geometry.arc(vertex, radius, 0, -turn)
        sheet.fill(np.append(vertex, arc), theme.tool, 0 if theme.hatched else 0.14)
        sheet.line(arms, theme.tool, 2, DASHED)
        sheet.line(arc, theme.background, 6)
        sheet.line(arc, theme.tool, 3)
        middle = cmath.exp(-0.5j * turn)
        value = shown(math.degrees(deflection), 4, "°", like=1)
        if abs(turn) > _NARROW:
            self._name(r"\Theta", value, vertex + radius * middle, middle)
        else:
            self._name(r"\Theta", value, vertex + radius, math.copysign(1, turn) * 1j)
