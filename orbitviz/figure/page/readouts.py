"""Live numbers with their symbols, and a strip that lays them out in steady columns."""

import math
import statistics
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.cache import weakly_cached
from orbitviz.editing.problems import parse_live_number
from orbitviz.figure.drawing.blocks import Block, Math, Row, Text
from orbitviz.figure.drawing.fonts import LARGE, text_width
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.drawing.theme import Theme
from orbitviz.i18n import lesson_words, tr
from orbitviz.physics.motion import State
from orbitviz.scene.display import DisplayUnit, display_unit
from orbitviz.scene.numbers import NO_VALUE, shown
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import Dimension
from orbitviz.scene.vocabulary import QUANTITY_TITLES
from orbitviz.solution.description import kind_title
from orbitviz.solution.energy_level import potential_zero_words
from orbitviz.solution.givens import launch_givens
from orbitviz.solution.live_numbers import LiveFormula
from orbitviz.solution.noise import measure_cleanly
from orbitviz.solution.quantities import CONSERVED, QUANTITIES
from orbitviz.solution.solution import Solution

MEANINGS = {
    **dict.fromkeys(("v", "v_r", "v_theta", "K"), "velocity"),
    **dict.fromkeys(("a_r", "a_theta", "torque"), "force"),
    **dict.fromkeys(("h", "L"), "momentum"),
    **dict.fromkeys(("p", "phi"), "geometry"),
    "r": "radius",
    "E": "energy",
    "V": "potential",
}
"""The theme colour of each quantity that has one."""

_SCHOOL_WORDS = QUANTITY_TITLES | {
    "r": tr("Distance"),
    "r_min": tr("Nearest"),
    "r_max": tr("Farthest"),
    "conic_a": tr("Half the long axis"),
    "conic_b": tr("Half the short axis"),
    "h": tr("Distance × sideways speed"),
}
_DEGREES = DisplayUnit("°", math.degrees(1))
_UNBOUNDED = 1e4  # times its usual size, at the end of the motion
# Translators: stands for a readout's value, such as the speed at the end of a fall into the centre.
_NO_LIMIT = tr("unbounded")
_SIZE = 18
_GAP = 24
_LINE_GAP = 6
_SURVEY = (np.arange(24) + 0.382) / 24  # fractions of the run; uneven, so as to miss symmetries


@dataclass(frozen=True)
class Readout:
    """A value under a typeset symbol or a plain label."""

    value: Callable[[State], str]
    widest: str  # reserves the room, so that the strip never shifts
    latex: str = ""
    label: str = ""
    meaning: str = "muted"
    is_fixed: bool = False  # its value is always `widest`


def fixed_readout(value: str, latex: str = "", label: str = "", meaning: str = "muted") -> Readout:
    return Readout(lambda state: value, value, latex, label, meaning, is_fixed=True)


def live_readout(
    solution: Solution,
    measure: Callable[[State], Floats],
    latex: str,
    dimension: Dimension,
    meaning: str = "muted",
) -> Readout:
    unit = display_unit(solution.scene, dimension)
    value, widest = _steady(solution, lambda state: unit.factor * measure(state), 4, unit.name)
    return Readout(value, widest, latex, meaning=meaning)


def chosen_readouts(solution: Solution, chosen: Sequence[str] | None = None) -> list[Readout]:
    """Those of these names, or of the scene's [view], that have a value for this motion."""
    names = list(solution.scene.view.readouts if chosen is None else chosen)
    if "T" in names and math.isnan(QUANTITIES["T"].measure(solution.motion, _launch(solution))):
        names[names.index("T")] = "T_r"
    readouts = [_readout(name, solution) for name in dict.fromkeys(names)]
    return [readout for readout in readouts if readout.widest != NO_VALUE]


