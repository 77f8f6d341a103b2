"""What stands before a law's equals sign: the “F =” or “V(r) =” that says what the formula is."""

import re
from typing import Literal

from orbitviz.formula.errors import FormulaError, fault_at
from orbitviz.formula.names import plain_letters, spelling
from orbitviz.formula.syntax.cases import COMPARISON
from orbitviz.i18n import fill, tr

Lead = Literal["force", "potential", "attraction"]
"""An attraction is the P of older books: the acceleration, positive towards the centre."""

_EQUALS = re.compile(r"(?<![<>])=(?![<>])")
_LABEL = re.compile(r"[\s$\\]*([^\s(]+?)\s*(?:(?:\\left)?\([\w\s,\\]*\))?[\s:]*")
_UPRIGHT = re.compile(r"\\(?:mathrm|text|rm)\b\s*(?:\{(\w+)\})?")
_LAW = re.compile(r"(?i:f|force)(_.*|r)?|[agv](_.*)?|omega|Omega")
_RATE = re.compile(r"\s*(r\s*)?d(r|θ|theta)\s*/\s*dt\s*|\s*ṙ\s*")
_POTENTIAL = re.compile(r"([VUW]|[pP]hi|(?i:potential))(_.*|eff)?|E_?p(ot)?|PE")


def equals_sign(text: str) -> int:
    """Where the first equals sign is that is no part of a condition; −1 if there is none."""
    comparison = COMPARISON.search(text)
    found = _EQUALS.search(text)
    return found.start() if found and not (comparison and comparison.start() < found.end()) else -1


def lead_of(text: str) -> Lead | None:
    """What the text says that it gives; None if it has no such lead."""
    label = _label(plain_letters(text))
    if _POTENTIAL.fullmatch(_name(label)):
        return "potential"
    if _name(label) == "P":
        return "attraction"
    return "force" if _LAW.fullmatch(_name(label)) or _RATE.fullmatch(label[:80]) else None


def check_lead(text: str, wanted: Lead) -> None:
    """A lead is dropped only where it names the very thing that is wanted."""
    label, lead = _label(text), lead_of(text)
    if not label.strip():
        return
    if lead is None:
        example = "f(r)" if wanted == "force" else "V(r)"
        problem = tr(
            "“{what}” at character {at} makes this an equation. Type only the formula, or start "
            "with “{example} =”."
        )
        raise fault_at(len(label), "=", problem, example=example)
    if lead == "potential" and _name(label).endswith("eff"):
        message = tr(
            "“{label} =” gives an effective potential. Leave out its centrifugal term, which comes "
            "from the launch, and start with “V(r) =”."
        )
    elif lead == wanted:
        return
    elif lead == "attraction":
        message = tr(
            "“{label} =” gives the acceleration towards the centre, which is not wanted here."
        )
    elif lead == "force":
        message = tr("“{label} =” gives a force, and a potential is wanted here.")
    else:
        message = tr(
            "“{label} =” gives a potential, and a force is wanted here. Type the force, which is "
            "−d{name}/dr."
        )
    raise FormulaError(fill(message, label=label.strip(), name=_name(label)), 0)


def _label(text: str) -> str:
    return text[: max(equals_sign(text), 0)]


def _name(label: str) -> str:
    found = _LABEL.fullmatch(_UPRIGHT.sub(r"\1", label[:80]))
    return (spelling(found[1]) if found else None) or ""
