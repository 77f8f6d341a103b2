"""A scene's working, and the verdict on a typed answer."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from orbitviz.algebra.steps import Step
from orbitviz.arrays import Floats
from orbitviz.formula import Formula


@dataclass(frozen=True, eq=False)
class Working:
    """Steps and formulas that have all been found to agree with the solver."""

    steps: tuple[Step, ...]
    formulas: Mapping[str, Formula] = field(default_factory=dict)
    """In the scene's parameters: "path" in theta, "r_of_t", "speed" in r, and figures by name."""
    withheld: tuple[Step, ...] = ()
    """Steps that did not agree. They are for tests and benchmarks, and are never shown."""


Verdict = Literal["right", "only for these values", "wrong"]


@dataclass(frozen=True, eq=False)
class Checked:
    """A typed answer and its verdict."""

    text: str
    verdict: Verdict
    sentence: str
    curve: Floats | None = None
    """The path that it describes, as points x + iy; None for a result."""
    is_own_work: bool = True
    """Whether that curve follows from the givens alone, and not from figures such as e or l."""
