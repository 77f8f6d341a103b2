"""Tokens to tree. The grammar settles precedence."""

from functools import cache

import lark

from orbitviz.formula.errors import FormulaError, fault_at
from orbitviz.formula.syntax.builder import Builder, stray_comma
from orbitviz.formula.syntax.juxtaposition import value
from orbitviz.formula.syntax.words import Token
from orbitviz.formula.tree import (
    Node,
)
from orbitviz.i18n import tr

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
        raise fault_at(
            last.start,
            text[last.start : last.end],
            tr("“{what}” at character {at} needs a value after it."),
        ) from None
    try:
        return value(text, Builder(text).transform(parsed))
    except lark.exceptions.VisitError as error:
        raise error.orig_exc from None


def _misplaced(text: str, token: Token, before: Token | None) -> FormulaError:
    if token.kind == "COMMA":
        return stray_comma(text, token.start)
    if token.kind in ("IF", "ELSE", "AND", "OR", "COMPARE"):
        problem = tr(
            "“{what}” at character {at} is out of place. A piecewise formula is A if r < 1 else B."
        )
    elif before and token.kind == "CLOSE":
        token, problem = before, tr("“{what}” at character {at} needs a value after it.")
    elif before and token.kind not in ("TIMES", "OVER", "POWER"):
        problem = tr("“{what}” at character {at} is out of place. A fraction is {example}.")
    else:
        problem = tr("“{what}” at character {at} needs a value before it.")
    return fault_at(
        token.start, text[token.start : token.end], problem, example=r"\frac{top}{bottom}"
    )
