"""What a sector's label says."""

import functools

from orbitviz.figure.drawing.blocks import Block, Column, Text
from orbitviz.figure.drawing.theme import DARK, Theme
from orbitviz.figure.page.question import answer
from orbitviz.i18n import tr
from orbitviz.scene import units
from orbitviz.scene.display import display_unit
from orbitviz.scene.numbers import shown
from orbitviz.solution.solution import Solution

GAP = 13  # page units between an arc and its label


def sector_label(
    solution: Solution, theme: Theme, area: float, time: float | None, full: float
) -> Block:
    """`full` is the area when filled: the digits stay in place as the number grows."""
    scene = solution.scene
    area_text = answer(scene, shown(area, 4, scene.unit(units.AREA), full))
    time_text = None if time is None else answer(scene, _time_text(solution, time), "")
    return _block(area_text, time_text, theme.text, theme.muted)


def gap_label(theme: Theme) -> Block:
    return Text(tr("no data"), theme.muted)


def interval_key(solution: Solution, theme: Theme) -> Block:
    """Says the time once, where there is no room for it beside every sector."""
    scene, time = solution.scene, _time_text(solution, solution.interval)
    # Unless it was typed, it is a share of the period.
    if not (time := time if scene.sectors.interval else answer(scene, time, "")):
        return Text(tr("Each sector takes the same time"), theme.muted)
    return Text(tr("Each sector takes Δt = {time}", time=time), theme.text)


def label_margin(solution: Solution) -> complex:
    """The room for a label with its values, so that the view stays put when they are revealed."""
    area = shown(
        float(solution.motion.swept(solution.interval)), 4, solution.scene.unit(units.AREA)
    )
    label = _block(area, _time_text(solution, solution.interval), DARK.text, DARK.muted)
    return complex(label.width, label.height) + complex(GAP + 10, GAP + 4)


def _time_text(solution: Solution, time: float) -> str:
    return display_unit(solution.scene, units.TIME).shown(time, 3, solution.interval)


@functools.lru_cache(maxsize=256)
def _block(area: str, time: str | None, strong: str, muted: str) -> Block:
    """Equal areas share one block, so that it is rasterised once."""
    first = Text(f"A = {area}", strong, bold=True)
    return Column(first, Text(f"Δt = {time}", muted), gap=0, align=0.5) if time else first
