"""p against r: the pedal equation."""

from orbitviz.figure.drawing.sheet import DOTTED, Sheet
from orbitviz.figure.plots.base.series import Series, SeriesPlot
from orbitviz.solution.quantities import QUANTITIES


class Pedal(SeriesPlot):
    across = QUANTITIES["r"]
    curves = (Series.of("p"),)

    def least_range(self) -> list[float]:
        return [1e-3 * self.motion.problem.launch.r]

    def draw_still(self, sheet: Sheet) -> None:
        # The curve meets the line p = r at the apses, and can never cross it.
        r = self.across_view(48)
        sheet.line(self.viewport.points(r, r), self.theme.muted, 2, DOTTED)
        super().draw_still(sheet)
