"""The expression tree, and constructors that drop its zeros and ones."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Number:
    """Never negative: a minus sign is a `Negative`."""

    value: float


@dataclass(frozen=True, slots=True)
class Constant:
    name: str


@dataclass(frozen=True, slots=True)
class Variable:
    name: str


@dataclass(frozen=True, slots=True)
class Parameter:
    name: str


@dataclass(frozen=True, slots=True)
class Negative:
    operand: Node


@dataclass(frozen=True, slots=True)
class Sum:
    terms: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Product:
    left: Node
    right: Node


@dataclass(frozen=True, slots=True)
class Quotient:
    top: Node
    bottom: Node


@dataclass(frozen=True, slots=True)
class Power:
    base: Node
    exponent: Node


@dataclass(frozen=True, slots=True)
class Call:
    function: str
    arguments: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Comparison:
    left: Node
    sign: str
    """One of <, <=, > and >=."""
    right: Node


@dataclass(frozen=True, slots=True)
class Case:
    """Applies where all its conditions hold, and so everywhere if it has none."""

    value: Node
    conditions: tuple[Comparison, ...] = ()


@dataclass(frozen=True, slots=True)
class Piecewise:
    """The value of the first case that applies. Undefined where none does."""

    cases: tuple[Case, ...]


Leaf = Number | Constant | Variable | Parameter
Node = Leaf | Negative | Sum | Product | Quotient | Power | Call | Piecewise

ZERO, ONE, TWO = Number(0.0), Number(1.0), Number(2.0)


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Negative(operand):
            return (operand,)
        case Sum(parts) | Call(_, parts):
            return parts
        case Product(a, b) | Quotient(a, b) | Power(a, b):
            return a, b
        case Piecewise(cases):
            sides = (side for c in comparisons(node) for side in (c.left, c.right))
            return (*(case.value for case in cases), *sides)
    return ()


def comparisons(node: Piecewise) -> list[Comparison]:
    return [comparison for case in node.cases for comparison in case.conditions]


def walk(node: Node) -> Iterator[Node]:
    waiting = [node]
    while waiting:
        node = waiting.pop()
        yield node
        waiting.extend(reversed(children(node)))


def depth(node: Node) -> int:
    levels, level = 0, [node]
    while level:
        levels, level = levels + 1, [child for parent in level for child in children(parent)]
    return levels


def varies(node: Node) -> bool:
    return isinstance(node, Variable) or any(map(varies, children(node)))


def rebuilt(node: Node, leaf: Callable[[Node], Node]) -> Node:
    """The tree with `leaf` applied to each of its leaves, less any zeros and ones."""
    if isinstance(node, Leaf):
        return leaf(node)
    return with_children(node, [rebuilt(child, leaf) for child in children(node)])


def with_children(node: Node, parts: Sequence[Node]) -> Node:
    """The same operation on other parts, in the order of `children`, less any zeros and ones."""
    match node:
        case Negative():
            return negate(*parts)
        case Sum():
            return add(*parts)
        case Product():
            return multiply(*parts)
        case Quotient():
            return divide(*parts)
        case Power():
            return power(*parts)
        case Call(function):
            return Call(function, tuple(parts))
        case Piecewise(cases):
            sides = iter(parts[len(cases) :])
            conditions = (
                tuple(Comparison(next(sides), c.sign, next(sides)) for c in case.conditions)
                for case in cases
            )
            return piecewise(*map(Case, parts, conditions))
    return node


def piecewise(*cases: Case) -> Node:
    alike = not cases[-1].conditions and all(case.value == cases[0].value for case in cases)
    return cases[0].value if alike else Piecewise(cases)


def number(value: float) -> Node:
    return Negative(Number(-float(value))) if value < 0 else Number(abs(float(value)))


def literal(node: Node) -> float | None:
    """The value of a plain number, with its sign."""
    match node:
        case Number(value):
            return value
        case Negative(Number(value)):
            return -value
    return None


def negate(node: Node) -> Node:
    if isinstance(node, Negative):
        return node.operand
    return node if node == ZERO else Negative(node)


def add(*terms: Node) -> Node:
    kept = tuple(term for term in terms if term != ZERO)
    return Sum(kept) if len(kept) > 1 else kept[0] if kept else ZERO


def multiply(left: Node, right: Node) -> Node:
    if ZERO in (left, right):
        return ZERO
    if isinstance(left, Negative):
        return negate(multiply(left.operand, right))
    if isinstance(right, Negative):
        return negate(multiply(left, right.operand))
    return right if left == ONE else left if right == ONE else Product(left, right)


def divide(top: Node, bottom: Node) -> Node:
    if isinstance(top, Negative):
        return negate(divide(top.operand, bottom))
    return top if bottom == ONE or (top == ZERO and bottom != ZERO) else Quotient(top, bottom)


def power(base: Node, exponent: Node) -> Node:
    return ONE if exponent == ZERO else base if exponent == ONE else Power(base, exponent)
