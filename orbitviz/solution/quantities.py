"""The live quantities: one symbol and formula each, for readouts, plots and lessons."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.physics.derived.stability import stability
from orbitviz.physics.flight.motion import Flight
from orbitviz.physics.motion import Motion, State
from orbitviz.scene import units
from orbitviz.scene.units import Dimension
from orbitviz.solution import derived
from orbitviz.solution.energy_level import launch_energy
from orbitviz.solution.extent import greatest_radius, least_radius
from orbitviz.solution.period import period_of, radial_period_of
from orbitviz.solution.rates import rate

_ANGLE_NOISE = 1e-11  # radians


@dataclass(frozen=True)
class Quantity:
    latex: str
    dimension: Dimension
    formula: Callable[[Motion, State], Any]  # None where the quantity does not apply
    is_angle: bool = False  # radians in formulas, degrees on screen
    since_launch: bool = False  # it runs on through a burn, where the rest are the new leg's

    def measure(self, motion: Motion, state: State) -> Floats:
        """Its value at each time of `state`; NaN where it has none."""
        with np.errstate(all="ignore"):
            if isinstance(motion, Flight) and not self.since_launch:
                return motion.by_leg(self.formula, state)
            value = self.formula(motion, state)
        return np.broadcast_to(np.nan if value is None else value, np.shape(state.t))


def mass_of(motion: Motion) -> float:
    return float(getattr(motion.problem.law, "mass", 1.0))


def _kinetic(motion: Motion, state: State) -> Floats:
    return 0.5 * mass_of(motion) * state.speed**2


def _potential(motion: Motion, state: State) -> Floats | None:
    return motion.potential(state.r) if motion.potential else None


def _energy(motion: Motion, state: State) -> Floats | None:
    exact = launch_energy(motion)
    if motion.potential is None or exact is None:
        return None
    kinetic = _kinetic(motion, state)
    # Where K and V nearly cancel, their sum is only rounding; the launch value is exact.
    if motion.kind != "general" and not state.t.any():
        return np.asarray(exact)
    return np.where(abs(exact) < 1e-7 * kinetic, exact, kinetic + motion.potential(state.r))


def _h(motion: Motion, state: State) -> Floats:
    return state.r * state.v_theta


def _theta_dot(state: State) -> Floats:
    return state.v_theta / state.r


def _precession(motion: Motion, state: State) -> float | None:
    if motion.apsidal_angle is None:
        return None
    turn = 2 * (motion.apsidal_angle - np.pi)
    return turn if abs(turn) > _ANGLE_NOISE else 0.0


def _of_conic(name: str) -> Callable[[Motion, State], Any]:
    return lambda m, s: getattr(m.conic, name, None)


QUANTITIES = {
    "t": Quantity("t", units.TIME, lambda m, s: s.t, since_launch=True),
    "r": Quantity("r", units.LENGTH, lambda m, s: s.r),
    "theta": Quantity(r"\theta", units.PURE, lambda m, s: s.theta, True),
    "v": Quantity("v", units.SPEED, lambda m, s: s.speed),
    "v_r": Quantity("v_r", units.SPEED, lambda m, s: s.v_r),
    "v_theta": Quantity(r"v_\theta", units.SPEED, lambda m, s: s.v_theta),
    "theta_dot": Quantity(r"\dot\theta", units.ANGLE_RATE, lambda m, s: _theta_dot(s)),
    "r_ddot": Quantity(
        r"\ddot r",
        units.ACCELERATION,
        lambda m, s: rate(m, s, lambda it: it.v_r),
    ),
    "theta_ddot": Quantity(
        r"\ddot\theta",
        units.ANGLE_ACCELERATION,
        lambda m, s: rate(m, s, _theta_dot),
    ),
    "a_r": Quantity("a_r", units.ACCELERATION, lambda m, s: m.acceleration(s)[0]),
    "a_theta": Quantity(
        r"a_\theta",
        units.ACCELERATION,
        lambda m, s: m.acceleration(s)[1],
    ),
    "h": Quantity("h", units.AREA_RATE, _h),
    "L": Quantity("L", units.ANGULAR_MOMENTUM, lambda m, s: mass_of(m) * _h(m, s)),
    "torque": Quantity(r"\tau", units.ENERGY, lambda m, s: mass_of(m) * s.r * m.acceleration(s)[1]),
    "reaction": Quantity("N", units.FORCE, lambda m, s: m.reaction(s)),
    "area": Quantity("A", units.AREA, lambda m, s: m.swept(s.t), since_launch=True),
    "area_rate": Quantity(
        "dA/dt",
        units.AREA_RATE,
        lambda m, s: rate(m, s, lambda it: m.swept(it.t)),
    ),
    "E": Quantity("E", units.ENERGY, _energy),
    "K": Quantity("K", units.ENERGY, _kinetic),
    "V": Quantity("V", units.ENERGY, _potential),
    "p": Quantity("p", units.LENGTH, lambda m, s: abs(_h(m, s)) / s.speed),
    "phi": Quantity(
        r"\varphi",
        units.PURE,
        lambda m, s: np.arctan2(abs(s.v_theta), s.v_r),
        True,
    ),
    "T": Quantity("T", units.TIME, lambda m, s: period_of(m)),
    "T_r": Quantity("T_r", units.TIME, lambda m, s: radial_period_of(m)),
    "r_min": Quantity(r"r_{\min}", units.LENGTH, lambda m, s: least_radius(m)),
    "r_max": Quantity(r"r_{\max}", units.LENGTH, lambda m, s: greatest_radius(m)),
    "apsidal_angle": Quantity(r"\psi", units.PURE, lambda m, s: m.apsidal_angle, True),
    "precession": Quantity(r"\Delta\omega", units.PURE, _precession, True),
    "deflection": Quantity(r"\Theta", units.PURE, lambda m, s: m.deflection, True),
    "conic_e": Quantity("e", units.PURE, _of_conic("e")),
    "conic_l": Quantity("l", units.LENGTH, _of_conic("l")),
    "conic_a": Quantity("a", units.LENGTH, _of_conic("a")),
    "conic_b": Quantity("b", units.LENGTH, _of_conic("b")),
    "true_anomaly": Quantity(r"\nu", units.PURE, derived.anomaly(0), True),
    "eccentric_anomaly": Quantity(r"\psi", units.PURE, derived.anomaly(1), True),
    "mean_anomaly": Quantity("M", units.PURE, derived.anomaly(2), True),
    "lrl": Quantity(r"|\mathbf{A}|", Dimension(2, 3, -2), derived.lrl_length),
    "lrl_angle": Quantity(r"\theta_A", units.PURE, derived.lrl_angle, True),
    "mean_kinetic": Quantity(
        r"\langle K\rangle", units.ENERGY, derived.average(0), since_launch=True
    ),
    "mean_virial": Quantity(
        r"\langle r\,dV/dr\rangle", units.ENERGY, derived.average(1), since_launch=True
    ),
    "stability": Quantity("3 + rf'/f", units.PURE, lambda m, s: stability(m, s.r)),
    "delta_v": Quantity(r"\Sigma\,\Delta v", units.SPEED, derived.delta_v, since_launch=True),
    "r_1": Quantity("r_1", units.LENGTH, derived.distance(0)),
    "r_2": Quantity("r_2", units.LENGTH, derived.distance(1)),
    "v_1": Quantity("v_1", units.SPEED, derived.speed(0)),
    "v_2": Quantity("v_2", units.SPEED, derived.speed(1)),
    "a_1": Quantity("a_1", units.ACCELERATION, derived.acceleration(0)),
    "a_2": Quantity("a_2", units.ACCELERATION, derived.acceleration(1)),
    "heading_1": Quantity(r"\theta_1", units.PURE, derived.heading(0), True),
    "heading_2": Quantity(r"\theta_2", units.PURE, derived.heading(1), True),
}

CONSERVED = frozenset(
    ("h", "L", "E", "T", "T_r", "r_min", "r_max", "apsidal_angle", "precession", "deflection")
) | {name for name in QUANTITIES if name.startswith("conic_")}
"""Those that cannot change under a force f(r) alone."""
