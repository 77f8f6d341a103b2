"""A tree as LaTeX, in the subset that ziamath typesets."""

import re

from orbitviz.formula.names import name_latex
from orbitviz.formula.tree import (
    Call,
    Comparison,
    Negative,
    Node,
    Number,
    Piecewise,
    Power,
    Product,
    Quotient,
    Sum,
    literal,
)


def latex(node: Node) -> str:
    negative, node = _unsigned(node)
    return "-" + _bracketed(node, Sum) if negative else _positive(node)


def _unsigned(node: Node) -> tuple[bool, Node]:
    """Take a leading minus sign out of products and fractions."""
    match node:
        case Negative(operand):
            negative, rest = _unsigned(operand)
            return not negative, rest
        case Product(first, second) | Quotient(first, second):
            negative, rest = _unsigned(first)
            return negative, type(node)(rest, second)
    return False, node


def _positive(node: Node) -> str:
    match node:
        case Number(value):
            return _number(value)
        case Sum((first, *rest)):
            terms = (_unsigned(term) for term in rest)
            signed = (f" {'-' if minus else '+'} {_bracketed(t, Sum)}" for minus, t in terms)
            return _bracketed(first) + "".join(signed)
        case Product(left, right):
            second = _brackets(latex(right)) if _unsigned(right)[0] else _bracketed(right, Sum)
            numeric = re.match(r"(\\frac\{)?[0-9]", second)
            return _bracketed(left, Sum) + (r" \cdot " if numeric else r"\,") + second
        case Quotient(top, bottom):
            return rf"\frac{{{latex(top)}}}{{{latex(bottom)}}}"
        case Power(Call(function, arguments), Number() as n) if function[:3] in _RAISED_BY_NAME:
            return rf"\mathrm{{{function}}}^{{{latex(n)}}}{_brackets(latex(arguments[0]))}"
        case Power(base, exponent):
            shown = _bracketed(base, Sum, Negative, Product, Quotient, Power)
            if isinstance(base, Call | Number) and not re.fullmatch(r"[0-9.]+|\\left\|.*", shown):
                shown = _brackets(shown)
            return f"{shown}^{{{_exponent(exponent)}}}"
        case Call("sqrt", (x,)):
            return rf"\sqrt{{{latex(x)}}}"
        case Call("abs", (x,)):
            return rf"\left|{latex(x)}\right|"
        case Call(function, arguments):
            name = r"\mathrm{log}_{10}" if function == "log10" else rf"\mathrm{{{function}}}"
            return name + _brackets(r",\,".join(map(latex, arguments)))
        case Piecewise(cases):
            rows = (
                rf"{latex(case.value)} & \quad {_conditions(case.conditions)}" for case in cases
            )
            return r"\begin{cases} " + r" \\ ".join(rows) + r" \end{cases}"
    assert not isinstance(node, Sum | Negative)
    return name_latex(node.name)


_RAISED_BY_NAME = ("sin", "cos", "tan", "sec", "csc", "cot")


_SIGNS = {"<": r"\lt", "<=": r"\le", ">": r"\gt", ">=": r"\ge"}


def _conditions(conditions: tuple[Comparison, ...]) -> str:
    """Comparisons that share a side are run together, as in a < r < b."""
    shown, last = "", None
    for c in conditions:
        if not (last and last.right == c.left and last.sign[0] == c.sign[0]):
            shown += (r"\;\mathrm{and}\;" if last else "") + latex(c.left)
        shown, last = f"{shown} {_SIGNS[c.sign]} {latex(c.right)}", c
    return shown or r"\mathrm{otherwise}"


def _exponent(node: Node) -> str:
    """A simple fraction stays on one line, where it can be read."""
    negative, rest = _unsigned(node)
    if isinstance(rest, Quotient) and (
        literal(rest.bottom) is not None or hasattr(rest.bottom, "name")
    ):
        return f"{'-' * negative}{_bracketed(rest.top, Sum)}/{latex(rest.bottom)}"
    return latex(node)


def _number(value: float) -> str:
    digits, _, exponent = f"{value:.12g}".partition("e")
    if not exponent:
        return r"\infty" if digits == "inf" else digits
    return ("" if digits == "1" else rf"{digits} \times ") + f"10^{{{int(exponent)}}}"


def _bracketed(node: Node, *kinds: type) -> str:
    return _brackets(latex(node)) if isinstance(node, (Piecewise, *kinds)) else latex(node)


def _brackets(inside: str) -> str:
    # Straight after a bracket, a minus sign would be spaced like a subtraction.
    return rf"\left({{{inside}}}\right)" if inside.startswith("-") else rf"\left({inside}\right)"
