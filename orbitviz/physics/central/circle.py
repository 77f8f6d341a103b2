"""Circles, and orbits so close to one that the turning points are lost in rounding."""

import math
from dataclasses import dataclass

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.central.field import RadialField
from orbitviz.physics.central.limit import Limit, Nature
from orbitviz.physics.central.stretch import Stretch
from orbitviz.physics.problem import Problem
from orbitviz.physics.track import NODES, Track, fit

CIRCULAR = 1e-9
"""An orbit is a circle if r varies by less than this fraction of itself."""

# Small oscillations are wrong by the square of their amplitude, and quadrature by noise over it.
_SMALL_AMPLITUDE = 2e-7
_ROUNDING = 1e-14
_PIECES = 8


@dataclass(frozen=True)
class Circle:
    inner: Limit
    outer: Limit
    stretch: Stretch
    unstable: bool = False


def find_circle(field: RadialField, problem: Problem) -> Circle | None:
    """The launch as a circle or a small oscillation about one; else None."""
    nearby = field.effective(np.array([-2.0, 0.0, 2.0]) * _SMALL_AMPLITUDE)
    if (nearby * np.sign(nearby[1]) > 1e-12 * field.spin).all():
        return None
    derivative = problem.law.radial.derivative("r").bind(problem.parameters)

    def stiffness(x: Floats) -> Floats:
        r = field.radius(x)
        slope = field.pull(x) + r * r * derivative(r=r) / field.mass
        result: Floats = 2 * field.spin * np.exp(-2 * x) - slope
        return result

    sides = np.array([-1.0, 1.0])
    push = field.imbalance
    either_side = stiffness(sides * _ROUNDING)
    scale = field.spin + np.nan_to_num(np.abs(either_side)).max()
    steady = (either_side > stiffness(sides * 1e-10) / 2).all()
    pulls = field.pull(sides * _ROUNDING)
    # On a step, the period of a small oscillation depends on its size and its side.
    stepped = not np.ptp(pulls) < 1e-9 * scale or (np.abs(field.steps.x) < _ROUNDING).any()
    if steady and not stepped and either_side.min() > 1e-12 * scale:
        centre = push / either_side.mean()
        amplitude = np.sqrt(centre**2 + field.w_launch / either_side.mean())
        if amplitude > _SMALL_AMPLITUDE:
            return None
        reach = max(amplitude, _ROUNDING)
        ends = stiffness(centre + sides * reach)
        restoring = -sides * field.effective(centre + sides * reach) / reach
        harmonic = np.ptp(ends) < 1e-5 * ends.min() and np.allclose(restoring, ends, 1e-5, 0)
        if harmonic or (2 * amplitude < CIRCULAR and ends.min() > 0):
            # On a kink, each half of an oscillation has its own stiffness.
            rate = 1 / np.mean(1 / np.sqrt(ends)) / field.radius(centre)
            lowest = field.radius(centre - amplitude)
            grazes = 2 * amplitude >= CIRCULAR and lowest < problem.collision_radius
            grazes = grazes or (np.abs(field.steps.x - centre) < amplitude).any()
            return None if grazes else _epicycle(field, centre, float(rate))
    if abs(push) <= _ROUNDING * scale and field.w_launch <= _ROUNDING**2 * scale:
        # A step up holds the particle whatever the force beyond it, and a step down lets it go.
        drops = np.array([field.steps.work_on_leaving(side) for side in (-1, 1)])
        away = np.where(drops == 0, sides * field.effective(sides * 1e-6), drops)
        # Where V_eff is level, as under the inverse cube, nothing stops a drift once it begins.
        is_level = (np.abs(field.effective(sides * 1e-2)) < 1e-12 * field.spin) & (drops == 0)
        return exact_circle(field, unstable=bool(((away > 0) | is_level).any()))
    return None


def exact_circle(field: RadialField, unstable: bool = False) -> Circle:
    """A circle, or a state of rest, with no oscillations to speak of."""
    r, v_theta = field.launch.r, field.launch.v_theta
    width = r / abs(v_theta) if v_theta else 1.0
    coefficients = np.zeros((NODES.size, 3, 1))
    coefficients[0, 0], coefficients[1, 1] = r, np.sign(v_theta)
    track = Track(np.zeros(1), np.array([width]), coefficients)
    sweep = float(np.sign(v_theta))
    limit = _limit("asymptote", r)
    return Circle(limit, limit, Stretch(track, (0, width), (0, sweep), width, sweep), unstable)


def _limit(nature: Nature, radius: float) -> Limit:
    return Limit(nature, np.zeros(1), radius=radius)


def _epicycle(field: RadialField, centre: float, rate: float) -> Circle:
    """r = R(1 − a cos φ), with φ running at `rate` from 0 at periapsis to π."""
    launch = field.launch
    radius = float(field.radius(centre))
    cosine, sine = float(centre), abs(launch.v_r) / (rate * radius)
    a, phase = math.hypot(cosine, sine), math.atan2(sine, cosine)
    turning = launch.r / radius * launch.v_theta / radius / rate

    def angle(phi: Floats) -> Floats:
        return turning * (phi - phase + 2 * a * (np.sin(phi) - math.sin(phase)))

    edges = np.union1d(np.linspace(0, math.pi, _PIECES + 1), [phase])
    phi = edges[:-1] + np.diff(edges) * NODES[:, None]
    columns = [radius * (1 - a * np.cos(phi)), angle(phi), radius * a * rate * np.sin(phi)]
    times, angles = (edges - phase) / rate, angle(edges)
    coefficients = fit(NODES[:, None, None], np.stack(columns, axis=1))
    widths = np.maximum(np.diff(times), np.finfo(float).tiny)
    stretch = Stretch(
        Track(times[:-1], widths, coefficients),
        (float(times[0]), float(times[-1])),
        (float(angles[0]), float(angles[-1])),
        math.pi / rate,
        math.pi * turning,
    )
    return Circle(_limit("turn", radius * (1 - a)), _limit("turn", radius * (1 + a)), stretch)
