"""What the program asks about a curve, and what its algebra process sends back."""

from dataclasses import dataclass

from orbitviz.formula.tree import Node

# LaTeX for the left sides of two steps.
SECOND = r"u^{\prime\prime}"
SLOPE = r"\frac{dp}{dr}"


@dataclass(frozen=True)
class Equality:
    """A step whose right side is still a tree. `left` is LaTeX."""

    text: str
    left: str
    right: Node


@dataclass(frozen=True)
class CurveQuestion:
    """An equation in r and theta, or in p and r; or else a parametric x and y, in theta.

    Parameters not in `negative` count as positive.
    """

    left: Node
    right: Node
    negative: frozenset[str] = frozenset()
    parametric: bool = False


@dataclass(frozen=True)
class BranchLaw:
    """A closed form for one branch of the curve, to be checked against numbers.

    `branch` holds the two sides of an equation that is true on that branch.
    """

    force: Node
    potential: Node
    squared_speed: Node
    branch: tuple[Node, Node]
    working: tuple[Equality, ...]


@dataclass(frozen=True)
class Answer:
    """`opening` holds on every branch. `failure` says why the algebra stopped short, if it did."""

    opening: tuple[Equality, ...] = ()
    solutions: tuple[BranchLaw, ...] = ()
    failure: str | None = None
