"""A tree as plain text that reads back to the same values."""

from orbitviz.formula.tree import (
    Call,
    Case,
    Negative,
    Node,
    Number,
    Piecewise,
    Power,
    Product,
    Quotient,
    Sum,
)


def written(node: Node) -> str:
    match node:
        case Number(value):
            return repr(value).removesuffix(".0")
        case Negative(operand):
            return "-" + _bracketed(operand, Sum, Negative)
        case Sum((first, *rest)):
            terms = [_bracketed(term, Sum) for term in rest]
            signed = (f" - {term[1:]}" if term[0] == "-" else f" + {term}" for term in terms)
            return _bracketed(first) + "".join(signed)
        case Product(left, right):
            # Brackets keep a/2*10^3 from reading as a number in scientific notation.
            first_factor = _bracketed(left, Sum, Quotient)
            return f"{first_factor}*{_bracketed(right, Sum, Negative, Quotient)}"
        case Quotient(top, bottom):
            return f"{_bracketed(top, Sum)}/{_bracketed(bottom, Sum, Negative, Product, Quotient)}"
        case Power(base, exponent):
            compound = (Sum, Negative, Product, Quotient, Power)
            return f"{_bracketed(base, *compound)}^{_bracketed(exponent, *compound)}"
        case Call(function, arguments):
            return f"{function}({', '.join(map(_bracketed, arguments))})"
        case Piecewise(cases):
            return " else ".join(map(_case, cases))
    assert not isinstance(node, Sum)
    return node.name


def _case(case: Case) -> str:
    tests = (f"{_bracketed(c.left)} {c.sign} {_bracketed(c.right)}" for c in case.conditions)
    return " if ".join(filter(None, [_bracketed(case.value), " and ".join(tests)]))


def _bracketed(node: Node, *kinds: type) -> str:
    return f"({written(node)})" if isinstance(node, (Piecewise, *kinds)) else written(node)
