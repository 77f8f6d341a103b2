"""Reads a typed answer: an equation for the path, or for a result."""

import contextlib
import math
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from orbitviz.editing.amounts.scope import Scope
from orbitviz.editing.names.usage import scope_of
from orbitviz.errors import InputError
from orbitviz.formula import Formula, parse_equation, tree
from orbitviz.formula.tree import Node
from orbitviz.i18n import tr
from orbitviz.physics.motion import Motion, State
from orbitviz.progress import Progress
from orbitviz.scene import units
from orbitviz.scene.numbers import is_number, read_number
from orbitviz.solution import conditions
from orbitviz.solution.quantities import mass_of
from orbitviz.solution.solution import Solution
from orbitviz.solution.working.derive import find_working
from orbitviz.solution.working.measuring import first_passage

_BURN = r"(?:Δ|\\?Delta)\s*[vV]"
# What books and the working write, under the names that a formula can have.
_SPELLINGS = {
    r"d\s*(?:σ|\\?sigma)\s*/\s*d\s*(?:Ω|\\?Omega)": "dsigma",
    r"dr\s*/\s*dt|ṙ|r\u0307": " v_r",
    r"d\s*(?:θ|theta)\s*/\s*dt|θ\u0307": " theta_dot",
    rf"{_BURN}(?:_?1|₁)": " dv_1",
    rf"{_BURN}(?:_?2|₂)": " dv_2",
    rf"{_BURN}(?:_?3|₃)": " dv_3",
    _BURN: " delta_v",
    "[≈≃]": "=",
}
_PER_MASS = units.Dimension(0, 2, -2)
_DECIMAL = re.compile(r"(?<![\w.^])(\d[\d,]*)(?:\.(\d+))?")
_ROUGHEST = 0.02
_ONE_FIGURE = 0.005


def _speed_far_away(solution: Solution, motion: Motion) -> float | None:
    if motion.deflection is None or motion.energy is None or motion.potential is None:
        return None
    level = (
        0.0
        if motion.potential_zero == "infinity"
        else motion.potential(1e12 * motion.problem.launch.r)
    )
    return float(np.sqrt(max(0.0, 2 * (motion.energy - level) / mass_of(motion))))


def _minor_axis_or_aim(solution: Solution, motion: Motion) -> float | None:
    if speed := _speed_far_away(solution, motion):
        return abs(motion.h) / speed
    return motion.conic.b if motion.conic else None


def _speed_at(radius: float | None, motion: Motion) -> float | None:
    return abs(motion.h) / radius if radius else None


def _of_beam(measure: Callable[[Any], float | None]) -> Callable[[Solution, Motion], Any]:
    return lambda solution, motion: measure(solution.detail) if solution.scene.scattering else None


def _launch_speed(solution: Solution, motion: Motion) -> float | None:
    if solution.scene.scattering or solution.scene.value("launch.v_infinity"):
        return _speed_far_away(solution, motion)
    return float(motion.at([0.0]).speed[0])


def _burn_sizes(solution: Solution) -> list[float]:
    return [abs(leg.kick) for leg in solution.motion.legs if leg.kick]


def _burn_size(number: int) -> Callable[[Solution, Motion], float | None]:
    return lambda solution, _: next(iter(_burn_sizes(solution)[number - 1 :]), None)


def _opening_burn(solution: Solution, motion: Motion) -> float | None:
    return next(abs(leg.kick) for leg in solution.motion.legs if leg.motion is motion) or None


# Figures that answers name, beyond those that any condition may.
_FIGURES: dict[str, tuple[units.Dimension, Callable[[Solution, Motion], Any]]] = {
    "r_0": (units.LENGTH, lambda s, m: m.problem.launch.r),
    "v_0": (units.SPEED, _launch_speed),
    "v_inf": (units.SPEED, _speed_far_away),
    "v_max": (units.SPEED, lambda s, m: _speed_at(m.r_min, m)),
    "v_min": (units.SPEED, lambda s, m: _speed_at(m.r_max, m)),
    "a_s": (units.LENGTH, lambda s, m: m.conic and m.conic.a),
    "b": (units.LENGTH, _minor_axis_or_aim),
    "end_time": (units.TIME, lambda s, m: m.end.time if m.end else first_passage(m)),
    "delta_v": (units.SPEED, _opening_burn),
    "dv_total": (units.SPEED, lambda s, m: sum(_burn_sizes(s)) or None),
    **{f"dv_{number}": (units.SPEED, _burn_size(number)) for number in (1, 2, 3)},
    "omega_r": (units.ANGLE_RATE, lambda s, m: m.radial_period and math.tau / m.radial_period),
    "sigma": (
        units.AREA,
        _of_beam(lambda it: it.cross_sections.capture or it.cross_sections.total),
    ),
    "dsigma": (units.AREA, _of_beam(lambda it: it.differential)),
}
_R = tree.Variable("r")
_SHORTHANDS: dict[str, tuple[units.Dimension, Node]] = {
    "u": (units.Dimension(0, -1, 0), tree.Quotient(tree.ONE, _R)),
    "f": (units.ACCELERATION, tree.Variable("a_r")),
    "chi": (units.PURE, tree.Variable("Theta")),
}


