"""One line of typeset working, in either direction."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from orbitviz.formula.names import LETTERS

_NOT_ASCII = re.compile(r"[^ -~]")
_IN_LATEX = {letter: f"$\\{name}$" for name, letter in LETTERS.items()} | {
    "ṙ": r"$\dot{r}$",
    "²": "$^2$",
    "−": "$-$",
    "’": "'",
    "…": r"\dots",
}

StepKind = Literal["given", "step", "assumption", "answer", "result", "note"]
"""The "answer" is what was sought, the path or the force. A "result" follows from it."""


@dataclass(frozen=True)
class Step:
    """What is done, in plain words, and the mathematics as LaTeX that ziamath can typeset.

    A note may have no `latex`. `value` is a result's number at the present values, with its unit.
    """

    text: str
    latex: str
    kind: StepKind = "step"
    value: str = ""


def as_latex(steps: Iterable[Step]) -> str:
    """Text and displayed equations, to paste into a document. They need no package."""
    lines = []
    for step in steps:
        lines.append(_NOT_ASCII.sub(lambda found: _IN_LATEX.get(found[0], found[0]), step.text))
        if step.latex:
            formula = re.sub(r"\\([lg])t\b", lambda it: "<>"[it[1] == "g"], step.latex)
            lines.append(rf"\[ {formula} \]")
    return "\n".join(lines) + "\n"
