"""The [view] table: what is drawn. Its field names are keys of the file, and so are public."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.scene import schema
from orbitviz.scene.amount import amount
from orbitviz.scene.bodies import FRAMES
from orbitviz.scene.plot_axes import PlotAxes, read_plot_axes
from orbitviz.scene.schema import choice, entry, listed
from orbitviz.scene.simple_controls import SimpleControl, read_simple_controls
from orbitviz.scene.units import ANGLE_RATE, TIME_UNITS
from orbitviz.scene.vocabulary import CONTROLS, GRIDS, OVERLAYS, PLOTS, READOUTS

Stroke = tuple[float, ...]
"""A line of the pen: the x and y of each point in turn, in the orbit's own coordinates."""

MOST_POINTS = 4000  # in all, so that the scene stays within a file's limit


def _strokes(value: Any, key: str) -> tuple[Stroke, ...]:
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


def _camera(value: Any, key: str) -> tuple[float, ...]:
    left, right, bottom, top = box = listed(schema.number, 4, 4)(value, key)
    if min(right - left, top - bottom) <= max(1e-12 * max(map(abs, box)), 1 / schema.LARGEST):
        sentence = tr("{key} must be [left, right, bottom, top] of a rectangle, not {value}.")
        raise schema.refusal(key, sentence, value)
    return tuple(box)


@dataclass(frozen=True)
class View:
    overlays: tuple[str, ...] = entry(
        listed(choice(OVERLAYS), 60), ("sectors", "apsides", "radius", "force", "velocity")
    )
    plots: tuple[str, ...] = entry(listed(choice(PLOTS), 2), ("areas", "potential"))
    readouts: tuple[str, ...] = entry(
        listed(choice(READOUTS), 60), ("kind", "t", "r", "v", "h", "E", "T")
    )
    controls: tuple[str, ...] = entry(
        listed(choice(CONTROLS), 20), ("activity", "force", "launch", "sectors")
    )
    simple: tuple[SimpleControl, ...] = entry(read_simple_controls, ())
    auto_title: bool = entry(schema.flag, False)  # with no title, the figure names the motion
    path: bool = entry(schema.flag, True)  # whether the particles' paths are drawn
    time_lapse: bool = entry(schema.flag, False)  # a long run plays with whole laps skipped
    grid: str = entry(choice(GRIDS), "none")
    time_unit: str | None = entry(choice(TIME_UNITS), None)  # on screen, with real units
    all_sectors: bool = entry(schema.flag, False)  # of every particle, not just the chosen one
    predict: bool = entry(schema.flag, False)  # hides the path ahead and the areas' values
    working: bool = entry(schema.flag, False)  # it takes the place of the plots
    prediction: str | None = entry(schema.formula_text, None)  # r, in theta and t
    exponents: tuple[int, int] = entry(listed(schema.whole(1, 3), 2, 2), (2, 3))  # of T and of a
    camera: tuple[float, float, float, float] | None = entry(_camera, None)
    axes: Mapping[str, PlotAxes] = entry(read_plot_axes, schema.NOTHING)
    enlarged: str | None = entry(choice(PLOTS), None)  # the plot that has the whole figure
    time: float | None = entry(schema.not_negative, None)
    tape: tuple[float, float, float, float] | None = entry(listed(schema.number, 4, 4), None)
    stopwatch: tuple[float, ...] = entry(listed(schema.not_negative, 2), ())  # start, then stop
    frames: tuple[str, ...] = entry(listed(choice(FRAMES), 2), ())  # in which two bodies are seen
    turning_rate: float | None = entry(amount(ANGLE_RATE), None)  # None follows the apsides
    strokes: tuple[Stroke, ...] = entry(_strokes, ())  # the pen's
