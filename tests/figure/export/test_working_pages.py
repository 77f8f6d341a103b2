"""Every step of a scene's working reaches its answer sheet and its slides, and no worksheet."""

import orbitviz
from orbitviz.figure.export.handouts.handout import ANSWERS, SLIDES, WORKSHEET, Handout
from orbitviz.figure.export.handouts.sheets import sheet_pages
from orbitviz.figure.export.handouts.slides import slide_pages
from orbitviz.progress import unwatched
from orbitviz.solution.solve import solve_scene
from orbitviz.solution.working.derive import find_working


def test_no_step_is_dropped_or_given_away(qapp):
    scene = orbitviz.load("problem-inverse-fifth")
    steps = find_working(solve_scene(scene)).steps

    def pages(layout):
        made = (slide_pages if layout == SLIDES else sheet_pages)(
            Handout((scene,), layout), unwatched
        )
        return [page for page, _ in made]

    answers = pages(ANSWERS)
    words = {it.prose.text for page in answers for it in page.passages}
    assert words >= {step.text for step in steps}
    assert sum(len(page.formulas) for page in answers) == sum(bool(it.latex) for it in steps)

    figures = (it.request.figure() for page in pages(SLIDES) for it in page.pictures)
    cards = [figure.plot("derivation") for figure in figures]
    assert cards[:2] == [None, None]  # the question, and the answer
    assert {n for card in cards[2:] for n in card.shown} == set(range(len(steps)))

    (sheet,) = pages(WORKSHEET)
    assert not {it.prose.text for it in sheet.passages} & {step.text for step in steps}
