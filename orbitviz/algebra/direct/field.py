"""A force f(r) per unit mass, and its potential."""

import contextlib
from dataclasses import dataclass

import sympy
from sympy.integrals.risch import NonElementaryIntegral, risch_integrate

from orbitviz.algebra.conversion import Expr, NoFormula, r, to_tree
from orbitviz.algebra.direct.case import Case
from orbitviz.algebra.direct.oscillator import Powers, powers_in, summed


@dataclass(frozen=True)
class Field:
    force: Expr
    potential: Expr | None
    """None where the force has no elementary integral."""
    powers: Powers | None
    """Of the potential, where that is a sum of powers of r."""

    def at(self, radius: Expr) -> Expr:
        """The potential at a radius, which may be 0 or infinity."""
        if self.potential is None:
            raise NoFormula
        return self.potential.subs(r, radius)

    def limit(self, case: Case, place: Expr) -> Expr:
        """The potential at the centre or at infinity."""
        if self.powers is None:
            found = sympy.limit(self.at(r), r, place)
            if not found.is_finite:
                raise NoFormula
            return found
        fading = 1 if place == 0 else -1
        if any(case.sign(exponent) == -fading for exponent in self.powers):
            raise NoFormula
        return self.powers.get(sympy.S.Zero, sympy.S.Zero)


def field_of(case: Case, force: Expr, potential: Expr | None = None) -> Field:
    """With the typed potential, or else with the plainest integral of the force."""
    if potential is None:
        potential = _potential(case, force)
    if potential is None:
        return Field(force, None, None)
    if (powers := powers_in(potential, r)) is None:
        return Field(force, potential, None)
    powers = {exponent: case.neat(c) for exponent, c in powers.items()}
    return Field(force, summed(powers, r), powers)


def _potential(case: Case, force: Expr) -> Expr | None:
    if (powers := powers_in(force, r)) is None:
        found = integral(-force, r)
        if found is None:
            return None
        found = case.neat(found)
        with contextlib.suppress(NoFormula, NotImplementedError):
            found = case.neat(found - Field(force, found, None).limit(case, sympy.oo))
        return found
    terms = (
        -c * r ** (e + 1) / (e + 1) if case.sign(e + 1) else -c * sympy.log(r)
        for e, c in powers.items()
    )
    return sympy.Add(*terms)


def integral(integrand: Expr, variable: Expr) -> Expr | None:
    """An elementary antiderivative, if sympy finds one."""
    found = None
    if integrand.has(sympy.exp, sympy.log):
        with contextlib.suppress(NotImplementedError, ValueError, sympy.PolynomialError):
            found = risch_integrate(integrand, variable)  # unlike the others, it soon says no
            if found.has(NonElementaryIntegral):
                return None
    if found is None:
        found = sympy.integrate(integrand, variable, conds="none", meijerg=False, heurisch=False)
    try:
        to_tree(found)
    except NoFormula:
        return None
    return found
