"""What the program asks about a motion, and the working that its algebra process sends back."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from orbitviz.algebra.rounding import sign_of
from orbitviz.algebra.steps import Step
from orbitviz.formula.tree import Node

SOLVED = "solved_"
"""Starts the name of a variable that stands for one of the solver's figures, as in solved_h."""


@dataclass(frozen=True)
class Symbols:
    """The symbols of a problem. Only their signs tell one question from another."""

    signs: tuple[tuple[str, int], ...]
    """In the order in which they are solved for, where the values turn out to be special."""
    taken: frozenset[str]
    """Every name that the scene uses, and so the working may not."""
    values: Mapping[str, float] = field(compare=False)


@dataclass(frozen=True)
class Outcome:
    """What the solver found, which says which results to look for."""

    kind: str
    end: str | None
    figures: frozenset[str]
    """The names of those that the motion has, such as "r_max"."""
    values: Mapping[str, float] = field(compare=False)
    """Those figures, and the "launch" radius: they choose among the roots of an equation."""


@dataclass(frozen=True)
class MotionQuestion:
    """A law and a launch in symbols. A force is the whole force, and not that per unit mass."""

    law: Literal["force", "velocity"]
    radial: Node
    transverse: Node
    potential: Node | None
    angular_velocity: Node | None
    mass: Node
    potential_zero: Node | Literal["centre", "infinity"] | None
    launch: tuple[tuple[str, Node], ...]
    """By the keys of a scene's [launch]. A beam has "beam_energy" and "b"."""
    clockwise: bool
    surface: Node | None
    """The radius of the central body."""
    symbols: Symbols
    outcome: Outcome
    is_one_piece: bool = False
    """The law is one piece of a piecewise law, and the particle goes on into another."""
    step: tuple[Node, Node | None] | None = None
    """The radius and the height of the potential, where that is one flat step. A wall has none."""


@dataclass(frozen=True)
class CurveMotionQuestion:
    """How a particle moves along a curve whose force is known."""

    squared_speed: Node
    polar: tuple[Node, Node] | None
    """The sides of the curve's equation in r and theta, if it has one."""
    symbols: Symbols
    outcome: Outcome


class Check(NamedTuple):
    """Two formulas that are equal all along the solver's motion, if the working is right.

    Their variables are t, r, theta, v_r, v_theta, a_r, a_theta, reaction and the SOLVED figures.
    """

    left: Node
    right: Node
    clock: Node | None = None
    """The times to check at: one time, or a formula in the variable psi. None is any time."""
    up_to_constant: bool = False


@dataclass(frozen=True)
class Line:
    """A step, and what must hold before it is shown. One with no checks rests on the one before.

    `key` names the result that the line states, and `formula` is that in the problem's symbols.
    """

    step: Step | None
    checks: tuple[Check, ...] = ()
    key: str | None = None
    formula: Node | None = None


@dataclass(frozen=True, eq=False)
class Worked:
    """The working so far, for one case of the problem."""

    lines: tuple[Line, ...]
    conditions: tuple[tuple[Node, int | None], ...]
    """The formulas whose signs make this case what it is."""
    ties: tuple[tuple[str, Node], ...]
    """Symbols that this case fixes in terms of the others."""

    def holds_at(self, values: Mapping[str, float]) -> bool:
        return all(sign_of(node, values) == sign for node, sign in self.conditions)