@dataclass(frozen=True)
class Answer:
    """An equation in the motion's quantities, the scene's parameters and the working's letters."""

    text: str
    left: Node
    right: Node
    has_units: bool
    """Or a built-in constant. Either has become a number."""
    is_per_mass: bool = False
    """Whether E is the energy per unit mass, as it is in the working."""
    potential: Formula | None = None
    """The working's, per unit mass, if E is reckoned from its zero and not from the scene's."""
    is_at_end: bool = False
    """Whether it is about the end of the path alone."""

    @cached_property
    def difference(self) -> Formula:
        return Formula(self.text, tree.Sum((self.left, tree.Negative(self.right))))

    @property
    def varying(self) -> frozenset[str]:
        """The quantities in it that belong to a moment, and not to the orbit as a whole."""
        names = self.difference.variables - _FIGURES.keys()
        return frozenset(name for name in names if conditions.is_varying(name))

    @property
    def is_number(self) -> bool:
        """Whether it gives one quantity as a plain number, with or without a unit."""
        kinds = {tree.literal(it) is not None for it in (self.left, self.right)}
        return len(kinds) == 2 and any(
            isinstance(it, tree.Variable) for it in (self.left, self.right)
        )

    @property
    def rounding(self) -> float:
        """The share by which it may be out, since its numbers have only so many figures."""
        shares = [0.0]
        for whole, decimals in _DECIMAL.findall(self.text):
            digits = (whole.replace(",", "") + decimals).lstrip("0")
            digits = digits if decimals or len(digits) < 3 else digits[:2] + digits[2:].rstrip("0")
            if self.is_number and digits:
                last = 0.5 if len(digits) < 3 else 1.0  # constants are rounded too
                return min(last / int(digits), _ROUGHEST) if len(digits) > 1 else _ONE_FIGURE
            if decimals and len(digits) > 2:
                shares.append(0.5 / int(digits))
        return max(shares)

    def renamed(self, names: Mapping[str, Node]) -> "Answer":
        def leaf(it: Node) -> Node:
            return names.get(it.name, it) if isinstance(it, tree.Variable) else it

        return replace(self, left=_mapped(self.left, leaf), right=_mapped(self.right, leaf))

    def measured(self, solution: Solution, motion: Motion, state: State) -> dict[str, Any]:
        """The value of each quantity that it names; NaN where the motion has none."""
        found = {}
        for name in self.difference.variables:
            if name in _FIGURES:
                value = _FIGURES[name][1](solution, motion)
                found[name] = math.nan if value is None else value
            else:
                found[name] = conditions.measure(name, motion, state)
        if "E" in found and self.potential:
            potential = self.potential.bind(solution.scene.parameters)
            found["E"] = state.speed**2 / 2 + potential(r=state.r)
        elif "E" in found and self.is_per_mass:
            found["E"] = found["E"] / mass_of(motion)
        return found


def _mapped(node: Node, leaf: Callable[[Node], Node]) -> Node:
    """Unlike `tree.rebuilt`, it keeps a product with zero, and so the names in it."""
    changed = any(leaf(it) != it for it in tree.walk(node))
    return tree.rebuilt(node, leaf) if changed else node


