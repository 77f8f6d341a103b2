"""Evaluating a lesson's live numbers along the motion."""

from orbitviz.arrays import Floats
from orbitviz.physics.motion import Motion, State
from orbitviz.scene.live_numbers import AT_LAUNCH, parse_live_number
from orbitviz.scene.notes import LiveNumber
from orbitviz.scene.scene import Scene
from orbitviz.solution.quantities import QUANTITIES


class LiveFormula:
    """Ready to be evaluated at any state of the motion."""

    def __init__(self, number: LiveNumber, scene: Scene, motion: Motion) -> None:
        self.formula = parse_live_number(number, scene)
        self._function = self.formula.bind(scene.parameters)
        self._motion = motion
        self._live = {"t", *self.formula.variables} - AT_LAUNCH.keys()  # t gives the shape
        self._fixed = {
            name: QUANTITIES[AT_LAUNCH[name]].measure(motion, motion.at(0.0))
            for name in self.formula.variables - self._live
        }

    def __call__(self, state: State) -> Floats:
        live = {name: QUANTITIES[name].measure(self._motion, state) for name in self._live}
        return self._function(**live, **self._fixed)
