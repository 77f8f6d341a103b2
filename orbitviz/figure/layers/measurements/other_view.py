"""A tilted orbit's other aspect: face-on behind the one seen, or the one seen within it.

Ties across the line of nodes join each sector's corner to its image. They show that the tilt
shortens every length in one direction by the same factor, and so every area too.
"""

import numpy as np

from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.sheet import DASH_DOT, DOTTED, Sheet
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.readouts import Readout, fixed_readout
from orbitviz.figure.page.stage import Instant
from orbitviz.i18n import tr
from orbitviz.physics.path import trace
from orbitviz.solution.measurements.analysis import Analysis
from orbitviz.solution.solution import Solution

_MOST_POINTS = 600
_MOST_TIES = 48
_LEAST_TILT = 10  # degrees: below it the two views are as one
_WIDEST = 4  # times the points' own reach: a view of more would lose them


def _other(solution: Solution, times: np.ndarray | None = None) -> Points:
    """The fitted orbit in the aspect that is not on show: at these times, or for one lap."""
    analysis = solution.detail_as(Analysis)
    assert analysis.fit
    motion = analysis.fit.seen_orbit if analysis.is_turned else analysis.fit.true_orbit
    if times is None:
        tolerance = 3e-4 * motion.problem.launch.r
        state = trace(motion, 0, solution.lap, tolerance, None, _MOST_POINTS)
    else:
        state = motion.at(times)
    return state.x + 1j * state.y


class OtherView(Layer):
    depth = 45

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        fit = solution.detail.fit if isinstance(solution.detail, Analysis) else None
        return bool(fit and fit.tilt and fit.follows and fit.tilt.degrees > _LEAST_TILT)

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        places, reach = _other(solution), np.abs(solution.detail_as(Analysis).points).max()
        return places[np.abs(places) < _WIDEST * reach]

    @classmethod
    def numbers(cls, solution: Solution) -> list[Readout]:
        tilt = solution.detail_as(Analysis).tilt
        assert tilt
        return [fixed_readout(f"{tilt.cosine:#.2g}", r"A_{seen}/A = \cos i", meaning="geometry")]

    def _on_page(self, places: Points) -> Points:
        return self.stage.viewport.points(places.real, places.imag)

    def still(self, sheet: Sheet) -> None:
        solution, colour = self.solution, self.theme.geometry
        analysis, outline = solution.detail_as(Analysis), _other(solution)
        assert analysis.tilt and analysis.fitted
        sheet.line(self._on_page(outline), colour, 2.4, DOTTED)
        turned = outline / analysis.tilt.line_of_nodes
        crossings = np.append(turned.real[1:][np.diff(turned.imag > 0)], 0)
        ends = (
            crossings.min() - 0.1 * np.ptp(turned.real),
            crossings.max() + 0.1 * np.ptp(turned.real),
        )
        near, far = sorted(
            self._on_page(np.array(ends) * analysis.tilt.line_of_nodes).tolist(),
            key=lambda it: abs(it - self.stage.centre),
        )
        sheet.line([near, far], self.theme.axis, 1.3, DASH_DOT)
        sheet.tag(Text(tr("line of nodes"), self.theme.muted), far, far - near)
        if "sectors" in self.scene.view.overlays and solution.sectors_shown <= _MOST_TIES:
            times = solution.interval * np.arange(solution.sectors_shown + 1)
            state = analysis.fitted.at(times := times[times <= 1.001 * solution.lap])
            own = self._on_page(state.x + 1j * state.y)
            for start, end in zip(own, self._on_page(_other(solution, times)), strict=True):
                sheet.line([start, end], self.theme.axis, 1)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        (image,) = self._on_page(_other(self.solution, np.array([now.t])))
        sheet.line([now.point, image], self.theme.geometry, 1.2)
        sheet.dot(image, 5, None, self.theme.geometry)
