"""A scene's law as a line of writing, with its parameters' values."""

from collections.abc import Iterator

from orbitviz.editing.amounts.unit_text import looks_like_unit
from orbitviz.figure.drawing.blocks import Block, Column, Math, Row, Text
from orbitviz.figure.drawing.fonts import BODY, LARGE
from orbitviz.figure.drawing.theme import Theme
from orbitviz.formula import Formula, lead_of
from orbitviz.formula.names import name_latex
from orbitviz.formula.tree import negate
from orbitviz.i18n import tr
from orbitviz.physics.problem import Change, ForceLaw, VelocityLaw
from orbitviz.scene.amount import written
from orbitviz.scene.numbers import is_number, read_number, shown
from orbitviz.scene.units import UNIT_SYSTEMS, unit_word
from orbitviz.solution.centre import is_gravity
from orbitviz.solution.solution import Solution

_GRAVITY = r"F = \frac{GMm}{r^2}"
_NO_FORCE = "F = 0"
_GAP = 22
_TALLEST = 4 * LARGE
_MOST_LINES = 3
_LONGEST_TYPED = 28  # characters


def law_equations(solution: Solution) -> list[str]:
    """The LaTeX of the law as it was typed."""
    return [_equation(lead, formula) for lead, formula in _parts(solution)]


def law_formulas(solution: Solution) -> Iterator[str]:
    """The LaTeX that `law_block` will typeset."""
    problem = solution.motion.problem
    if is_gravity(solution):
        yield _GRAVITY  # at any level, since the view can change without a solve
    yield from law_equations(solution)
    yield from [_NO_FORCE] * bool(problem.changes)
    yield from map(name_latex, _values(solution))


def law_block(
    solution: Solution, theme: Theme, width: float, change: Change | None = None
) -> Block:
    """The law at the launch, or as a change leaves it."""
    problem, values = solution.motion.problem, _values(solution)
    if change:
        law, before = change.law, problem.parameters
        if isinstance(law, ForceLaw) and law.radial.is_zero and law.transverse.is_zero:
            return Math(_NO_FORCE, theme.text, LARGE)
        values |= {n: it for n, it in change.parameters.items() if n in values and it != before[n]}
    if solution.scene.notes.level == "school" and is_gravity(solution):
        return Math(_GRAVITY, theme.text, LARGE).within(width, _TALLEST)
    pieces: list[Block] = [
        Math(_equation(lead, formula), theme.text, LARGE).within(width, _TALLEST)
        for lead, formula in _parts(solution)
    ]
    # The values are plain text, so that dragging a slider typesets nothing.
    pieces += [
        Row(
            Math(name_latex(name), theme.muted, BODY + 2).within(width / 2),
            Text(f"= {with_unit(value) or plain_value(value)}", theme.muted, BODY + 1),
        )
        for name, value in values.items()
    ]
    system = UNIT_SYSTEMS[solution.scene.units]
    if system.is_real and not all(map(with_unit, values.values())):
        bases = tr(
            "(in {mass}, {length} and {time})",
            mass=system.mass,
            length=unit_word(system.length),
            time=unit_word(system.time),
        )
        pieces.append(Text(bases, theme.muted, BODY).within(width))
    lines: list[list[Block]] = [[]]
    for piece in pieces:
        if lines[-1] and Row(*lines[-1], piece, gap=_GAP).width > width:
            lines.append([])
        lines[-1].append(piece)
    return Column(*(Row(*line, gap=_GAP) for line in lines[:_MOST_LINES]), gap=6)


def plain_value(number: float) -> str:
    """To four digits at most, with no trailing zeros."""
    digits = len(f"{abs(number):.3e}"[:5].replace(".", "").rstrip("0"))
    return shown(number, max(digits, 1))


def _equation(lead: str, formula: Formula) -> str:
    return f"{lead} = {formula.latex}"


def _parts(solution: Solution) -> list[tuple[str, Formula]]:
    law = solution.motion.problem.law
    if isinstance(law, VelocityLaw):
        return [(r"\dot r", law.radial), (r"r\dot\theta", law.transverse)]
    # Until it is given a mass, a particle's force and acceleration are one.
    per_mass = "/m" if law.per_unit_mass and law.mass != 1 else ""
    typed = solution.scene.value("force.radial") or ""
    is_attraction = law.per_unit_mass and lead_of(typed) == "attraction"
    law = law.per_unit_mass or law
    if is_attraction:
        parts = [("P", law.radial.mapped(negate))]
    elif law.potential:
        parts = [(f"V{per_mass}", law.potential)]
    else:
        parts = [(("F" if law.transverse.is_zero else "F_r") + per_mass, law.radial)]
    if not law.transverse.is_zero:
        parts.append((rf"F_\theta{per_mass}", law.transverse))
    if law.angular_velocity:
        parts.append((r"\dot\theta", law.angular_velocity))
    return parts


def _values(solution: Solution) -> dict[str, float]:
    """The law's parameters, and a mass that it does not name."""
    problem, scene = solution.motion.problem, solution.scene
    used = frozenset[str]().union(*(formula.parameters for _, formula in _parts(solution)))
    values = {n: scene.parameters.get(n, it) for n, it in problem.parameters.items() if n in used}
    mass = scene.value("force.mass")
    if mass not in (None, 1) and written(mass) not in values and scene.takes_mass:
        values["mass" if "m" in values else "m"] = scene.parameters.get(written(mass) or "", mass)
    return values


def with_unit(value: float) -> str | None:
    """The value as it was typed, if that was a number and its unit."""
    text = written(value) or ""
    number, _, unit = text.partition(" ")
    is_plain = len(text) <= _LONGEST_TYPED and is_number(number) and looks_like_unit(unit)
    return f"{plain_value(read_number(number))} {unit}" if is_plain else None
