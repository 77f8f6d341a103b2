"""Drawing a body as what it is: a planet, a comet, a satellite. artwork.py holds the shapes."""

import functools
from collections.abc import Iterable

import numpy as np
from PySide6.QtGui import QColor, qGray

from orbitviz.figure.drawing import geometry
from orbitviz.figure.drawing.artwork import ARTWORK, Patch
from orbitviz.figure.drawing.pens import NO_PEN, brush, pen
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.drawing.theme import Theme

_HALF = np.exp(1j * np.linspace(-np.pi / 2, np.pi / 2, 17))
_NIGHT = Patch(
    "#050814", np.concatenate([_HALF, (0.25 * _HALF.real + 1j * _HALF.imag)[::-1]]), opacity=0.42
)
_LONGEST_TAIL = 12  # radii
_LARGE = 30  # page units
_DARK = 90  # a grey level, of 255
_PALE = 160


def draw_body(
    sheet: Sheet,
    look: str,
    point: complex,
    *,
    size: float | None = None,
    outward: complex = 1,
    onward: complex | None = None,
    spin: complex = 1,
    colour: str | None = None,
    is_sunlit: bool = False,
) -> float:
    """Draw a body of radius `size`, and return the radius that labels should keep off.

    `outward` (from the centre) and `onward` (along the path) are unit vectors on the page, and
    `spin` turns a globe's face. One that `is_sunlit` has its night side outward.
    """
    art = ARTWORK[look]
    size = size or art.radius
    far = _LONGEST_TAIL * size
    if sheet.bounds.adjusted(-far, -far, far, far).contains(point.real, point.imag):
        unit = size * {"outward": outward, "onward": onward or -1j * outward}.get(art.points, spin)
        body, *markings = art.shapes
        body = body._replace(colour=colour or body.colour)
        if art.is_globe and size > _LARGE:
            body = body._replace(points=geometry.arc(0, size) / size)
        draw_shapes(sheet, (*art.behind, body, *markings), point, unit)
        if is_sunlit and art.is_globe and look != "sun" and not sheet.theme.hatched:
            draw_shapes(sheet, [_NIGHT], point, size * outward)
    return size * art.reach


def draw_shapes(
    sheet: Sheet, shapes: Iterable[Patch], point: complex, unit: complex, opacity: float = 1
) -> None:
    """Draw the shapes with their 0 at `point`, and their 1 at `unit` from it."""
    painter, theme = sheet.painter, sheet.theme
    near = sheet.bounds.adjusted(-30, -30, 30, 30)
    for shape in shapes:
        points = point + unit * shape.points
        if abs(unit) > _LARGE:  # Qt's rasteriser fails on far-away corners
            points = geometry.clipped_polygon(points, near)
        if len(points) > 2:
            fill, edge = _inks(shape.colour, theme)
            if shape.is_edged:
                painter.setPen(pen(edge, 1.2))
            else:
                painter.setPen(pen(edge, 0.6, shape.opacity) if theme.hatched else NO_PEN)
            painter.setBrush(brush(fill, shape.opacity * opacity))
            painter.drawPolygon(geometry.polygon(points))


@functools.lru_cache(maxsize=512)
def _inks(colour: str, theme: Theme) -> tuple[str, str]:
    """A shape's fill and edge. Print has three tones, which survive a photocopier."""
    grey = qGray(QColor(colour).rgb())
    if theme.hatched:
        tone = theme.background if grey > _PALE else theme.grid if grey > _DARK else theme.ghost
        return tone, theme.text
    if qGray(QColor(theme.background).rgb()) < _DARK:
        return colour, theme.path if grey < _DARK + 20 else QColor(colour).darker(190).name()
    return colour, theme.text
