"""The points of a parametric curve, in the terms of the orbit equation: θ and s = ln r."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.formula import Formula
from orbitviz.formula.tree import Call, Node, walk
from orbitviz.i18n import tr
from orbitviz.physics.inverse.graph import Graph
from orbitviz.progress import Progress

_STRIDE = 0.12  # the most that θ, s or the tangent's slant may change in one step
_STEEPEST = 2e3
_MOST_NODES = 20_000
_NEWTON_STEPS = 8


@lru_cache(maxsize=32)
def _derivatives(node: Node) -> tuple[Formula, Formula, Formula]:
    formula = Formula("", node)
    rate = formula.derivative("theta")
    return formula, rate, rate.derivative("theta")


class Locus:
    """z(t) = x + iy, whose logarithm is s + iθ. The formulas have theta in the place of t."""

    def __init__(self, x: Node, y: Node, values: Mapping[str, float]) -> None:
        pairs = list(zip(_derivatives(x), _derivatives(y), strict=True))
        self._arrays = [[part.bind(values) for part in pair] for pair in pairs]
        self._scalars = [part.bind_scalar(values, ("theta",)) for p in pairs[:2] for part in p]
        calls = (call for node in (x, y) for call in walk(node) if isinstance(call, Call))
        rates = [abs(float(_derivatives(c.arguments[0])[1].bind(values)(theta=1.0))) for c in calls]
        self.unit = 1 / min((rate for rate in rates if 0 < rate < math.inf), default=1.0)
        """The natural size of t: 1/ω for cos ωt."""

    def derivative(self, order: int, t: Floats) -> NDArray[np.complex128]:
        x, y = self._arrays[order]
        return x(theta=t) + 1j * y(theta=t)

    def follow(self, t: float, reach: float, progress: Progress) -> ArcShape | None:
        """The arc through t on which θ keeps turning one way, as far as |θ| = reach."""
        if self._point(t) is None:
            return None
        back, on = (self._march(t, way, reach, progress) for way in (-1, 1))
        nodes = sorted(back[1:] + on)
        return ArcShape(self, *np.array(nodes).T) if len(nodes) > 2 else None

    def _point(self, t: float) -> tuple[complex, complex] | None:
        """z and d(ln z)/dt, unless the curve is undefined or all but radial there."""
        x, y, dx, dy = (part((t,)) for part in self._scalars)
        if not 1e-60 < math.hypot(x, y) < 1e60:
            return None
        rate = complex(dx, dy) / complex(x, y)
        return (complex(x, y), rate) if abs(rate.real) < _STEEPEST * abs(rate.imag) else None

    def _march(self, t: float, way: int, reach: float, progress: Progress) -> list[list[float]]:
        z, rate = self._point(t) or (0j, 0j)
        theta, step = cmath.phase(z), way * min(_STRIDE / abs(rate), self.unit) / 8
        nodes = [[theta, t]]
        while abs(theta) < reach and abs(step * rate.imag) > 1e-11 and t + step != t:
            if len(nodes) % 100 == 1:
                progress(0.0)
            if len(nodes) > _MOST_NODES:
                raise InputError(
                    tr("The curve has too many wiggles to follow over so wide a range.")
                )
            strain = math.inf
            if (ahead := self._point(t + step)) and ahead[1].imag * rate.imag > 0:
                change = cmath.log(ahead[0] / z)
                stray = abs(change / (step * (rate + ahead[1]) / 2) - 1)
                strain = max(abs(change), abs(cmath.log(ahead[1] / rate)), 10 * stray) / _STRIDE
                if strain <= 1:
                    t, theta, (z, rate) = t + step, theta + change.imag, ahead
                    nodes.append([theta, t])
                    if abs(rate.real) > 0.6 * _STEEPEST * abs(rate.imag):
                        break
            step *= min(2.0, max(0.3, 0.8 / (strain + 1e-9)))
        return nodes


@dataclass(frozen=True, eq=False)
class ArcShape:
    """A `Shape` for one arc of the locus, from nodes with θ increasing."""

    locus: Locus
    theta: Floats
    t: Floats

    def covers(self, t: float, reach: float) -> bool:
        """An arc that was followed as far as the reach goes on beyond it."""
        ends = self.t[[0, -1]]
        beyond = np.copysign(math.inf, ends - ends[::-1])
        low, high = np.sort(np.where(np.abs(self.theta[[0, -1]]) < reach, ends, beyond))
        return bool(low <= t <= high)

    def sweep_rates(self) -> Floats:
        """x dy/dt − y dx/dt at the nodes, which is h throughout if t is the time."""
        z, rate = (self.locus.derivative(order, self.t) for order in (0, 1))
        return np.asarray((z.conjugate() * rate).imag)

    def turned(self, angle: float) -> ArcShape:
        return replace(self, theta=self.theta + angle)

    def graph(self, theta: Floats) -> Graph:
        s = self.polish(theta, theta)
        return Graph(self, theta, s, self.slope(theta, s))

    def residual(self, x: Floats, y: Floats) -> Floats:
        return np.log(y) - self.polish(x, x)

    def polish(self, x: Floats, s: Floats) -> Floats:
        return np.asarray(np.log(np.abs(self.locus.derivative(0, self._t_at(x)))))

    def slope(self, x: Floats, s: Floats) -> Floats:
        t = self._t_at(x)
        rate = self.locus.derivative(1, t) / self.locus.derivative(0, t)
        return np.asarray(rate.real / rate.imag)

    def bend(self, x: Floats, s: Floats) -> Floats:
        t = self._t_at(x)
        z, dz, ddz = (self.locus.derivative(order, t) for order in range(3))
        rate = dz / z
        change = ddz / z - rate**2
        return np.asarray((change.real * rate.imag - rate.real * change.imag) / rate.imag**3)

    def _t_at(self, theta: Floats) -> Floats:
        t, unturn = np.interp(theta, self.theta, self.t), np.exp(-1j * theta)
        for _ in range(_NEWTON_STEPS):
            z = self.locus.derivative(0, t)
            miss = np.angle(z * unturn)
            turning = (self.locus.derivative(1, t) / z).imag
            t = np.clip(t - miss / turning, self.t.min(), self.t.max())
            if not np.any(np.abs(miss) > 1e-11):
                break
        return np.asarray(t)
