"""Layers that need one orbit, such as a conic, in a flight of several legs."""

import dataclasses
import functools
from collections.abc import Hashable
from typing import ClassVar

import numpy as np

from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.readouts import Readout
from orbitviz.figure.page.stage import Instant, Stage
from orbitviz.physics.motion import State
from orbitviz.scene.numbers import NO_VALUE
from orbitviz.solution.solution import Solution


class LegByLeg(Layer):
    """Hands the leg that is being flown, on that leg's own clock, to a layer of one `kind`."""

    kind: ClassVar[type[Layer]]

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self._by_leg = {
            number: self.kind(dataclasses.replace(stage, solution=leg))
            for number, leg in self._legs(self.solution).items()
        }
        self.layers = list(self._by_leg.values())

    @classmethod
    def _legs(cls, solution: Solution) -> dict[int, Solution]:
        """Each leg of the run that the layer suits, by its number."""
        flown = (it for it in solution.motion.legs if it.t0 <= solution.duration)
        legs = (Solution(solution.scene, it.motion) for it in flown)
        return {number: leg for number, leg in enumerate(legs) if cls.kind.applies(leg)}

    @classmethod
    def applies(cls, solution: Solution) -> bool:
        return bool(cls._legs(solution))

    @classmethod
    def extent(cls, solution: Solution) -> Points:
        return np.concatenate([cls.kind.extent(leg) for leg in cls._legs(solution).values()])

    @classmethod
    def numbers(cls, solution: Solution) -> list[Readout]:
        by_name: dict[str, dict[int, Readout]] = {}
        for number, leg in cls._legs(solution).items():
            for readout in cls.kind.numbers(leg):
                by_name.setdefault(readout.latex, {})[number] = readout

        def value(readouts: dict[int, Readout], state: State) -> str:
            t, flight = float(state.t), solution.motion
            leg, readout = flight.leg_at(t), readouts.get(flight.leg_number(t))
            return readout.value(leg.motion.at(t - leg.t0)) if readout else NO_VALUE

        return [
            dataclasses.replace(
                max(readouts.values(), key=lambda it: len(it.widest)),
                value=functools.partial(value, readouts),
                is_fixed=False,
            )
            for readouts in by_name.values()
        ]

    def step(self, t: float) -> Hashable:
        return self.motion.leg_number(t)

    def stepped(self, sheet: Sheet, t: float) -> None:
        if layer := self._by_leg.get(self.motion.leg_number(t)):
            layer.still(sheet)
            layer.stepped(sheet, t - self.motion.leg_at(t).t0)

    def moving(self, sheet: Sheet, now: Instant) -> None:
        if layer := self._by_leg.get(self.motion.leg_number(now.t)):
            layer.moving(sheet, layer.stage.instant(now.t - self.motion.leg_at(now.t).t0))


def for_motion_of(solution: Solution, kind: type[Layer]) -> type[Layer]:
    """The layer, taken leg by leg if it needs that."""
    return _leg_by_leg(kind) if kind.per_leg and len(solution.motion.legs) > 1 else kind


def _leg_by_leg(kind: type[Layer]) -> type[Layer]:
    class Wrapped(LegByLeg):
        depth, scope = kind.depth, kind.scope

    Wrapped.kind = kind
    if kind.stand_in:
        Wrapped.stand_in = Wrapped if kind.stand_in is kind else _leg_by_leg(kind.stand_in)
    return Wrapped
