"""The step of Newton's proof that is under way. The comments use the letters of the first."""

from orbitviz.figure.drawing.geometry import direction
from orbitviz.figure.drawing.sheet import DASHED, DOTTED, Sheet
from orbitviz.figure.layers.common import particle
from orbitviz.figure.layers.newton.proof import ProofLayer
from orbitviz.figure.layers.orbit.launcher import Launcher
from orbitviz.figure.page.layer import Handle
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.physics.newton import triangle_area
from orbitviz.solution.newton import Part, PolygonPlace

_TICK = 9
_OVERHANG = 45  # of a construction line, past the centre


@given
class ProofStep(ProofLayer):
    depth = 40

    def moving(self, sheet: Sheet, now: Instant) -> None:
        if not (moment := self.proof.moment(now.t)):
            body = self.corners[-1]
        elif moment.side and self.proof.is_lettered:
            body = self._argue(sheet, moment)
        else:
            body = self._fly(sheet, moment)
        sheet.dot(body, particle.RADIUS - 1, self.theme.particle, self.theme.background, 2.5)

    def _fly(self, sheet: Sheet, moment: PolygonPlace) -> complex:
        side = moment.side
        start, stop = self.corners[side : side + 2]
        body = complex(start + moment.along * (stop - start))
        rim = [*self.corners[side - side % self.fan : side + 1], body]
        self.draw_fan(sheet, rim, side // self.fan)
        sheet.line(rim, self.theme.path, 3)
        if self.proof.is_lettered:
            self.letter_corner(sheet, 1)
            if moment.part is Part.SHEAR:
                first, second = self.polygon.corners[:2]
                area = triangle_area(first, first + moment.along * (second - first))
                self.write_area(sheet, start, body, area)
        return body

    def _argue(self, sheet: Sheet, moment: PolygonPlace) -> complex:
        theme, side, part = self.theme, moment.side, moment.part
        A, B, C = self.corners[side - 1 : side + 2]
        c = self.coasted(side)
        apex = c + moment.done(Part.SHEAR) * (C - c)
        if part >= Part.EQUAL_BASES:
            self.draw_fan(sheet, [B, apex], side, moment.done(Part.EQUAL_BASES))
            sheet.line([self.stage.centre, c], theme.geometry, 1.5, DASHED)
        coasting = B + moment.done(Part.COAST) * (c - B)
        sheet.line([B, coasting], theme.geometry, 3, DASHED)
        body = complex(B + moment.done(Part.IMPULSE) * (C - B))
        sheet.line([B, body], theme.path, 3)
        if part is Part.EQUAL_BASES:
            self._show_equal_bases(sheet, A, B, c)
        if part is Part.SHEAR:
            self._show_parallels(sheet, B, c, C)
            sheet.line([self.stage.centre, apex, B], theme.path, 2)
        if part >= Part.IMPULSE:
            push = moment.done(Part.IMPULSE) * (C - c)
            sheet.arrow(B, B + push, theme.force, 7)
            sheet.arrow(c, c + push, theme.force, 4)
            self.letter_corner(sheet, side + 1)
        self.letter_coasted(sheet, side)
        self.write_area(sheet, A, B, self.polygon.areas[side - 1])
        if part is Part.COAST:
            sheet.dot(coasting, particle.RADIUS - 1, theme.background, theme.geometry, 2.5)
        else:
            self.write_area(sheet, B, apex, self.proof.sheared_area(moment))
        return body

    def _show_equal_bases(self, sheet: Sheet, A: complex, B: complex, c: complex) -> None:
        """Ticks on AB and Bc, and the one height that both triangles have."""
        S, colour, along = self.stage.centre, self.theme.text, direction(c - A)
        foot = B + along * ((S - B) / along).real
        for start in (A, B):
            places = [start + share * (B - A) for share in (0.5, 0.25, 0.75)]
            middle = max(places, key=lambda place: min(abs(place - foot), 3 * _TICK))
            for tick in (middle - 3 * along, middle + 3 * along):
                sheet.line([tick - _TICK * 1j * along, tick + _TICK * 1j * along], colour, 2.2)
        up, nearest = direction(S - foot), min(A, B, c, key=lambda point: abs(point - foot))
        inward = direction(B - foot, along)
        sheet.line([nearest, foot], colour, 2.2, DOTTED)
        sheet.line([foot, S], colour, 2.6, DOTTED)
        sheet.line([foot + 11 * up, foot + 11 * (up + inward), foot + 11 * inward], colour, 1.6)

    def _show_parallels(self, sheet: Sheet, B: complex, c: complex, C: complex) -> None:
        """Through SB and through cC, each with the chevron that marks parallel lines."""
        S, colour = self.stage.centre, self.theme.force
        along = direction(B - S)
        across = 1j * along * ((c - S) / along).imag
        for origin, points in ((S, (S, B)), (S + across, (S, c, C))):
            places = [((point - S) / along).real for point in points]
            start, stop = (origin + place * along for place in (min(places), max(places)))
            sheet.line([start - _OVERHANG * along, stop], colour, 2.4)
            tip = origin + 0.35 * (B - S)
            sheet.line([tip - along * (10 + 8j), tip, tip - along * (10 - 8j)], colour, 2.4)


@given
class FirstCorner(Launcher):
    """The launch's handle. No particle is drawn on the true orbit, so no other can be caught."""

    def handles(self, now: Instant) -> list[Handle]:
        return super().handles(self.stage.start)
