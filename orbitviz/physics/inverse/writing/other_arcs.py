"""What the arcs that the particle does not follow would need."""

import re
from collections.abc import Callable

from orbitviz.formula import Formula
from orbitviz.i18n import tr
from orbitviz.physics.inverse.curve import Samples, TracedCurve
from orbitviz.physics.inverse.writing.sentence import describe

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
            needs.setdefault(" ".join([tr("The same formula holds."), describe(arc)]), radius)
    if curve.others and not needs:
        return (tr("The rest of the curve needs the same force."),)
    is_only = len(curve.others) == 1
    return tuple(_note(is_only, r, need) for need, r in needs.items())[:_MOST_NOTES]


def _note(is_only: bool, r: float, sentences: str) -> str:
    if is_only and r:
        return tr(
            "On the other branch, from r = {r:.3g} outward: {sentences}", r=r, sentences=sentences
        )
    if is_only:
        return tr("On the other branch: {sentences}", sentences=sentences)
    if r:
        return tr("On another arc, from r = {r:.3g} outward: {sentences}", r=r, sentences=sentences)
    return tr("On another arc: {sentences}", sentences=sentences)


def _signs(arc: Samples) -> set[bool]:
    return set((arc.force > 0).tolist())


def _need(arc: Samples, formula_of: Callable[[Samples], Formula | None]) -> str:
    if arc.is_line:
        return tr("No force is needed.")
    if arc.is_circle:
        return tr("An attraction of h²/r³ is needed at that one radius.")
    words, formula = describe(arc), formula_of(arc)
    if formula is None or len(formula.text) > _LONGEST_FORMULA:
        return words
    law = _plain(formula.text)
    return " ".join([words, tr("It is f = {law}.", law=law)])


def _plain(text: str) -> str:
    text = re.sub(r"\^([2-9])(?![0-9.])", lambda power: "⁰¹²³⁴⁵⁶⁷⁸⁹"[int(power[1])], text)
    return text.replace("*", " ").replace("-", "−")
