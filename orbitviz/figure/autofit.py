"""Choosing what the orbit panel shows."""

import numpy as np

from orbitviz.cache import weakly_cached
from orbitviz.figure.catalogue import candidates, frames
from orbitviz.figure.drawing.viewport import Box
from orbitviz.figure.layers.common.notices import notice_lines
from orbitviz.figure.layers.vectors.velocity import standard_speed
from orbitviz.figure.page.stage import Framing, drawn_duration
from orbitviz.solution.solution import Solution

_THINNEST = 0.3  # of the box's length: a straight drop still gets a view with some height
_NOTICE_LINE = 0.065  # of the view's height
_FARTHEST_FOLLOWED = 25  # launch radii


@weakly_cached
def fitted(solution: Solution) -> Framing:
    """The whole orbit."""
    shown, kinds = frames(solution), candidates(solution)
    parts = (part for frame in shown for part in frame.parts(kinds))
    places = np.concatenate([[0j], *(kind.extent(role.solution) for kind, role in parts)])
    places = places[np.abs(places) < 1e120]
    x, y = places.real, places.imag
    box = Box(float(x.min()), float(x.max()), float(y.min()), float(y.max()))
    least = _THINNEST * (box.size or solution.motion.problem.launch.r)
    box = box.grown(max(0, least - box.width) / 2, max(0, least - box.height) / 2)
    # Frames side by side each show the middle of the view.
    box = box.grown((len(shown) - 1) * 0.6 * box.width, 0)
    room = _NOTICE_LINE * min(notice_lines(solution), 8) * max(box.height, 0.6 * box.width)
    return _framing(box._replace(bottom=box.bottom - room), solution)


def _framing(box: Box, solution: Solution) -> Framing:
    """A frame in which the bodies drift looks at where they are halfway through the run."""
    shift = sum(frame.drift for frame in frames(solution)) * drawn_duration(solution.motion) / 2
    peers = frames(solution)[0].roles[-1].peers or (solution.motion,)
    return Framing(box, max(map(standard_speed, peers)), shift=shift)


def opening(solution: Solution) -> Framing:
    """The scene's own camera, or else the whole orbit."""
    camera = solution.scene.view.camera
    return _framing(Box(*camera), solution) if camera else fitted(solution)


def following(earlier: Framing, in_view: Box, solution: Solution) -> Framing:
    """After an edit. The view stays put while it serves, so that a change of size can be seen."""
    wanted = fitted(solution)
    speed = earlier.speed if 0.7 < wanted.speed / earlier.speed < 1.3 else wanted.speed
    box = wanted.box
    # Near escape an ellipse grows without bound, and a view of it all would lose the launch.
    far = max(
        _FARTHEST_FOLLOWED * max(it.problem.launch.r for it in solution.motions), earlier.box.size
    )
    if not solution.scene.activity.is_free_flight or solution.motion.kind == "plunge":
        far = np.inf  # these may start from almost at the centre
    near = Box(*(float(np.clip(edge, -far, far)) for edge in box))
    share = max(near.width / in_view.width, near.height / in_view.height)
    box = earlier.box if in_view.holds(near) and share > 0.5 else near
    return Framing(box, speed, shift=wanted.shift)
