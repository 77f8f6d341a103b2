"""Gives each rule of the grammar its meaning, and refuses what has two readings."""

import re
from dataclasses import replace
from functools import reduce
from itertools import pairwise
from typing import Any, NamedTuple

import lark

from orbitviz.formula.errors import DecimalCommaError, FormulaError, fault_at, two_readings
from orbitviz.formula.syntax.juxtaposition import Phrase, apply, join, value
from orbitviz.formula.syntax.words import Token
from orbitviz.formula.tree import (
    Call,
    Case,
    Comparison,
    Constant,
    Negative,
    Node,
    Number,
    Piecewise,
    Power,
    Product,
    Quotient,
    Sum,
    depth,
    varies,
)
from orbitviz.i18n import tr

DEEPEST_TREE = 50
# “1/2 k r^2” starts with a half, but “1/4 π ε” may well mean 1/(4πε).
_COEFFICIENT = re.compile(r"[-−+]?\s*[0-9]+/[0-9]+\s+(?![\s\\]*(?:π|pi))")
_SPLIT_EXPONENT = re.compile(r"\^([-−]?([13579]))/([2-9])$")


class CaseCondition(NamedTuple):
    alternatives: list[tuple[Comparison, ...]]
    """It holds where all the comparisons of any one of these do."""
    end: int


def chained(sides: list[Node], signs: list[Token]) -> tuple[Comparison, ...]:
    """a < r < b as a < r and r < b."""
    for before, sign in pairwise(signs):
        if str(before.meaning)[0] != str(sign.meaning)[0]:
            problem = tr(
                "“{what}” at character {at} points the other way from the sign before it. Write a "
                "< r < b."
            )
            raise fault_at(sign.start, str(sign.meaning), problem)
    return tuple(map(Comparison, sides, (str(sign.meaning) for sign in signs), sides[1:]))


def cases_of(value: Node, condition: CaseCondition, otherwise: Node | None) -> Piecewise:
    cases = tuple(Case(value, comparisons) for comparisons in condition.alternatives)
    if isinstance(otherwise, Piecewise):
        return Piecewise(cases + otherwise.cases)
    return Piecewise(cases if otherwise is None else (*cases, Case(otherwise)))


def stray_comma(text: str, at: int) -> FormulaError:
    for found in re.finditer(r"(?=([0-9]+),([0-9]+))", text):
        if found.end(1) == at:
            whole, part = found.groups()
            if len(part) == 3:
                problem = tr(
                    "“{what}” at character {at} has a decimal comma. Write {decimal}, with a "
                    "point, or {thousands}."
                )
            else:
                problem = tr(
                    "“{what}” at character {at} has a decimal comma. Write {decimal}, with a point."
                )
            places = {"decimal": f"{whole}.{part}", "thousands": whole + part}
            fault = fault_at(found.start(), f"{whole},{part}", problem, **places)
            return DecimalCommaError(str(fault), fault.position)
    return fault_at(
        at,
        ",",
        tr("“{what}” at character {at} is out of place: only min and max take several arguments."),
    )


