"""Drawing a plot's curve, however densely it swings."""

import numpy as np

from orbitviz.figure.drawing.geometry import Points, inside
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.common.path import draw_path

_MOST_INK = 20  # heights of the plot: a longer curve is slow to draw, and too dense for dashes


def draw_curve(sheet: Sheet, points: Points, colour: str, dash: tuple[float, ...]) -> None:
    with np.errstate(all="ignore"):
        steps = np.abs(np.diff(points[inside(points, sheet.bounds)]))
    if steps.sum() > _MOST_INK * sheet.bounds.height():
        sheet.hairline(points, colour)
    elif dash:
        sheet.line(points, colour, 2.6, dash)
    else:
        draw_path(sheet, points, colour)


def draw_band(sheet: Sheet, swings: Points, colour: str, dash: tuple[float, ...]) -> None:
    """All that a curve covers, where its swings are too close to tell apart. Each is a row."""
    rows = np.arange(len(swings))
    top, bottom = swings[rows, swings.imag.argmin(1)], swings[rows, swings.imag.argmax(1)]
    with sheet.unsmoothed():
        sheet.fill(np.concatenate([top, bottom[::-1]]), colour, 0.35)
    for edge in (top, bottom) if np.abs((top - bottom).imag).max() > 3 else (top,):
        sheet.line(edge, colour, 2.6, dash)