def read_answer(
    text: str, solution: Solution, letters: Mapping[str, float], on_screen: bool = False
) -> Answer:
    """A formula with no equals sign is r. `letters` are the working's, for bare numbers.

    `on_screen` says that the typist sees the window's units, which may not be the scene's.
    """
    scene = solution.scene
    for spelling, name in _SPELLINGS.items():
        text = re.sub(spelling, name, text)
    text = text.strip() if "=" in text else f"r = {text.strip()}"
    if text.count("=") > 1:
        raise InputError(tr("Type one equation, with one equals sign."))
    variables = conditions.dimensions() | {n: it[0] for n, it in (_FIGURES | _SHORTHANDS).items()}
    variables = {name: it for name, it in variables.items() if name not in scene.parameters}
    values = {**{n: it for n, it in letters.items() if n not in variables}, **scene.parameters}
    left, right, is_per_mass = _sides(text, replace(scope_of(scene), values=values), variables)
    try:
        has_units = (left, right) != tuple(
            it.tree for it in parse_equation(text, values, variables)
        )
    except InputError:
        has_units = True
    answer = Answer(
        text, _with_exponentials(left), _with_exponentials(right), has_units, is_per_mass
    )
    if not answer.difference.variables:
        raise InputError(
            tr(
                "This says nothing about the motion. Give r in terms of θ or t, or a result "
                "such as T, r_max or v."
            )
        )
    answer = answer.renamed(_meanings(answer, solution.motion))
    number = next((it.strip() for it in text.split("=") if is_number(it.strip())), None)
    if answer.is_number and number and read_number(number):
        (name,) = answer.difference.variables
        is_angle = name not in _FIGURES and conditions.quantity_named(name).is_angle
        dimension = _FIGURES[name][0] if name in _FIGURES else conditions.dimensions()[name]
        conditions.check_bare_number(dimension, is_angle, number, scene, on_screen)
    return answer


def other_readings(answer: Answer, solution: Solution, progress: Progress) -> Iterator[Answer]:
    """What else the same letters mean in books, or in the working."""
    motion, names = solution.motion, answer.difference.variables
    angles = names & {"theta", "phi"}
    if angles == {"phi"}:
        yield answer.renamed({"phi": tree.Variable("theta")})
    if len(angles) == 1 and answer.varying - {"v"} == angles and motion.deflection is not None:
        scattered = answer.renamed(dict.fromkeys(angles, tree.Variable("Theta")))
        yield scattered.renamed(_meanings(scattered, motion))
    if "delta_v" in names:
        yield answer.renamed({"delta_v": tree.Variable("dv_total")})
    # With a unit, E has said whether it is per unit mass.
    may_be_per_mass = answer.is_per_mass or not answer.has_units or mass_of(motion) == 1
    if "E" in names and may_be_per_mass and motion.energy is not None:
        yield replace(answer, is_per_mass=True)
        is_plain = len(motion.legs) == 1 and not solution.scene.curve
        if is_plain and motion.potential_zero not in (None, "infinity"):
            potential = find_working(solution, progress).formulas.get("potential")
            yield replace(answer, potential=potential)
    # A lone r is a circle, and a lone t is already the time of the end.
    if len(answer.varying) == 1 and not answer.varying & {"r", "t"}:
        yield replace(answer, is_at_end=True)


def _sides(
    text: str, scope: Scope, variables: Mapping[str, units.Dimension]
) -> tuple[Node, Node, bool]:
    """The two sides, and whether their units make E an energy per unit mass."""
    try:
        left, right = scope.equation(text, variables)
    except InputError:
        if "E" in variables:
            with contextlib.suppress(InputError):
                left, right = scope.equation(text, {**variables, "E": _PER_MASS})
                return left.tree, right.tree, True
        raise
    return left.tree, right.tree, False


def _with_exponentials(node: Node) -> Node:
    """e is the eccentricity, except under a power that varies."""
    if isinstance(node, tree.Leaf) or tree.Variable("e") not in tree.walk(node):
        return node
    match node:
        case tree.Power(tree.Variable("e"), exponent) if tree.varies(exponent):
            return tree.Call("exp", (exponent,))
    return tree.with_children(node, [_with_exponentials(it) for it in tree.children(node)])


def _meanings(answer: Answer, motion: Motion) -> dict[str, Node]:
    """What a letter means here, where books use it for more than one thing."""
    meanings = {name: it[1] for name, it in _SHORTHANDS.items()}
    names = answer.difference.variables
    if answer.varying == {"t"} or (motion.end and not motion.radial_period):
        timed = {"T", "t"} if answer.varying == {"t"} else {"T"}
        meanings |= dict.fromkeys(timed, tree.Variable("end_time"))
    if names & {"Theta", "deflection", "dsigma"} and answer.varying == {"v"}:
        meanings["v"] = tree.Variable("v_inf")
    return meanings
