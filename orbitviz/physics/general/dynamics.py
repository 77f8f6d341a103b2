"""The equations of motion for each kind of law. The state y always begins with r and θ."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.formula import Formula
from orbitviz.formula.tree import (
    ONE,
    TWO,
    Call,
    Node,
    Number,
    Parameter,
    Power,
    Product,
    Quotient,
    Variable,
    add,
    divide,
    multiply,
    rebuilt,
)
from orbitviz.physics.general.taylor.kernel import OdeSystem
from orbitviz.physics.general.taylor.program import Program
from orbitviz.physics.landmarks import sharp_features
from orbitviz.physics.motion import State
from orbitviz.physics.problem import ForceLaw, Problem, VelocityLaw

Pair = tuple[Floats, Floats]

_R, _THETA, _V_R, _H = map(Variable, ("r", "theta", "v_r", "h"))
# Inputs of the kernel, under names that cannot be typed.
_MASS, _LAUNCH_RADIUS, _TIME_SCALE = map(Parameter, ("(mass)", "(launch radius)", "(time scale)"))


def variables_of(state: State) -> dict[str, Floats]:
    """The value of each variable that a law may use."""
    polar = {"r": state.r, "theta": state.theta, "v_r": state.v_r, "v_theta": state.v_theta}
    others = {"t": state.t, "v": state.speed, "x": state.x, "y": state.y}
    return polar | others | {"h": state.r * state.v_theta}


def _place(t: Floats, y: Floats) -> dict[str, Floats]:
    """The variables that need no velocity."""
    r, theta = y[:2]
    return {"t": t, "r": r, "theta": theta, "x": r * np.cos(theta), "y": r * np.sin(theta)}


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
        rates |= {"x": state.vx, "y": state.vy} | more_rates
        variables = variables_of(state)
        terms = (slope(**variables) * rates[name] for name, slope in self._slopes.items())
        return sum(terms, np.zeros_like(state.r))


class Dynamics(ABC):
    """A law as differential equations, compiled when they are first needed."""

    state: tuple[str, ...]
    """The names of the components of y."""
    start: Floats
    crosses_centre = False

    def __init__(self, problem: Problem) -> None:
        law, self._duration = problem.law, problem.duration
        self.formulas = [law.radial, law.transverse]
        self.radial, self.transverse = (Bound(formula, problem) for formula in self.formulas)
        self.parameters: Mapping[str, float] = {
            **problem.parameters,
            _MASS.name: law.mass if isinstance(law, ForceLaw) else 1.0,
            _LAUNCH_RADIUS.name: problem.launch.r,
        }

    @cached_property
    def features(self) -> tuple[Node, ...]:
        """Trees in t and y whose zeros are the law's kinks, its jumps and anything thin in it."""
        parts = (
            part
            for formula in self.formulas
            for part in (*sharp_features(formula, self.parameters), *formula.switches())
        )
        return tuple(dict.fromkeys(self._in_state(part) for part in parts))

    @cached_property
    def program(self) -> Program:
        return self._unscaled.with_value(_TIME_SCALE.name, self.time_scale)

    def rates(self, t: float, y: Floats) -> Floats:
        """dy/dt; NaN, which makes an integrator step back, wherever it is undefined."""
        rates = self._unscaled.evaluate(t, y)[0]
        return np.where(np.isfinite(rates) & (y[0] > 0), rates, np.nan)

    def scales(self, y: Floats) -> Floats:
        """Sizes against which an error in each component is judged."""
        return self.program.evaluate(0.0, y)[1]

    @cached_property
    def time_scale(self) -> float:
        """About how long the particle takes to move by its own distance from the centre."""
        r, rates = float(self.start[0]), self.rates(0.0, self.start).tolist()
        frequencies = [abs(rates[0]) / r, abs(rates[1])]
        # Stiff drag gives a huge acceleration and hardly any motion, so it is measured at rest.
        at_rest = np.array([*self.start[:2], 0.0, 0.0][: len(rates)])
        for power, rate in enumerate(self.rates(0.0, at_rest)[2:].tolist(), 1):
            frequencies.append(math.sqrt(abs(rate) / r**power))
        fastest = max((f for f in frequencies if not math.isnan(f)), default=0.0)
        return 1 / fastest if 1e-100 < fastest < math.inf else (self._duration or 10.0) / 10

    @cached_property
    def _unscaled(self) -> Program:
        """The program before the time scale is known, which is found from its rates."""
        rates = self._rates()
        # Areas are summed over steps in which θ runs one way.
        turning = _H if _H.name in self.state else rates[1]
        system = OdeSystem(self.state, rates, _scales(self.state), (*self.features, turning))
        return Program(system, {**self.parameters, _TIME_SCALE.name: 1.0})

    def _in_state(self, formula: Formula) -> Node:
        """The formula's tree in terms of t and y."""

        def meaning(leaf: Node) -> Node:
            if not isinstance(leaf, Variable) or leaf.name in ("t", *self.state):
                return leaf
            if leaf.name in ("x", "y"):
                return Product(_R, Call("cos" if leaf.name == "x" else "sin", (_THETA,)))
            v_theta = self._v_theta()
            return {"v_theta": v_theta, "h": Product(_R, v_theta), "v": _speed(v_theta)}[leaf.name]

        return rebuilt(formula.tree, meaning)

    def _radial_rate(self, omega: Node) -> Node:
        """dv_r/dt under the radial force, at an angular velocity."""
        return add(
            divide(self._in_state(self.formulas[0]), _MASS), multiply(self._v_theta(), omega)
        )

    @abstractmethod
    def _rates(self) -> tuple[Node, ...]:
        """dy/dt, in terms of t and y."""

    @abstractmethod
    def _v_theta(self) -> Node:
        """In terms of t and y."""

    @abstractmethod
    def velocity(self, t: Floats, y: Floats) -> Pair:
        """v_r and v_θ, for a state with one row a component."""

    @abstractmethod
    def acceleration(self, state: State) -> Pair: ...

    def applied_force(self, state: State) -> Pair:
        return self.radial.at(state), self.transverse.at(state)

    def reaction(self, state: State) -> Floats | None:
        return None


