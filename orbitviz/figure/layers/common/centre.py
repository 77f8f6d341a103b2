"""The centre of force, drawn as what it is: a star, a planet, a nucleus or a plain point."""

from typing import NamedTuple

import numpy as np

from orbitviz.figure.drawing import geometry
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.stage import Instant, Stage
from orbitviz.solution.centre import NUCLEUS, PLANET, POINT, STAR, central_object
from orbitviz.solution.solution import Solution

RADIUS = 10
LARGE_BODY = 60  # a body of this radius shows through the sectors; a smaller one lies over them

_ANGLES = np.linspace(0, 2 * np.pi, 121)
_PETALS = np.exp(0.4j * np.pi * np.arange(5)).tolist()
_COAST = 0.13 * np.sin(3 * _ANGLES) + 0.08 * np.sin(5 * _ANGLES + 1) + 0.04 * np.sin(11 * _ANGLES)
_CROSS = np.array([1, 1j])


class Marking(NamedTuple):
    """An ellipse on a body's face, in units of its radius."""

    centre: complex
    semi_major: complex
    flatness: float = 1


class Face(NamedTuple):
    colour: str
    marking_colour: str = ""
    markings: tuple[Marking, ...] = ()
    is_ragged: bool = False


_FACES = {
    "earth": Face(
        "#2f7fe0",
        "#52b96e",
        (
            Marking(-0.4 - 0.38j, 0.36 - 0.16j, 0.62),
            Marking(-0.26 + 0.34j, 0.1 + 0.38j, 0.5),
            Marking(0.5 + 0.06j, 0.08 + 0.42j, 0.6),
            Marking(0.36 - 0.56j, 0.24 + 0.1j, 0.55),
        ),
        is_ragged=True,
    ),
    "moon": Face(
        "#c3c7d1",
        "#979ca9",
        (Marking(-0.36 - 0.3j, 0.27), Marking(0.42 + 0.12j, 0.19), Marking(-0.1 + 0.54j, 0.14)),
    ),
    "jupiter": Face(
        "#e3c49b",
        "#b9794e",
        (Marking(-0.36j, 0.88, 0.13), Marking(0.16j, 0.95, 0.11), Marking(0.3 + 0.55j, 0.2, 0.6)),
    ),
    PLANET: Face("#7f9cc9"),
}


def body_size(stage: Stage) -> float:
    """The central body's radius on the page, or 0 if the mark at the centre would hide it."""
    size = central_object(stage.solution).radius * stage.viewport.scale
    return size if RADIUS < size < 1e9 else 0


def _draw_face(sheet: Sheet, face: Face, centre: complex, size: float, opacity: float = 1) -> None:
    rim = geometry.arc(centre, size)
    if sheet.theme.hatched:
        sheet.fill(rim, sheet.theme.background)
    else:
        sheet.fill(rim, face.colour, opacity)
        for middle, axis, flatness in face.markings:
            ellipse = np.cos(_ANGLES) + 1j * flatness * np.sin(_ANGLES)
            shape = middle + axis * ellipse * (1 + face.is_ragged * _COAST)
            sheet.fill(centre + size * shape, face.marking_colour, opacity)
    sheet.line(rim, sheet.theme.muted, 1.5)


class Centre(Layer):
    """The body at its true size, where that can be seen."""

    depth = 8

    @classmethod
    def extent(cls, solution: Solution) -> geometry.Points:
        """All of a body that the path goes through."""
        radius = central_object(solution).radius
        is_entered = radius and outline(solution.motion).r.min() < 0.99 * radius
        return radius * np.array([1 + 1j, -1 - 1j] if is_entered else [0j])

    def still(self, sheet: Sheet) -> None:
        centre, kind = self.stage.centre, central_object(self.solution).kind
        sheet.keep_clear(centre, RADIUS)
        if (size := body_size(self.stage)) and kind in _FACES:
            _draw_face(sheet, _FACES[kind], centre, size, 0.7)
        elif size:
            surface, is_star = geometry.arc(centre, size), kind in (STAR, "sun")
            sheet.fill(surface, self.theme.centre if is_star else self.theme.axis, 0.3)
            sheet.line(surface, self.theme.muted, 1.5)


class CentreMark(Layer):
    """Over the sectors, which all meet there."""

    depth = 60

    def moving(self, sheet: Sheet, now: Instant) -> None:
        theme, centre, kind = self.theme, self.stage.centre, central_object(self.solution).kind
        size = body_size(self.stage)
        has_sectors = "sectors" in self.scene.view.overlays
        if size and has_sectors:
            sheet.line(geometry.arc(centre, size), theme.text, 1.5)
        if kind in _FACES and (not size or (has_sectors and size <= LARGE_BODY)):
            _draw_face(sheet, _FACES[kind], centre, size or RADIUS + 1)
        elif kind in _FACES:
            sheet.dot(centre, 3, theme.text)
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
