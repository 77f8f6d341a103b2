"""What a worker does ahead for a solution, so that its first figure is quick to lay out."""

from collections.abc import Iterable, Iterator

from orbitviz.algebra.steps import Step
from orbitviz.editing.problems import parse_live_number
from orbitviz.figure import autofit
from orbitviz.figure.catalogue import layer_types
from orbitviz.figure.drawing.equations import pieces
from orbitviz.figure.drawing.math_outlines import typeset_ahead
from orbitviz.figure.drawing.prose import formulas_in
from orbitviz.figure.page.law_caption import law_formulas
from orbitviz.figure.plots.derivation import steps_of
from orbitviz.figure.plots.selection import revealed_plots
from orbitviz.i18n import lesson_words
from orbitviz.progress import Progress, unwatched
from orbitviz.scene.notes import displayed
from orbitviz.solution.quantities import QUANTITIES
from orbitviz.solution.solution import Solution


def precomputed(solution: Solution, is_view_held: bool = False) -> Solution:
    """The same solution, with its view fitted, its plots chosen and its formulas typeset."""
    if not is_view_held:
        autofit.fitted(solution)
    revealed_plots(solution)
    if solution.scene.notes.marks:
        from orbitviz.solution.marks import passages

        passages(solution)
    for latex in filter(None, _formulas(solution)):
        typeset_ahead(latex)
    typeset_steps(steps_of(solution))
    notes = solution.scene.notes
    for words in (notes.text, notes.question, notes.answer):
        formulas_in(displayed(words))
    return solution


def typeset_steps(steps: Iterable[Step], progress: Progress = unwatched) -> None:
    for step in steps:
        progress(1.0)
        for equation in pieces(step.latex):
            for piece in equation:
                typeset_ahead(piece)


def _formulas(solution: Solution) -> Iterator[str]:
    scene = solution.scene
    yield lesson_words(scene.notes.result)
    if scene.activity.has_law:
        yield from law_formulas(solution)
    for number in scene.notes.numbers:
        yield number.latex or ("" if number.label else parse_live_number(number, scene).latex)
    for kind in layer_types(solution):
        yield from (readout.latex for readout in kind.numbers(solution))
    yield from (QUANTITIES[name].latex for name in scene.view.readouts if name in QUANTITIES)
