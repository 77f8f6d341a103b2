"""One line of typeset working, in either direction."""

from dataclasses import dataclass
from typing import Literal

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
