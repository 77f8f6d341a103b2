"""The paths of a beam, and a particle on each."""

import numpy as np

from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.stage import Instant
from orbitviz.physics.scattering.beam import Beam
from orbitviz.solution.scattering import Scattered
from orbitviz.solution.solution import Solution

_CROWDED = 60  # paths: more are drawn as hairlines, which are many times faster
_HEIGHT = 0.62  # of the starting distance, above and below the axis


class BeamPaths(Layer):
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

    def still(self, sheet: Sheet) -> None:
        rays, predicting = self._beam.rays, self.scene.view.predict
        pieces = [
            np.append(ray.places[ray.times <= 0], start) if predicting else ray.places
            for ray, start in zip(rays, self._beam.at(0), strict=True)
        ]
        places = np.concatenate([part for piece in pieces for part in (piece, [np.nan])])
        points = self.stage.viewport.points(places.real, places.imag)
        if len(rays) > _CROWDED:
            sheet.hairline(points, self.theme.potential, 0.6)
        else:
            sheet.line(points, self.theme.potential, 0.7 if self.theme.hatched else 1.1)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        places = self._beam.at(now.t)
        radius = 2.2 if len(places) > _CROWDED else 3.8
        for point in self.stage.viewport.points(places.real, places.imag).tolist():
            sheet.dot(point, radius, self.theme.potential)
