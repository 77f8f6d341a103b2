"""The Laplace-Runge-Lenz vector, drawn from the centre as the sum of its two parts."""

from functools import cached_property

import numpy as np

from orbitviz.cache import weakly_cached
from orbitviz.figure.drawing.blocks import Math
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.geometry import Points, direction
from orbitviz.figure.drawing.sheet import DOTTED, Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.layers.vectors.arrows import name_tip
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.physics.derived.laplace_runge_lenz import parts
from orbitviz.physics.motion import Motion
from orbitviz.solution.solution import Solution

_LONGEST = 0.8  # of the orbit's reach, for the longer part at its longest


@weakly_cached
def _survey(motion: Motion) -> tuple[float, Points]:
    """The scale, as a length to one unit of the vector, and the places that the arrows reach."""
    found = [parts(it.motion, outline(it.motion)) for it in motion.legs]
    first, second = np.concatenate([it for it in found if it], axis=1)
    longest = float(np.nan_to_num(np.abs([first, second]), posinf=0).max())
    scale = _LONGEST * float(outline(motion).r.max()) / (longest or 1)
    return scale, scale * np.concatenate([first, first + second])


@given
class LaplaceRungeLenz(Layer):
    depth = 58
    scope = DrawnFor.ORBIT

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return solution.scene.force is not None and bool(outline(solution.motion).v_theta.any())

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        return _survey(solution.motion)[1]

    @cached_property
    def _scale(self) -> float:
        return _survey(self.motion)[0] * self.stage.viewport.scale

    def _arrows(self, now: Instant) -> tuple[complex, complex]:
        found = parts(self.motion.leg_at(now.t).motion, now.state)
        assert found
        first, second = (self._scale * complex(part).conjugate() for part in found)
        return first, second

    def moving(self, sheet: Sheet, now: Instant) -> None:
        theme, centre = self.theme, self.stage.centre
        first, second = self._arrows(now)
        corner, tip = centre + first, centre + first + second
        # Where it began, so that a turn can be seen.
        began = sum(self._arrows(self.stage.start))
        sheet.line([centre, centre + 1.25 * began], theme.tool, 2.2, DOTTED)
        side = 1j if (second / direction(first)).imag < 0 else -1j
        for name, start, end, colour in (
            (r"\mathbf{p}\times\mathbf{L}", centre, corner, theme.momentum),
            (r"-mk\,\hat{\mathbf{r}}", corner, tip, theme.geometry),
        ):
            sheet.arrow(start, end, colour, 5, hollow=True)
            way = side * direction(end - start)
            sheet.tag(Math(name, colour, LARGE), start + 0.55 * (end - start), way, 9)
        sheet.arrow(centre, tip, theme.tool, 9)
        name_tip(sheet, r"\mathbf{A}", theme.tool, centre, tip)
