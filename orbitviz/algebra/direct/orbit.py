"""A motion under a force f(r), once its two constants are known."""

from dataclasses import dataclass

import sympy

from orbitviz.algebra.conversion import Expr, r
from orbitviz.algebra.direct.field import Field
from orbitviz.algebra.direct.launch import Start
from orbitviz.algebra.direct.oscillator import Oscillator, Powers, Quadratic, summed


@dataclass(frozen=True)
class Orbit:
    """`h` and `energy` are as the working carries them: written out, or by their letters."""

    field: Field
    start: Start
    h: Expr
    energy: Expr | None
    powers: Powers | None
    """Of ṙ², where that is a sum of powers of r."""
    h_letter: Expr
    energy_letter: Expr | None

    @property
    def apse(self) -> Expr | None:
        """The launch radius, if ṙ is zero there."""
        return self.start.r if self.start.v_r == 0 else None

    @property
    def squared_rate(self) -> Expr:
        """ṙ², in r."""
        if self.powers is not None:
            return summed(self.powers, r)
        return 2 * (self.energy - self.field.at(r)) - (self.h / r) ** 2


@dataclass(frozen=True)
class Path:
    """A path on which w = r⁻ᵏ − shift, or its reciprocal if there is a shift, is an oscillator."""

    k: Expr
    quadratic: Quadratic
    oscillator: Oscillator
    shift: Expr = sympy.S.Zero
