"""Dragging either body, or its velocity: at the launch, or caught in flight."""

import cmath

from orbitviz.figure.drawing.geometry import as_points
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.bodies.arrows import velocity_arrow
from orbitviz.figure.layers.bodies.body_layer import BODIES, BodyLayer, body_colour
from orbitviz.figure.layers.vectors.velocity import KNOB
from orbitviz.figure.page.layer import Handle
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant
from orbitviz.scene.parts import Launch
from orbitviz.solution.solution import Solution

_NEAREST = 4  # page units between the bodies, below which there is no direction to launch in
_LEAST_SHARE = 0.08  # a body that hardly moves is dragged as if it moved this much
_ARROW_SHARE = 0.2  # below this its arrow is too short to drag


def _rounded(value: float) -> float:
    return float(f"{value:.5g}")


@given
class BodyHandles(BodyLayer):
    """The centre of mass stays put, so the other body moves the opposite way."""

    depth = 65

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return super().applies(solution) and solution.scene.activity.has_free_launch

    def _has_arrow(self, body: int) -> bool:
        return "velocity" in self.scene.view.overlays and abs(self.pair.shares[body]) > _ARROW_SHARE

    def moving(self, sheet: Sheet, now: Instant) -> None:
        theme, start = self.theme, self.stage.start
        for body in BODIES if self.stage.interactive else ():
            point = self.point(body, start.state)
            if self._has_arrow(body):
                tip = point + velocity_arrow(self.stage, self.pair, body, start)
                sheet.arrow(point, tip, theme.velocity, 5, hollow=True)
                sheet.dot(tip, KNOB - 3, theme.velocity, opacity=0.22)
                sheet.dot(tip, KNOB - 3, None, theme.velocity, 1.5)
            sheet.dot(point, 7, theme.background, body_colour(theme, body), 2.2)

    def handles(self, now: Instant) -> list[Handle]:
        moments = (self.stage.start, now)
        return [it for moment in moments for body in BODIES for it in self._handles(body, moment)]

    def _handles(self, body: int, now: Instant) -> list[Handle]:
        assert self.scene.bodies
        stage, state, name = self.stage, now.state, self.scene.bodies.names[body]
        share = (1 if body else -1) * max(abs(self.pair.shares[body]), _LEAST_SHARE)
        point = self.point(body, state)
        tip = point + velocity_arrow(stage, self.pair, body, now)
        place, velocity = complex(state.x, state.y), complex(state.v_r, state.v_theta)

        def move(pointer: complex) -> dict[str, Launch]:
            wanted = place + (pointer - point).conjugate() / (share * stage.viewport.scale)
            r = _rounded(max(abs(wanted), _NEAREST / stage.viewport.scale))
            return {
                "launch": Launch(r, round(cmath.phase(wanted), 5), velocity.real, velocity.imag)
            }

        def aim(pointer: complex) -> dict[str, Launch]:
            pull = ((pointer - tip) / now.outward).conjugate()
            wanted = velocity + pull / (share * stage.speed_scale)
            v_r, v_theta = _rounded(wanted.real), _rounded(wanted.imag)
            return {"launch": Launch(float(state.r), cmath.phase(place), v_r, v_theta)}

        handles = [Handle(f"Move {name}", as_points(point), move, rewinds=True)]
        if self._has_arrow(body):
            handles.append(Handle(f"Aim {name}", as_points(tip), aim, rewinds=True))
        return handles
