"""Adding the warnings about a scene's own text to its motion, which carries them to the user."""

import dataclasses

from orbitviz.editing.names.misreadings import misread_burns, misreadings
from orbitviz.physics.problem import Burn
from orbitviz.solution.solution import Solution


def with_misreadings(solution: Solution) -> Solution:
    """The solution with those warnings, which come first, since they put all the rest in doubt."""
    radii = {
        leg.event.number: leg.motion.problem.launch.r
        for leg in solution.motion.legs
        if isinstance(leg.event, Burn)
    }
    if not (found := (*misreadings(solution.scene), *misread_burns(solution.scene, radii))):
        return solution
    motion = dataclasses.replace(solution.motion, warnings=(*found, *solution.motion.warnings))
    return dataclasses.replace(solution, motion=motion)
