"""A beam: its paths with a particle on each, the surfaces that it meets and its numbers."""

import math
from functools import cached_property

import numpy as np

from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.geometry import Points, arc
from orbitviz.figure.drawing.sheet import DASHED, Sheet
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.readouts import Readout, fixed_readout
from orbitviz.figure.page.stage import Instant
from orbitviz.i18n import decimal_mark, tr
from orbitviz.physics.scattering.beam import Beam
from orbitviz.scene import units
from orbitviz.scene.display import display_unit
from orbitviz.scene.numbers import shown
from orbitviz.solution.scattering import Scattered
from orbitviz.solution.solution import Solution

DIFFERENTIAL = r"d\sigma/d\Omega"

_CROWDED = 60  # paths: more are drawn as hairlines, which are many times faster
_HEIGHT = 0.62  # of the starting distance, above and below the axis


@given
class BeamTrails(Layer):
    """The beam as far as it has come."""

    depth = 20

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        distance = solution.detail_as(Scattered).beam.distance
        height = max(
            _HEIGHT * distance,
            1.1 * solution.detail_as(Scattered).width,
            abs(solution.detail_as(Scattered).b),
        )
        return np.array([1, -1]) * complex(distance, height)

    @property
    def _beam(self) -> Beam:
        return self.solution.detail_as(Scattered).beam

    @cached_property
    def _lost(self) -> list[bool]:
        """Whether each ray is shown as captured."""
        return [False] * len(self._beam.rays)

    def _draw_paths(self, sheet: Sheet, pieces: list[Points]) -> None:
        for lost in set(self._lost):
            chosen = (piece for piece, it in zip(pieces, self._lost, strict=True) if it == lost)
            places = np.concatenate([part for piece in chosen for part in (piece, [np.nan])])
            points = self.stage.viewport.points(places.real, places.imag)
            if len(pieces) > _CROWDED:
                sheet.hairline(points, self._colour(lost), 0.6)
            else:
                width = (0.7 if self.theme.hatched else 1.1) * (1.8 if lost else 1)
                sheet.line(points, self._colour(lost), width)

    def _colour(self, lost: bool) -> str:
        return self.theme.warning if lost else self.theme.potential

    def moving(self, sheet: Sheet, now: Instant) -> None:
        places = self._beam.at(now.t)
        rays = zip(self._beam.rays, places, strict=True)
        self._draw_paths(
            sheet, [np.append(ray.places[ray.times <= now.t], end) for ray, end in rays]
        )
        self._draw_particles(sheet, places)

    def _draw_particles(self, sheet: Sheet, places: Points) -> None:
        radius = 2.2 if len(places) > _CROWDED else 3.8
        points = self.stage.viewport.points(places.real, places.imag).tolist()
        for point, lost in zip(points, self._lost, strict=True):
            sheet.dot(point, radius, self._colour(lost))


class BeamPaths(BeamTrails):
    """Every path whole, with those that are captured set apart."""

    is_path = True

    @cached_property
    def _lost(self) -> list[bool]:
        return [ray.captured for ray in self._beam.rays]

    def still(self, sheet: Sheet) -> None:
        self._draw_paths(sheet, [ray.places for ray in self._beam.rays])
        if any(self._lost):
            self._name_the_captured(sheet)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        self._draw_particles(sheet, self._beam.at(now.t))

    def _name_the_captured(self, sheet: Sheet) -> None:
        """On the side of the axis that the highlighted path leaves free."""
        lost = [ray for ray in self._beam.rays if ray.captured]
        ray = lost[
            len(lost) // 4 if self.solution.detail_as(Scattered).b >= 0 else -1 - len(lost) // 4
        ]
        place = ray.places[np.abs(np.abs(ray.places) - 0.7 * self._beam.distance).argmin()]
        point = self.stage.viewport.point(place.real, place.imag)
        sheet.label(Text(tr("captured"), self.theme.warning, bold=True), point, 1j, 0)


@given
class Surfaces(Layer):
    """Circles on which the law changes its form, such as a wall or the edge of a ball of charge."""

    depth = 9

    def still(self, sheet: Sheet) -> None:
        theme, potential = self.theme, self.motion.potential
        for radius in self.solution.detail_as(Scattered).surfaces:
            if 1 < (size := radius * self.stage.viewport.scale) < 1e9:
                is_wall = potential is not None and potential(radius * (1 - 1e-9)) == math.inf
                surface = arc(self.stage.centre, size)
                sheet.fill(surface, theme.centre, 0.4 if is_wall else 0.2)
                sheet.line(surface, theme.muted, 2.4 if is_wall else 1.8, () if is_wall else DASHED)


class CrossSectionNumbers(Layer):
    """The cross-sections, and the marks of a rainbow or of orbiting, as numbers above the beam."""

    @classmethod
    def numbers(cls, solution: Solution) -> list[Readout]:
        scattered = solution.detail_as(Scattered)
        sigma, table = scattered.cross_sections, scattered.cross_sections.deflections
        area, length = (display_unit(solution.scene, it) for it in (units.AREA, units.LENGTH))
        found = {}
        if sigma.total is not None:
            found[r"\sigma_\mathrm{total}"] = area.shown(sigma.total, 4)
        if sigma.capture:
            found[r"\sigma_\mathrm{capture}"] = area.shown(sigma.capture, 4)
        elif len(table.orbiting) == 1:
            found[r"b_\mathrm{orbiting}"] = length.shown(table.orbiting[0], 4)
        elif backward := [b for b, angle in table.glories if math.cos(angle) < 0]:
            separator = "; " if decimal_mark() == "," else ", "
            found[r"b_\mathrm{glory}"] = separator.join(length.shown(b, 4) for b in backward[:3])
        if len(table.rainbows) == 1:
            found[r"\Theta_\mathrm{rainbow}"] = shown(math.degrees(table.rainbows[0][1]), 4, "°")
        if (value := scattered.differential) is not None:
            per_steradian = "/sr" if area.name else ""
            found[DIFFERENTIAL] = "∞" if value == math.inf else area.shown(value, 4) + per_steradian
        return [fixed_readout(value, latex) for latex, value in found.items()]
