"""The centre of force, drawn as what it is: a star, a planet, a nucleus or a plain point."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from orbitviz.figure.drawing import geometry
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.stage import Instant
from orbitviz.solution.centre import NUCLEUS, PLANET, POINT, STAR, central_object

RADIUS = 10

_SEE_THROUGH = 0.62  # over the sectors, which reach to the centre
_CIRCLE = np.exp(1j * np.linspace(0, 2 * np.pi, 40))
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


class _CentreLayer(Layer):
    @cached_property
    def _kind_and_size(self) -> tuple[str, float]:
        """The size is the body's radius on the page, or 0 if the mark would hide it."""
        kind, radius = central_object(self.solution)
        size = radius * self.stage.viewport.scale
        return kind, size if RADIUS < size < 1e9 else 0

    @property
    def _is_under_sectors(self) -> bool:
        return "sectors" in self.scene.view.overlays and not self.theme.hatched

    def _draw_face(self, sheet: Sheet, face: Face, size: float, opacity: float) -> None:
        centre, rim = self.stage.centre, geometry.arc(self.stage.centre, size)
        if self.theme.hatched:
            sheet.fill(rim, self.theme.background)
        else:
            with sheet.unsmoothed():
                sheet.fill(rim, face.colour, opacity)
                for middle, axis, flatness in face.markings:
                    shape = middle + axis * (_CIRCLE.real + 1j * flatness * _CIRCLE.imag)
                    sheet.fill(centre + size * shape, face.marking_colour, opacity)
        sheet.line(rim, self.theme.muted, 1.5)


class Centre(_CentreLayer):
    """The body at its true size, where that can be seen."""

    depth = 8

    def still(self, sheet: Sheet) -> None:
        sheet.keep_clear(self.stage.centre, RADIUS)
        kind, size = self._kind_and_size
        if size and kind not in _FACES:
            surface = geometry.arc(self.stage.centre, size)
            is_star = kind in (STAR, "sun")
            sheet.fill(surface, self.theme.centre if is_star else self.theme.axis, 0.3)
            sheet.line(surface, self.theme.muted, 1.5)
        elif size and not self._is_under_sectors:
            self._draw_face(sheet, _FACES[kind], size, 0.85)


class CentreMark(_CentreLayer):
    """Over the sectors, which all meet there."""

    depth = 60

    def moving(self, sheet: Sheet, now: Instant) -> None:
        theme, centre, (kind, size) = self.theme, self.stage.centre, self._kind_and_size
        if kind in _FACES and not size:
            self._draw_face(sheet, _FACES[kind], RADIUS + 1, 1)
        elif kind in _FACES:
            if self._is_under_sectors:
                self._draw_face(sheet, _FACES[kind], size, _SEE_THROUGH)
            sheet.dot(centre, 3, theme.text)
        elif kind == NUCLEUS:
            for index, way in enumerate(_CIRCLE[:-1:8].tolist()):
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
