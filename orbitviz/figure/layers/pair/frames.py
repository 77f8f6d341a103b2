"""Two bodies' frames: the motions in each, and the panel that they share at one scale."""

import contextlib
import dataclasses
import math
from collections.abc import Callable, Hashable, Iterator
from functools import partial

from PySide6.QtCore import QRectF

from orbitviz.cache import weakly_cached
from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.geometry import Points, inside
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.drawing.viewport import Box, Viewport
from orbitviz.figure.layers.pair.centre_of_mass import COLOURS, CentreOfMass, DriftLine, PairAreas
from orbitviz.figure.page.layer import DrawnFor, Handle, Layer
from orbitviz.figure.page.roles import Frame, FrameMotion, centre_frame
from orbitviz.figure.page.stage import Body, Instant, Stage
from orbitviz.i18n import lesson_words, tr
from orbitviz.physics.derived.bodies import BodyMotion, scaled_launch
from orbitviz.physics.motion import Motion
from orbitviz.physics.pair import Pair
from orbitviz.physics.problem import Launch as Start
from orbitviz.scene.bodies import CENTRE_OF_MASS, MOVING, RELATIVE
from orbitviz.scene.looks import displayed_name, look_of
from orbitviz.scene.parts import Launch
from orbitviz.scene.scene import Changes, frames_of
from orbitviz.solution.solution import Solution

_TITLE = 30  # the height of the strip that names a frame
_LARGEST, _SMALLEST = 14.0, 7.0  # a body's radius grows as the cube root of its mass
_LEAST_MOVED, _LEAST_AIMED = 0.08, 0.2  # shares of the motion: any less is too small to drag
_LONE = Pair((1.0, 1e-9))  # a ghost about a fixed centre is all but a weightless body 2


def pair_frames(solution: Solution) -> list[Frame]:
    bodies, pair = solution.scene.bodies, solution.motion.problem.pair
    assert bodies and pair
    moving = tr("Laboratory frame") if solution.scene.scattering else tr("Moving frame")
    titles = {
        CENTRE_OF_MASS: tr("Centre-of-mass frame"),
        RELATIVE: tr("Seen from {observer}", observer=displayed_name(bodies.names[0])),
        MOVING: tr("Seen from {observer}", observer=lesson_words(bodies.observer))
        if bodies.observer
        else moving,
    }
    return [
        centre_frame(solution, titles[name])
        if name == RELATIVE
        else Frame(
            _roles(solution)[name == MOVING],
            titles[name],
            pair.drift * (name == MOVING),
            (DriftLine, PairAreas, CentreOfMass),
        )
        for name in frames_of(solution.scene)
    ]


@weakly_cached
def _roles(solution: Solution) -> list[tuple[FrameMotion, ...]]:
    """Those of the frame in which the centre of mass is at rest, and of the moving one."""
    bodies, pair = solution.scene.bodies, solution.motion.problem.pair
    assert bodies and pair

    # The smaller orbit is drawn last, so that it lies over the larger.
    order = sorted((0, 1), key=lambda index: -abs(pair.shares[index]))

    def seen(index: int | None, drifts: bool) -> Solution:
        def transformed(motion: Motion) -> Motion:
            own = motion.problem.pair or _LONE
            return BodyMotion.of(
                motion, 1 if index is None else own.shares[index], own.drift * drifts
            )

        ghosts = tuple(map(transformed, solution.ghosts))
        return dataclasses.replace(solution, motion=transformed(solution.motion), ghosts=ghosts)

    def role(index: int, drifts: bool) -> FrameMotion:
        share, is_still = pair.shares[index], not (drifts and pair.drift)
        body = Body(
            displayed_name(bodies.names[index]),
            COLOURS[index],
            max(_SMALLEST, _LARGEST * abs(pair.shares[1 - index]) ** (1 / 3)),
            look=look_of(bodies.names[index]),
            symbol="{}" + "'" * bool(pair.drift and not drifts) + f"_{index + 1}",
            is_main=False,
            is_overlaid=index == order[1],
            room=0.45 / abs(share),  # equal and opposite arrows stop short of the middle
            can_aim=abs(share) > _LEAST_AIMED,
            relaunch=partial(_relaunched, share) if abs(share) > _LEAST_MOVED else None,
        )
        scopes = DrawnFor.BODY | DrawnFor.FEW | DrawnFor.EVERY
        if is_still:
            scopes |= DrawnFor.ORBIT | DrawnFor.SECTORS
        return FrameMotion(seen(index, drifts), scopes, body, (solution.motion,))

    return [
        (
            FrameMotion(seen(None, drifts), DrawnFor.FRAME | DrawnFor.PAIR),
            *(role(it, drifts) for it in order),
        )
        for drifts in (False, True)
    ]


