"""A conic's directrix, and the particle's distance d from it."""

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.blocks import Math, Text
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.geometry import Points, endless, right_angle
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.conics.conic import ConicLayer, within_reach
from orbitviz.figure.page.layer import DrawnFor
from orbitviz.figure.page.readouts import Readout, live_readout
from orbitviz.figure.page.stage import Instant
from orbitviz.i18n import tr
from orbitviz.physics.motion import State
from orbitviz.scene import units
from orbitviz.solution.solution import Solution

_LEAST_ECCENTRICITY = 1e-6  # a circle's directrix is at infinity


class Directrix(ConicLayer):
    depth = 53
    scope = DrawnFor.ORBIT

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return super().applies(solution) and cls.shape_of(solution).e > _LEAST_ECCENTRICITY

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        return within_reach(solution, cls.shape_of(solution).directrix)

    @classmethod
    def numbers(cls, solution: Solution) -> list[Readout]:
        shape = cls.shape_of(solution)

        def ratio(state: State) -> Floats:
            return state.r / np.abs(shape.past_directrix(state))

        return [live_readout(solution, ratio, "r/d", units.PURE, "prediction")]

    def stepped(self, sheet: Sheet, t: float) -> None:
        colour, outward = self.theme.prediction, self.shape.axis.conjugate()
        nearest = self.stage.point(self.shape.directrix)
        sheet.line(endless(nearest, 1j * outward, sheet.bounds), colour, 2.5)
        place = nearest + 1.3j * outward * self.stage.arrow_length
        sheet.tag(Text(tr("directrix"), colour), place, outward, 8)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        colour, outward = self.theme.prediction, self.shape.axis.conjugate()
        beyond = float(self.shape.past_directrix(now.state)) * self.stage.viewport.scale
        foot = now.point - beyond * outward
        sheet.line([now.point, foot], colour, 2.5)
        sheet.line(right_angle(foot, now.point - foot, 1j * outward), colour, 1.8)
        sheet.tag(Math("d", colour, LARGE), (now.point + foot) / 2, -1j * outward, 6)
