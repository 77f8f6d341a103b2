"""The centre of force, drawn as what it is: a star, a planet, a nucleus or a plain point."""

import cmath

import numpy as np

from orbitviz.figure.drawing import geometry
from orbitviz.figure.drawing.artwork import ARTWORK
from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.pictograms import draw_body, draw_shapes
from orbitviz.figure.drawing.sheet import DOTTED, Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant, Stage
from orbitviz.i18n import tr
from orbitviz.solution.centre import NUCLEUS, POINT, STAR, central_object, earth_angle, solar_masses
from orbitviz.solution.solution import Solution
from orbitviz.solution.time_lapse import is_time_lapse

RADIUS = 10
LARGE_BODY = 60  # a body of this radius shows through the sectors; a smaller one lies over them

_PETALS = np.exp(0.4j * np.pi * np.arange(5)).tolist()
_CROSS = np.array([1, 1j])
_NAMES = {"sun": tr("Sun"), "earth": tr("Earth"), "moon": tr("Moon"), "jupiter": tr("Jupiter")}
_TOWN_LONGITUDE = 0.5  # radians east, in Africa
_SEE_THROUGH = 0.4


def body_size(stage: Stage) -> float:
    """The central body's radius on the page, or 0 if the mark at the centre would hide it."""
    body = central_object(stage.solution)
    size = body.radius * stage.viewport.scale
    least = ARTWORK[body.kind].radius if body.kind in ARTWORK else RADIUS
    return size if least < size < 1e9 else 0


def _spin(solution: Solution, t: float) -> complex:
    """How the central body's face is turned on the page."""
    if central_object(solution).kind != "earth" or is_time_lapse(solution):  # it would be a blur
        return 1
    return cmath.exp(-1j * (earth_angle(solution, t) - _TOWN_LONGITUDE))


def _is_entered(solution: Solution) -> bool:
    radius = central_object(solution).radius
    return bool(radius and outline(solution.motion).r.min() < 0.99 * radius)


@given
class Centre(Layer):
    """The body at its true size, where that can be seen. The Earth's land turns over its sea."""

    depth = 8

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self._kind, self._size = central_object(self.solution).kind, body_size(stage)
        is_crossed = "sectors" in self.scene.view.overlays or _is_entered(self.solution)
        self._opacity = _SEE_THROUGH if is_crossed else 1

    @classmethod
    def extent(cls, solution: Solution) -> geometry.Points:
        """All of a body that the path goes through."""
        corners = [1 + 1j, -1 - 1j] if _is_entered(solution) else [0j]
        return central_object(solution).radius * np.array(corners)

    def still(self, sheet: Sheet) -> None:
        centre, kind, size = self.stage.centre, self._kind, self._size
        sheet.keep_clear(centre, ARTWORK[kind].radius if kind in ARTWORK and not size else RADIUS)
        if not size:
            return
        surface = geometry.arc(centre, size)
        if kind in ARTWORK:
            body, *markings = ARTWORK[kind].shapes
            shapes = [body._replace(points=(surface - centre) / size)]
            shapes += [] if kind == "earth" else markings
            draw_shapes(sheet, shapes, centre, size, max(self._opacity, 0.7))
        else:
            sheet.fill(surface, self.theme.centre if kind == STAR else self.theme.axis, 0.3)
            sheet.line(surface, self.theme.muted, 1.5)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        if self._size and self._kind == "earth":
            land, unit = ARTWORK["earth"].shapes[1:], self._size * _spin(self.solution, now.t)
            draw_shapes(sheet, land, self.stage.centre, unit, self._opacity)


@given
class CentreMark(Layer):
    """Over the sectors, which all meet there."""

    depth = 60

    def moving(self, sheet: Sheet, now: Instant) -> None:
        theme, centre, kind = self.theme, self.stage.centre, central_object(self.solution).kind
        size = body_size(self.stage)
        has_sectors = "sectors" in self.scene.view.overlays
        if size and has_sectors:
            sheet.line(geometry.arc(centre, size), theme.text, 1.5)
        suns = solar_masses(self.solution)[self.motion.leg_number(now.t)]
        if not suns and kind in ("sun", STAR):
            sheet.line(geometry.arc(centre, ARTWORK["sun"].radius), theme.muted, 2, DOTTED)
            return
        is_named = self.scene.look or self.scene.name or self.scene.particles
        if kind in _NAMES and is_named and "town" not in self.scene.view.overlays:
            gap = (
                8 if size > LARGE_BODY else 6 + (size or ARTWORK[kind].reach * ARTWORK[kind].radius)
            )
            sheet.tag(Text(_NAMES[kind], theme.text), centre, 1j, gap)
        if kind == "sun" and not size:
            size = ARTWORK[kind].radius * min(max(suns ** (1 / 3), 0.6), 1.6)
            draw_body(sheet, kind, centre, size=size)
        elif kind in ARTWORK and (not size or (has_sectors and size <= LARGE_BODY)):
            draw_body(sheet, kind, centre, size=size, spin=_spin(self.solution, now.t))
        elif kind in ARTWORK:
            if size > LARGE_BODY and (has_sectors or "radius" in self.scene.view.overlays):
                sheet.dot(centre, 3, theme.text, theme.background, 1)
        elif kind == NUCLEUS:
            for index, way in enumerate(_PETALS):
                colour = theme.centre if index % 2 or theme.hatched else theme.force
                sheet.dot(centre + 5.5 * way, 5, colour, theme.text if theme.hatched else None, 1)
        elif kind == POINT:
            sheet.dot(centre, RADIUS - 1, theme.centre, theme.text, 1.6)
            ink = theme.text if theme.hatched else "#202020"
            sheet.segments(centre - 5.5 * _CROSS, centre + 5.5 * _CROSS, ink, 1.8)
        else:
            if not theme.hatched:
                sheet.dot(centre, 1.7 * RADIUS, theme.centre, opacity=0.25)
            ring = theme.text if theme.name != "dark" else None
            sheet.dot(centre, RADIUS, theme.centre, ring, 1.6)
