"""What the pen has drawn, in the orbit's own coordinates, so that it zooms with the orbit."""

from typing import Any

from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.scene import schema

Stroke = tuple[float, ...]
"""The x and y of each point in turn. A single point is a dot."""

MOST_POINTS = 4000  # in all, so that the scene stays within a file's limit


def read_strokes(value: Any, key: str) -> tuple[Stroke, ...]:
    stroke = schema.listed(schema.number, 2 * MOST_POINTS, 2)
    strokes = schema.listed(stroke, MOST_POINTS)(value, key)
    if any(len(numbers) % 2 for numbers in strokes):
        raise InputError(
            tr("Each of {key} must be a list of pairs: [x, y, x, y, …].", key=key), key
        )
    if sum(map(len, strokes)) > 2 * MOST_POINTS:
        raise InputError(
            tr(
                "The pen's drawing is full, at {most_points:,} points. Clear it.",
                most_points=MOST_POINTS,
            ),
            key,
        )
    return strokes
