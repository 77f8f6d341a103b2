"""Writes the code that finds the Taylor series in time of formulas, from those of their variables.

Each operation has a recurrence for its k-th coefficient (Jorba and Zou, Experimental Mathematics
14, 2005). A function's comes from its derivative: f(x)′ = f′(x)·x′. A condition is settled at the
start of the step, so the series is that of the branch that applies there.
"""

import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, reduce

from orbitviz.formula.calculus import derivative
from orbitviz.formula.evaluation import TESTS, in_order_of_trial
from orbitviz.formula.tree import (
    ONE,
    Call,
    Case,
    Comparison,
    Constant,
    Negative,
    Node,
    Number,
    Piecewise,
    Power,
    Product,
    Quotient,
    Sum,
    Variable,
    literal,
    rebuilt,
    varies,
)
from orbitviz.physics.general.taylor.assembly import (
    Assignable,
    Expression,
    Module,
    Routine,
    choose,
    coerced,
    total,
)
from orbitviz.physics.general.taylor.elementary import Library, sign

_LARGEST_UNROLLED_POWER = 16
_NEAR_OVERFLOW = 1e280
_X = Variable("x")


@dataclass(frozen=True, eq=False)
class TaylorSeries:
    """A quantity in the code: its value, and its coefficient of the order that is being found."""

    value: Expression
    term: Assignable | None
    """None for a quantity that is steady through the step."""

    @property
    def coefficient(self) -> Expression:
        return self.term or coerced(0)


@dataclass(frozen=True)
class Convolution:
    """Σ aⱼ·bₖ₋ⱼ from j = 1 to k − 1, which needs lower orders only."""

    a: Expression
    b: Expression
    result: Assignable


