"""The moving particle: a dot, or a picture of what it is, with its name."""

from functools import cached_property

from orbitviz.figure.drawing.artwork import ARTWORK
from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.geometry import as_points, direction
from orbitviz.figure.drawing.pictograms import draw_body
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.page.layer import DrawnFor, Handle, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.solution.centre import STAR, central_object
from orbitviz.solution.solution import Solution

RADIUS = 9

_SMALLEST = 4
_SHARE_OF_ORBIT = 0.25  # among several, a larger mark would pile on the centre and its neighbours
_LEAST_NAMED = 18  # the size of an orbit on the page


@given
class ParticleMark(Layer):
    depth = 90
    scope = DrawnFor.EVERY

    @classmethod
    def margin(cls, solution: Solution) -> complex:
        return 80 + 45j if solution.others or solution.scene.name else 0j

    @cached_property
    def _orbit_size(self) -> float:
        return float(outline(self.motion).r.max()) * self.stage.viewport.scale

    @cached_property
    def _size(self) -> float:
        body = self.body
        size = ARTWORK[body.look].radius if body.look else body.radius
        if body.is_one_of_several:
            size = min(size, max(_SMALLEST, _SHARE_OF_ORBIT * self._orbit_size))
        return size

    @cached_property
    def _name(self) -> Text | None:
        body, is_chosen = self.body, self.body.is_one_of_several and self.body.is_main
        is_lost = body.choose and self._orbit_size < _LEAST_NAMED
        colour = self.theme.colour(body.colour or "text")
        return Text(body.name, colour, bold=is_chosen) if body.name and not is_lost else None

    def moving(self, sheet: Sheet, now: Instant) -> None:
        body, theme, reach = self.body, self.theme, self._size
        fill = theme.colour(body.colour or "particle")
        if body.look:
            reach = draw_body(
                sheet,
                body.look,
                now.point,
                size=self._size,
                outward=now.outward,
                onward=direction(now.velocity, now.onward),
                colour=fill if body.look == "planet" and body.colour else None,
                is_sunlit=self._is_sunlit(now.t),
            )
        else:
            sheet.dot(now.point, reach, fill, theme.background, 2.5)
        if body.is_one_of_several and body.is_main and self.stage.interactive:
            sheet.dot(now.point, reach := reach + 5, None, fill, 2)
        sheet.keep_clear(now.point, reach - 2)
        if self._name:
            way = now.onward if body.look == "comet" else now.outward  # clear of its tail
            sheet.tag(self._name, now.point, way, reach + 5)

    def _is_sunlit(self, t: float) -> bool:
        """Whether a star shines on it. One that has lost its pull is gone."""
        is_star = central_object(self.solution).kind in (STAR, "sun")
        return is_star and self.scene.has_fixed_centre and bool(self.motion.leg_at(t).motion.conic)

    def handles(self, now: Instant) -> list[Handle]:
        """The handle that chooses it. One that can be caught in flight uses the launcher's."""
        has_burned = any(it.kick and it.t0 <= now.t for it in self.motion.legs)
        return self.choosing(as_points(now.point), 22) if has_burned else []
