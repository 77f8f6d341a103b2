"""A typed equation about the motion, such as θ = 120° or r_max = 4, and the values of its sides."""

from dataclasses import dataclass

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.editing.names.usage import scope_of
from orbitviz.errors import InputError
from orbitviz.formula import Formula
from orbitviz.formula.tree import Variable
from orbitviz.i18n import tr
from orbitviz.physics.motion import Motion, State
from orbitviz.scene import units
from orbitviz.scene.display import display_unit
from orbitviz.scene.numbers import is_number, read_number
from orbitviz.scene.scene import Scene
from orbitviz.solution.noise import measure_cleanly
from orbitviz.solution.period import period_of, radial_period_of
from orbitviz.solution.quantities import CONSERVED, QUANTITIES, Quantity

_LEAST_DEGREES = 15  # a bare number from here up is more likely degrees than radians

# Names from books and from `solve --json`, for quantities that readouts know by another.
_ALIASES = {
    "e": "conic_e",
    "a": "conic_a",
    "l": "conic_l",
    "energy": "E",
    "speed": "v",
    "period": "T",
    "radial_period": "T_r",
    "Theta": "deflection",
    "psi": "apsidal_angle",
    "r_p": "r_min",
    "r_a": "r_max",
}
_OWN = {
    "x": Quantity("x", units.LENGTH, lambda m, s: s.x),
    "y": Quantity("y", units.LENGTH, lambda m, s: s.y),
    "vx": Quantity("v_x", units.SPEED, lambda m, s: s.vx),
    "vy": Quantity("v_y", units.SPEED, lambda m, s: s.vy),
    "height": Quantity(r"\text{height}", units.LENGTH, lambda m, s: s.r - _surface(m)),
    "end_time": Quantity(
        r"t_{\text{end}}", units.TIME, lambda m, s: m.end and m.end.time, since_launch=True
    ),
    # Those of the whole orbit, even where the flight is cut short or the path does not close.
    "r_min": Quantity(r"r_{\min}", units.LENGTH, lambda m, s: _either(m.r_min, m.nearest)),
    "r_max": Quantity(r"r_{\max}", units.LENGTH, lambda m, s: _either(m.r_max, m.farthest)),
    "T": Quantity("T", units.TIME, lambda m, s: _either(period_of(m), radial_period_of(m))),
}
_QUANTITIES = QUANTITIES | _OWN
_OF_THE_ORBIT = CONSERVED | {"end_time", "lrl", "delta_v"}


def _surface(motion: Motion) -> float:
    return motion.problem.collision_radius or np.nan


def _either(first: float | None, second: float | None) -> float | None:
    return second if first is None else first


def quantity_named(name: str) -> Quantity:
    return _QUANTITIES[_ALIASES.get(name, name)]


def dimensions() -> dict[str, units.Dimension]:
    """Of every quantity that an equation may name, by each of its names."""
    return {name: quantity_named(name).dimension for name in (*_QUANTITIES, *_ALIASES)}


def is_varying(name: str) -> bool:
    """Whether the quantity belongs to a moment, and not to the orbit as a whole."""
    return _ALIASES.get(name, name) not in _OF_THE_ORBIT


@dataclass(frozen=True)
class Condition:
    """An equation in the motion's quantities and the scene's parameters, in the scene's units."""

    left: Formula
    right: Formula

    @property
    def quantities(self) -> frozenset[str]:
        """Those that it names, as the readouts call them."""
        names = self.left.variables | self.right.variables
        return frozenset(_ALIASES.get(name, name) for name in names)

    @property
    def varying(self) -> frozenset[str]:
        """The quantities that belong to a moment, and not to the orbit as a whole."""
        return self.quantities - _OF_THE_ORBIT

    def sides(self, scene: Scene, motion: Motion, state: State) -> tuple[Floats, Floats]:
        """The value of each side at each time of `state`; NaN where it has none."""
        names = {"t", *self.left.variables, *self.right.variables}  # t gives the shape
        values = {name: measure(name, motion, state) for name in names}
        left, right = (it.bind(scene.parameters)(**values) for it in (self.left, self.right))
        # A book's Θ is the size of the turn, whether the force attracts or repels.
        if self.left.tree == Variable("Theta"):
            left = np.copysign(left, right)
        elif self.right.tree == Variable("Theta"):
            right = np.copysign(right, left)
        return left, right


def measure(name: str, motion: Motion, state: State) -> Floats:
    """The quantity by any of its names, at each time of `state`; NaN where it has no value."""
    name = _ALIASES.get(name, name)
    if name in _OWN:
        return _OWN[name].measure(motion, state)
    return measure_cleanly(name, motion, state)


def read_condition(text: str, scene: Scene, on_screen: bool = False) -> Condition:
    """A parameter hides a quantity of the same name. Raises InputError.

    `on_screen` says that the asker sees the window's units, which may not be the scene's.
    """
    texts = [side.strip() for side in text.split("=")]
    if len(texts) != 2 or not all(texts):
        raise InputError(tr("Type one equation, such as r = 2 or θ = 120°."))
    variables = {name: it for name, it in dimensions().items() if name not in scene.parameters}
    condition = Condition(*scope_of(scene).equation(text, variables))
    for side, other in zip((condition.left, condition.right), reversed(texts), strict=True):
        if isinstance(side.tree, Variable) and is_number(other) and read_number(other):
            quantity = quantity_named(side.tree.name)
            check_bare_number(quantity.dimension, quantity.is_angle, other, scene, on_screen)
    return condition


def check_bare_number(
    dimension: units.Dimension, is_angle: bool, number: str, scene: Scene, on_screen: bool
) -> None:
    """Refuse a number whose unit has two readings."""
    value = abs(read_number(number))
    if is_angle and value >= _LEAST_DEGREES:
        raise InputError(tr("“{n}” can be read in two ways. Write {n}° or {n} rad.", n=number))
    shown = display_unit(scene, dimension)
    if on_screen and shown.factor != 1:
        raise InputError(tr("Give “{n}” its unit, as in {n} {unit}.", n=number, unit=shown.name))