def launch_readouts(scene: Scene) -> list[Readout]:
    """The launch as it was typed; for a school class, in words and with no formulas."""
    givens = launch_givens(scene)
    if scene.notes.level == "school":
        readouts = [fixed_readout(it.text, label=it.name) for it in givens]
    else:
        readouts = [
            fixed_readout("", f"{it.latex} = {it.formula}")
            if it.formula
            else fixed_readout(it.text, it.latex)
            for it in givens
        ]
    return [fixed_readout("", label=tr("At the start:")), *readouts] if readouts else []


def zero_of_potential(solution: Solution) -> list[Readout]:
    """Says where V is zero, if an energy is on show and that place is not the usual one."""
    scene = solution.scene
    numbers = (parse_live_number(number, scene).variables for number in scene.notes.numbers)
    shown = {*scene.view.readouts, *scene.view.plots}.union(*numbers)
    if shown.isdisjoint(("E", "V", "potential", "energies")):
        return []
    zero = potential_zero_words(scene, solution.motion)
    return [fixed_readout("", label=f"({zero})")] if zero else []


def lesson_readouts(solution: Solution) -> list[Readout]:
    scene, readouts = solution.scene, []
    for number in scene.notes.numbers:
        measure = LiveFormula(number, scene, solution.motion)
        latex = number.latex or ("" if number.label else measure.latex)
        meaning = MEANINGS.get(number.formula, "muted")
        value, widest = _steady(solution, measure, number.digits, lesson_words(number.unit))
        readouts.append(Readout(value, widest, latex, lesson_words(number.label), meaning))
    return readouts


def _readout(name: str, solution: Solution) -> Readout:
    if name == "kind":
        return fixed_readout(kind_title(solution.motion))
    quantity = QUANTITIES[name]
    unit, factor = (
        _DEGREES if quantity.is_angle else display_unit(solution.scene, quantity.dimension)
    )
    latex, label = quantity.latex, tr("Radial period") if name == "T_r" else ""
    if solution.scene.notes.level == "school":
        latex, label = "", _SCHOOL_WORDS[name]

    def measure(state: State) -> Floats:
        return factor * measure_cleanly(name, solution.motion, state)

    meaning = MEANINGS.get(name, "muted")
    if name in CONSERVED and solution.motion.kind != "general":
        value = shown(_denoised(float(measure(_launch(solution))), 4), 4, unit)
        return fixed_readout(value, latex, label, meaning)
    return Readout(*_steady(solution, measure, 4, unit), latex, label, meaning)


@weakly_cached
def _launch(solution: Solution) -> State:
    return solution.motion.at(0.0)


def _denoised(value: float, digits: int) -> float:
    """A constant that sits on a rounding tie would otherwise flicker with the solver's noise."""
    return float(f"{value:.{digits + 3}e}")


@weakly_cached
def _survey(solution: Solution) -> State:
    """A row of states over the first lap, and a row over the whole run."""
    return solution.motion.at(np.outer([solution.lap, solution.duration], _SURVEY))


def _steady(
    solution: Solution, measure: Callable[[State], Floats], digits: int, unit: str
) -> tuple[Callable[[State], str], str]:
    """A formatter that keeps the decimal point in one place, and its widest text."""
    measure = np.errstate(all="ignore")(measure)  # what has no value is shown as such
    survey, end = _survey(solution), solution.motion.end
    values = np.broadcast_to(measure(survey), survey.t.shape)
    first_lap, values = values[0][np.isfinite(values[0])], values[np.isfinite(values)]
    if not len(first_lap):
        return lambda state: shown(float(measure(state)), digits, unit), NO_VALUE
    typical, largest = statistics.median(np.abs(first_lap).tolist()), float(np.abs(values).max())
    start = float(measure(_launch(solution)))
    extremes: tuple[float, ...] = (values.min(), values.max(), typical, typical * 1.000001, start)
    if end and end.reason == "collision":
        extremes += (float(measure(solution.motion.at(solution.duration))),)
    # What never passes through zero keeps all its digits, however small it gets.
    like = 0.0 if (values * np.sign(start) > 0).all() else typical
    widest = max((shown(value, digits, unit, like) for value in extremes), key=len)

    def is_unbounded(state: State, value: float) -> bool:
        return bool(end and state.t >= end.time and abs(value) > _UNBOUNDED * largest > 0)

    if end and is_unbounded(last := solution.motion.at(solution.duration), float(measure(last))):
        widest = max(widest, _NO_LIMIT, key=lambda it: text_width(it, _SIZE, True))

    def text(state: State) -> str:
        value = _denoised(float(measure(state)), digits)
        if is_unbounded(state, value):
            return _NO_LIMIT
        # Fewer digits are better than a power of ten cut off.
        forms = (shown(value, fewer, unit, like) for fewer in range(digits, 1, -1))
        return next((it for it in forms if len(it) <= len(widest) + 2), None) or shown(
            value, min(digits, 2), unit
        )

    return text, widest


