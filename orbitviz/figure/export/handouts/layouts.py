"""From a handout to its pages."""

from collections.abc import Iterator

from orbitviz.figure.export.handouts import sheets, slides
from orbitviz.figure.export.handouts.handout import ANSWERS, SLIDES, WORKSHEET, Handout
from orbitviz.figure.export.handouts.page import Page
from orbitviz.progress import Progress

_LAYOUTS = {SLIDES: slides.slides, WORKSHEET: sheets.worksheet, ANSWERS: sheets.answer_sheet}


def scene_pages(handout: Handout, index: int, progress: Progress) -> list[Page]:
    solution = handout.solved(index, lambda fraction: progress(0))
    pages = _LAYOUTS[handout.layout](handout, index, solution)
    has_cover = index == 0 and handout.layout == SLIDES and handout.title
    return [slides.cover(handout), *pages] if has_cover else pages


def all_pages(handout: Handout, progress: Progress) -> Iterator[tuple[Page, Progress]]:
    """Each with its scene's share of the progress. One scene's motion is held at a time."""
    for index, share in handout.shares(progress):
        for page in scene_pages(handout, index, share):
            yield page, share
