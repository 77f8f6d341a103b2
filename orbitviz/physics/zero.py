"""Where the potential of a force f(r) can be taken as zero."""

from typing import Literal

import numpy as np

from orbitviz.physics.central.field import Field
from orbitviz.physics.central.survey import Atlas
from orbitviz.physics.central.tail import find_tail
from orbitviz.physics.checks import central_law, check_launch
from orbitviz.physics.problem import Problem
from orbitviz.progress import unwatched


def natural_zero(problem: Problem) -> Literal["infinity", "centre"] | None:
    """Infinity if V settles there, or else the centre if V is finite there, or else None."""
    law = central_law(problem)
    if law is None:
        return None
    check_launch(problem)
    with np.errstate(all="ignore"):
        atlas = Atlas(Field(problem, law), unwatched)
        return "infinity" if find_tail(atlas) else "centre" if find_tail(atlas, -1) else None
