"""The force arrow, and the reaction where the angular velocity is held."""

from functools import cached_property

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.cache import weakly_cached
from orbitviz.editing.forces import is_per_unit_mass
from orbitviz.figure.drawing.blocks import Math
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.geometry import Points, direction
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.common import centre, particle
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.layers.vectors.arrows import rooted, rooted_tips, standard_size
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant, Stage
from orbitviz.physics.motion import Motion, State
from orbitviz.solution.solution import Solution

LENGTH = 0.62  # of the standard arrow, for the strongest force on the path
_SHORTEST = 3  # page units: a name beside no visible arrow would only puzzle


def force_reach(stage: Stage, state: State) -> Points:
    """About how far the arrow reaches on the page, at many moments. One to the centre is 0."""
    radial, transverse = stage.solution.motion.applied_force(state)
    force = stage.viewport.ways((radial + 1j * transverse) * np.exp(1j * state.theta))
    size = np.nan_to_num(np.abs(force), posinf=0)
    length = particle.RADIUS + LENGTH * stage.arrow_length * np.sqrt(size / size.max())
    return np.where((radial > 0) | (transverse != 0), length * force / size, 0)


@weakly_cached
def _standard_force(motion: Motion) -> float:
    def size(state: State) -> Floats:
        applied, reaction = motion.applied_force(state), motion.reaction(state)
        return np.maximum(np.hypot(*applied), 0 if reaction is None else np.abs(reaction))

    return standard_size(motion, size)


@given
class ForceArrow(Layer):
    depth = 75
    scope = DrawnFor.FEW

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        return rooted_tips(
            solution, *solution.motion.acceleration(outline(solution.motion)), LENGTH
        )

    @cached_property
    def _name(self) -> str:
        if self.scene.velocity:
            return "a"
        if self.body.is_one_of_several and is_per_unit_mass(self.scene.force):
            # Bodies that were given no masses have equal arrows, as their forces would not.
            return "F" if self.scene.value("force.mass") else "g"
        if self.motion.kind != "general":
            return "F"
        state = outline(self.motion)
        radial, transverse = self.motion.applied_force(state)
        with np.errstate(all="ignore"):
            force = (radial + 1j * transverse) * np.exp(1j * state.theta)
            is_weight = np.allclose(force, -1j * abs(force[0]), rtol=1e-9, atol=0)
        return "mg" if is_weight and np.ptp(state.theta) else "F"

    @cached_property
    def _standard(self) -> float:
        return max(map(_standard_force, self.stage.peers or [self.motion]))

    def moving(self, sheet: Sheet, now: Instant) -> None:
        force = now.vector(*self.motion.applied_force(now.state))
        self._arrow(sheet, now, force, self._name, hollow=False)
        if (reaction := self.motion.reaction(now.state)) is not None:
            self._arrow(sheet, now, now.vector(0, reaction), "N", hollow=True)

    def _arrow(self, sheet: Sheet, now: Instant, force: complex, name: str, hollow: bool) -> None:
        if not (arrow := rooted(force, self._standard)):
            return
        length, way = LENGTH * self.stage.arrow_length * abs(arrow), direction(arrow)
        if abs(way + now.outward) < 1e-6:
            room = self.body.room * abs(now.point - now.centre) - particle.RADIUS - centre.RADIUS
            length = min(length, max(room, 25))
        if length < _SHORTEST:
            return
        tip = now.point + way * (self.body.radius + length)
        sheet.arrow(now.point, tip, self.theme.force, 7 if self.body.is_main else 6, hollow)
        if not self.body.is_main:
            return
        side = -now.onward if now.state.v_theta >= 0 else now.onward
        aside = side if abs((way / side).real) < 0.5 else way
        sheet.tag(Math(name, self.theme.force, LARGE, bold=True), tip - 8 * way, aside, 14)
