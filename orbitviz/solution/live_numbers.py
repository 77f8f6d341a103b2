"""Evaluating a lesson's live numbers along the motion."""

import math

from orbitviz.arrays import Floats
from orbitviz.editing.problems import AT_LAUNCH, parse_live_number
from orbitviz.formula import Formula
from orbitviz.formula.tree import Node, Variable, rebuilt
from orbitviz.physics.motion import Motion, State
from orbitviz.scene.notes import LiveNumber
from orbitviz.scene.scene import Scene
from orbitviz.solution.noise import measure_cleanly
from orbitviz.solution.period import period_of, radial_period_of
from orbitviz.solution.quantities import QUANTITIES

_MEANT = {"T": "T_r"}  # in a formula, T has always been the radial period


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

    @property
    def latex(self) -> str:
        """A radial period is not called T where the period is something else."""
        period, radial = period_of(self._motion), radial_period_of(self._motion)
        if "T" not in self._live or (period and radial and math.isclose(period, radial)):
            return self.formula.latex
        names: dict[Node, Node] = {Variable("T"): Variable("T_r")}
        return Formula.from_tree(rebuilt(self.formula.tree, lambda it: names.get(it, it))).latex

    def __call__(self, state: State) -> Floats:
        live = {
            name: measure_cleanly(_MEANT.get(name, name), self._motion, state)
            for name in self._live
        }
        return self._function(**live, **self._fixed)
