"""The equations of motion for each kind of law. The state y always begins with r and θ."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.formula import MOTION_VARIABLES, Formula
from orbitviz.physics.general.equations import Equations
from orbitviz.physics.motion import State
from orbitviz.physics.problem import ForceLaw, Problem, VelocityLaw

Pair = tuple[Floats, Floats]


def variables_of(state: State) -> dict[str, Floats]:
    values = state.r, state.theta, state.t, state.v_r, state.v_theta, state.speed
    return dict(zip(MOTION_VARIABLES, values, strict=True))


class Bound:
    """A formula with its parameters set: its values, and its rate along a motion."""

    def __init__(self, formula: Formula, problem: Problem) -> None:
        self._formula, self._values = formula, problem.parameters
        self.array = formula.bind(problem.parameters)

    @cached_property
    def _slopes(self) -> dict[str, Callable[..., Floats]]:
        formula = self._formula
        return {v: formula.derivative(v).bind(self._values) for v in sorted(formula.variables)}

    def at(self, state: State) -> Floats:
        return self.array(**variables_of(state))

    def rate(self, state: State, **more_rates: Floats) -> Floats:
        """d/dt by the chain rule."""
        rates: dict[str, Any] = {"t": 1, "r": state.v_r, "theta": state.v_theta / state.r}
        rates |= more_rates
        variables = variables_of(state)
        terms = (slope(**variables) * rates[name] for name, slope in self._slopes.items())
        return sum(terms, np.zeros_like(state.r))


class Dynamics(ABC):
    start: list[float]
    equations: Equations
    crosses_centre = False

    def __init__(self, problem: Problem) -> None:
        self._duration = problem.duration
        self.formulas = [problem.law.radial, problem.law.transverse]
        self.radial, self.transverse = (Bound(formula, problem) for formula in self.formulas)

    def rates(self, t: float, y: Floats) -> Sequence[float]:
        """dy/dt; NaN, which makes the integrator step back, wherever it is undefined."""
        return self.equations.careful(float(t), *y.tolist())

    @cached_property
    def time_scale(self) -> float:
        """About how long the particle takes to move by its own distance from the centre."""
        r, rates = self.start[0], self.rates(0.0, np.array(self.start, dtype=float))
        frequencies = [abs(rates[0]) / r, abs(rates[1])]
        # Stiff drag gives a huge acceleration and hardly any motion, so it is measured at rest.
        at_rest = np.array([*self.start[:2], 0.0, 0.0][: len(rates)])
        for power, rate in enumerate(self.rates(0.0, at_rest)[2:], 1):
            frequencies.append(math.sqrt(abs(rate) / r**power))
        fastest = max(f for f in frequencies if not math.isnan(f))
        return 1 / fastest if 1e-100 < fastest < math.inf else (self._duration or 10.0) / 10

    @abstractmethod
    def velocity(self, t: Floats, y: Floats) -> Pair:
        """v_r and v_θ, for a state with one row a component."""

    @abstractmethod
    def acceleration(self, state: State) -> Pair: ...

    def applied_force(self, state: State) -> Pair:
        return self.radial.at(state), self.transverse.at(state)

    def reaction(self, state: State) -> Floats | None:
        return None


class Forced(Dynamics):
    """y = (r, θ, v_r, h). Carrying h = r·v_θ keeps it exact whenever there is no torque."""

    crosses_centre = True

    def __init__(self, problem: Problem, law: ForceLaw) -> None:
        super().__init__(problem)
        launch, self.mass = problem.launch, law.mass
        self.start = [launch.r, launch.theta, launch.v_r, launch.r * launch.v_theta]
        self.equations = Equations(
            ("r", "theta", "v_r", "h"),
            (
                "v_theta = h / r",
                "v = hypot(v_r, v_theta)",
                "omega = v_theta / r",
                "return v_r, omega, {radial} / {m} + v_theta * omega, {transverse} / {m} * r",
            ),
            {"radial": law.radial, "transverse": law.transverse, "m": law.mass},
            problem.parameters,
        )

    def velocity(self, t: Floats, y: Floats) -> Pair:
        return y[2], y[3] / y[0]

    def acceleration(self, state: State) -> Pair:
        radial, transverse = self.applied_force(state)
        return radial / self.mass, transverse / self.mass


class Held(Dynamics):
    """y = (r, θ, v_r), with dθ/dt held by a transverse reaction."""

    def __init__(self, problem: Problem, law: ForceLaw, angular_velocity: Formula) -> None:
        super().__init__(problem)
        self.formulas.append(angular_velocity)
        self.omega, self.mass = Bound(angular_velocity, problem), law.mass
        self.start = [problem.launch.r, problem.launch.theta, problem.launch.v_r]
        self.equations = Equations(
            ("r", "theta", "v_r"),
            (
                "omega = {omega}",
                "v_theta = r * omega",
                "v = hypot(v_r, v_theta)",
                "return v_r, omega, {radial} / {m} + v_theta * omega",
            ),
            {"radial": law.radial, "omega": angular_velocity, "m": law.mass},
            problem.parameters,
        )

    def velocity(self, t: Floats, y: Floats) -> Pair:
        return y[2], y[0] * self.omega.array(r=y[0], theta=y[1], t=t, v_r=y[2])

    def acceleration(self, state: State) -> Pair:
        radial, omega = self.radial.at(state) / self.mass, state.v_theta / state.r
        spin_up = self.omega.rate(state, v_r=radial + state.v_theta * omega)
        return radial, state.r * spin_up + 2 * state.v_r * omega

    def reaction(self, state: State) -> Floats:
        return self.mass * self.acceleration(state)[1] - self.transverse.at(state)


class Prescribed(Dynamics):
    """y = (r, θ)."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.start = [problem.launch.r, problem.launch.theta]
        self.equations = Equations(
            ("r", "theta"),
            ("return {radial}, {transverse} / r",),
            {"radial": problem.law.radial, "transverse": problem.law.transverse},
            problem.parameters,
        )

    def velocity(self, t: Floats, y: Floats) -> Pair:
        at = {"r": y[0], "theta": y[1], "t": t}
        return self.radial.array(**at), self.transverse.array(**at)

    def acceleration(self, state: State) -> Pair:
        omega = state.v_theta / state.r
        return (
            self.radial.rate(state) - state.v_theta * omega,
            self.transverse.rate(state) + state.v_r * omega,
        )

    def applied_force(self, state: State) -> Pair:
        return self.acceleration(state)


def dynamics_of(problem: Problem) -> Dynamics:
    law = problem.law
    if isinstance(law, VelocityLaw):
        return Prescribed(problem)
    if law.angular_velocity:
        return Held(problem, law, law.angular_velocity)
    return Forced(problem, law)
