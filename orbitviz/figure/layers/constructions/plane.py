"""The orbit's plane seen at a slant, beside the face-on view, with r, v and L."""

import functools

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.cache import weakly_cached
from orbitviz.figure.drawing.blocks import Math
from orbitviz.figure.drawing.fonts import LARGE
from orbitviz.figure.drawing.geometry import Points, right_angle
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.drawing.viewport import Box
from orbitviz.figure.layers.common import particle
from orbitviz.figure.layers.common.path import draw_path, outline
from orbitviz.figure.layers.vectors.arrows import name_tip, standard_size
from orbitviz.figure.layers.vectors.velocity import WIDTH, velocity_tip
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.physics.motion import Motion
from orbitviz.solution.solution import Solution

# An orthographic view from 28° above the plane: where its x, y and z axes fall in the picture.
_ELEVATION, _AZIMUTH, _ROLL = np.radians([28, -22, 8])
_X = complex(np.cos(_AZIMUTH), np.sin(_AZIMUTH) * np.sin(_ELEVATION)) * np.exp(1j * _ROLL)
_Y = complex(-np.sin(_AZIMUTH), np.cos(_AZIMUTH) * np.sin(_ELEVATION)) * np.exp(1j * _ROLL)
_Z = 1j * np.cos(_ELEVATION) * np.exp(1j * _ROLL)
_TALLEST = 0.55  # the longest L, of the sheet's size
_RULINGS = 8


def _slanted(places: ArrayLike) -> Points:
    return np.real(places) * _X + np.imag(places) * _Y


@weakly_cached
def _placing(motion: Motion) -> tuple[Box, Points, complex]:
    """The patch of plane, its corners at a slant, and where the slanted view has its centre."""
    state = outline(motion)
    x, y = np.append(state.x, 0), np.append(state.y, 0)
    box = Box(x.min(), x.max(), y.min(), y.max())
    box = box.grown(0.1 * box.size, 0.1 * box.size)
    across = np.array([box.left, box.right, box.right, box.left, box.left])
    corners = _slanted(across + 1j * np.array([box.bottom] * 2 + [box.top] * 2 + [box.bottom]))
    shift = box.right + 0.05 * box.size - corners.real.min()
    return box, corners, complex(shift, box.centre.imag - complex(_slanted(box.centre)).imag)


@given
class BarePlane(Layer):
    """The plane and the vectors, without the path."""

    depth = 48

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        box, corners, origin = _placing(solution.motion)
        tip = _TALLEST * box.size * _Z * (-1 if solution.motion.h < 0 else 1)
        return origin + np.append(corners, tip)

    @functools.cached_property
    def _greatest_h(self) -> float:
        return standard_size(self.motion, lambda state: np.abs(state.r * state.v_theta))

    def _tilted(self, points: ArrayLike) -> Points:
        """From the face-on view to the slanted one, both on the page."""
        offsets = np.conj(np.subtract(points, self.stage.centre))
        return self.stage.point(_placing(self.motion)[2]) + np.conj(_slanted(offsets))

    def still(self, sheet: Sheet) -> None:
        theme, viewport = self.theme, self.stage.viewport
        box, corners, origin = _placing(self.motion)
        edge = viewport.points((origin + corners).real, (origin + corners).imag)
        sheet.fill(edge, theme.geometry, 0.08)
        for share in np.arange(1, _RULINGS) / _RULINGS:
            x, y = box.left + share * box.width, box.bottom + share * box.height
            for ruling in (viewport.points(x, box[2:]), viewport.points(box[:2], y)):
                sheet.line(self._tilted(ruling), theme.grid, 1)
        sheet.line(edge, theme.axis, 1.8)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        theme, stage = self.theme, self.stage
        centre, point, tip = self._tilted([stage.centre, now.point, velocity_tip(stage, now)])
        share = float(np.clip(now.state.r * now.state.v_theta / self._greatest_h, -1.5, 1.5))
        normal = (
            _TALLEST * _placing(self.motion)[0].size * stage.viewport.scale * np.conj(_Z) * share
        )
        sheet.fill([centre, point, tip], theme.momentum, 0.3)
        sheet.arrow(centre, point, theme.radius, 3)
        sheet.arrow(point, tip, theme.velocity, WIDTH - 2)
        if abs(normal) > 20:
            sheet.line(right_angle(centre, normal, point - centre, 20), theme.momentum, 1.8)
            sheet.arrow(centre, centre + normal, theme.momentum, WIDTH)
            name_tip(sheet, "L", theme.momentum, centre, centre + normal)
        sheet.dot(centre, 8, theme.centre, theme.text, 1.2)
        sheet.dot(point, particle.RADIUS - 1, theme.particle, theme.background)
        name_tip(sheet, "v", theme.velocity, point, tip)
        sheet.tag(Math("r", theme.radius, LARGE), (centre + point) / 2, point - tip, 7)


class Plane(BarePlane):
    is_path = True

    def still(self, sheet: Sheet) -> None:
        super().still(sheet)
        draw_path(sheet, self._tilted(self.stage.path.points), self.theme.path)
