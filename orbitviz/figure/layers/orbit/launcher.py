"""Dragging the launch: by its own marker, or by catching the particle or its arrow in flight."""

import cmath

from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.geometry import as_points, direction, fan
from orbitviz.figure.drawing.labels import Spot
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.layers.vectors.velocity import KNOB, WIDTH, velocity_tip
from orbitviz.figure.page.layer import DrawnFor, Handle, Layer
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant, drift_of
from orbitviz.i18n import tr
from orbitviz.scene.parts import Launch
from orbitviz.scene.scene import Changes

_NEAREST = 4  # page units from the centre, where there is no direction to launch in


def _rounded(value: float) -> float:
    """A pointer is not worth more digits, and a saved file reads better without them."""
    return float(f"{value:.5g}")


@given
class Launcher(Layer):
    depth = 63
    scope = DrawnFor.EVERY

    @property
    def _has_arrow(self) -> bool:
        is_free = self.body.can_aim and not self.scene.velocity
        return is_free and "velocity" in self.scene.view.overlays

    def still(self, sheet: Sheet) -> None:
        if self.stage.interactive and self._has_arrow and self.body.is_main:
            start, tip = self.stage.start, velocity_tip(self.stage, self.stage.start)
            along = direction(tip - start.point, start.onward)
            shaft = Spot((start.point + tip) / 2, abs(tip - start.point), WIDTH, along)
            sheet.labels.taken.append(shaft)
            sheet.keep_clear(tip, KNOB - 2)
            aside = 1j * along if (1j * along / start.outward).real > 0 else -1j * along
            name = Text(tr("Launch velocity"), self.theme.velocity)
            swept = fan(self.stage.point(0j), self.stage.path.points)
            sheet.label(name, tip, aside, KNOB + 5, clear_of=(tip, start.point, *swept))

    def moving(self, sheet: Sheet, now: Instant) -> None:
        if not (self.stage.interactive and self.body.can_aim):
            return
        start, theme = self.stage.start, self.theme
        if self._has_arrow:
            tip = velocity_tip(self.stage, start)
            sheet.arrow(start.point, tip, theme.velocity, WIDTH - 2, hollow=True)
            sheet.dot(tip, KNOB, theme.velocity, opacity=0.22)
            sheet.dot(tip, KNOB, None, theme.velocity, 1.5)
        sheet.dot(
            start.point, 8, theme.background, theme.colour(self.body.colour or "particle"), 2.2
        )

    def handles(self, now: Instant) -> list[Handle]:
        instants = [self.stage.start] if self.body.can_aim or not now.t else []
        # Caught after a burn, a particle would get that burn twice.
        instants += [] if any(it.kick and it.t0 <= now.t for it in self.motion.legs) else [now]
        return [handle for instant in instants for handle in self._handles_at(instant)]

    def _handles_at(self, now: Instant) -> list[Handle]:
        stage, state, relaunch, name = self.stage, now.state, self.body.relaunch, self.body.name
        if not relaunch:
            return []
        drift = drift_of(self.motion)
        r, theta = float(state.r), cmath.phase(cmath.rect(1, float(state.theta)))
        if now.t == 0:
            r, theta = float(self.motion.problem.launch.r), float(self.motion.problem.launch.theta)

        def move(point: complex) -> Changes:
            # The polar components are kept, so dragging round the centre turns the whole orbit.
            place = stage.viewport.place(point) - drift * now.t
            radius = _rounded(max(abs(place), _NEAREST / stage.viewport.scale))
            angle = round(cmath.phase(place), 5)
            return relaunch(Launch(radius, angle, float(state.v_r), float(state.v_theta)))

        def aim(point: complex) -> Changes:
            local = ((point - now.point).conjugate() / stage.speed_scale - drift) * now.outward
            return relaunch(Launch(r, theta, _rounded(local.real), _rounded(local.imag)))

        title = tr("Move {name}", name=name) if name else tr("Move the launch")
        handles = [Handle(title, as_points(now.point), move, rewinds=True, click=self.body.choose)]
        if self._has_arrow and r > 0:
            tip = as_points(velocity_tip(stage, now))
            # Where the arrow has no length its tip is what one means to pull.
            title = tr("Aim {name}", name=name) if name else tr("Change the launch velocity")
            handles.insert(0, Handle(title, tip, aim, rewinds=True))
        return handles
