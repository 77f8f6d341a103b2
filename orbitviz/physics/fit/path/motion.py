"""A motion that passes through measured points, so that it plays like a solved one."""

from dataclasses import dataclass

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.fit.orbit import power_law
from orbitviz.physics.fit.path.tracing import Path
from orbitviz.physics.motion import Motion, State
from orbitviz.physics.problem import Launch

_ONE_LAP = 1.03


@dataclass(frozen=True, kw_only=True, eq=False)
class MeasuredMotion(Motion):
    """Positions and areas are the points' own. Forces and apsides are those of the fitted orbit.

    `radial_period` holds the time of one turn, which unlike the other is measured on a circle too.
    """

    path: Path
    fitted: Motion | None

    @classmethod
    def along(cls, path: Path, fitted: Motion | None) -> "MeasuredMotion":
        (t, z), lap = path.nodes, path.lap
        duration = float(t[-1])
        start = Launch(float(abs(z[0]) or np.abs(z).max()), float(path.theta[0]), 0.0, 0.0)
        return cls(
            problem=fitted.problem if fitted else power_law(0, 0, start, duration),
            kind="general",
            h=float(2 * path.spline.swept(t[-1:])[0] / duration),
            # Data that just close the ring stop there, or its sectors would start to fade.
            duration=lap if lap and duration < _ONE_LAP * lap else duration,
            radial_period=lap,
            path=path,
            fitted=fitted,
        )

    def acceleration(self, state: State) -> tuple[Floats, Floats]:
        none = np.zeros_like(state.r)
        return self.fitted.acceleration(state) if self.fitted else (none, none)

    def applied_force(self, state: State) -> tuple[Floats, Floats]:
        return self.acceleration(state)

    def apsides(self, t0: float, t1: float, limit: int = 200) -> tuple[Floats, Floats]:
        return self.fitted.apsides(t0, t1, limit) if self.fitted else (np.empty(0), np.empty(0))

    def _polar(self, t: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        spline = self.path.spline
        step, u = spline.locate(t)
        place, slope = spline.within(step, u)
        start = self.path.theta[step]
        theta = start + np.angle(place * np.exp(-1j * start))
        velocity = slope / (spline.t[step + 1] - spline.t[step]) * np.exp(-1j * theta)
        return np.abs(place), theta, velocity.real, velocity.imag

    def _swept(self, t: Floats) -> Floats:
        """Signed: what is swept backwards counts against the rest."""
        return self.path.sense * self.path.spline.swept(t)
