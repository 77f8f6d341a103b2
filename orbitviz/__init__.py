"""Motion under central forces.

    scene = orbitviz.load("comet.toml")
    state = orbitviz.solve(scene).at(times)

Everything outside `__all__` is internal, and may change in any release.
"""

from os import PathLike, fspath
from typing import TYPE_CHECKING

from orbitviz.errors import InputError

if TYPE_CHECKING:
    from orbitviz.physics.motion import Motion
    from orbitviz.scene.scene import Scene

__all__ = ["InputError", "load", "solve"]


def load(path: str | PathLike[str]) -> "Scene":
    """Read a scene file, a PNG saved by orbitviz, or a lesson by name. Raises InputError."""
    # Imported here so that importing one small part of the package does not load the rest.
    from orbitviz.storage.lessons import locate
    from orbitviz.storage.reading import read_scene

    return read_scene(locate(fspath(path)))[0]


def solve(scene: "Scene") -> "Motion":
    """The scene's motion; its `at(times)` has arrays x, y, vx, vy, r, theta. Raises InputError."""
    from orbitviz.solution.solve import solve_scene

    return solve_scene(scene).motion
