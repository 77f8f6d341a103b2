"""The key to a picture of measurements, and the fitted law's numbers."""

from collections.abc import Sequence

from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.sheet import DASHED, DOTTED, Sheet
from orbitviz.figure.layers.measurements.fitted_orbit import WIDTH
from orbitviz.figure.layers.measurements.measured_points import LARGEST_DOT
from orbitviz.figure.layers.measurements.other_view import OtherView
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.layout import PAD
from orbitviz.figure.page.question import given
from orbitviz.figure.page.readouts import Readout, fixed_readout
from orbitviz.i18n import tr, trc
from orbitviz.solution.measurements.analysis import Analysis
from orbitviz.solution.measurements.findings import estimate_text, exponent_text, tilt_text
from orbitviz.solution.measurements.weighing import (
    central_mass,
    mass_text,
    strength_text,
    units_of,
)
from orbitviz.solution.solution import Solution

_SWATCH = 22
_LINE = 22
_COMPASS = 34


@given
class PointsKey(Layer):
    """Names the points and their units."""

    depth = 10  # so that the sectors' labels keep off it

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return isinstance(solution.detail, Analysis)

    def _lines(self) -> Sequence[tuple[str, str, tuple[float, ...]]]:
        """The name, colour and dash of each curve that is drawn over the points."""
        return []

    def still(self, sheet: Sheet) -> None:
        analysis, theme = self.solution.detail_as(Analysis), self.theme
        rect = self.stage.viewport.rect
        start = complex(rect.left() + PAD, rect.top() + PAD + 4)
        sheet.dot(start + _SWATCH / 2, LARGEST_DOT, theme.particle)
        sheet.put(Text(tr("measured"), theme.muted), start + _SWATCH + 7, 0, 0.5)
        for name, colour, dash in self._lines():
            start += 1j * _LINE
            sheet.line([start, start + _SWATCH], colour, WIDTH, dash)
            sheet.put(Text(name, theme.muted), start + _SWATCH + 7, 0, 0.5)
        units = [it for it in units_of(analysis.table) if it]
        if units and self.scene.units == "none":  # else every number carries its own
            sheet.put(
                Text(tr("units: {units}", units=", ".join(units)), theme.muted),
                start + 1j * _LINE,
                0,
                0.5,
            )
        if analysis.table.is_on_the_sky and not analysis.is_turned:
            self._compass(sheet, complex(rect.right() - PAD - 10, rect.top() + 70))

    def _compass(self, sheet: Sheet, corner: complex) -> None:
        for letter, way in ((trc("north", "N"), -1j), (trc("east", "E"), -1)):
            sheet.line([corner, corner + _COMPASS * way], self.theme.muted, 1.5)
            sheet.put(Text(letter, self.theme.muted), corner + (_COMPASS + 12) * way, 0.5, 0.5)
        sheet.keep_clear(corner + _COMPASS * (-1 - 1j) / 2, _COMPASS / 2)


class FitKey(PointsKey):
    """Names the fitted orbit too, and gives the law's numbers."""

    @classmethod
    def numbers(cls, solution: Solution) -> list[Readout]:
        scene, analysis = solution.scene, solution.detail_as(Analysis)
        fit, units = analysis.fit, units_of(analysis.table, scene.units)
        if not (fit and fit.follows):
            return [fixed_readout("?", latex, meaning="force") for latex in "nk"]
        numbers = [
            fixed_readout(exponent_text(fit), "n", meaning="force"),
            fixed_readout(strength_text(fit, units), "k", meaning="force"),
        ]
        if fit.tilt:
            tilt = tilt_text(fit.tilt, fit.tilt_error)
            numbers.append(fixed_readout(tilt, "i", tr("tilt"), "geometry"))
        if mass := central_mass(fit, units, scene.value("measurements.distance")):
            label = tr("if n = −2,") if fit.exponent_error else ""
            numbers.append(fixed_readout(mass_text(mass), "M", label, "centre"))
        return numbers

    def _lines(self) -> Sequence[tuple[str, str, tuple[float, ...]]]:
        analysis, theme = self.solution.detail_as(Analysis), self.theme
        if not (analysis.fit and analysis.fit.follows):
            return []
        other = tr("as seen") if analysis.is_turned else tr("face-on"), theme.geometry, DOTTED
        name, period = tr("fitted"), analysis.fit.period
        if period and period.error < period.value:
            words = estimate_text(period, units_of(analysis.table, self.scene.units).time)
            name = (
                tr("fitted, T = {period}", period=words)
                if analysis.fit.gravity
                else tr("fitted, radial period {period}", period=words)
            )
        return [(name, theme.prediction, DASHED)] + [other] * OtherView.applies(self.solution)
