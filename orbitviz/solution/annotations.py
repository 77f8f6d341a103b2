"""What is laid over a solution: its working, and the verdict on a typed answer."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from orbitviz.algebra.steps import Step
from orbitviz.arrays import Floats
from orbitviz.formula import Formula
from orbitviz.i18n import tr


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
    remark: str = ""
    """Advice on how to put the answer. Like the sentence, it tells nothing of the truth."""
    curve: Floats | None = None
    """The path that it describes, as points x + iy; None for a result."""
    is_own_work: bool = True
    """Whether that curve follows from the givens alone, and not from figures such as e or l."""


@dataclass(frozen=True)
class Annotations:
    """What is laid over a solution once it is solved. None of it is saved with the scene."""

    working: Working | None = None
    checked: Checked | None = None
    first: int | None = None
    """The step at the top of the working's card. None keeps the answer in view."""
    revealed: int | None = None
    """How many steps a clicker has brought out. None is all of them, unless answers are hidden."""


PENDING = Working((Step(tr("Working it out…"), "", "note"),))
"""Stands in for working that has been asked for."""
