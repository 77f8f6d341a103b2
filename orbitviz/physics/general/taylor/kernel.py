"""Writes the stepping loop of Taylor's method for one system of equations.

A step is as long as the series' last terms allow. It ends early at the first zero of any marker,
which is where the law switches or may hide something thin, and at a wall. Then it is checked: the
law at its end must agree with the series' own slope, or the step is halved.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from orbitviz.formula.tree import ONE, Node
from orbitviz.physics.general.taylor.assembly import (
    FLOAT,
    Assignable,
    Expression,
    Module,
    Operand,
    call,
    cell,
    choose,
    coerced,
    total,
)
from orbitviz.physics.general.taylor.expansion import ORDER, write_expansion
from orbitviz.physics.general.taylor.polynomials import (
    add_polynomial_tools,
    rough_root,
    value_at,
    variation,
)
from orbitviz.physics.general.taylor.series import SeriesWriter, TaylorSeries

BATCH = 4096
"""The most steps, or samples, in one call."""

WIDTH, AREA, STATE, ROW = 0, 1, 2, 6
"""A step's row holds its width, an area and up to four components of the state at its start."""

CONTROLS = np.dtype(
    [
        # Where the integration has got to.
        ("t", float),
        ("y", float, 4),
        ("size", float),  # of the next step, roughly; the series are in this unit of time
        ("overshoot", float),  # by which the last step passed a marker's zero, or 0
        ("sides", float),  # the markers' signs at that step's start, as one number
        # What is asked of it.
        ("tolerance", float),
        ("inner", float),  # the radii between which it must stay
        ("outer", float),
        ("stop", float),  # a time at which a step must end
        ("until", float),  # a time after which no step begins
        ("count", float),  # steps or samples: asked for, and afterwards done
        ("with_area", float),  # whether samples need their areas
    ]
)

# The memory opens with the controls, and then these arrays.
TIMES = CONTROLS.itemsize
OFFSETS = TIMES + (BATCH + 1) * FLOAT
ROWS = OFFSETS + BATCH * FLOAT
_RESERVED = ROWS + BATCH * ROW * FLOAT

SHORTEST_STEP = 2.0**-49
"""As a fraction of t: some ten units in its last place."""

_TRUNCATION = 1e-3  # of the tolerance: with these series, three more digits cost 40% more steps
_MOST_GROWTH = 16
_EPSILON = 2.0**-52
_RUNGS = 44


@dataclass(frozen=True)
class OdeSystem:
    """Differential equations in t, whose state begins with r and θ."""

    state: tuple[str, ...]
    rates: tuple[Node, ...]
    scales: tuple[Node, ...]
    """The sizes against which an error in each component is judged."""
    markers: tuple[Node, ...]
    """A step ends wherever one of these changes sign."""


