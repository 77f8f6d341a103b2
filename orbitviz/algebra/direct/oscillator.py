"""Solves (dy/dx)² = Σ c·yᵉ, by finding a power w = yᵏ whose squared rate is a quadratic in w.

Differentiating w′² = A + Bw + Cw² gives w″ = B/2 + Cw, which is linear. The same search serves
the path, with y = 1/r and x = θ, and the timing, with y = r and x = t.
"""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import NamedTuple

import sympy

from orbitviz.algebra.conversion import Expr, NoFormula
from orbitviz.algebra.direct.case import Case

Powers = Mapping[Expr, Expr]
"""A sum of powers of one variable: the coefficient of each exponent."""

_HIGHEST_WEIGHT = 4


class Quadratic(NamedTuple):
    constant: Expr
    linear: Expr
    square: Expr

    def at(self, w: Expr) -> Expr:
        return self.constant + self.linear * w + self.square * w**2


class Substitution(NamedTuple):
    """With w = yᵏ and dx = wᵐ dψ, (dw/dψ)² is the quadratic. Where m is 0, ψ is x itself."""

    k: Expr
    m: int
    quadratic: Quadratic


def powers_in(expr: Expr, variable: Expr) -> dict[Expr, Expr] | None:
    """The coefficient of each power of the variable, if there is nothing else."""
    found: dict[Expr, Expr] = defaultdict(int)
    for term in sympy.Add.make_args(sympy.expand(expr)):
        coefficient, rest = sympy.factor_terms(term).as_independent(variable, as_Add=False)
        base, exponent = sympy.powsimp(sympy.expand_power_base(rest)).as_base_exp()
        if rest != 1 and (base != variable or exponent.has(variable)):
            return None if coefficient else {}
        found[exponent if rest != 1 else sympy.S.Zero] += coefficient
    return {exponent: total for exponent, total in found.items() if total != 0}


def common_measure(numbers: Sequence[Expr]) -> Expr:
    """The greatest fraction of which each of these fractions is a whole multiple."""
    return sympy.Rational(math.gcd(*(it.p for it in numbers)), math.lcm(*(it.q for it in numbers)))


def summed(powers: Powers, variable: Expr) -> Expr:
    return sympy.Add(*(c * variable**e for e, c in powers.items()))


def find_substitution(powers: Powers, most_weight: int = _HIGHEST_WEIGHT) -> Substitution | None:
    """The simplest one, with m no greater than `most_weight`."""
    if not powers:
        return None
    spans = {e - 2 for e in powers} | {a - b for a, b in combinations(powers, 2)}
    tried = {span * share for span in spans - {0} for share in (1, -1, sympy.S.Half, -sympy.S.Half)}

    def awkwardness(k: Expr) -> tuple[object, ...]:
        is_direct = len(powers) == 1 and 2 - 2 * k in powers  # w′ is then a constant
        size = abs(k) if k.is_number else abs(k.as_content_primitive()[0])
        return not is_direct, not k.is_Integer, size, sympy.default_sort_key(-k)

    for m in range(most_weight + 1):
        for k in sorted(tried | {sympy.S.One}, key=awkwardness):
            degrees = {sympy.cancel(2 * m + 2 + (e - 2) / k): c for e, c in powers.items()}
            if all(degree in (0, 1, 2) for degree in degrees):
                return Substitution(k, m, Quadratic(*(k**2 * degrees.get(n, 0) for n in range(3))))
    return None


