"""A typed curve as numbers, whether it was polar or pedal. Forces here are for h = 1."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.i18n import tr, with_decimal_mark

Polyline = tuple[Floats, Floats]

TURN = 2 * np.pi


@dataclass(frozen=True)
class PolarSamples:
    """The stretch that the particle is to follow: θ increasing, s = ln r, and ds/dθ."""

    theta: Floats
    s: Floats
    slope: Floats

    def polyline(self) -> Polyline:
        return polyline(self.theta, self.s)


@dataclass(frozen=True)
class Samples:
    """Points of the curve by variable, with the force at each.

    `scale` is the size of the terms that were added to get the force, which sets its rounding.
    """

    points: Mapping[str, Floats]
    force: Floats
    scale: Floats

    @property
    def is_circle(self) -> bool:
        return bool(np.ptp(np.log(self.points["r"])) < 1e-9)

    @property
    def is_line(self) -> bool:
        return bool(np.all(np.abs(self.force) < 1e-11 * self.scale))

    def agree_with(self, force: Floats) -> bool:
        return bool(np.all(agree(self.force, force, self.scale)))


class OtherArc(NamedTuple):
    """An arc apart from the one that is followed. It may need another force."""

    samples: Samples
    least_radius: float


@dataclass(frozen=True)
class TracedCurve:
    """The arc that is followed, and all that is drawn."""

    track: PolarSamples
    polylines: tuple[Polyline, ...]
    samples: Samples
    force: Callable[[Floats], Floats]  # NaN at radii that the curve does not reach
    theta_range: tuple[float, float]
    others: tuple[OtherArc, ...] = ()
    notes: tuple[str, ...] = ()


def agree(first: Floats, second: Floats, scale: Floats) -> np.typing.NDArray[np.bool_]:
    return np.abs(first - second) <= 1e-7 * np.abs(first) + 1e-9 * scale


def polyline(theta: Floats, s: Floats) -> Polyline:
    return np.exp(s) * np.cos(theta), np.exp(s) * np.sin(theta)


def circle(radius: float, theta_range: tuple[float, float] | None) -> TracedCurve:
    span = theta_range or (0.0, TURN)
    theta = np.linspace(*span, 2 + int(60 * (span[1] - span[0])))
    r = np.full_like(theta, radius)
    track = PolarSamples(theta, np.log(r), np.zeros_like(r))

    def force(at: Floats) -> Floats:
        return np.where(np.abs(at / radius - 1) < 1e-9, -(radius**-3), np.nan)

    return TracedCurve(track, (track.polyline(),), Samples({"r": r}, force(r), r**-3), force, span)


def two_forces(r: float, first: float, second: float, where: tuple[str, str]) -> InputError:
    digits = next((n for n in range(4, 12) if f"{first:.{n}g}" != f"{second:.{n}g}"), 12)
    one, other = (with_decimal_mark(f"{it:.{digits}g}") for it in (first, second))
    here, there = where
    return InputError(
        tr(
            "No single f(r) gives this curve: at r = {r:.6g} it needs f = {one} where "
            "{here}, but f = {other} where {there}.",
            r=r,
            one=one,
            here=here,
            other=other,
            there=there,
        )
    )
