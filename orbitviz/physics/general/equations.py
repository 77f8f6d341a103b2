"""A law's equations of motion as one compiled function, over floats and over arrays."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import cast

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.formula import Formula
from orbitviz.formula.source import Source

Rates = Callable[..., tuple[float, ...]]
"""dy/dt from t and each component of y."""


class Equations:
    def __init__(
        self,
        state: Sequence[str],
        lines: Sequence[str],
        terms: Mapping[str, Formula | float],
        parameters: Mapping[str, float],
    ) -> None:
        """`lines` work out the rates from t and the `state`, with a {field} for each term."""
        used = {name for f in terms.values() if isinstance(f, Formula) for name in f.variables}
        self.uses_theta = "theta" in used
        if "v" not in used:
            lines = [line for line in lines if not line.startswith("v =")]

        def compiled(scalar: bool) -> Rates:
            source = Source(parameters, scalar)
            code = {
                name: source.expression(t.tree) if isinstance(t, Formula) else source.constant(t)
                for name, t in terms.items()
            }
            guard = [f"if not r > 0: return {'nan, ' * len(state)}"] if scalar else []
            body = [*guard, *(line.format_map(code) for line in lines)]
            return cast(Rates, source.function(["t", *state], body))

        self.fast = compiled(scalar=True)
        """Raises where a part of a formula overflows or is undefined."""
        self._over_arrays = compiled(scalar=False)

    def careful(self, t: float, *y: float) -> tuple[float, ...]:
        """NaN where undefined. An overflow need not spoil the end: 1/(1 + exp(1000)) is 0."""
        try:
            rates = self.fast(t, *y)
        except (ArithmeticError, ValueError):
            with np.errstate(all="ignore"):
                rates = self._over_arrays(*np.array([t, *y]))
        return tuple(float(rate) if math.isfinite(rate) else math.nan for rate in rates)

    def along(self, t: Floats, y: Floats) -> Floats:
        """At many times, with one row a component."""
        rates = np.empty_like(y)
        for row, rate in zip(rates, self._over_arrays(t, *y), strict=True):
            row[:] = rate
        return rates
