"""The case that the present values put a problem in: the signs that its algebra depends on.

Every decision is made by evaluating a formula, and is recorded. The working then holds wherever
those formulas keep their signs, so a slider needs new algebra only when it changes one.
"""

import math
from collections.abc import Collection, Mapping
from functools import cached_property

import sympy

from orbitviz.algebra.conversion import Expr, NoFormula, Varying, parameter, r, to_sympy, to_tree
from orbitviz.algebra.direct.messages import Symbols
from orbitviz.algebra.rounding import evaluate, sign_of
from orbitviz.algebra.tidying import factored, length, merged_powers
from orbitviz.formula import tree
from orbitviz.formula.tree import Node

_LONGEST_TO_FACTOR = 150  # operations


class Special(Exception):
    """The present values satisfy an equation that the symbols do not. Start again with it."""

    def __init__(self, symbol: Expr, value: Expr) -> None:
        self.symbol, self.value = symbol, value


class Case:
    def __init__(self, symbols: Symbols, ties: Mapping[Expr, Expr]) -> None:
        self.symbols = {name: parameter(name, sign) for name, sign in symbols.signs}
        self.ties = dict(ties)
        self.conditions: dict[Node, int | None] = {}
        self.launch: dict[Expr, Expr] = {}  # the variables at t = 0, once they are known
        self._taken = set(symbols.taken) | set(self.symbols)
        self._definitions: dict[Expr, Expr] = {}
        self._variables: dict[Expr, Expr] = {}
        self._meanings: dict[Node, Node] = {}
        self._values = dict(symbols.values)
        for symbol, value in ties.items():
            self.conditions[to_tree(symbol - value)] = 0
        # Values with no coincidences among them, at which only an identity gives zero.
        self._generic = {
            name: value * (1 + math.sqrt(n + 2) % 1 * 1e-3 + 1e-4) if value else 1e-3 / (n + 1.7)
            for n, (name, value) in enumerate(symbols.values.items())
        }

    def read(self, node: Node, extra: Mapping[str, Expr] | None = None) -> Expr:
        """A formula of the problem, with the ties put in. `extra` gives further names."""
        known = {**(extra or {}), **self.symbols}
        return to_sympy(node, lambda name: self.ties.get(known[name], known[name]))

    def name(self, *wanted: str) -> str:
        """The first of these names that is free, or else the first with a number under it."""
        numbered = (f"{wanted[0].partition('_')[0]}_{n}" for n in range(1, 99))
        found = next(it for it in (*wanted, *numbered) if it not in self._taken)
        self._taken.add(found)
        return found

    def define(self, value: Expr, *names: str, always: bool = False) -> Expr:
        """A new symbol that abbreviates `value`. A symbol stands for itself, unless `always`."""
        if value.is_Symbol and not always:
            return value
        sign = 1 if value.is_positive else -1 if value.is_negative else 0
        symbol = parameter(self.name(*names), sign)
        self._meanings[to_tree(symbol)] = self.plain(value)
        self._definitions[symbol] = self.expanded(value)
        return symbol

    def variable(self, meaning: Expr, *names: str, positive: bool = False) -> Expr:
        """A new symbol for something that changes along the path."""
        symbol = Varying(self.name(*names), real=True, positive=positive or None)
        self._meanings[to_tree(symbol)] = self.plain(meaning)
        self._variables[symbol] = meaning
        return symbol

    def meaning(self, variable: Expr) -> Expr:
        return self._variables[variable]

    @cached_property
    def inverse_radius(self) -> Expr:
        """u = 1/r, by another letter if the scene has a u of its own."""
        return self.variable(1 / r, "u", "q", "y", positive=True)

    def expanded(self, expr: Expr) -> Expr:
        """With no abbreviations."""
        return expr.xreplace(self._definitions)

    def plain(self, expr: Expr) -> Node:
        """As a tree in the problem's own symbols and the motion's own variables."""
        return tree.rebuilt(to_tree(sympy.S(expr)), lambda leaf: self._meanings.get(leaf, leaf))

    def value(self, expr: Expr) -> float:
        return float(evaluate(self.plain(expr), self._values).value)

    def vanishes(self, expr: Expr) -> bool:
        """Whether it is zero whatever the values are."""
        node = self.plain(expr)
        return all(sign_of(node, values) == 0 for values in (self._values, self._generic))

    def sign(self, expr: Expr) -> int:
        """Its sign at the present values. Raises `Special` if it is zero only by coincidence."""
        sign = self.peek(expr)
        if sign is None:
            raise NoFormula
        if sign == 0 and not self.vanishes(expr):
            raise self.tie(expr)
        return sign

    def peek(self, expr: Expr) -> int | None:
        """Its sign, which becomes a condition of the case. None if it has no real value."""
        node = self.plain(expr)
        sign = sign_of(node, self._values)
        if not (sympy.S(expr).is_number or expr.is_positive or expr.is_negative):
            self.conditions[node] = sign
        return sign

    def tie(self, expr: Expr) -> Exception:
        """What to raise where `expr` is zero: one symbol in terms of the others, if it can be."""
        top = sympy.numer(sympy.factor(self.expanded(expr)))
        factors = [it.as_base_exp()[0] for it in sympy.Mul.make_args(top)]
        zero = min((it for it in factors if it.free_symbols), key=self._smallness, default=top)
        for symbol in (it for it in self.symbols.values() if zero.has(it)):
            for root in _solutions(zero, symbol):
                if math.isclose(self._value_or_nan(root), self.value(symbol), rel_tol=1e-8):
                    return Special(symbol, self.neat(root))
        return NoFormula()

    def fix_exponents(self, exponents: Collection[Expr]) -> None:
        """An exponent that has no general solution may have one at a whole or simple value."""
        for symbol in self.symbols.values():
            is_exponent = any(exponent.has(symbol) for exponent in exponents)
            if is_exponent and self.peek(abs(sympy.sin(6 * sympy.pi * symbol))) == 0:
                raise Special(symbol, sympy.Rational(round(6 * self.value(symbol)), 6))

    def _smallness(self, expr: Expr) -> float:
        value, size = evaluate(self.plain(expr), self._values)
        return float(abs(value) / size) if size else 0.0

    def _value_or_nan(self, expr: Expr) -> float:
        try:
            return self.value(expr)
        except NoFormula:
            return math.nan

    def neat(self, expr: Expr) -> Expr:
        """A constant in its shortest form, with each bracket positive."""
        expr = sympy.S(expr)
        if expr.is_Atom or sympy.count_ops(expr) > _LONGEST_TO_FACTOR:
            return expr
        if not expr.has(Varying) and self.vanishes(expr):
            return sympy.S.Zero
        forms = [expr]
        if expr.has(sympy.sin, sympy.cos):
            pairs = (sympy.sin, sympy.cos), (sympy.cos, sympy.sin)
            forms += [_without_squares(sympy.factor(expr), *pair) for pair in pairs]
        return self.upright(merged_powers(min(map(factored, forms), key=length)))

    def upright(self, product: Expr) -> Expr:
        """The same product, with its brackets turned round so as to be positive at the launch."""
        sign, factors = 1, []
        for factor in sympy.Mul.make_args(product):
            base, exponent = factor.as_base_exp()
            at_launch = base.xreplace(self.launch)
            turns = base.is_Add and exponent.is_Integer and not at_launch.has(Varying)
            if turns and self._value_or_nan(at_launch) < 0:
                sign, factor = sign * (-1) ** exponent, (-base) ** exponent
            factors.append(factor)
        return sympy.Mul(sign, *factors)

    def power(self, expr: Expr, exponent: Expr) -> Expr:
        """A positive constant raised to a power, factor by factor, so that √(x²) is x or −x."""
        if (expr := self.neat(expr)) == 0 or sympy.S(exponent).is_Integer:
            return expr**exponent
        if self.value(expr) < 0:
            raise NoFormula
        top, bottom = sympy.fraction(sympy.factor(expr) if expr.is_Add else expr)
        factors = [it.as_base_exp() for it in sympy.Mul.make_args(top)]
        factors += [(b, -e) for b, e in (it.as_base_exp() for it in sympy.Mul.make_args(bottom))]
        return sympy.Mul(*((self.sign(b) * b) ** sympy.cancel(e * exponent) for b, e in factors))

    def sqrt(self, expr: Expr) -> Expr:
        return self.power(expr, sympy.S.Half)


def _without_squares(expr: Expr, lost: Expr, kept: Expr) -> Expr:
    return expr.replace(
        lambda e: e.is_Pow and e.base.func == lost and e.exp.is_even and e.exp > 0,
        lambda e: (1 - kept(*e.base.args) ** 2) ** (e.exp / 2),
    )


def _solutions(expr: Expr, symbol: Expr) -> list[Expr]:
    if expr == symbol:
        return [sympy.S.Zero]
    try:
        return list(
            sympy.solve(expr, symbol, check=False, simplify=False, cubics=False, quartics=False)
        )
    except NotImplementedError:
        return []
