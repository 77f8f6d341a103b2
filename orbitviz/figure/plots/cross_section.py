"""The cross-section on a logarithmic scale, over Geiger and Marsden's counts if they are wanted."""

import numpy as np

from orbitviz.figure.drawing.blocks import Column, Text, paragraph
from orbitviz.figure.drawing.labels import Spot
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.plots.axes import Axis, limits
from orbitviz.figure.plots.plot import Key, Plot
from orbitviz.scene import units
from orbitviz.solution.scattering import CREDIT, SEEN_ANGLES, Scattered
from orbitviz.solution.solution import Solution

_LEAST_ANGLE = np.radians(10)  # nearer the beam, the forward peak may run off the top
_LEAST_DECADES = 2.2  # so that the axis has ticks
_FALL = 50  # decades: where no path goes, the curve drops out of the plot


class CrossSection(Plot):
    needs = "Only the Scattering activity has a cross-section."
    shows_future = True

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return isinstance(solution.detail, Scattered)

    def prepare(self) -> None:
        assert self.scene.scattering
        scattered = self.solution.detail_as(Scattered)
        self._comparison = comparison = scattered.comparison
        with np.errstate(divide="ignore"):
            self._curve = np.log10(scattered.cross_section)
        area = self.scene.unit(units.AREA)
        latex, unit = r"d\sigma/d\Omega", area and f"{area}/sr"
        self._counts, keys = np.empty(0), []
        if comparison:
            self._counts = np.log10(comparison.counts / (comparison.scale or 1))
            keys = [Key(Text(CREDIT, self.theme.text), self.theme.force, dot=True)]
            if not comparison.scale:  # with no scale to share, the counts stand alone
                self._curve, latex, unit = np.full_like(self._curve, -np.inf), "", "counts"
        wide = self._curve[SEEN_ANGLES >= _LEAST_ANGLE]
        low, high = limits(wide if np.isfinite(wide).any() else self._curve, self._counts)
        spare = max(0, _LEAST_DECADES - (high - low)) / 2
        self.set_axes(
            Axis(0, 190, r"\Theta", "°", step=30),
            Axis(low - spare, high + spare, latex, unit, decades=True),
            tuple(keys),
        )

    def draw_still(self, sheet: Sheet) -> None:
        viewport, theme = self.viewport, self.theme
        room = 0.72 * viewport.rect.width()
        if lines := [paragraph(it, theme.text, room, align=1) for it in self._verdict()]:
            words = Column(*lines, gap=3, align=1)
            middle = complex(viewport.rect.right() - 3, viewport.rect.top())
            middle += complex(-words.width, words.height) / 2
            sheet.write(words, Spot(middle, words.width, words.height), theme.card)
        curve = np.maximum(self._curve, viewport.box.bottom - _FALL)
        sheet.line(viewport.points(np.degrees(SEEN_ANGLES), curve), theme.potential, 2.8)
        if self._comparison:
            for point in viewport.points(np.degrees(self._comparison.angles), self._counts):
                sheet.dot(point, 5, theme.force, theme.card, 1.5)

    def _verdict(self) -> list[str]:
        if not (comparison := self._comparison):
            least = round(np.degrees(SEEN_ANGLES[0]))
            return [] if np.isfinite(self._curve).any() else [f"No path is turned by {least}°"]
        foil = str(self.scene.value("scattering.counts")).capitalize()
        if not comparison.scale:
            return [f"{foil}: no path turns as far as any of these"]
        if comparison.missed:
            return [
                f"{foil}, one fitted scale",
                f"Misses {comparison.missed} angles of {len(self._counts)}",
            ]
        misfit = comparison.misfit or 1
        size = f"{misfit - 1:.0%}" if misfit < 1.5 else f"×{misfit:.1f}"
        return [f"{foil}, one fitted scale", f"Typical misfit {size}"]
