"""What belongs to two bodies together: their centre of mass, and their areas and velocities."""

import math

import numpy as np

from orbitviz.figure.drawing import geometry
from orbitviz.figure.drawing.blocks import Column, Math, Text
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.labels import Spot
from orbitviz.figure.drawing.sheet import DOTTED, Sheet
from orbitviz.figure.layers.areas.label_text import label_margin
from orbitviz.figure.layers.areas.sectors import edge_colour
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.layers.vectors.arrows import name_tip
from orbitviz.figure.layers.vectors.velocity import arrow_scale, standard_speed
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.question import answer, given
from orbitviz.figure.page.stage import Instant, Stage, arrow_share, drawn_duration, drift_of
from orbitviz.physics.derived.bodies import body_place, body_velocity
from orbitviz.physics.motion import Motion
from orbitviz.physics.pair import Pair
from orbitviz.physics.path import trace
from orbitviz.scene import units
from orbitviz.scene.bodies import MOVING, RELATIVE
from orbitviz.scene.looks import displayed_name
from orbitviz.scene.numbers import shown
from orbitviz.scene.scene import frames_of
from orbitviz.solution.solution import Solution

COLOURS = ("energy", "path")
"""Each body's, as a meaning in the theme."""

_CROSS = 7 * np.array([1, 1j])
_LEAST_SURFACE = 14  # page units: a smaller one hides under body 1's mark
_CARRIED = 2  # sectors go along with a drifting pair: more would hide the paths
_KEY_INSET = 16 + 4j


def _pair_in_frame(motion: Motion) -> Pair:
    return Pair(motion.problem.pair.masses if motion.problem.pair else (1, 0), drift_of(motion))


class PairLayer(Layer):
    """It is handed the relative motion, drawn from the centre of mass."""

    scope = DrawnFor.PAIR

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self.pair = _pair_in_frame(self.motion)

    def point(self, body: int, now: Instant) -> complex:
        return now.centre + self.pair.shares[body] * (now.point - now.centre)


@given
class DriftLine(PairLayer):
    """The path of the centre of mass."""

    depth = 19

    def still(self, sheet: Sheet) -> None:
        if self.pair.drift:
            ends = [self.stage.instant(t).centre for t in (0, self.motion.duration)]
            sheet.line(ends, self.theme.axis, 1.8, DOTTED)


@given
class CentreOfMass(PairLayer):
    depth = 91

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        """Where the bodies and their velocity arrows go, about the middle of any drift."""

        def places(motion: Motion, lead: float = 0) -> Points:
            pair, state = _pair_in_frame(motion), outline(motion)
            ends = [
                body_place(pair, n, state) + lead * body_velocity(pair, n, state) for n in (0, 1)
            ]
            return np.concatenate(ends) - drift * drawn_duration(solution.motion) / 2

        drift = drift_of(solution.motion)
        found = [places(it) for it in (solution.motion, *solution.ghosts)]
        if {"velocity", "velocity_triangle"} & set(solution.scene.view.overlays):
            length = arrow_share(solution) * max(np.ptp(found[0].real), np.ptp(found[0].imag))
            speed = math.hypot(standard_speed(solution.motion), abs(drift))
            found.append(places(solution.motion, length / speed))
        return np.concatenate(found)

    @classmethod
    def margin(cls, solution: Solution) -> complex:
        return 70 + 52j  # for the names, and the frame's title

    def moving(self, sheet: Sheet, now: Instant) -> None:
        theme, reach = self.theme, self.motion.problem.collision_radius * self.stage.viewport.scale
        if _LEAST_SURFACE < reach < 1e9:
            sheet.line(geometry.arc(self.point(0, now), reach), theme.muted, 1.5)
        for colour, width in ((theme.background, 5), (theme.text, 2)):
            sheet.segments(now.centre - _CROSS, now.centre + _CROSS, colour, width)


@given
class PairAreas(PairLayer):
    """Each body's area in the sector that is filling. A drifting pair carries its latest along."""

    depth = 31

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return "sectors" in solution.scene.view.overlays and solution.duration > 0

    @classmethod
    def margin(cls, solution: Solution) -> complex:
        # Two frames share the margin, and the relative orbit's labels need their half.
        return 1.4 * label_margin(solution).real * (RELATIVE in frames_of(solution.scene)) + 55j

    def still(self, sheet: Sheet) -> None:
        sheet.labels.taken.append(self._key(0.0)[1])

    def moving(self, sheet: Sheet, now: Instant) -> None:
        sweep, scale = self.stage.sweep, self.stage.viewport.scale
        last = sweep.number(now.t)
        for number in range(max(0, last + 1 - _CARRIED), last + 1) if self.pair.drift else ():
            start = number * sweep.interval
            arc = trace(
                self.motion, start, min(start + sweep.interval, now.t), 0.3 / scale, None, 400
            )
            for share in self.pair.shares:
                wedge = now.centre + np.concatenate(
                    [[0], share * scale * (arc.x - 1j * arc.y), [0]]
                )
                sheet.shade(wedge, sweep.colour_slot(number), 0.8)
                sheet.line(wedge, edge_colour(self.theme), 1.3)
        sheet.write(*self._key(now.t), self.theme.background)

    def _key(self, t: float) -> tuple[Column, Spot]:
        assert self.scene.bodies
        sweep, rect, lines = self.stage.sweep, self.stage.viewport.rect, []
        unit, full = self.scene.unit(units.AREA), sweep.batch(t).areas[sweep.batch(t).current]
        for name, share, colour in zip(
            self.scene.bodies.names, self.pair.shares, COLOURS, strict=True
        ):
            area = answer(
                self.scene, shown(share**2 * sweep.area_so_far(t), 4, unit, share**2 * full)
            )
            line = Text(f"{displayed_name(name)}: A = {area}", self.theme.colour(colour), bold=True)
            lines.append(line.within(rect.width() - 24))
        key, corner = Column(*lines), complex(rect.left(), rect.top()) + _KEY_INSET
        return key, Spot(corner + complex(key.width, key.height) / 2, key.width, key.height)


@given
class VelocityTriangle(PairLayer):
    """Body 2's velocity in the moving frame is body 1's, plus its own as seen from body 1."""

    depth = 78

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        pair = solution.motion.problem.pair
        is_moving_frame = pair and drift_of(solution.motion) == pair.drift
        return bool(is_moving_frame) and MOVING in frames_of(solution.scene)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        tail, colour = self.point(1, now), self.theme.geometry
        first, second = (
            complex(body_velocity(self.pair, n, now.state)).conjugate() for n in (0, 1)
        )
        corner, tip = (tail + it * arrow_scale(self.stage, second) for it in (first, second))
        middle = (tail + corner + tip) / 3
        if not self.theme.hatched:
            sheet.fill([tail, corner, tip], colour, 0.15)
        for name, start, end in (("v_1", tail, corner), ("v", corner, tip)):
            sheet.arrow(start, end, colour, 5, hollow=True)
            sheet.tag(Math(name, colour, LARGE), (start + end) / 2, (start + end) / 2 - middle, 7)
        if "velocity" not in self.scene.view.overlays:
            sheet.arrow(tail, tip, self.theme.velocity, 7)
            name_tip(sheet, "v_2", self.theme.velocity, tail, tip)
