"""Text to tokens, as typed or as pasted from a document or from LaTeX."""

import math
import re
import unicodedata
from collections.abc import Iterator

from orbitviz.formula.errors import fault_at
from orbitviz.formula.functions import SPELLINGS
from orbitviz.formula.names import LETTERS, SUPERSCRIPTS
from orbitviz.formula.syntax import advice, cases
from orbitviz.formula.syntax.words import WORD, Token, Vocabulary
from orbitviz.formula.tree import Constant, Number, Product, Quotient
from orbitviz.i18n import tr

DEEPEST_BRACKETS = 30

_SIGNS = {
    "PLUS": "+",
    "MINUS": "-−–—‐‑‒",
    "TIMES": "*·×⋅∙•∗",
    "OVER": "/÷⁄∕ᐟ",
    "POWER": "^ˆ",
    "COMMA": ",",
    "OPEN": "([{〖",
    "CLOSE": ")]}〗",
    "BAR": "|∣",
}
_KINDS = {sign: kind for kind, signs in _SIGNS.items() for sign in signs}
_KINDS |= {"**": "POWER", r"\cdot": "TIMES", r"\times": "TIMES"}
_KINDS |= dict.fromkeys([r"\frac", r"\dfrac", r"\tfrac"], "FRAC")
_KINDS |= {r"\{": "OPEN", r"\}": "CLOSE", r"\lvert": "BAR", r"\rvert": "BAR"}
_PAIRS = ("()", "[]", "{}", "||", "〖〗", r"\{\}", "")
_SIGN = re.compile("|".join(map(re.escape, sorted(_KINDS, key=len, reverse=True))))
_UNSEEN = re.compile(
    r"(?:[\s$\u00ad\u200b-\u200f\u2060-\u2062\ufeff]"
    r"|\\(?:left|right|mathrm|displaystyle|q?quad|[bB]igg?[lr]?)(?![a-z])|\\[,;:! ()\[\]]"
    r"|(?:np|numpy|math)\.(?=[a-z]))+"
)
_NUMBER = re.compile(r"((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+−–]?[0-9]+)?)(°?)")
_RAISED = re.compile(f"[{SUPERSCRIPTS}]+")
_COMMAND = re.compile(r"\\(?:var)?([A-Za-z]+)")
_INFINITY = re.compile(r"∞|\\infty|(?i:inf|infinity|infty)(?![A-Za-z0-9_])")
_NTH_ROOT = re.compile(r"\\sqrt\s*\[[^]]*\]")


def scan(text: str, start: int, end: int, vocabulary: Vocabulary) -> list[Token]:
    """The tokens of text[start:end], with brackets that are known to pair up."""
    tokens: list[Token] = []
    opened: list[Token] = []
    # Without a comparison, “if” and “inf” are names like any other.
    piecewise = bool(cases.COMPARISON.search(text, start, end))
    text = cases.unwrapped(text[:end]) if piecewise else text[:end]
    for token in _tokens(text, start, vocabulary, piecewise):
        if token.kind == "BAR":
            after_value = bool(tokens) and tokens[-1].kind in ("LEAF", "CLOSE")
            closes = after_value and bool(opened) and opened[-1].meaning == "|"
            token = token._replace(kind="CLOSE" if closes else "OPEN", meaning="|")
        if token.kind == "OPEN":
            opened.append(token)
            if len(opened) > DEEPEST_BRACKETS:
                problem = tr("“{what}” at character {at} nests brackets more than {limit} deep.")
                raise fault_at(token.start, text[token.start], problem, limit=DEEPEST_BRACKETS)
            if tokens and tokens[-1].kind == "FUNCTION" and token.meaning != "|":
                tokens[-1] = tokens[-1]._replace(kind="CALL")
        elif token.kind == "CLOSE":
            if not opened:
                raise fault_at(
                    token.start,
                    text[token.start],
                    tr("“{what}” at character {at} closes no bracket."),
                )
            first = opened.pop()
            if f"{first.meaning}{token.meaning}" not in _PAIRS:
                problem = tr(
                    "“{what}” at character {at} is closed by “{other}” at character {end}."
                )
                places = {"other": text[token.start], "end": token.start + 1}
                raise fault_at(first.start, text[first.start], problem, **places)
        tokens.append(token)
    if opened:
        raise fault_at(
            opened[-1].start,
            text[opened[-1].start],
            tr("“{what}” at character {at} is never closed."),
        )
    return cases.regular_cases(text, tokens) if piecewise else tokens