@dataclass(frozen=True)
class Oscillator:
    """w = centre + first·cos nx + second·sin nx where C < 0, and with cosh and sinh where C > 0.

    Where C = 0 it is first + second·x + centre·x².
    """

    sign: int
    n: Expr
    centre: Expr
    first: Expr
    second: Expr

    @staticmethod
    def launched(case: Case, quadratic: Quadratic, w: Expr, rate: Expr) -> "Oscillator":
        """The one that has this value and this rate at x = 0."""
        if not (sign := case.sign(quadratic.square)):
            constants = quadratic.linear / 4, w, rate
            return Oscillator(0, sympy.S.One, *map(case.neat, constants))
        n = case.sqrt(sign * quadratic.square)
        centre = case.neat(-quadratic.linear / (2 * quadratic.square))
        return Oscillator(sign, n, centre, case.neat(w - centre), case.neat(rate / n))

    def terms(self, x: Expr) -> dict[Expr, Expr]:
        """The coefficient of each function of x."""
        one, angle = sympy.S.One, self.n * x
        if not self.sign:
            return {one: self.first, x: self.second, x**2: self.centre}
        if self.sign < 0:
            return {one: self.centre, sympy.cos(angle): self.first, sympy.sin(angle): self.second}
        for way in (1, -1):
            if self.first == way * self.second != 0:
                return {one: self.centre, sympy.exp(way * angle): self.first}
        return {one: self.centre, sympy.cosh(angle): self.first, sympy.sinh(angle): self.second}

    def at(self, x: Expr) -> Expr:
        return sympy.Add(*(c * function for function, c in self.terms(x).items()))

    def settled(self, case: Case) -> "Oscillator":
        """With amplitudes that are equal in size written alike, so that an exponential shows."""
        for way in (1, -1):
            if self.sign > 0 and self.second != 0 and not case.sign(self.first - way * self.second):
                return replace(self, second=way * self.first)
        return self

    def reaches(self, case: Case, w: Expr, rate: Expr) -> Expr:
        """The least x > 0 at which it has this value and this rate."""
        if not self.sign:
            if self.centre == 0:
                return case.neat((w - self.first) / self.second)
            return case.neat((rate - self.second) / (2 * self.centre))
        offset, lead = case.neat(w - self.centre), case.neat(rate / self.n)
        if self.sign > 0:
            if self.second == 0:
                return sympy.acosh(case.neat(offset / self.first)) / self.n
            way = -1 if self.first == -self.second else 1
            growth = (offset + way * lead) / (self.first + way * self.second)
            return way * sympy.log(case.neat(growth)) / self.n
        amplitude = case.sqrt(self.first**2 + self.second**2)
        turn = _phase(case, offset, lead, amplitude) - _phase(
            case, self.first, self.second, amplitude
        )
        return (turn if case.sign(turn) > 0 else turn + 2 * sympy.pi) / self.n


def _phase(case: Case, offset: Expr, lead: Expr, amplitude: Expr) -> Expr:
    """φ in (−π, π], where offset = amplitude·cos φ and lead = −amplitude·sin φ."""
    if lead == 0:
        return sympy.S.Zero if case.sign(offset) > 0 else sympy.pi
    return -case.sign(lead) * sympy.acos(case.neat(offset / amplitude))


def moment(quadratic: Quadratic, m: int, w: Expr) -> tuple[Expr, Expr]:
    """P(w) and c, for which ∫ wᵐ dψ = P(w)·dw/dψ + c·ψ.

    It follows from (wʲw′)′ = jA·wʲ⁻¹ + (j + ½)B·wʲ + (j + 1)C·wʲ⁺¹.
    """
    (a, b, c), half = quadratic, sympy.S.Half
    if m == 0:
        return sympy.S.Zero, sympy.S.One
    if c != 0:
        j, lower = m - 1, {m - 1: (m - half) * b, m - 2: (m - 1) * a}
        top = m * c
    elif b != 0:
        j, lower, top = m, {m - 1: m * a}, (m + half) * b
    else:
        if a == 0:
            raise NoFormula
        return w ** (m + 1) / ((m + 1) * a), sympy.S.Zero
    polynomial, drift = w**j, sympy.S.Zero
    for order, weight in lower.items():
        if weight != 0:
            earlier = moment(quadratic, order, w)
            polynomial, drift = polynomial - weight * earlier[0], drift - weight * earlier[1]
    return polynomial / top, drift / top


def gathered(case: Case, terms: Mapping[Expr, Expr]) -> tuple[Expr, Expr]:
    """A sum of functions as a constant factor and a bracket, with no fractions in the bracket.

    The factor is positive.
    """
    terms = {function: c for function, c in terms.items() if c != 0}
    marks = {function: sympy.Dummy() for function in terms}
    whole = sympy.factor(sympy.Add(*(c * marks[function] for function, c in terms.items())))
    factor, bracket = whole.as_independent(*marks.values(), as_Add=False)
    way = case.sign(factor)
    parts = (case.neat(way * bracket.diff(mark)) * function for function, mark in marks.items())
    return case.neat(way * factor), sympy.Add(*parts)


def linear_form(case: Case, expr: Expr, variable: Expr) -> Expr:
    """A sum of functions of the variable, each with a tidy coefficient."""
    return sympy.Add(*(c * function for function, c in terms_of(case, expr, variable).items()))


def terms_of(case: Case, expr: Expr, variable: Expr) -> dict[Expr, Expr]:
    """The tidy coefficient of each function of the variable in a sum."""
    # Expanding must not open up the functions' arguments, nor the constants.
    calls = {it: sympy.Dummy() for it in expr.atoms(sympy.Function) if it.has(variable)}
    back = {mark: call for call, mark in calls.items()}
    found: dict[Expr, Expr] = defaultdict(int)
    for term in sympy.Add.make_args(sympy.expand(expr.xreplace(calls))):
        c, rest = sympy.factor_terms(term).as_independent(variable, *back, as_Add=False)
        found[sympy.powsimp(rest.xreplace(back))] += c
    return {function: neat for function, c in found.items() if (neat := case.neat(c)) != 0}
