"""The smallest piece of a formula's text that has a meaning."""

from typing import NamedTuple

from orbitviz.formula.syntax.words import Meaning


class Token(NamedTuple):
    kind: str
    start: int
    end: int
    meaning: Meaning = ""