def _speed(v_theta: Node) -> Node:
    return Call("sqrt", (add(Power(_V_R, TWO), Power(v_theta, TWO)),))


def _scales(state: tuple[str, ...]) -> tuple[Node, ...]:
    """The error scales, which follow the orbit's size: r keeps its relative tolerance when tiny."""

    def size(node: Node, share: float, of: Node) -> Node:
        return add(Call("abs", (node,)), Product(Number(share), of), Number(1e-280))

    near = Call("min", (_R, _LAUNCH_RADIUS))
    least = Quotient(near, _TIME_SCALE)
    speed = _speed(Quotient(_H, _R)) if _H.name in state else Call("abs", (_V_R,))
    return (
        _R,
        add(ONE, Product(Number(0.03), Call("abs", (_THETA,)))),
        size(_V_R, 0.1, Call("max", (speed, least))),
        size(_H, 0.01, Call("max", (Product(_R, speed), Product(near, least)))),
    )[: len(state)]


class Forced(Dynamics):
    """y = (r, θ, v_r, h). Carrying h = r·v_θ keeps it exact whenever there is no torque."""

    state = "r", "theta", "v_r", "h"
    crosses_centre = True

    def __init__(self, problem: Problem, law: ForceLaw) -> None:
        super().__init__(problem)
        launch, self.mass = problem.launch, law.mass
        self.start = np.array(
            [launch.r, launch.theta, launch.v_r, launch.r * launch.v_theta], float
        )

    def _rates(self) -> tuple[Node, ...]:
        omega = Quotient(self._v_theta(), _R)
        torque = multiply(divide(self._in_state(self.formulas[1]), _MASS), _R)
        return _V_R, omega, self._radial_rate(omega), torque

    def _v_theta(self) -> Node:
        return Quotient(_H, _R)

    def velocity(self, t: Floats, y: Floats) -> Pair:
        return y[2], y[3] / y[0]

    def acceleration(self, state: State) -> Pair:
        radial, transverse = self.applied_force(state)
        return radial / self.mass, transverse / self.mass


class Held(Dynamics):
    """y = (r, θ, v_r), with dθ/dt held by a transverse reaction."""

    state = "r", "theta", "v_r"

    def __init__(self, problem: Problem, law: ForceLaw, angular_velocity: Formula) -> None:
        super().__init__(problem)
        self.formulas.append(angular_velocity)
        self.omega, self.mass = Bound(angular_velocity, problem), law.mass
        self.start = np.array([problem.launch.r, problem.launch.theta, problem.launch.v_r], float)

    def _rates(self) -> tuple[Node, ...]:
        omega = self._in_state(self.formulas[2])
        return _V_R, omega, self._radial_rate(omega)

    def _v_theta(self) -> Node:
        return multiply(_R, self._in_state(self.formulas[2]))

    def velocity(self, t: Floats, y: Floats) -> Pair:
        return y[2], y[0] * self.omega.array(**_place(t, y), v_r=y[2])

    def acceleration(self, state: State) -> Pair:
        radial, omega = self.radial.at(state) / self.mass, state.v_theta / state.r
        spin_up = self.omega.rate(state, v_r=radial + state.v_theta * omega)
        return radial, state.r * spin_up + 2 * state.v_r * omega

    def reaction(self, state: State) -> Floats:
        return self.mass * self.acceleration(state)[1] - self.transverse.at(state)


class Prescribed(Dynamics):
    """y = (r, θ)."""

    state = "r", "theta"

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.start = np.array([problem.launch.r, problem.launch.theta], float)

    def _rates(self) -> tuple[Node, ...]:
        return self._in_state(self.formulas[0]), divide(self._v_theta(), _R)

    def _v_theta(self) -> Node:
        return self._in_state(self.formulas[1])

    def velocity(self, t: Floats, y: Floats) -> Pair:
        at = _place(t, y)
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
