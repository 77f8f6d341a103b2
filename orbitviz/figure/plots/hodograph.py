"""The path of the velocity arrow's tip, with its tail held still."""

from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.stage import Instant
from orbitviz.figure.plots.base.series import Series, SeriesPlot
from orbitviz.scene import units
from orbitviz.solution.constructions import velocity_parts
from orbitviz.solution.quantities import Quantity


class Hodograph(SeriesPlot):
    across = Quantity("v_x", units.SPEED, lambda motion, state: state.vx)
    curves = (Series(Quantity("v_y", units.SPEED, lambda _, state: state.vy)),)
    square = True
    repeats = False

    def draw_still(self, sheet: Sheet) -> None:
        box = self.viewport.box
        sheet.line(self.viewport.points(0, [box.bottom, box.top]), self.theme.axis, 1.2)
        super().draw_still(sheet)

    def draw_moving(self, sheet: Sheet, now: Instant) -> None:
        origin, tip = self.viewport.point(0, 0), self.viewport.point(now.state.vx, now.state.vy)
        if not self.is_square:  # on a logarithmic axis an arrow has no meaning
            self.mark(sheet, tip, self.theme.velocity)
            return
        if parts := velocity_parts(self.motion):
            middle = self.viewport.point(parts[0].real, parts[0].imag)
            sheet.arrow(origin, middle, self.theme.geometry, 4, hollow=True)
            sheet.arrow(middle, tip, self.theme.geometry, 4, hollow=True)
        sheet.arrow(origin, tip, self.theme.velocity, 6)
