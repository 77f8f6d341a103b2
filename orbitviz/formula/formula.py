"""A formula that has been read, and all that can be done with one."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from orbitviz.arrays import Floats
from orbitviz.formula.calculus import derivative, switches
from orbitviz.formula.evaluation import array_function, scalar_function
from orbitviz.formula.latex import latex
from orbitviz.formula.names import SHORTHANDS
from orbitviz.formula.tidy import tidied
from orbitviz.formula.tree import ZERO, Node, Parameter, Variable, negate, rebuilt, walk
from orbitviz.formula.writing import written


@dataclass(frozen=True)
class Formula:
    text: str
    tree: Node
    # The tree with its h, x and y, where `tree` has what they stand for.
    typed: Node | None = field(default=None, kw_only=True)

    @staticmethod
    def from_tree(tree: Node) -> Formula:
        """With a text that reads back to the same values."""
        return Formula(written(tree), tree)

    def mapped(self, change: Callable[[Node], Node]) -> Formula:
        """The formula with `change` made to its tree."""
        tree = change(self.tree)
        return Formula(written(tree), tree, typed=self.typed and change(self.typed))

    @cached_property
    def shorthands(self) -> frozenset[str]:
        """Those of h, x and y that stand in it for quantities of the motion."""
        return Formula("", self.typed).variables & SHORTHANDS.keys() if self.typed else frozenset()

    @cached_property
    def latex(self) -> str:
        return latex(self.typed or self.tree)

    @cached_property
    def variables(self) -> frozenset[str]:
        return frozenset(node.name for node in walk(self.tree) if isinstance(node, Variable))

    @cached_property
    def parameters(self) -> frozenset[str]:
        return frozenset(node.name for node in walk(self.tree) if isinstance(node, Parameter))

    @cached_property
    def is_zero(self) -> bool:
        """Zero whatever the parameters are, as "0" and "0*r" are."""
        return rebuilt(self.tree, lambda leaf: leaf) == ZERO

    def bind(self, values: Mapping[str, float]) -> Callable[..., Floats]:
        """A function of arrays, called by keyword: f(r=..., theta=...).

        The result has the broadcast shape of all the arguments, used or not. It is NaN or
        infinite, without a warning, where the formula is undefined.
        """
        return array_function(self.tree, values)

    def bind_scalar(
        self, values: Mapping[str, float], order: Sequence[str]
    ) -> Callable[[Sequence[float]], float]:
        """A fast function of one sequence, the variables in `order`. NaN where undefined."""
        return scalar_function(self.tree, values, order)

    def derivative(self, variable: str) -> Formula:
        """The exact partial derivative. A jump counts for nothing: see `switches`."""
        return Formula.from_tree(derivative(self.tree, variable))

    @cached_property
    def downhill(self) -> Formula:
        """−d/dr, tidied for display: the force of a potential, between its steps."""
        return Formula.from_tree(tidied(negate(derivative(self.tree, "r"))))

    def switches(self) -> tuple[Formula, ...]:
        """Formulas whose zeros are where this one has a kink or a jump."""
        return tuple(Formula.from_tree(node) for node in switches(self.tree))
