"""What the arrows at the particle share: their scale, their names and their two parts."""

from collections.abc import Callable

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.blocks import Math
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.geometry import Points, direction
from orbitviz.figure.drawing.sheet import DOTTED, Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.page.stage import arrow_share
from orbitviz.physics.motion import Motion, State
from orbitviz.solution.solution import Solution

_SHORTEST_PART = 7  # page units: anything less hides under the particle


def standard_size(motion: Motion, size: Callable[[State], Floats]) -> float:
    """The greatest on the path, unless a brief dash past the centre would dwarf all the rest."""
    with np.errstate(all="ignore"):
        states = outline(motion), motion.at(np.linspace(0, motion.duration, 47))
        along, even = (np.nan_to_num(size(state), posinf=0) for state in states)
    greatest, usual = float(along.max()), float(np.median(even))
    return (min(greatest, 30 * usual) if motion.end else greatest) or greatest or 1.0


def rooted(vector: complex, standard: float) -> complex:
    """The root keeps a force visible over the hundredfold range that one orbit can span."""
    size = float(np.hypot(vector.real, vector.imag))
    return vector / size * min(size / standard, 2) ** 0.5 if 0 < size < np.inf else 0j


def arrow_span(solution: Solution) -> float:
    """About how far a standard arrow reaches in a fitted view, in the orbit's own units."""
    state = outline(solution.motion)
    across, up = (np.ptp(np.append(it, 0)) for it in (state.x, state.y))
    return float(arrow_share(solution) * max(1.3 * up, 0.8 * across))


def arrow_tips(solution: Solution, arrows: Points) -> Points:
    """About where arrows end in a fitted view. They are in standard lengths, along `outline`."""
    state = outline(solution.motion)
    return np.ravel(state.x + 1j * state.y + arrow_span(solution) * arrows)


def rooted_tips(solution: Solution, radial: Floats, transverse: Floats, length: float) -> Points:
    """`arrow_tips` for a force or acceleration. Those that point inward need no room."""
    with np.errstate(all="ignore"):
        vectors = (np.maximum(radial, 0) + 1j * transverse) / np.hypot(radial, transverse).max()
        arrows = np.nan_to_num(vectors / np.sqrt(np.abs(vectors)))
    return arrow_tips(solution, length * arrows * np.exp(1j * outline(solution.motion).theta))


def name_tip(sheet: Sheet, latex: str, colour: str, tail: complex, tip: complex) -> None:
    sheet.tag(Math(latex, colour, LARGE, bold=True), tip, tip - tail, 6)


def draw_parts(
    sheet: Sheet, tail: complex, parts: tuple[complex, complex], names: tuple[str, str], colour: str
) -> None:
    """Two hollow arrows, and the parallelogram that adds them."""
    if min(map(abs, parts)) < _SHORTEST_PART:
        return
    sheet.line([tail + parts[0], tail + sum(parts), tail + parts[1]], colour, 2, DOTTED)
    for part, other, name in zip(parts, reversed(parts), names, strict=True):
        sheet.arrow(tail, tail + part, colour, 5, hollow=True)
        way = direction(part) - 0.7 * direction(other)
        sheet.tag(Math(name, colour, LARGE), tail + part, way, 7)
