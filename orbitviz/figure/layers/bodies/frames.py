"""The orbit panel shared between one or two frames, on one clock and at one scale."""

import contextlib
import dataclasses
import math
from collections.abc import Hashable, Iterator, Sequence

from PySide6.QtCore import QRectF

from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.geometry import Points, inside
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.drawing.viewport import Box, Viewport
from orbitviz.figure.layers.bodies.body_layer import BodyLayer, pair_in
from orbitviz.figure.layers.bodies.stack import IN_EVERY_FRAME, OVER_THE_FRAMES
from orbitviz.figure.page.layer import Handle, Layer
from orbitviz.figure.page.stage import Instant, Stage
from orbitviz.scene.bodies import CENTRE_OF_MASS, MOVING, RELATIVE
from orbitviz.scene.pairs import frames_of
from orbitviz.scene.scene import Scene

_TITLE = 30  # the height of the strip that names a frame


def frame_title(scene: Scene, frame: str) -> str:
    assert scene.bodies
    if frame == CENTRE_OF_MASS:
        return "Centre-of-mass frame"
    if frame == RELATIVE:
        return f"Seen from {scene.bodies.names[0]}"
    if scene.bodies.observer:
        return f"Seen from {scene.bodies.observer}"
    return "Laboratory frame" if scene.scattering else "Moving frame"


class Frame(Layer):
    """One frame's layers, on a stage of their own."""

    def __init__(self, stage: Stage, frame: str, kinds: Sequence[type[Layer]]) -> None:
        super().__init__(stage)
        self._rect, self._frame = stage.viewport.rect, frame
        self.layers: list[Layer] = []
        for kind in kinds:
            if issubclass(kind, BodyLayer):
                self.layers += [kind(stage, frame)] if frame in kind.frames else []
            elif frame == RELATIVE or kind in IN_EVERY_FRAME:
                self.layers.append(kind(stage))

    def _here(self, now: Instant) -> Instant:
        return dataclasses.replace(now, point=self.stage.viewport.point(now.state.x, now.state.y))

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
        title = Text(frame_title(self.scene, self._frame), theme.muted, bold=True)
        sheet.put(
            title.within(rect.width() - 16), complex(rect.center().x(), rect.top() - 2), 0.5, 1
        )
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
        here = self._here(now)
        with self._confining(sheet):
            for layer in self.layers:
                layer.moving(sheet, here)

    def sector_outlines(self, t: float) -> list[tuple[int, Points]]:
        return [outline for layer in self.layers for outline in layer.sector_outlines(t)]

    def handles(self, now: Instant) -> list[Handle]:
        here = self._here(now)
        found = (handle for layer in self.layers for handle in layer.handles(here))
        # What is cut off at this frame's edge must not be caught in its neighbour.
        return [it for it in found if inside(it.points, self._rect).any()]


class Overall(Layer):
    """A layer that spans the frames, where the particle has no one place."""

    def __init__(self, layer: Layer) -> None:
        super().__init__(layer.stage)
        self._layer, self.layers = layer, [layer]

    def still(self, sheet: Sheet) -> None:
        self._layer.still(sheet)

    def step(self, t: float) -> Hashable:
        return self._layer.step(t)

    def stepped(self, sheet: Sheet, t: float) -> None:
        self._layer.stepped(sheet, t)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        self._layer.moving(sheet, dataclasses.replace(now, point=complex(math.nan)))


def in_frames(kinds: Sequence[type[Layer]], stage: Stage) -> list[Layer]:
    """Each frame shows the middle of the stage's view, so they pan and zoom together."""
    frames, whole = frames_of(stage.solution.scene), stage.viewport
    top, width = whole.rect.top() + _TITLE, whole.rect.width() / len(frames)
    spare = complex(whole.rect.width() - width, _TITLE) / (2 * whole.scale)
    box = whole.box.grown(-spare.real, -spare.imag)
    drift = abs(pair_in(MOVING, stage.solution.motion).drift) if MOVING in frames else 0.0
    framing = dataclasses.replace(stage.framing, speed=math.hypot(stage.framing.speed, drift))
    within = [kind for kind in kinds if kind not in OVER_THE_FRAMES]
    layers: list[Layer] = []
    for place, frame in enumerate(frames):
        rect = QRectF(whole.rect.left() + place * width, top, width, whole.rect.height() - _TITLE)
        x, y = (framing.shift.real, framing.shift.imag) if frame == MOVING else (0, 0)
        moved = Box(box.left + x, box.right + x, box.bottom + y, box.top + y)
        # So far off, rounding may leave the view no size at all.
        viewport = Viewport(rect, moved if min(moved.width, moved.height) > 0 else box)
        own = dataclasses.replace(stage, viewport=viewport, framing=framing)
        layers.append(Frame(own, frame, within))
    return layers + [Overall(kind(stage)) for kind in kinds if kind in OVER_THE_FRAMES]
