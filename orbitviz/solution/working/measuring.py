"""What the solver says of a motion, in the terms that the working's checks use."""

import math
import random
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from orbitviz.algebra.direct.messages import SOLVED, Check, Outcome
from orbitviz.algebra.rounding import Sized, evaluate
from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.formula import tree
from orbitviz.formula.tree import Node
from orbitviz.physics.derived.stability import stability
from orbitviz.physics.motion import Motion, State
from orbitviz.physics.speeds import circular_speed, escape_speed
from orbitviz.solution.period import period_of
from orbitviz.solution.quantities import mass_of

TOLERANCE = 1e-8
"""Of the size of a formula's terms."""
_FROM_A_TABLE = 1e4  # a beam's cross-sections are interpolated, and this much less exact
_SHARES = np.concatenate([np.geomspace(1e-5, 0.03, 10), np.linspace(0.043, 0.97, 40)])
_WIDEST_SWEEP = 3 * math.pi  # further on, the solver has left any path that is unstable
_WIDEST_RATIO = 1e3
_PARAMETERS = np.geomspace(1e-4, 6, 200)
_ANGLES = ("apsidal_angle", "deflection")


def first_passage(motion: Motion) -> float | None:
    """When a particle that goes straight through the centre first gets there."""
    if not motion.crosses_centre:
        return None
    return next((float(t) for t in motion.apsides(0, motion.duration, 2)[0] if t > 0), None)


def sample_times(motion: Motion, until: float = math.inf) -> Floats:
    """Times spread over the part of the run where the solver has all its digits."""
    last = min(motion.duration, until, motion.end.time if motion.end else math.inf)
    state, launch = motion.at(last * _SHARES), motion.problem.launch
    with np.errstate(all="ignore"):
        near = np.abs(np.log(state.r / launch.r)) < math.log(_WIDEST_RATIO)
    sound = np.logical_and.accumulate(near & (np.abs(state.theta - launch.theta) < _WIDEST_SWEEP))
    if sound.sum() < len(_SHARES) / 2 and last > 1e-12 * motion.duration:
        return sample_times(motion, last / 4)
    return state.t[sound]


def nudged(values: Mapping[str, float], spread: float, chance: random.Random) -> dict[str, float]:
    """Each value changed by its own share, of up to `spread`."""

    def share() -> float:
        return spread * chance.uniform(0.3, 1) * chance.choice((-1, 1))

    return {name: it * (1 + share()) for name, it in values.items()}