def _relaunched(share: float, launch: Launch) -> Changes:
    """The centre of mass stays put, so the other body moves the opposite way."""
    relative = scaled_launch(Start(launch.r, launch.theta, launch.v_r, launch.v_theta), 1 / share)
    r, theta, v_r, v_theta = (float(f"{it:.5g}") for it in dataclasses.astuple(relative))
    return {"launch": Launch(r, theta, v_r, v_theta)}


class FramePanel(Layer):
    """One frame's share of the orbit panel: its title, and its layers confined to it."""

    def __init__(self, stage: Stage, title: str, layers: list[Layer]) -> None:
        super().__init__(stage)
        self._rect, self._title, self.layers = stage.viewport.rect, title, layers

    @contextlib.contextmanager
    def _confining(self, sheet: Sheet) -> Iterator[None]:
        with sheet.within(self._rect):
            yield
        sheet.painter.setClipRect(sheet.bounds)  # Qt's SVG would keep the inner clip

    def still(self, sheet: Sheet) -> None:
        rect, theme = self._rect, self.theme
        if rect.left() > sheet.bounds.left() + 1:
            ends = [complex(rect.left(), y) for y in (rect.top() - _TITLE / 2, rect.bottom() - 8)]
            sheet.line(ends, theme.axis, 1.2)
        title = Text(self._title, theme.muted, bold=True).within(rect.width() - 16)
        sheet.put(title, complex(rect.center().x(), rect.top() - 2), 0.5, 1)
        with self._confining(sheet):
            for layer in self.layers:
                layer.still(sheet)

    def step(self, t: float) -> Hashable:
        return tuple(layer.step(t) for layer in self.layers)

    def stepped(self, sheet: Sheet, t: float) -> None:
        with self._confining(sheet):
            for layer in self.layers:
                layer.stepped(sheet, t)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        with self._confining(sheet):
            for layer in self.layers:
                layer.moving(sheet, layer.stage.instant(now.t))

    def sector_outlines(self, t: float) -> list[tuple[int, Points]]:
        return [outline for layer in self.layers for outline in layer.sector_outlines(t)]

    def handles(self, now: Instant) -> list[Handle]:
        found = (it for layer in self.layers for it in layer.handles(layer.stage.instant(now.t)))
        # What is cut off at this frame's edge must not be caught in its neighbour.
        return [it for it in found if inside(it.points, self._rect).any()]


def side_by_side(
    frames: list[Frame], stage: Stage, built: Callable[[Frame, Stage], list[Layer]]
) -> Iterator[Layer]:
    """Each frame shows the middle of the stage's view, so they pan and zoom together."""
    whole, drift = stage.viewport, max(abs(frame.drift) for frame in frames)
    top, width = whole.rect.top() + _TITLE, whole.rect.width() / len(frames)
    spare = complex(whole.rect.width() - width, _TITLE) / (2 * whole.scale)
    box = whole.box.grown(-spare.real, -spare.imag)
    framing = dataclasses.replace(stage.framing, speed=math.hypot(stage.framing.speed, drift))
    for place, frame in enumerate(frames):
        rect = QRectF(whole.rect.left() + place * width, top, width, whole.rect.height() - _TITLE)
        x, y = (framing.shift.real, framing.shift.imag) if frame.drift else (0, 0)
        moved = Box(box.left + x, box.right + x, box.bottom + y, box.top + y)
        # So far off, rounding may leave the view no size at all.
        viewport = Viewport(rect, moved if min(moved.width, moved.height) > 0 else box)
        own = dataclasses.replace(stage, viewport=viewport, framing=framing)
        yield FramePanel(own, frame.title, built(frame, own))
