"""Each burn's Δv as an arrow, which can be dragged."""

import cmath
import dataclasses
import math
from functools import cached_property, partial
from typing import NamedTuple

from orbitviz.figure.drawing.blocks import Block, Math, Row, Text
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.geometry import Points, as_points, direction
from orbitviz.figure.drawing.labels import Spot, around
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.vectors.arrows import arrow_span
from orbitviz.figure.layers.vectors.velocity import KNOB, standard_speed
from orbitviz.figure.page.layer import Handle, Layer
from orbitviz.figure.page.question import answer, given
from orbitviz.figure.page.readouts import Readout, fixed_readout
from orbitviz.figure.page.stage import Instant
from orbitviz.i18n import tr
from orbitviz.physics import problem
from orbitviz.physics.motion import Leg
from orbitviz.scene import units
from orbitviz.scene.display import display_unit
from orbitviz.scene.events import Burn
from orbitviz.solution.solution import Solution

_LENGTH = 1.4  # standard arrows, for a burn as large as the standard speed
_SNAP = 7  # page units: an arrow this near the velocity's line, or the radius, lies along it
_LEAST_SLANT = 0.05  # the sine between those two lines, below which they count as one


class BurnMark(NamedTuple):
    """A burn on the page."""

    tail: complex
    tip: complex
    along: complex  # unit vectors
    outward: complex
    size: float  # of the Δv
    number: int  # its index among the scene's burns


def _after_burns(solution: Solution) -> list[tuple[int, Leg]]:
    """Each burn that is made during the run: its index, and the leg that it begins."""
    legs = (it for it in solution.motion.legs if it.t0 <= solution.duration)
    return [(it.event.number, it) for it in legs if isinstance(it.event, problem.Burn)]


@given
class BurnArrows(Layer):
    depth = 66

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return bool(_after_burns(solution))

    @classmethod
    def margin(cls, solution: Solution) -> complex:
        return 70 + 45j

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        """About where the arrows end in a fitted view."""
        speed, tips = standard_speed(solution.motion), [0j]
        for _, leg in _after_burns(solution):
            start, share = leg.motion.problem.launch, min(abs(leg.kick) / speed, 1)
            arrow = _LENGTH * math.sqrt(share) * direction(leg.kick) * arrow_span(solution)
            tips += [cmath.rect(start.r, start.theta) + arrow]
        return as_points(tips)

    @classmethod
    def numbers(cls, solution: Solution) -> list[Readout]:
        made = (leg for _, leg in _after_burns(solution))
        total = display_unit(solution.scene, units.SPEED).shown(sum(abs(it.kick) for it in made))
        return [fixed_readout(total, r"\Delta v", tr("Total"), "force")]

    def _length(self, size: float) -> float:
        """On the page. The root leaves a small burn large enough to see and to drag."""
        return _LENGTH * self.stage.arrow_length * math.sqrt(size / self.stage.framing.speed)

    @cached_property
    def _marks(self) -> list[BurnMark]:
        marks = []
        for number, leg in _after_burns(self.solution):
            start = leg.motion.problem.launch
            outward = cmath.rect(1, start.theta)
            before = complex(start.v_r, start.v_theta) * outward - leg.kick
            tail = self.stage.point(start.r * outward)
            tip = tail + self._length(abs(leg.kick)) * direction(leg.kick).conjugate()
            ways = direction(before, 0).conjugate(), outward.conjugate()
            marks.append(BurnMark(tail, tip, *ways, abs(leg.kick), number))
        return marks

    def _label(self, mark: BurnMark) -> Block:
        colour = self.theme.force
        name = Math(rf"\Delta v_{{{mark.number + 1}}}", colour, LARGE, bold=True)
        size = answer(self.scene, display_unit(self.scene, units.SPEED).shown(mark.size, 3))
        return Row(name, Text(f"= {size}", colour, bold=True))

    def still(self, sheet: Sheet) -> None:
        """Claim room for the arrows and their labels, which are drawn later, over the sectors."""
        self._labels: list[tuple[Block, Spot]] = []
        for tail, tip, *_ in self._marks:
            sheet.labels.taken.append(
                Spot((tail + tip) / 2, abs(tip - tail), 14, direction(tip - tail))
            )
            sheet.keep_clear(tip, KNOB - 5)
        for mark in self._marks:
            label = self._label(mark)
            spots = around(label, mark.tip, mark.outward, KNOB + 4)
            if spot := sheet.labels.claim(spots, sheet.bounds):
                self._labels.append((label, spot))

    def moving(self, sheet: Sheet, now: Instant) -> None:
        theme = self.theme
        for tail, tip, *_ in self._marks:
            sheet.arrow(tail, tip, theme.force, 8, hollow=theme.hatched)
            sheet.dot(tail, 6, theme.force, theme.background)
            if self.stage.interactive:
                sheet.dot(tip, KNOB, theme.force, opacity=0.22)
                sheet.dot(tip, KNOB, None, theme.force, 1.5)
        for label, spot in self._labels:
            sheet.write(label, spot, theme.background, again=True)

    def handles(self, now: Instant) -> list[Handle]:
        return [
            Handle(
                tr("Change burn {number}", number=it.number + 1),
                as_points(it.tip),
                partial(self._drag, it),
            )
            for it in self._marks
        ]

    def _drag(self, mark: BurnMark, point: complex) -> dict[str, list[Burn]]:
        index, burns = mark.number, list(self.scene.burns)
        parts = _split(point - mark.tail, mark.along, mark.outward)
        length = abs(parts[0] * mark.along + parts[1] * mark.outward)
        along, outward = (float(f"{part * length / self._length(1) ** 2:.4g}") for part in parts)
        burns[index] = dataclasses.replace(burns[index], along=along, outward=outward, aim=None)
        return {"burns": burns}


def _split(arrow: complex, along: complex, outward: complex) -> tuple[float, float]:
    """`arrow` as so much along the velocity plus so much outward. The two are seldom square."""
    on_radius = arrow / outward
    if not along:
        return 0.0, on_radius.real
    on_velocity, slant = arrow / along, (outward / along).imag
    if abs(on_velocity.imag) < _SNAP or abs(slant) < _LEAST_SLANT:
        return on_velocity.real, 0.0
    if abs(on_radius.imag) < _SNAP:
        return 0.0, on_radius.real
    return -on_radius.imag / slant, on_velocity.imag / slant