@dataclass(frozen=True, eq=False)
class Measured:
    """One coast, and the values of the symbols that it was solved with."""

    motion: Motion
    values: Mapping[str, float]
    extra: Mapping[str, float]
    """Figures that only its activity knows, such as a beam's cross-section."""
    until: float = math.inf
    """The working is about the motion up to this time."""

    @cached_property
    def figures(self) -> dict[str, float]:
        """Those that this motion has."""
        motion = self.motion
        found = {
            "r_min": motion.r_min or None,
            "r_max": motion.r_max,
            "radial_period": motion.radial_period,
            "apsidal_angle": motion.apsidal_angle,
            "deflection": motion.deflection,
            "end_time": motion.end.time if motion.end else None,
            "fall_time": first_passage(motion),
            **self.extra,
        }
        return {name: float(it) for name, it in found.items() if it is not None}

    @property
    def outcome(self) -> Outcome:
        motion, period = self.motion, period_of(self.motion)
        swings = round(period / motion.radial_period) if period and motion.radial_period else 0
        values = {**self.figures, "launch": motion.problem.launch.r, "swings": swings}
        end = motion.end.reason if motion.end else None
        return Outcome(motion.kind, end, frozenset(self.figures), values)

    def figure(self, name: str) -> float | None:
        motion = self.motion
        others = {"h": motion.h, "energy": motion.energy, "period": period_of(motion)}
        return (self.figures | others).get(name)

    @cached_property
    def _state(self) -> State:
        until = min(self.until, self.figures.get("fall_time", math.inf))
        return self.motion.at(sample_times(self.motion, until))

    @cached_property
    def _acceleration(self) -> tuple[Floats, Floats]:
        return self.motion.acceleration(self._state)

    def passes(self, check: Check) -> bool:
        state = self._state
        variables: dict[str, Any] = {}
        if check.clock is not None:
            running = {"psi": _PARAMETERS}
            times = np.broadcast_to(
                evaluate(check.clock, self.values, running).value, _PARAMETERS.shape
            )
            kept = np.logical_and.accumulate((times >= 0) & (times <= self._state.t.max(initial=0)))
            state, variables = self.motion.at(times[kept]), {"psi": _PARAMETERS[kept]}
        difference = tree.Sum((check.left, tree.Negative(check.right)))
        names = {it.name for it in tree.walk(difference) if isinstance(it, tree.Variable)}
        with np.errstate(all="ignore"):
            variables |= {name: self._measure(name, state) for name in names - {"psi"}}
        gap, size = evaluate(difference, self.values, variables)
        if check.up_to_constant:
            gap, size = gap - gap[0], size + size[0]
        agrees = np.isfinite(size) & (np.abs(gap) <= TOLERANCE * size)
        return bool(state.t.size and np.all(agrees))

    def _measure(self, name: str, state: State) -> Sized:
        """Its value, and the size against which the solver's error in it is small."""
        motion, launch = self.motion, self.motion.problem.launch
        along, across = self._acceleration if state is self._state else motion.acceleration(state)
        pull = np.hypot(along, across)
        speed = state.speed + np.sqrt(state.r * pull)
        if not name.startswith(SOLVED):
            scale = speed**2 / state.r
            plain: dict[str, Callable[[], Sized]] = {
                "t": lambda: Sized(state.t, state.t),
                "r": lambda: Sized(state.r, state.r + state.t * speed),
                "theta": lambda: Sized(state.theta, 1 + np.abs(state.theta)),
                "v": lambda: Sized(state.speed, speed),
                "v_r": lambda: Sized(state.v_r, speed),
                "v_theta": lambda: Sized(state.v_theta, np.abs(state.v_theta)),
                "a_r": lambda: Sized(along, scale),
                "a_theta": lambda: Sized(across, scale),
                "reaction": lambda: Sized(motion.reaction(state), mass_of(motion) * scale),
            }
            return plain[name]()
        name = name.removeprefix(SOLVED)
        if name == "potential":
            value = motion.potential(state.r) / mass_of(motion) if motion.potential else math.nan
            return Sized(value, np.abs(value) + speed**2)
        if name in ("stability", "squared_frequency"):
            start = motion.at([0.0])
            index = stability(motion, start.r)
            unit: Any = 1 if name == "stability" else -motion.acceleration(start)[0] / launch.r
            return Sized(math.nan if index is None else index * unit, 3 * abs(unit))
        if name in ("v_circ", "v_esc"):
            try:
                value = (circular_speed if name == "v_circ" else escape_speed)(motion.problem)
            except InputError:
                value = math.nan
            return Sized(value, value)
        value = math.nan if (found := self.figure(name)) is None else found
        if name == "energy":
            return Sized(value, abs(value) + mass_of(motion) * speed**2)
        if name in ("differential", "capture"):
            return Sized(value, _FROM_A_TABLE * value)
        return Sized(value, abs(value) + (name in _ANGLES))


def time_in_piece(motion: Motion, piece_at: Callable[[float], Node]) -> float:
    """How long the particle stays in the piece of its law that it starts in, within the run."""
    first = piece_at(motion.problem.launch.r)
    times = motion.duration * np.linspace(0, 1, 200)[1:]
    apses = np.concatenate(motion.apsides(0, motion.duration, 2))
    times = np.sort(np.concatenate([times, apses]))
    for before, radius in zip((0.0, *times), motion.at(times).r, strict=False):
        if piece_at(float(radius)) != first:
            return float(before) or float(times[0]) / 1e3
    return math.inf
