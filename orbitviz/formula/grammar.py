"""Tokens to tree. The grammar settles precedence; `Builder` refuses what has two readings."""

import re
from dataclasses import replace
from functools import cache, reduce
from typing import Any

import lark

from orbitviz.formula.conditions import Condition, cases_of, chained
from orbitviz.formula.errors import FormulaError, fault_at, two_readings
from orbitviz.formula.juxtaposition import Phrase, apply, join, value
from orbitviz.formula.tokens import Token
from orbitviz.formula.tree import (
    Call,
    Constant,
    Negative,
    Node,
    Number,
    Power,
    Product,
    Quotient,
    Sum,
    depth,
    varies,
)

DEEPEST_TREE = 50
_SPLIT_EXPONENT = re.compile(r"\^([-−]?([13579]))/([2-9])$")

_GRAMMAR = """
?choice: sum | sum IF either (ELSE choice)?
either: both (OR both)*
both: comparison (AND comparison)*
comparison: sum (COMPARE sum)+
?sum: term ((PLUS | MINUS) term)*
?term: signed | term TIMES signed -> times | term OVER signed -> over
?signed: chain | (PLUS | MINUS) signed -> sign
chain: factor+
?factor: atom | atom POWER exponent -> power
?exponent: factor | (PLUS | MINUS) exponent -> sign
?atom: LEAF -> leaf | FUNCTION -> function | group | CALL group -> call | FRAC group group -> frac
group: OPEN choice (COMMA choice)* CLOSE
%declare PLUS MINUS TIMES OVER POWER COMMA OPEN CLOSE LEAF FUNCTION CALL FRAC
%declare IF ELSE AND OR COMPARE
"""


@cache
def _parser() -> lark.Lark:
    return lark.Lark(_GRAMMAR, start="choice", parser="lalr", lexer="basic")


def build(text: str, tokens: list[Token]) -> Node:
    parser = _parser().parse_interactive("")
    for index, token in enumerate(tokens):
        try:
            parser.feed_token(lark.Token(token.kind, token))
        except lark.UnexpectedToken:
            raise _misplaced(text, token, tokens[index - 1] if index else None) from None
    try:
        parsed = parser.feed_eof()
    except lark.UnexpectedToken:
        last = tokens[-1]
        raise fault_at(last.start, text[last.start : last.end], "needs a value after it.") from None
    try:
        return value(text, Builder(text).transform(parsed))
    except lark.exceptions.VisitError as error:
        raise error.orig_exc from None


def _misplaced(text: str, token: Token, before: Token | None) -> FormulaError:
    if token.kind == "COMMA":
        return _comma(text, token.start)
    if token.kind in ("IF", "ELSE", "AND", "OR", "COMPARE"):
        problem = "is out of place. A piecewise formula is A if r < 1 else B."
    elif before and token.kind == "CLOSE":
        token, problem = before, "needs a value after it."
    elif before and token.kind not in ("TIMES", "OVER", "POWER"):
        problem = "is out of place. A fraction is \\frac{top}{bottom}."
    else:
        problem = "needs a value before it."
    return fault_at(token.start, text[token.start : token.end], problem)


def _comma(text: str, at: int) -> FormulaError:
    for found in re.finditer(r"(?=([0-9]+),([0-9]+))", text):
        if found.end(1) == at:
            problem = f"has a decimal comma. Write {found[1]}.{found[2]}, with a point"
            thousands = f", or {found[1]}{found[2]}." if len(found[2]) == 3 else "."
            return fault_at(found.start(), f"{found[1]},{found[2]}", problem + thousands)
    return fault_at(at, ",", "is out of place: only min and max take several arguments.")


class Builder(lark.visitors.Transformer_NonRecursive[lark.Token, Phrase]):
    """Each method is a rule of the grammar, and gets that rule's tokens and phrases."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self._text = text

    def __default_token__(self, token: lark.Token) -> Any:
        return token.value

    def _phrase(self, node: Node, parts: list[Any], **marks: Any) -> Phrase:
        if depth(node) > DEEPEST_TREE:
            message = f"The formula nests its operations more than {DEEPEST_TREE} deep."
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
        commas = [_comma(self._text, comma.start) for comma in parts[2:-1:2]]
        if parts[0].meaning == "|":
            if commas:
                raise commas[0]
            return self._phrase(Call("abs", nodes), parts)
        if len(commas) > 1 and (decimal := [c for c in commas if "decimal" in str(c)]):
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

    def comparison(self, parts: list[Any]) -> Condition:
        sides = [self._value(side) for side in parts[::2]]
        return Condition([chained(sides, parts[1::2])], parts[-1].end)

    def both(self, parts: list[Any]) -> Condition:
        return Condition([sum((p.alternatives[0] for p in parts[::2]), ())], parts[-1].end)

    def either(self, parts: list[Any]) -> Condition:
        return Condition([p.alternatives[0] for p in parts[::2]], parts[-1].end)

    def choice(self, parts: list[Any]) -> Phrase:
        otherwise = self._value(parts[4]) if len(parts) > 3 else None
        return self._phrase(cases_of(self._value(parts[0]), parts[2], otherwise), parts)

    def sum(self, parts: list[Any]) -> Phrase:
        signed = zip(parts[1::2], parts[2::2], strict=True)
        rest = (Negative(p.node) if sign.kind == "MINUS" else p.node for sign, p in signed)
        return self._phrase(Sum((parts[0].node, *rest)), parts)
