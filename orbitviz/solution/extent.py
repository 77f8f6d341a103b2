"""How near and how far the particle goes. A turning point that it never reaches does not count."""

from orbitviz.physics.motion import Motion


def least_radius(motion: Motion) -> float | None:
    """An escape's periapsis counts though it is past, unless it lies inside the central body."""
    is_buried = (motion.r_min or 0) < motion.problem.collision_radius
    return motion.nearest if motion.end or is_buried else motion.r_min


def greatest_radius(motion: Motion) -> float | None:
    return motion.farthest if motion.end else motion.r_max
