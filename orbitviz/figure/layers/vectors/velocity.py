"""The velocity arrow, and two ways of splitting it."""

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.cache import weakly_cached
from orbitviz.figure.drawing.geometry import Points, as_points, direction
from orbitviz.figure.drawing.labels import Spot
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.layers.vectors.arrows import arrow_tips, draw_parts, name_tip
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant, Stage
from orbitviz.physics.motion import Motion, State
from orbitviz.solution.constructions import velocity_parts
from orbitviz.solution.solution import Solution

WIDTH = 9
KNOB = 15  # the radius of the handle on the launch's arrow
_IN_PROPORTION, _LONGEST = 1.5, 1.9  # standard lengths: a plunge has no top speed


@weakly_cached
def standard_speed(motion: Motion) -> float:
    """The top speed, unless a brief dash past the centre would dwarf the launch and the rest."""
    usual = float(np.median(motion.at(np.linspace(0, motion.duration, 47)).speed))
    launch = float(motion.at(0).speed)
    enough = max(launch, 2.5 * usual, min(5 * usual, 4 * launch))
    return min(float(outline(motion).speed.max()), enough) or 1.0


def _shortening(speed: Floats, standard: float) -> Floats:
    """1 for most arrows. A very long one grows only as the logarithm, so as to stay in view."""
    wanted = np.maximum(speed / standard, _IN_PROPORTION)
    return np.minimum(_IN_PROPORTION + 0.2 * np.log(wanted / _IN_PROPORTION), _LONGEST) / wanted


def arrow_scale(stage: Stage, velocity: complex) -> float:
    """Page units to one unit of speed, for the arrow of this velocity."""
    return stage.speed_scale * float(_shortening(np.abs(velocity), stage.framing.speed))


def velocity_tip(stage: Stage, now: Instant) -> complex:
    return now.point + now.velocity * arrow_scale(stage, now.velocity)


def velocity_arrows(stage: Stage, state: State) -> Points:
    """From the particle to the arrow's tip on the page, at many moments."""
    scale = stage.speed_scale * _shortening(state.speed, stage.framing.speed)
    return stage.viewport.ways(as_points(scale * (state.vx + 1j * state.vy)))


def velocity_tips(solution: Solution, velocities: Points) -> Points:
    """`arrow_tips` for velocities, or parts of them."""
    speeds, standard = outline(solution.motion).speed, standard_speed(solution.motion)
    return arrow_tips(solution, velocities / standard * _shortening(speeds, standard))


@given
class VelocityArrow(Layer):
    depth = 80
    scope = DrawnFor.FEW

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        state = outline(solution.motion)
        return velocity_tips(solution, state.vx + 1j * state.vy)

    def still(self, sheet: Sheet) -> None:
        # The launch's arrow is always there to drag, and a finished picture ends on it too.
        start = self.stage.start
        if self.body.is_main and (self.stage.interactive or self.motion.closes):
            arrow = velocity_tip(self.stage, start) - start.point
            spot = Spot(start.point + 0.5 * arrow, abs(arrow), 20, direction(arrow))
            sheet.labels.taken.append(spot)
            if self.stage.interactive:
                sheet.keep_clear(start.point + arrow, KNOB)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        tip, colour = velocity_tip(self.stage, now), self.theme.velocity
        sheet.arrow(now.point, tip, colour, WIDTH if self.body.is_main else WIDTH - 2)
        if abs(tip - now.point) > self.body.radius and self.body.symbol:
            name_tip(sheet, self.body.symbol.format("v"), colour, now.point, tip)


@given
class VelocityComponents(Layer):
    """The velocity along the radius and across it."""

    depth = 78
    scope = DrawnFor.ORBIT

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        state = outline(solution.motion)
        parts = np.array([state.v_r, 1j * state.v_theta]) * np.exp(1j * state.theta)
        return velocity_tips(solution, parts)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        scale = arrow_scale(self.stage, now.velocity)
        parts = now.vector(scale * now.state.v_r, 0), now.vector(0, scale * now.state.v_theta)
        draw_parts(sheet, now.point, parts, (r"\dot r", r"r\dot\theta"), self.theme.velocity)


class VelocityParts(Layer):
    """The velocity as a fixed vector U plus a fixed speed W across the radius."""

    depth = 82
    per_leg = True
    scope = DrawnFor.ORBIT

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return velocity_parts(solution.motion) is not None

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        u, w = velocity_parts(solution.motion) or (0j, 0)
        across = 1j * np.exp(1j * outline(solution.motion).theta)
        return velocity_tips(solution, np.array([w * across, np.full_like(across, u)]))

    def moving(self, sheet: Sheet, now: Instant) -> None:
        u, w = velocity_parts(self.motion) or (0j, 0)
        scale = arrow_scale(self.stage, now.velocity)
        parts = scale * u.conjugate(), now.vector(0, scale * w)
        draw_parts(sheet, now.point, parts, ("U", "W"), self.theme.geometry)
