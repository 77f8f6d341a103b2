"""The gardener's string, from one focus through the particle to the other."""

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.blocks import Math
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.geometry import Points, direction
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.conics.conic import ConicLayer, within_reach
from orbitviz.figure.page.layer import DrawnFor
from orbitviz.figure.page.readouts import Readout, live_readout
from orbitviz.figure.page.stage import Instant
from orbitviz.physics.motion import State
from orbitviz.scene import units
from orbitviz.solution.solution import Solution


class String(ConicLayer):
    depth = 54
    scope = DrawnFor.ORBIT

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return super().applies(solution) and cls.shape_of(solution).a is not None

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        return within_reach(solution, cls.shape_of(solution).other_focus)

    @classmethod
    def numbers(cls, solution: Solution) -> list[Readout]:
        shape = cls.shape_of(solution)

        def length(state: State) -> Floats:
            other = np.abs(state.x + 1j * state.y - (shape.other_focus or 0))
            return np.abs(other - state.r) if shape.is_open else other + state.r

        latex = "r - r'" if shape.is_repelled else "r' - r" if shape.is_open else "r + r'"
        return [live_readout(solution, length, latex, units.LENGTH, "tool")]

    def stepped(self, sheet: Sheet, t: float) -> None:
        self.mark_other_focus(sheet)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        centre, other = self.stage.centre, self.stage.point(self.shape.other_focus or 0)
        colour = self.theme.tool
        sheet.line([centre, now.point, other], colour, 3)
        for focus, far, name in ((centre, other, "r"), (other, centre, "r'")):
            if name == "r" and "radius" in self.scene.view.overlays:
                continue
            side = 1j * direction(now.point - focus)
            away = -side if ((far - focus) / side).real > 0 else side
            sheet.tag(Math(name, colour, LARGE), (focus + now.point) / 2, away, 7)