class SeriesWriter:
    """Writes the values of trees into a function, and gathers the recurrences for their series.

    Whatever the trees have in common is worked out once.
    """

    def __init__(
        self,
        module: Module,
        code: Routine,
        variables: Mapping[str, TaylorSeries],
        constant: Callable[[Node], Expression],
    ) -> None:
        """`constant` gives the input that holds the value of a tree with no variables."""
        self._code, self._constant, self._library = code, constant, Library(module)
        self._series: dict[Node, TaylorSeries] = {Variable(k): it for k, it in variables.items()}
        self._rules: list[tuple[Assignable, Callable[[], Expression]]] = []
        self.order, self.inverse_order = code.local(), code.local()
        """The caller sets these to k and 1/k."""
        self.convolutions: list[Convolution] = []

    def __call__(self, node: Node) -> TaylorSeries:
        if (series := self._series.get(node)) is None:
            series = self._series[node] = self._new(node)
        return series

    def recurrences(self) -> list[tuple[Assignable, Expression]]:
        """The assignments that find each order in turn, once the convolutions are summed."""
        # A rule may need a further series, as that of sin needs cos, which then joins this list.
        return [(term, rule()) for term, rule in self._rules]

    def _new(self, node: Node) -> TaylorSeries:
        if not varies(node):
            return TaylorSeries(self._constant(node), None)
        match node:
            case Negative(operand):
                x = self(operand)
                return self._made(-x.value, [x], lambda _: -x.coefficient)
            case Sum(terms):
                parts = [self(term) for term in terms]
                varying = [part.term for part in parts if part.term]
                return self._made(
                    total([it.value for it in parts]), parts, lambda _: total(varying)
                )
            case Product(left, right):
                return self._product(self(left), self(right))
            case Quotient(top, bottom) if not varies(bottom):
                return self(Product(top, Quotient(ONE, bottom)))
            case Quotient(top, bottom):
                return self._quotient(self(top), self(bottom))
            case Power(base, exponent):
                return self._power(node, base, exponent)
            case Piecewise():
                return self._cases(in_order_of_trial(node))
            case Call("min" | "max" as function, (a, b)):
                first, second = ("<", ">=") if function == "min" else (">", "<=")
                tests = (Comparison(a, first, b),), (Comparison(a, second, b),)
                return self._cases(tuple(map(Case, (a, b), tests)))
            case Call("sign", (argument,)):
                return TaylorSeries(self._code.let(sign(self(argument).value)), None)
            case Call("abs", (argument,)):
                x, side = self(argument), Call("sign", (argument,))
                return self._made(abs(x.value), [x], lambda _: self(side).value * x.coefficient)
            case Call("sqrt", (argument,)):
                return self._root(self(argument))
            case Call(function, (argument,)):
                slope = rebuilt(_slope(function), lambda leaf: argument if leaf == _X else leaf)
                x = self(argument)
                return self._function(x, self._library(function, x.value), slope)
        raise AssertionError(node)

    def _made(
        self,
        value: Expression,
        parts: list[TaylorSeries],
        rule: Callable[[TaylorSeries], Expression],
    ) -> TaylorSeries:
        """A new series. `rule` is given the series itself, and gives its coefficient."""
        term = self._code.local() if any(part.term for part in parts) else None
        series = TaylorSeries(self._code.let(value), term)
        if term:
            self._rules.append((term, lambda: rule(series)))
        return series

    def _convolution(self, a: Expression, b: Expression) -> Expression:
        self.convolutions.append(Convolution(a, b, self._code.local()))
        return self.convolutions[-1].result

    def _product(self, a: TaylorSeries, b: TaylorSeries) -> TaylorSeries:
        def rule(_: TaylorSeries) -> Expression:
            if a.term and b.term:
                return self._convolution(a.term, b.term) + (a.term * b.value + a.value * b.term)
            return a.term * b.value if a.term else a.value * b.coefficient

        return self._made(a.value * b.value, [a, b], rule)

    def _quotient(self, top: TaylorSeries, bottom: TaylorSeries) -> TaylorSeries:
        def rule(quotient: TaylorSeries) -> Expression:
            rest = top.coefficient - bottom.coefficient * quotient.value
            rest -= self._convolution(bottom.coefficient, quotient.coefficient)
            return self._guarded(rest * self._code.let(1 / bottom.value), bottom.value)

        return self._made(top.value / bottom.value, [top, bottom], rule)

    def _root(self, square: TaylorSeries) -> TaylorSeries:
        def rule(root: TaylorSeries) -> Expression:
            inverse = self._code.let(0.5 / root.value)
            rest = square.coefficient - self._convolution(root.coefficient, root.coefficient)
            return self._guarded(rest * inverse, square.value, inverse)

        return self._made(square.value.apply("sqrt"), [square], rule)

    def _power(self, node: Node, base: Node, exponent: Node) -> TaylorSeries:
        if base == Constant("e"):
            return self(Call("exp", (exponent,)))
        if varies(exponent):
            return self(Call("exp", (Product(exponent, Call("ln", (base,))),)))
        n = literal(exponent)
        if n and (2 * n).is_integer() and abs(n) <= _LARGEST_UNROLLED_POWER:
            return self(_unrolled(base, n))
        value = self._library("power", self(base).value, self._constant(exponent))
        return self._function(self(base), value, Product(exponent, Quotient(node, base)))

    def _function(self, x: TaylorSeries, value: Expression, slope_tree: Node) -> TaylorSeries:
        def rule(_: TaylorSeries) -> Expression:
            slope = self(slope_tree)
            earlier = self._convolution(x.coefficient * self.order, slope.coefficient)
            term = earlier * self.inverse_order + x.coefficient * slope.value
            return self._guarded(term, x.value, slope.value)

        return self._made(value, [x], rule)

    def _cases(self, cases: tuple[Case, ...]) -> TaylorSeries:
        def holds(c: Comparison) -> Expression:
            return TESTS[c.sign](self(c.left).value, self(c.right).value)

        def chosen(options: list[Expression]) -> Expression:
            result = coerced(math.nan)
            for test, option in zip(reversed(tests), reversed(options), strict=True):
                result = choose(test, option, result)
            return result

        always = coerced(1, "i32")
        conditions = [reduce(operator.and_, map(holds, case.conditions), always) for case in cases]
        tests, parts = list(map(self._code.let, conditions)), [self(it.value) for it in cases]
        terms = [part.coefficient for part in parts]
        return self._made(chosen([part.value for part in parts]), parts, lambda _: chosen(terms))

    def _guarded(self, term: Expression, *sizes: Expression) -> Expression:
        """The term, or 0 if any of `sizes` is out of range.

        1/(1 + exp(1000)) is 0, and √x has a value at 0 though it has no series. The check at the
        end of each step keeps it short enough for a constant to do.
        """
        within = reduce(operator.and_, [abs(size) < _NEAR_OVERFLOW for size in sizes])
        return choose(self._code.let(within), term, 0)


@cache
def _slope(function: str) -> Node:
    return derivative(Call(function, (_X,)), _X.name)


def _unrolled(base: Node, n: float) -> Node:
    """A whole or half power, as products and a square root. Unlike xⁿ, x·x has a series at 0."""
    if n < 0:
        return Quotient(ONE, Power(base, Number(-n)))
    if not n.is_integer():
        root = Call("sqrt", (base,))
        return Product(Power(base, Number(n - 0.5)), root) if n > 1 else root
    if n == 1:
        return base
    half = Power(base, Number(n // 2))
    return Product(Power(base, Number(n - 1)), base) if n % 2 else Product(half, half)
