"""What the sectors' labels must keep clear of: the sectors, and wherever an arrow travels."""

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.occupancy import Occupancy
from orbitviz.figure.layers.vectors.force import force_reach
from orbitviz.figure.layers.vectors.velocity import velocity_arrows
from orbitviz.figure.page.stage import PagePath, Stage

_MOMENTS = 300
_ALONG_A_RADIUS = np.linspace(0, 1, 30)
_ALONG_AN_ARROW = np.linspace(0, 1, 11)
_ROUND_THE_TIP = np.array([-20 + 13j, -20 - 13j, 20])  # the two barbs, and the arrow's name
_BEYOND_THE_VIEW = 250  # page units from which an arrow can still reach into it


def obstacles(stage: Stage, arcs: list[PagePath]) -> Occupancy:
    """Over the times that `arcs` span."""
    motion, overlays = stage.solution.motion, stage.solution.scene.view.overlays
    state = motion.at(_evenly_spaced(stage, arcs))
    points = stage.viewport.points(state.x, state.y)
    with np.errstate(all="ignore"):  # points far off the page
        busy = [stage.centre + np.outer(points - stage.centre, _ALONG_A_RADIUS)]
        for overlay, arrows_of in (("velocity", velocity_arrows), ("force", force_reach)):
            if overlay in overlays:
                arrows = arrows_of(stage, state)
                busy.append(points[:, None] + np.outer(arrows, _ALONG_AN_ARROW))
                busy.append(points + arrows + np.outer(_ROUND_THE_TIP, arrows / np.abs(arrows)))
    return Occupancy(np.concatenate([each.ravel() for each in busy]), stage.viewport.rect)


def _evenly_spaced(stage: Stage, arcs: list[PagePath]) -> Floats:
    """Times at equal distances along the part of the path that is in or near the view."""
    times = np.concatenate([arc.times for arc in arcs])
    points: Points = np.nan_to_num(np.concatenate([arc.points for arc in arcs]))
    rect, spare = stage.viewport.rect, _BEYOND_THE_VIEW
    x = np.clip(points.real, rect.left() - spare, rect.right() + spare)
    y = np.clip(points.imag, rect.top() - spare, rect.bottom() + spare)
    along = np.concatenate([[0], np.hypot(np.diff(x), np.diff(y)).cumsum()])
    return np.interp(np.linspace(0, along[-1], _MOMENTS), along, times)
