"""How an orbit looks when its plane is tilted to the sky.

Projection keeps lengths along the line of nodes, where the two planes meet, and shortens those
across it by cos i. With positions as complex numbers that is

    z = (w + q·w̄) / (1 + |q|),    q = tan²(i/2)·exp(2iΩ),

where Ω is the direction of the line. Unlike i and Ω, q passes smoothly through face-on.
"""

from dataclasses import dataclass

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.fit.orbit import Points
from orbitviz.physics.motion import Motion, State

_THINNEST = 1e-9


@dataclass(frozen=True)
class Tilt:
    q: complex
    """No larger than 1, which is edge-on."""

    @property
    def cosine(self) -> float:
        """Also the factor by which every area shrinks."""
        return max((1 - abs(self.q)) / (1 + abs(self.q)), _THINNEST)

    @property
    def degrees(self) -> float:
        return float(np.degrees(2 * np.arctan(np.sqrt(abs(self.q)))))

    @property
    def line_of_nodes(self) -> complex:
        """A unit vector along it."""
        return complex(np.exp(0.5j * np.angle(self.q)))

    def as_seen(self, w: Points) -> Points:
        return self._stretched(w, self.cosine)

    def face_on(self, z: Points) -> Points:
        return self._stretched(z, 1 / self.cosine)

    def _stretched(self, z: Points, factor: float) -> Points:
        turned = z / self.line_of_nodes
        return (turned.real + 1j * factor * turned.imag) * self.line_of_nodes


@dataclass(frozen=True, kw_only=True, eq=False)
class ProjectedMotion(Motion):
    """A solved motion as it is seen at a tilt. Its apsides are the true orbit's."""

    true: Motion
    tilt: Tilt

    @classmethod
    def of(cls, true: Motion, tilt: Tilt) -> "ProjectedMotion":
        return cls(
            problem=true.problem,
            kind="general",
            h=true.h * tilt.cosine,
            duration=true.duration,
            radial_period=true.radial_period,
            end=true.end,
            true=true,
            tilt=tilt,
        )

    def acceleration(self, state: State) -> tuple[Floats, Floats]:
        """It is shortened just as the radius is, and so still points at the centre."""
        true = self.true.at(state.t)
        shortening = np.abs(self.tilt.as_seen(np.exp(1j * true.theta)))
        return self.true.acceleration(true)[0] * shortening, np.zeros_like(state.r)

    def applied_force(self, state: State) -> tuple[Floats, Floats]:
        return self.acceleration(state)

    def apsides(self, t0: float, t1: float, limit: int = 200) -> tuple[Floats, Floats]:
        return self.true.apsides(t0, t1, limit)

    def _polar(self, t: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        true = self.true.at(t)
        outward = np.exp(1j * true.theta)
        change = self.tilt.as_seen(outward) / outward
        theta = true.theta + np.angle(change)
        velocity = self.tilt.as_seen(true.vx + 1j * true.vy) * np.exp(-1j * theta)
        return true.r * np.abs(change), theta, velocity.real, velocity.imag

    def _swept(self, t: Floats) -> Floats:
        return self.tilt.cosine * self.true.swept(t)
