"""What the arcs that the particle does not follow would need."""

import re
from collections.abc import Callable

from orbitviz.formula import Formula
from orbitviz.physics.inverse.curve import Samples, TracedCurve
from orbitviz.physics.inverse.writing.sentence import character

_MOST_NOTES = 2
_LONGEST_FORMULA = 48  # characters, past which a formula in a sentence helps nobody


def other_arc_notes(
    curve: TracedCurve,
    obeys: Callable[[Samples], bool],
    formula_of: Callable[[Samples], Formula | None],
) -> tuple[str, ...]:
    """A sentence for each different need, nearest first.

    `obeys` tells whether the followed arc's law holds on another. `formula_of` gives an arc's own.
    """
    needs: dict[str, float] = {}
    for arc, radius in sorted(curve.others, key=lambda other: other.least_radius):
        if not obeys(arc):
            needs.setdefault(_need(arc, formula_of), radius)
        elif not arc.is_line and not _signs(arc) & _signs(curve.samples):
            needs.setdefault(f"the same formula, which there is {character(arc)}", radius)
    if curve.others and not needs:
        return ("The rest of the curve needs the same force.",)
    which = "The other branch" if len(curve.others) == 1 else "Another arc"
    notes = [
        f"{which}, from r = {r:.3g} outward, needs {need}." if r else f"{which} needs {need}."
        for need, r in needs.items()
    ]
    return tuple(notes[:_MOST_NOTES])


def _signs(arc: Samples) -> set[bool]:
    return set((arc.force > 0).tolist())


def _need(arc: Samples, formula_of: Callable[[Samples], Formula | None]) -> str:
    if arc.is_line:
        return "no force"
    if arc.is_circle:
        return "an attraction of h²/r³ at that one radius"
    words, formula = f"a force that is {character(arc)}", formula_of(arc)
    if formula is None or len(formula.text) > _LONGEST_FORMULA:
        return words
    return f"{words}: f = {_plain(formula.text)}"


def _plain(text: str) -> str:
    text = re.sub(r"\^([2-9])(?![0-9.])", lambda power: "⁰¹²³⁴⁵⁶⁷⁸⁹"[int(power[1])], text)
    return text.replace("*", " ").replace("-", "−")