def _tokens(text: str, at: int, vocabulary: Vocabulary, piecewise: bool = False) -> Iterator[Token]:
    while at < len(text):
        if span := vocabulary.spans.get(at):
            yield Token("LEAF", *span)
            at = span.end
            continue
        if piecewise and (keyword := cases.keyword(text, at)):
            yield keyword
            at = keyword.end
            continue
        if found := _UNSEEN.match(text, at):
            pass
        elif piecewise and (found := _INFINITY.match(text, at)):
            yield Token("LEAF", at, found.end(), Number(math.inf))
        elif found := _NUMBER.match(text, at):
            yield _number(found)
        elif found := _SIGN.match(text, at):
            yield Token(_KINDS[found[0]], at, found.end(), found[0])
        elif found := _RAISED.match(text, at):
            lowered = "".join(unicodedata.normalize("NFKC", c) for c in found[0])
            yield Token("POWER", at, at + 1)
            yield Token("OPEN", at, at + 1)
            yield from _tokens(" " * at + lowered, at, vocabulary)
            yield Token("CLOSE", found.end() - 1, found.end())
        elif found := WORD.match(text, at + (text[at] == "\\")):
            _check_command(text, at)
            following = text[found.end() :].lstrip()[:1] or " "
            raised = following in SUPERSCRIPTS + "ˆ" or text.startswith("**", found.end())
            at = found.start()
            for piece, meaning in vocabulary.read(found[0], at, "^" if raised else following):
                kind = "FUNCTION" if isinstance(meaning, str) else "LEAF"
                yield Token(kind, at, at + len(piece), meaning)
                at += len(piece)
        else:
            yield _symbol(text[at], at)
        at = found.end() if found else at + 1


def _check_command(text: str, at: int) -> None:
    """A LaTeX command is one word: \\hat must not be read as h·a·t."""
    if root := _NTH_ROOT.match(text, at):
        raise fault_at(at, root[0], advice.CHARACTERS["∛"])
    command = _COMMAND.match(text, at)
    if command and command[1] not in LETTERS and command[1] not in SPELLINGS:
        problem = advice.COMMANDS.get(
            command[1],
            tr("“{what}” at character {at} is a LaTeX command that has no meaning here."),
        )
        raise fault_at(at, command[0][:20], problem)


def _number(found: re.Match[str]) -> Token:
    digits = re.sub("[−–]", "-", found[1])
    value = float(digits)
    if math.isinf(value) or (value == 0 and re.match(r"[0.]*[1-9]", digits)):
        problem = tr("“{what}” at character {at} is outside the range of numbers, 1e-308 to 1e308.")
        raise fault_at(found.start(), found[0][:20], problem)
    in_degrees = Quotient(Product(Number(value), Constant("pi")), Number(180.0))
    return Token("LEAF", *found.span(), in_degrees if found[2] else Number(value))


def _symbol(character: str, at: int) -> Token:
    if character == "√":
        return Token("FUNCTION", at, at + 1, "sqrt")
    if parts := re.fullmatch("([0-9]+)⁄([0-9]+)", unicodedata.normalize("NFKC", character)):
        return Token("LEAF", at, at + 1, Quotient(Number(float(parts[1])), Number(float(parts[2]))))
    shown = character if character.isprintable() else f"U+{ord(character):04X}"
    if unicodedata.combining(character):
        shown = f"◌{character}"
    raise fault_at(
        at,
        shown,
        advice.CHARACTERS.get(
            character, tr("“{what}” at character {at} has no meaning in a formula.")
        ),
    )