class TaylorKernel:
    """The module for a system. It exports `advance`, `sample`, `expand` and `evaluate`."""

    def __init__(self, system: OdeSystem) -> None:
        self._system, self.module = system, Module(_RESERVED)
        self.constants: dict[Node, int] = {}
        """The address at which each tree without variables must be given its value."""
        self._components = range(len(system.state))
        self._probe = self.module.allocate(1 + len(system.state))
        self._rates = self._add_pointwise("rates", system.rates)
        self._scales = self._add_pointwise("scales", system.scales)
        self.series, self._markers = self._add_expand()
        """The addresses of the coefficients of the state's series."""
        add_polynomial_tools(self.module, *self.series[:2])
        self._add_is_faithful()
        self._add_plan()
        self._add_shorten()
        self._add_advance()
        self._add_sample()
        self._add_evaluate()

    def _constant(self, node: Node) -> Expression:
        if node not in self.constants:
            self.constants[node] = self.module.allocate(1)
        return cell(self.constants[node])

    def _add_pointwise(self, name: str, trees: tuple[Node, ...]) -> list[Assignable]:
        """A function that evaluates trees at the probe's t and y. Gives where it puts them."""
        code, names = self.module.function(name), ("t", *self._system.state)
        variables = {it: TaylorSeries(cell(self._probe, i), None) for i, it in enumerate(names)}
        writer = SeriesWriter(self.module, code, variables, self._constant)
        results = [cell(self.module.allocate(1)) for _ in trees]
        for result, tree in zip(results, trees, strict=True):
            code.set(result, writer(tree).value)
        return results

    def _add_expand(self) -> tuple[list[int], list[int]]:
        """`expand` finds the series at the controls' t and y, in powers of elapsed time / size."""
        system, code = self._system, self.module.function("expand")
        values = [*(_control("y", i) for i in self._components), _control("t")]
        variables = [TaylorSeries(code.let(value), code.local()) for value in values]
        named = dict(zip((*system.state, "t"), variables, strict=True))
        writer = SeriesWriter(self.module, code, named, self._constant)
        rates = list(zip(variables, map(writer, (*system.rates, ONE)), strict=True))
        markers = [series for series in map(writer, system.markers) if series.term]
        state, others = write_expansion(self.module, code, writer, rates, markers, _control("size"))
        return state[:-1], others

    def _add_is_faithful(self) -> None:
        """`is_faithful(u, span)`: whether the series obey the law at u, well enough for a span."""
        code = self.module.function("is_faithful", "f64", "f64")
        (u, span), t, size = code.parameters, _control("t"), _control("size")
        code.set(cell(self._probe), t + u * size)
        slopes = []
        for i, address in enumerate(self.series):
            value, slope = value_at(code, address, u, with_slope=True)
            code.set(cell(self._probe, 1 + i), value)
            slopes.append(code.let(slope))
        code.run("rates")
        faithful = cell(self._probe, 1) > 0
        # The law itself is uncertain by as much as it changes within the rounding of t.
        rounding = code.let(4 * SHORTEST_STEP * t / size)
        for address, slope, rate, scale in zip(
            self.series, slopes, self._rates, self._scales, strict=True
        ):
            noise = rounding * (abs(slope) + abs(cell(address, 1)))
            faithful &= abs(rate * size - slope) * span <= _control("tolerance") * scale + noise
        code.give(choose(faithful, 1, 0))

    def _add_plan(self) -> None:
        """`plan` expands the series, and gives how far they hold in units of `size`, or else 0."""
        code = self.module.function("plan")
        t, size = _control("t"), _control("size")
        code.set(cell(self._probe), t)
        for i in self._components:
            code.set(cell(self._probe, 1 + i), _control("y", i))
        code.run("scales")
        allowed = code.let(_control("tolerance") * _TRUNCATION)
        least, last = code.let(t * SHORTEST_STEP + 1e-300), [code.local(), code.local()]
        with code.loop():
            code.set(size, choose(size > least, size, least))
            code.run("expand")
            # Areas need dθ/dt to many digits, even where θ has all but stopped changing.
            turned = total([abs(cell(self.series[1], k)) for k in (1, 2)]) * 1e3 + 1e-250
            scales = [self._scales[0], _smaller(self._scales[1], turned), *self._scales[2:]]
            weights = [code.let(1 / (allowed * scale)) for scale in scales]
            for error, k in zip(last, (ORDER - 1, ORDER), strict=True):
                terms = zip(self.series, weights, strict=True)
                code.set(error, total([abs(cell(at, k)) * weight for at, weight in terms]))
            code.leave(total(last) < math.inf)
            with code.when(size <= least):
                code.give(0)
            code.set(size, size * 2.0**-20)  # the coefficients may merely have overflowed
        reach = code.let(_smaller(coerced(_MOST_GROWTH), _reach(last, ORDER)))
        for address in self._markers:
            magnitude = total([abs(cell(address, k)) for k in range(3)])
            weight = code.let(1 / (allowed * magnitude))
            own = code.let(
                _reach([abs(cell(address, ORDER - k)) * weight for k in (2, 1)], ORDER - 1)
            )
            # A marker may have a pole in a branch that does not apply, and must get past it.
            with code.when((own < reach) & (weight < math.inf) & (weight > 0)):
                code.set(reach, _smaller(reach, own + 1e-9 * t / size))
        code.give(choose(reach * size < least, 0, reach))

    def _add_advance(self) -> None:
        """`advance` takes steps, and writes each one's start to TIMES and its row to ROWS."""
        code, r = self.module.function("advance"), _control("y", 0)
        t, size, most = _control("t"), _control("size"), code.let(_control("count"))
        time_at, row_at = code.let(TIMES, "i32"), code.let(ROWS, "i32")
        code.set(_control("count"), 0)
        code.set(cell(time_at), t)
        with code.loop():
            reach = code.let(call("plan"))
            end = code.let(t + call("shorten", reach) * size)
            code.set(end, _smaller(end, _control("stop")))
            code.leave(~(end > t))
            u = code.let((end - t) / size)
            code.set(cell(row_at, WIDTH), end - t)
            code.set(cell(row_at, AREA), call("area", u))
            for i, address in enumerate(self.series):
                code.set(cell(row_at, STATE + i), _control("y", i))
                code.set(_control("y", i), value_at(code, address, u)[0])
            code.set(t, end)
            # A step that was cut short is no guide to the next, but gives no reason to grow.
            code.set(size, size * _smaller(reach, choose(u > 1, u, 1)))
            code.set(_control("count"), _control("count") + 1)
            code.set(time_at, time_at + FLOAT)
            code.set(row_at, row_at + ROW * FLOAT)
            code.set(cell(time_at), t)
            code.leave(~((r > _control("inner")) & (r < _control("outer"))))
            code.leave((t >= _control("until")) | (_control("count") >= most))

    def _add_shorten(self) -> None:
        """`shorten(reach)`: the step to take, after markers, walls and the check; 0 if none."""
        code = self.module.function("shorten", "f64")
        (reach,), overshoot, radius = code.parameters, _control("overshoot"), self.series[0]
        with code.when(reach.equals(0)):
            code.give(0)
        elapsed, zero = code.let(_control("t") / _control("size")), code.let(reach)

        def look_for_zero(address: int, level: Operand) -> None:
            with code.when(abs(cell(address) - level) < changes[address]):
                code.set(zero, call("first_zero", coerced(address, "i32"), level, zero))

        changes = {at: code.let(variation(code, at, reach)) for at in (radius, *self._markers)}
        look_for_zero(radius, _control("inner"))
        with code.when((zero < reach) & _control("inner").equals(0)):
            code.set(zero, zero * 0.75)  # the centre is only ever approached
            code.set(reach, zero)
        look_for_zero(radius, _control("outer"))
        for address in self._markers:
            look_for_zero(address, 0)
        with code.when(zero < reach):
            # Something thin may lie about the zero, so the law is tried at every distance from it.
            gap = code.let(zero)
            with code.loop():
                code.set(gap, gap * 0.5)
                with code.when(gap <= zero * 2.0**-_RUNGS):
                    sides = total(
                        [coerced(0)]
                        + [choose(cell(at) > 0, 1.5**-i, 0) for i, at in enumerate(self._markers)]
                    )
                    # If rounding left the last step short of this same zero, go further past it.
                    least = code.let(_EPSILON * (elapsed + reach) * _control("size"))
                    again = (overshoot > 0) & sides.equals(_control("sides"))
                    code.set(overshoot, choose(again, 2 * overshoot, 0).apply("max", least))
                    code.set(_control("sides"), sides)
                    code.give(_smaller(reach, zero + overshoot / _control("size")))
                code.leave(call("is_faithful", zero - gap, gap).equals(0))
            code.set(reach, zero - gap)
        code.set(overshoot, 0)
        with code.loop():
            with code.when(reach <= elapsed * SHORTEST_STEP + 1e-100):
                code.give(0)
            code.leave(call("is_faithful", reach, reach) > 0)
            code.set(reach, reach * 0.5)
        code.give(reach)

    def _add_sample(self) -> None:
        """`sample` carries each row's state and area on by its time in OFFSETS."""
        code = self.module.function("sample")
        start, width = code.let(math.nan), code.let(math.nan)
        index, row_at = code.let(0, "i32"), code.let(ROWS, "i32")
        with_area = code.let(_control("with_area") > 0)
        with code.loop():
            code.leave(_control("count") <= 0)
            t = cell(index, TIMES // FLOAT)
            with code.when(~(t.equals(start) & cell(row_at, WIDTH).equals(width))):
                code.set(start, t)
                code.set(width, cell(row_at, WIDTH))
                code.set(_control("t"), t)
                code.set(_control("size"), width / _MOST_GROWTH)  # so as not to overflow
                for i in self._components:
                    code.set(_control("y", i), cell(row_at, STATE + i))
                code.run("expand")
            u = code.let(cell(index, OFFSETS // FLOAT) / _control("size"))
            with code.when(with_area):
                code.set(cell(row_at, AREA), cell(row_at, AREA) + call("area", u))
            for i, address in enumerate(self.series):
                code.set(cell(row_at, STATE + i), value_at(code, address, u)[0])
            code.set(index, index + FLOAT)
            code.set(row_at, row_at + ROW * FLOAT)
            code.set(_control("count"), _control("count") - 1)

    def _add_evaluate(self) -> None:
        """`evaluate` writes the rates and then the scales, at the controls' t and y, to ROWS."""
        code = self.module.function("evaluate")
        code.set(cell(self._probe), _control("t"))
        for i in self._components:
            code.set(cell(self._probe, 1 + i), _control("y", i))
        code.run("rates")
        code.run("scales")
        for index, result in enumerate((*self._rates, *self._scales)):
            code.set(cell(ROWS, index), result)


def _control(name: str, index: int = 0) -> Assignable:
    assert CONTROLS.fields
    return cell(CONTROLS.fields[name][1], index)


def _smaller(a: Expression, b: Expression) -> Expression:
    return choose(b < a, b, a)


def _reach(last_two: Sequence[Expression], order: int) -> Expression:
    """How far a series holds, from its last two terms in units of the error allowed."""
    return rough_root(last_two[0], 1 - order).apply("min", rough_root(last_two[1], -order))
