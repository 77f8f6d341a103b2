"""The base of the layers that draw both bodies, and the sampled path that they share."""

from typing import ClassVar

import numpy as np

from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.theme import Theme
from orbitviz.figure.layers.common.path import outline
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.stage import Stage, drawn_duration
from orbitviz.physics.derived.bodies import body_place, body_velocity
from orbitviz.physics.motion import Motion, State
from orbitviz.physics.pair import Pair
from orbitviz.physics.path import trace
from orbitviz.scene.bodies import CENTRE_OF_MASS, MOVING, RELATIVE
from orbitviz.scene.pairs import frames_of
from orbitviz.solution.solution import Solution

BODIES = (0, 1)

_EVEN = 240
_LONE = Pair((1.0, 0.0))  # a motion about a fixed centre is that of a weightless body 2


def pair_in(frame: str, motion: Motion) -> Pair:
    """The pair with the drift that it has in `frame`."""
    pair = motion.problem.pair or _LONE
    return pair if frame == MOVING else Pair(pair.masses)


def half_drift(solution: Solution) -> complex:
    """Where the centre of mass is halfway through the run. The moving frame looks there."""
    return pair_in(MOVING, solution.motion).drift * drawn_duration(solution.motion) / 2


def fitted_places(solution: Solution, motion: Motion, lead: float = 0) -> Points:
    """Where the bodies go in the views of their frames, each plus `lead` times its velocity."""
    state, places = outline(motion), [np.empty(0, np.complex128)]
    for frame in set(frames_of(solution.scene)) - {RELATIVE}:
        pair, shift = pair_in(frame, motion), half_drift(solution) if frame == MOVING else 0
        for body in BODIES:
            ahead = lead * body_velocity(pair, body, state)
            places.append(body_place(pair, body, state) + ahead - shift)
    return np.concatenate(places)


def sampled(motion: Motion, t0: float, t1: float, tolerance: float, limit: int) -> State:
    """Fine enough for a drift too, which bends a straight stretch run at a changing speed."""
    times = trace(motion, t0, t1, tolerance, None, limit).t
    return motion.at(np.union1d(times, np.linspace(times[0], times[-1], _EVEN)))


def body_colour(theme: Theme, body: int) -> str:
    """Of its path and its name."""
    return theme.path if body else theme.energy


class BodyLayer(Layer):
    """It is drawn once in each of `frames` that is shown, and never in the relative one."""

    frames: ClassVar[tuple[str, ...]] = (CENTRE_OF_MASS, MOVING)

    def __init__(self, stage: Stage, frame: str = CENTRE_OF_MASS) -> None:
        super().__init__(stage)
        self.frame, self.pair = frame, pair_in(frame, self.motion)

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        is_shown = set(cls.frames) & set(frames_of(solution.scene))
        return bool(solution.motion.problem.pair and is_shown)

    def points(self, body: int, state: State, pair: Pair | None = None) -> Points:
        places = body_place(pair or self.pair, body, state)
        return self.stage.viewport.points(places.real, places.imag)

    def point(self, body: int, state: State) -> complex:
        return complex(self.points(body, state))

    def centre_of_mass(self, t: float) -> complex:
        return self.stage.point(self.pair.drift * t)

    @property
    def tolerance(self) -> float:
        """How far a chord may stray from the path, in the orbit's own units."""
        return 0.1 / self.stage.viewport.scale
