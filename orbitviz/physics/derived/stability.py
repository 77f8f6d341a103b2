"""Whether a circular orbit survives a nudge."""

from orbitviz.arrays import Floats
from orbitviz.physics.checks import central_law
from orbitviz.physics.motion import Motion


def stability(motion: Motion, r: Floats) -> Floats | None:
    """3 + r f′/f, which is positive where a circle is stable. None unless the force is an f(r).

    It is the square of the frequency of small radial oscillations, over that of the orbit.
    """
    if not (law := central_law(motion.problem)):
        return None
    values = motion.problem.parameters
    return 3 + r * law.radial.derivative("r").bind(values)(r=r) / law.radial.bind(values)(r=r)