class Strip:
    """Readouts in lines no wider than `width`, after an optional leading block."""

    def __init__(
        self, readouts: list[Readout], theme: Theme, width: float, lead: Block | None = None
    ) -> None:
        self._theme = theme
        self._heads: list[tuple[Block, complex]] = []  # each with its baseline's left end
        self._values: list[tuple[Readout, complex, float]] = []
        self.height = 0.0
        line: list[tuple[Block | None, Readout | None, float]] = [(lead, None, 0.0)] if lead else []
        x = lead.width + 1.5 * _GAP if lead else 0.0
        heads = [self._head(readout, width / 1.6) for readout in readouts]
        needs = [
            (head.width + 5 if head else 0) + text_width(readout.widest, _SIZE, True)
            for readout, head in zip(readouts, heads, strict=True)
        ]
        # Numbers are read against each other, so they stay on one line where that is possible.
        if width - x < sum(needs) + _GAP * (len(needs) - 1) <= width:
            x = width
        for readout, head, needed in zip(readouts, heads, needs, strict=True):
            if line and x + needed > width:
                self._set(line, width)
                line, x = [], 0.0
            line.append((head, readout, x))
            x += needed + _GAP
        if line:
            self._set(line, width)

    def _head(self, readout: Readout, width: float) -> Block | None:
        colour = self._theme.colour(readout.meaning)
        if colour == self._theme.background:  # as the centre is, in print
            colour = self._theme.text
        parts: list[Block] = [Text(readout.label, colour).within(width)] if readout.label else []
        if readout.latex:
            parts.append(Math(readout.latex, colour, _SIZE).within(width, 4 * LARGE))
        if readout.latex and readout.widest:  # with no value, the LaTeX is a whole equation
            parts.append(Text("=", self._theme.muted, _SIZE))
        return Row(*parts) if parts else None

    def _set(self, line: list[tuple[Block | None, Readout | None, float]], width: float) -> None:
        blocks = [Text("0", "", _SIZE), *(head for head, _, _ in line if head)]
        top = self.height + (_LINE_GAP if self.height else 0)
        baseline = top + max(block.ascent for block in blocks)
        self.height = baseline + max(block.descent for block in blocks)
        limits = [x - 4 for _, _, x in line[1:]] + [width + 10]
        for (head, readout, x), limit in zip(line, limits, strict=True):
            if head:
                self._heads.append((head, complex(x, baseline)))
                x += head.width + 5
            if readout and readout.is_fixed:
                self._heads.append((self._text(readout.widest, limit - x), complex(x, baseline)))
            elif readout:
                self._values.append((readout, complex(x, baseline), limit - x))

    def _text(self, value: str, room: float) -> Text:
        return Text(value, self._theme.text, _SIZE, bold=True).within(room)

    def draw_heads(self, sheet: Sheet, corner: complex) -> None:
        for head, origin in self._heads:
            sheet.put(head, corner + origin - 1j * head.ascent)

    def draw_values(self, sheet: Sheet, corner: complex, state: State) -> None:
        for readout, origin, room in self._values:
            value = self._text(readout.value(state), room)
            sheet.put(value, corner + origin - 1j * value.ascent)
