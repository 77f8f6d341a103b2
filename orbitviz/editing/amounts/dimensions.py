"""Dimensional analysis: what each parameter's dimension must be for the formulas to make sense."""

import math
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.formula import Formula
from orbitviz.formula import tree as nodes
from orbitviz.formula.tree import Node
from orbitviz.i18n import fill, tr
from orbitviz.scene import units
from orbitviz.scene.units import LENGTH, SPEED, TIME, UNIT_SYSTEMS, Dimension

Powers = Sequence[float]
"""Of mass, length and time."""

VARIABLES: dict[str, Powers] = {
    **dict.fromkeys(("r", "p", "x", "y"), LENGTH),
    **dict.fromkeys(("v", "v_r", "v_theta"), SPEED),
    "t": TIME,
    "u": (0, -1, 0),
}
_SAME_AS_ARGUMENTS = ("abs", "min", "max")
_TOLERANCE = 1e-9
_KINDS: dict[Powers, tuple[str, str]] = {
    units.PURE: (
        tr("“{text}” is an angle or a pure number."),
        tr("An angle or a pure number is wanted here."),
    ),
    units.MASS: (tr("“{text}” is a mass."), tr("A mass is wanted here.")),
    units.LENGTH: (tr("“{text}” is a length."), tr("A length is wanted here.")),
    units.TIME: (tr("“{text}” is a time."), tr("A time is wanted here.")),
    units.AREA: (tr("“{text}” is an area."), tr("An area is wanted here.")),
    units.SPEED: (tr("“{text}” is a speed."), tr("A speed is wanted here.")),
    units.ACCELERATION: (tr("“{text}” is an acceleration."), tr("An acceleration is wanted here.")),
    units.FORCE: (tr("“{text}” is a force."), tr("A force is wanted here.")),
    units.ENERGY: (tr("“{text}” is an energy."), tr("An energy is wanted here.")),
    units.ANGULAR_MOMENTUM: (
        tr("“{text}” is an angular momentum."),
        tr("An angular momentum is wanted here."),
    ),
}


def mismatch(text: str, found: Powers, wanted: Powers) -> str:
    """Two sentences: the kind of quantity that the text is, and the kind that is wanted."""
    others = tr("“{text}” is a quantity in {unit}."), tr("A quantity in {unit} is wanted here.")
    return " ".join(
        fill(_KINDS.get(tuple(powers), others)[index], text=text, unit=_si_unit(powers))
        for index, powers in enumerate((found, wanted))
    )


def _si_unit(powers: Powers) -> str:
    if any(power % 1 for power in powers):
        bases = zip(("kg", "m", "s"), powers, strict=True)
        return " ".join(f"{base}^{power:g}" for base, power in bases if power)
    return UNIT_SYSTEMS["si"].unit(Dimension(*map(int, powers)))


class DimensionSolver:
    """Linear equations in the parameters' dimensions. Each is kept if it agrees with the rest.

    A dimension is a row: a coefficient for each parameter, then the three known powers.
    """

    def __init__(
        self, values: Mapping[str, float], variables: Mapping[str, Powers] = VARIABLES
    ) -> None:
        self._values, self._names, self._variables = values, list(values), variables
        self._rows: list[Floats] = []
        self._pending: list[Floats] = []

    def require(self, formula: Formula, powers: Powers | Formula) -> bool:
        """Whether the formula can have this dimension, or that of another formula."""
        self._pending = []
        wanted = self._of(powers.tree) if isinstance(powers, Formula) else self._known(powers)
        self._alike([self._of(formula.tree), wanted])
        rows = self._rows + self._pending
        if rows and not self._is_solvable(np.array(rows)):
            return False
        self._rows = rows
        return True

    def prefer(self, name: str, powers: Powers) -> bool:
        return self.require(Formula(name, nodes.Parameter(name)), powers)

    def dimension(self, formula: Formula) -> tuple[float, ...] | None:
        """The formula's dimension, if what has been required so far settles it."""
        row = self._of(formula.tree)
        if row is None:
            return None
        rows = np.array(self._rows or [self._known()])
        weights = np.linalg.lstsq(rows[:, :-3].T, row[:-3])[0]
        rest = (row - weights @ rows).round(9) + 0.0
        return None if rest[:-3].any() else tuple(map(float, rest[-3:]))

    def dimensions(self) -> dict[str, tuple[float, ...]]:
        """What is still open is taken as a pure number, whole numbers such as Z first."""
        for name in sorted(self._names, key=lambda name: bool(self._values[name] % 1)):
            self.prefer(name, (0, 0, 0))
        found = self._solution(np.array(self._rows)).round(9)
        return {name: tuple(map(float, row)) for name, row in zip(self._names, found, strict=True)}

    def _solution(self, rows: Floats) -> Floats:
        return np.asarray(np.linalg.lstsq(rows[:, :-3], -rows[:, -3:])[0], dtype=float)

    def _is_solvable(self, rows: Floats) -> bool:
        if not np.isfinite(rows).all():
            return False
        misfit = rows[:, -3:] + rows[:, :-3] @ self._solution(rows)
        return bool(np.all(abs(misfit) < _TOLERANCE))

    def _known(self, powers: Powers = (0, 0, 0)) -> Floats:
        return np.concatenate([np.zeros(len(self._names)), powers])

    def _alike(self, rows: Iterable[Floats | None]) -> Floats | None:
        known = [row for row in rows if row is not None]
        self._pending += [row - known[0] for row in known[1:]]
        return known[0] if known else None

    def _of(self, node: Node) -> Floats | None:
        """A node's dimension. None for zero and infinity, which have any."""
        match node:
            case nodes.Parameter(name):
                return np.eye(1, len(self._names) + 3, self._names.index(name))[0]
            case nodes.Variable(name):
                return self._known(self._variables.get(name, (0, 0, 0)))
            case nodes.Number(0 | math.inf) | nodes.Constant("inf"):
                return None
            case nodes.Negative() | nodes.Sum():
                return self._alike(map(self._of, nodes.children(node)))
            case nodes.Product(a, b) | nodes.Quotient(a, b):
                first, second = self._of(a), self._of(b)
                sign = 1 if isinstance(node, nodes.Product) else -1
                return None if first is None or second is None else first + sign * second
            case nodes.Power(base, exponent):
                return self._of_power(base, exponent)
            case nodes.Call("sqrt", (argument,)):
                return self._of_power(argument, nodes.Number(0.5))
            case nodes.Call(function, arguments):
                found = self._alike(map(self._of, arguments))
                if function in _SAME_AS_ARGUMENTS:
                    return found
                self._alike([self._known(), None if function == "sign" else found])
            case nodes.Piecewise(cases):
                for condition in (it for case in cases for it in case.conditions):
                    self._alike([self._of(condition.left), self._of(condition.right)])
                return self._alike(self._of(case.value) for case in cases)
        return self._known()

    def _of_power(self, base: Node, exponent: Node) -> Floats | None:
        self._alike([self._known(), self._of(exponent)])
        found = self._of(base)
        if nodes.varies(exponent):
            return self._alike([self._known(), found])
        power = Formula("", exponent).bind_scalar(self._values, ())(())
        return None if found is None else found * power
