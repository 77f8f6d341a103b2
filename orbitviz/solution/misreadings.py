"""Adding the warnings about a scene's own text to its motion, which carries them to the user."""

import dataclasses

from orbitviz.scene.names.misreadings import misreadings
from orbitviz.solution.solution import Solution


def with_misreadings(solution: Solution) -> Solution:
    """They come first, since they put all the rest in doubt."""
    if not (found := misreadings(solution.scene)):
        return solution
    motion = dataclasses.replace(solution.motion, warnings=(*found, *solution.motion.warnings))
    return dataclasses.replace(solution, motion=motion)
