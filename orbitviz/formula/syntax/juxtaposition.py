"""Factors written side by side: 2r, G M, cos 2θ, sin²θ cos θ, √r."""

from __future__ import annotations

from dataclasses import dataclass
from functools import reduce
from itertools import pairwise

from orbitviz.formula.errors import FormulaError, fault_at, two_readings
from orbitviz.formula.functions import FUNCTIONS
from orbitviz.formula.tree import Call, Node, Number, Power, Product, literal, varies
from orbitviz.i18n import tr


@dataclass(frozen=True)
class Phrase:
    """A stretch of the text, its meaning, and what its neighbours need to know of its form."""

    node: Node
    start: int
    end: int
    waiting: bool = False  # a function that has no argument yet
    exponent: Node | None = None  # of a waiting function: the 2 of sin²
    arguments: tuple[Node, ...] = ()  # the contents of a pair of brackets
    comma: FormulaError | None = None  # to raise unless those are the arguments of min or max
    factors: tuple[Phrase, ...] = ()  # side by side
    bare: int | None = None  # where its closing, unbracketed argument starts: the θ of cos θ
    reach: int | None = None  # where an exponent starts that may be meant to run on: e^-kr
    divisor: Phrase | None = None


def value(text: str, phrase: Phrase) -> Node:
    if phrase.waiting:
        problem = tr("“{what}” at character {at} needs its argument in brackets after it.")
        raise fault_at(phrase.start, text[phrase.start : phrase.end], problem)
    if phrase.comma:
        raise phrase.comma
    return phrase.node


def apply(text: str, head: Phrase, argument: Phrase) -> Node:
    assert isinstance(head.node, Call)
    name, exponent = head.node.function, head.exponent
    if exponent is not None and literal(exponent) == -1 and f"arc{name}" in FUNCTIONS:
        name, exponent = f"arc{name}", None
    if FUNCTIONS[name].slope is not None:
        call: Node = Call(name, (value(text, argument),))
    elif len(argument.arguments) > 1:
        call = reduce(lambda a, b: Call(name, (a, b)), argument.arguments)
    else:
        raise fault_at(
            head.start,
            name,
            tr("“{what}” at character {at} needs two arguments, as in {what}(r, 1)."),
        )
    return call if exponent is None else Power(call, exponent)


def join(text: str, parts: list[Phrase]) -> list[Phrase]:
    """The factors of a chain, once each function has taken its argument."""
    for left, right in pairwise(parts):
        _check_neighbours(text, left, right)
    factors: list[Phrase] = []
    for part in reversed(parts):
        if part.waiting and factors:
            count = _argument_length(text, part, factors)
            taken, factors = factors[:count], factors[count:]
            argument = taken[0]
            if count > 1:
                node = reduce(Product, (value(text, factor) for factor in taken))
                argument = Phrase(node, taken[0].start, taken[-1].end)
            bare = None if argument.arguments or text[part.start] == "√" else argument.start
            part = Phrase(apply(text, part, argument), part.start, argument.end, bare=bare)
        elif part.waiting:
            value(text, part)
        factors.insert(0, part)
    return factors


def _is_call(text: str, phrase: Phrase) -> bool:
    """Whether it starts with a function's name, as exp(r) and sin²θ do and |r| and (r) do not."""
    node = phrase.node.base if isinstance(phrase.node, Power) else phrase.node
    return isinstance(node, Call) and text[phrase.start] not in "([{|∣"


def _argument_length(text: str, head: Phrase, after: list[Phrase]) -> int:
    """How many of the factors after a function are its argument."""
    if after[0].arguments or _is_call(text, after[0]) or text[after[0].start] in "|∣":
        return 1
    count = next((i for i, factor in enumerate(after) if _is_call(text, factor)), len(after))
    root = text[head.start] == "√"
    for i in range(1, count):
        last, following = after[i - 1], after[i]
        touching = last.end == following.start
        if root and (not touching or following.arguments):
            return 1
        if root or (varies(last.node) and (not touching or varies(following.node))):
            name, start, end = text[head.start : head.end], after[0].start, after[count - 1].end
            first = f"{name}({text[start:end]})"
            second = f"{name}({text[start : last.end]})*{text[following.start : end]}"
            raise two_readings(head.start, text[head.start : end], first, second)
    return count


def _check_neighbours(text: str, left: Phrase, right: Phrase) -> None:
    if left.waiting:
        return
    both, second = text[left.start : right.end], text[right.start : right.end]
    numeric = second[0].isnumeric() or second[0] == "."
    if numeric and (isinstance(left.node, Number) or left.end == right.start):
        raise fault_at(
            left.start,
            both,
            tr("“{what}” at character {at} needs an operator before its last number."),
        )
    runs_on = left.end == right.start and second[0].isalpha() and not _is_call(text, right)
    if left.reach is not None and runs_on and not isinstance(right.node, Power):
        base, exponent = text[left.start : left.reach], text[left.reach : left.end]
        first = f"{base}({exponent}{second})"
        raise two_readings(left.start, both, first, f"{base}({exponent})*{second}")
