"""A solution with its working attached, for a picture or a handout."""

import dataclasses

from orbitviz.progress import Progress, unwatched
from orbitviz.solution.annotations import PENDING, Annotations
from orbitviz.solution.solution import Solution


def with_working(solution: Solution, progress: Progress = unwatched) -> Solution:
    """With all of it, if the scene shows its working. A typed answer is left off."""
    working = solution.annotations.working
    if not (solution.scene.view.working and solution.scene.activity.has_working):
        working = None
    elif working is None or working is PENDING:
        from orbitviz.solution.working.derive import find_working  # it loads scipy

        working = find_working(solution, progress)
    return dataclasses.replace(solution, annotations=Annotations(working))