class Builder(lark.visitors.Transformer_NonRecursive[lark.Token, Phrase]):
    """Builds the tree. Each method is a rule of the grammar, and gets its tokens and phrases."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self._text = text

    def __default_token__(self, token: lark.Token) -> Any:
        return token.value

    def _phrase(self, node: Node, parts: list[Any], **marks: Any) -> Phrase:
        if depth(node) > DEEPEST_TREE:
            message = tr(
                "The formula nests its operations more than {limit} deep.",
                limit=DEEPEST_TREE,
            )
            raise FormulaError(message, parts[0].start)
        return Phrase(node, parts[0].start, parts[-1].end, **marks)

    def _value(self, phrase: Phrase) -> Node:
        return value(self._text, phrase)

    def _typed(self, first: Phrase, last: Phrase | None = None) -> str:
        return self._text[first.start : (last or first).end]

    def leaf(self, parts: list[Any]) -> Phrase:
        return self._phrase(parts[0].meaning, parts)

    def function(self, parts: list[Any]) -> Phrase:
        return Phrase(Call(parts[0].meaning, ()), parts[0].start, parts[0].end, waiting=True)

    def group(self, parts: list[Any]) -> Phrase:
        nodes = tuple(self._value(phrase) for phrase in parts[1::2])
        commas = [stray_comma(self._text, comma.start) for comma in parts[2:-1:2]]
        if parts[0].meaning == "|":
            if commas:
                raise commas[0]
            return self._phrase(Call("abs", nodes), parts)
        if len(commas) > 1 and (decimal := [c for c in commas if isinstance(c, DecimalCommaError)]):
            raise decimal[0]
        return self._phrase(nodes[0], parts, arguments=nodes, comma=next(iter(commas), None))

    def call(self, parts: list[Any]) -> Phrase:
        return self._phrase(apply(self._text, self.function(parts), parts[1]), parts)

    def frac(self, parts: list[Any]) -> Phrase:
        return self._phrase(Quotient(self._value(parts[1]), self._value(parts[2])), parts)

    def sign(self, parts: list[Any]) -> Phrase:
        node = self._value(parts[1])
        signed = self._phrase(Negative(node) if parts[0].kind == "MINUS" else node, parts)
        return replace(signed, factors=parts[1].factors, bare=parts[1].bare)

    def power(self, parts: list[Any]) -> Phrase:
        base, _, exponent = parts
        raised = self._value(exponent)
        if base.waiting:
            return Phrase(base.node, base.start, exponent.end, waiting=True, exponent=raised)
        loose = not exponent.arguments and self._text[exponent.end - 1] not in ")]}"
        plain = isinstance(raised, Number) and base.node != Constant("e")
        node = Power(self._value(base), raised)
        return self._phrase(node, parts, reach=exponent.start if loose and not plain else None)

    def chain(self, parts: list[Any]) -> Phrase:
        factors = join(self._text, parts)
        node = reduce(Product, (self._value(factor) for factor in factors))
        return self._phrase(node, parts, factors=tuple(factors), bare=factors[-1].bare)

    def times(self, parts: list[Any]) -> Phrase:
        left, _, right = parts
        below = left.divisor
        power_of_ten = isinstance(right.node, Power) and right.node.base == Number(10.0)
        if below and isinstance(below.node, Number) and power_of_ten:
            top, bottom = self._text[left.start : below.start], self._typed(below, right)
            first, second = f"{top}({bottom})", f"({self._typed(left)})*{self._typed(right)}"
            raise two_readings(left.start, self._typed(left, right), first, second)
        return self._phrase(Product(left.node, right.node), parts, bare=right.bare)

    def over(self, parts: list[Any]) -> Phrase:
        top, slash, bottom = parts
        if len(bottom.factors) > 1 and _COEFFICIENT.match(self._typed(top, bottom)):
            divisor, *rest = (factor.node for factor in bottom.factors)
            node = reduce(Product, [Quotient(top.node, divisor), *rest])
            return self._phrase(node, parts, bare=bottom.bare)
        if len(bottom.factors) > 1:
            first = f"{self._typed(top)}/({self._typed(bottom)})"
            divisor = self._typed(bottom, bottom.factors[0])
            second = f"({self._typed(top)}/{divisor})*{self._typed(bottom.factors[1], bottom)}"
            raise two_readings(top.start, self._typed(top, bottom), first, second)
        self._refuse_split_exponent(top, bottom)
        # cos θ/2 may be a half angle; nobody means one by cos θ/r or cos²θ/a².
        scales_angle = not varies(bottom.node) and not isinstance(bottom.node, Power)
        if top.bare is not None and top.end == slash.start and scales_angle:
            head, argument = (
                self._text[top.start : top.bare].strip(),
                self._text[top.bare : top.end],
            )
            divisor = self._typed(bottom)
            first, second = f"{head}({argument}/{divisor})", f"{head}({argument})/{divisor}"
            raise two_readings(top.start, self._typed(top, bottom), first, second)
        return self._phrase(Quotient(top.node, bottom.node), parts, divisor=bottom)

    def _refuse_split_exponent(self, top: Phrase, bottom: Phrase) -> None:
        """r^1/2 and 1/r^3/2 are likelier to be roots than halves, as k r^3/2 is not."""
        typed = self._typed(top, bottom)
        found = _SPLIT_EXPONENT.search(typed)
        if found and (found[2] == "1" or (top.divisor and found[3] == "2")):
            head, exponent = typed[: found.start(1)], found[1]
            first, second = f"{head}({exponent}/{found[3]})", f"({head}{exponent})/{found[3]}"
            raise two_readings(top.start, typed, first, second)

    def comparison(self, parts: list[Any]) -> CaseCondition:
        sides = [self._value(side) for side in parts[::2]]
        return CaseCondition([chained(sides, parts[1::2])], parts[-1].end)

    def both(self, parts: list[Any]) -> CaseCondition:
        return CaseCondition([sum((p.alternatives[0] for p in parts[::2]), ())], parts[-1].end)

    def either(self, parts: list[Any]) -> CaseCondition:
        return CaseCondition([p.alternatives[0] for p in parts[::2]], parts[-1].end)

    def choice(self, parts: list[Any]) -> Phrase:
        otherwise = self._value(parts[4]) if len(parts) > 3 else None
        return self._phrase(cases_of(self._value(parts[0]), parts[2], otherwise), parts)

    def sum(self, parts: list[Any]) -> Phrase:
        signed = zip(parts[1::2], parts[2::2], strict=True)
        rest = (Negative(p.node) if sign.kind == "MINUS" else p.node for sign, p in signed)
        return self._phrase(Sum((parts[0].node, *rest)), parts)
