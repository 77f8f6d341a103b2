"""The many ways to write a piecewise formula, reduced to one: A IF condition ELSE B."""

import re
from collections.abc import Iterator

from orbitviz.formula.errors import fault_at
from orbitviz.formula.syntax.words import Token
from orbitviz.i18n import tr

_COMPARISONS = {
    "<=": r"<=|=<|[≤⩽≦]|\\le(?:q|qslant)?(?![a-z])",
    ">=": r">=|=>|[≥⩾≧]|\\ge(?:q|qslant)?(?![a-z])",
    "<": r"<|\\lt(?![a-z])",
    ">": r">|\\gt(?![a-z])",
}
COMPARISON = re.compile("|".join(_COMPARISONS.values()))

_WORD_END = r"(?![A-Za-z0-9_])"
_KEYWORDS = {
    "AND": rf"and{_WORD_END}|&&",
    "OR": rf"or{_WORD_END}",
    "IF": rf"(?:if|for|when|where){_WORD_END}|[&:]",
    "ELSE": rf"(?:else|otherwise|elsewhere){_WORD_END}|;|\\\\(?:\[[0-9.]+[a-z]+\])?",
    "OPEN": r"\\begin\{d?cases\*?\}",
    "CLOSE": r"\\end\{d?cases\*?\}",
}
_KEYWORD = re.compile("|".join(f"(?P<{kind}>{signs})" for kind, signs in _KEYWORDS.items()))
_WRAPPED = re.compile(r"\\(?:text|textrm|mathrm|mbox)\s*\{([\s,.~]*[a-z]+[\s,.~]*)\}")
_FULL_STOP = re.compile(r"(?<![0-9])\.(?=\s*(?:\\end|$))")
_SEPARATORS = ("IF", "ELSE", "COMMA")


def unwrapped(text: str) -> str:
    """\\text{if } as a bare word, padded so that later characters keep their places."""

    def bare(found: re.Match[str]) -> str:
        word = found[1].strip(" ,.~")
        return word.center(len(found[0])) if _KEYWORD.fullmatch(word) else found[0]

    return _FULL_STOP.sub(" ", _WRAPPED.sub(bare, text))


def refuse_lone_if(text: str) -> None:
    """An “if … else” with nothing to compare would otherwise be taken for unknown parameters."""
    if (found := re.search(r"\bif\b(?=\s.*\belse\b)", text)) and not COMPARISON.search(text):
        raise fault_at(
            found.start(),
            "if",
            tr("“{what}” at character {at} needs a comparison, as in A if r < 1 else B."),
        )


def keyword(text: str, at: int) -> Token | None:
    """The comparison, or the word or sign that separates cases, which starts at `at`."""
    if found := COMPARISON.match(text, at):
        sign = next(s for s, typed in _COMPARISONS.items() if re.fullmatch(typed, found[0]))
        return Token("COMPARE", at, found.end(), sign)
    if found := _KEYWORD.match(text, at):
        return Token(found.lastgroup or "", at, found.end())
    return None


def regular_cases(text: str, tokens: list[Token]) -> list[Token]:
    """The tokens with one IF before each condition, and one ELSE before each later value."""
    items = _items(text, tokens)
    if not _compares(items):
        return [token for item in items for token in item]
    for (before, *_), (comma, *_), (after, *_) in zip(items, items[1:], items[2:], strict=False):
        typed = text[before.start : after.end]
        if comma.kind == "COMMA" and re.fullmatch("[0-9]+,[0-9]+", typed):
            problem = tr(
                "“{what}” at character {at} may have a decimal comma. Write a point, or a "
                "semicolon between cases."
            )
            raise fault_at(before.start, typed, problem)
    regular: list[Token] = []
    after_condition = False
    for separator, part in _parts(items):
        condition = _compares(part)
        if condition and (not regular or after_condition):
            sign = next(item[0] for item in part if item[0].kind == "COMPARE")
            problem = tr(
                "“{what}” at character {at} is a comparison with no value before it. Write A if r "
                "< 1 else B."
            )
            raise fault_at(sign.start, text[sign.start : sign.end], problem)
        if regular and separator:
            if not (condition or after_condition):
                problem = tr(
                    "“{what}” at character {at} needs a condition after it, as in A if r < 1 else "
                    "B."
                )
                raise fault_at(separator.start, text[separator.start : separator.end], problem)
            regular.append(separator._replace(kind="IF" if condition else "ELSE"))
        regular += [token for item in part for token in item]
        after_condition = condition
    return regular


def _items(text: str, tokens: list[Token]) -> list[list[Token]]:
    """Each token outside brackets, and each pair of brackets with its contents made regular."""
    items: list[list[Token]] = []
    depth = opened = 0
    for index, token in enumerate(tokens):
        if token.kind == "OPEN" and not depth:
            opened = index
        depth += (token.kind == "OPEN") - (token.kind == "CLOSE")
        if depth:
            continue
        if token.kind != "CLOSE":
            items.append([token])
            continue
        inside = tokens[opened + 1 : index]
        kinds = {part.kind for part in inside}
        follows = tokens[index + 1].kind if index + 1 < len(tokens) else "ELSE"
        if "COMPARE" in kinds and kinds.isdisjoint(_SEPARATORS) and follows in _AFTER_CONDITION:
            # A condition in brackets, as in “−V (r < a), 0 (r > a)”.
            if items and items[-1][-1].kind in ("LEAF", "CLOSE"):
                items.append([tokens[opened]._replace(kind="IF")])
            items += _items(text, inside)
        else:
            items.append([tokens[opened], *regular_cases(text, inside), token])
    return items


_AFTER_CONDITION = ("ELSE", "COMMA", "AND", "OR")


def _compares(items: list[list[Token]]) -> bool:
    return any(item[0].kind == "COMPARE" for item in items)


def _parts(items: list[list[Token]]) -> Iterator[tuple[Token | None, list[list[Token]]]]:
    """The values and the conditions, each with the last separator before it."""
    separator: Token | None = None
    part: list[list[Token]] = []
    for item in items:
        if item[0].kind not in _SEPARATORS:
            part.append(item)
            continue
        if part:
            yield separator, part
        separator, part = item[0], []
    if part:
        yield separator, part
