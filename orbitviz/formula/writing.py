"""A tree as plain text that reads back to the same values."""

from orbitviz.formula.tree import Call, Negative, Node, Number, Power, Product, Quotient, Sum


def written(node: Node) -> str:
    match node:
        case Number(value):
            return repr(value).removesuffix(".0")
        case Negative(operand):
            return "-" + _bracketed(operand, Sum, Negative)
        case Sum((first, *rest)):
            terms = [_bracketed(term, Sum) for term in rest]
            signed = (f" - {term[1:]}" if term[0] == "-" else f" + {term}" for term in terms)
            return written(first) + "".join(signed)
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
            return f"{function}({', '.join(map(written, arguments))})"
    assert not isinstance(node, Sum)
    return node.name


def _bracketed(node: Node, *kinds: type) -> str:
    return f"({written(node)})" if isinstance(node, kinds) else written(node)
