"""What a run of letters means: one name, or several run together."""

import difflib
import re
from collections.abc import Collection, Iterable, Mapping
from itertools import pairwise
from typing import NamedTuple

from orbitviz.formula.errors import UnknownNameError, fault_at, two_readings
from orbitviz.formula.functions import CONSTANTS, SPELLINGS
from orbitviz.formula.names import GREEK, LETTERS, MOTION_VARIABLES, SUBSCRIPTS, spelling
from orbitviz.formula.syntax import advice
from orbitviz.formula.tree import Constant, Node, Number, Parameter, Variable
from orbitviz.i18n import tr, trn

LONGEST_WORD = 40

Meaning = Node | str
"""A leaf of the tree, or a function's name."""

_LOWER = rf"(?:_\{{[^}}]*\}}|_\\?(?:[A-Za-z0-9]+|[{GREEK}])|_?[{SUBSCRIPTS}]+)*"
_CHUNK = re.compile(rf"(?:[{GREEK}][0-9]*|[A-Za-z][A-Za-z0-9]*){_LOWER}|[0-9]+")
WORD = re.compile(rf"(?![0-9])(?:{_CHUNK.pattern})+")


class Token(NamedTuple):
    """The smallest piece of a formula's text that has a meaning."""

    kind: str
    start: int
    end: int
    meaning: Meaning = ""


class Span(NamedTuple):
    """A stretch of the text that the caller has already read, such as a number with its unit."""

    start: int
    end: int
    meaning: Node


class Vocabulary:
    """The names that one formula may use. It remembers the unknown ones that it meets."""

    def __init__(
        self,
        parameters: Iterable[str],
        variables: Iterable[str],
        shorthands: Mapping[str, Node] | None = None,
        spans: Iterable[Span] = (),
        reserved: Collection[str] = MOTION_VARIABLES,
    ) -> None:
        self._reserved = reserved  # the names that cannot become parameters
        self.spans = {span.start: span for span in spans}
        self._known: dict[str, Meaning] = {name: Constant(name) for name in CONSTANTS}
        self._known |= SPELLINGS
        self._known |= shorthands or {}
        self._known |= {spelling(name) or name: Variable(name) for name in variables}
        self._known |= {spelling(name) or name: Parameter(name) for name in parameters}
        self._unknown: dict[str, tuple[int, str]] = {}

    def read(self, word: str, position: int, following: str) -> list[tuple[str, Meaning]]:
        """The pieces of a word, each with its meaning. `following` is the next character."""
        if len(word) > LONGEST_WORD:
            problem = tr("“{what}” at character {at} is over {limit} letters long.")
            raise fault_at(position, f"{word[:12]}…", problem, limit=LONGEST_WORD)
        if word.isdecimal():
            return [(word, Number(float(word)))]
        whole = self._known.get(spelling(word) or "")
        if isinstance(whole, str) and following not in "([{":
            self._refuse_a_cos(word, position)
        if whole is not None:
            return [(word, whole)]
        if following in "([{" and word.lower() in SPELLINGS and len(word) > 2:
            return [(word, SPELLINGS[word.lower()])]
        if following in "([{" and word.lower() in advice.CALLS:
            raise fault_at(
                position, word, advice.CALLS[word.lower()], functions=advice.FUNCTION_NAMES
            )
        splits = [] if spelling(word) in LETTERS else self._splits(word, following == "^")
        if len(splits) > 1:
            raise two_readings(position, word, " ".join(splits[0]), " ".join(splits[1]))
        if splits:
            if (subscripted := spelling("_".join(splits[0]))) in self._known:
                raise two_readings(position, word, subscripted or "", "*".join(splits[0]))
            return [(piece, self._meaning(piece)) for piece in splits[0]]
        chunks = _CHUNK.findall(word)
        if len(chunks) == 1:
            return self._note_unknown(word, position)
        pieces = []
        for chunk in chunks:
            pieces += self.read(chunk, position, following)
            position += len(chunk)
        return pieces

    def refuse_unknown(self) -> None:
        if not self._unknown:
            return
        for name, (position, _) in self._unknown.items():
            if name in self._reserved:
                allowed = [n for n, meaning in self._known.items() if isinstance(meaning, Variable)]
                if allowed:
                    problem = tr(
                        "“{what}” at character {at} cannot be used here. The variables are {names}."
                    )
                else:
                    problem = tr("“{what}” at character {at} cannot be used here. Nothing varies.")
                raise fault_at(position, name, problem, names=", ".join(allowed))
        names = tuple(self._unknown)
        listed = ", ".join(
            f"“{name}”"
            if spelling(word) == name
            else tr("“{name}” (in “{word}”)", name=name, word=word)
            for name, (_, word) in list(self._unknown.items())[:6]
        )
        message = trn(
            "Unknown name {names}: give it a value as a parameter.",
            "Unknown names {names}: give each a value as a parameter.",
            len(names),
            names=listed,
        )
        message = f"{message} {self._hint(names[0])}".rstrip()
        raise UnknownNameError(message, self._unknown[names[0]][0], names)

    def _meaning(self, piece: str) -> Meaning:
        return Number(float(piece)) if piece.isdecimal() else self._known[spelling(piece) or ""]

    def _refuse_a_cos(self, word: str, position: int) -> None:
        if word[0] == "a" and "a" in self._known and word[1:] in SPELLINGS:
            raise two_readings(position, word, f"a {word[1:]}", SPELLINGS[word])

    def _splits(self, word: str, raised: bool) -> list[tuple[str, ...]]:
        """Ways to cut the word into known names: all of them, or enough to show it ambiguous."""
        tails: dict[int, list[tuple[str, ...]]] = {len(word): [()]}
        for start in reversed(range(len(word))):
            tails[start] = [
                (piece, *tail)
                for end in range(len(word), start, -1)
                if tails[end]
                and self._may_be_piece(piece := word[start:end], raised and end == len(word))
                for tail in tails[end]
                if self._may_precede(piece, tail)
            ][:4]
        # A repeated letter is a spelling (“mass”), since a product would be typed as a power.
        return [s for s in tails[0] if all(a != b for a, b in pairwise(s))]

    def _may_be_piece(self, piece: str, raised: bool) -> bool:
        meaning = self._known.get(spelling(piece) or "")
        # Euler's number only with its exponent, or “rate” would be r·a·t·e.
        return piece.isdecimal() or (meaning is not None and (raised or meaning != Constant("e")))

    def _may_precede(self, piece: str, tail: tuple[str, ...]) -> bool:
        """Digits stand only between a function and a name, as in cos2θ."""
        if piece.isdecimal():
            return bool(tail) and not tail[0].isdecimal()
        return not (tail and tail[0].isdecimal()) or isinstance(self._meaning(piece), str)

    def _note_unknown(self, word: str, position: int) -> list[tuple[str, Meaning]]:
        name = spelling(word)
        if name is None:
            raise fault_at(position, word, tr("“{what}” at character {at} is not a name."))
        pieces: list[tuple[str, Meaning]] = [(word, Parameter(name))]
        pair = len(word) == 2 and word[0] != word[1] and word not in LETTERS
        if pair and word[1] in "rtu" and word[1] in self._known:
            name = word[0]  # “kr” wants a k
            pieces = [(name, Parameter(name)), (word[1], self._known[word[1]])]
            if name in self._known:
                name = word
        self._unknown.setdefault(name, (position, word))
        return pieces

    def _hint(self, name: str) -> str:
        if name == "x10":
            return tr("Or did you mean ×10, as in 6.67*10^-11 or 6.67e-11?")
        stem = name.rstrip("0123456789")
        if stem != name and stem in self._known:
            digits = name.removeprefix(stem)
            meant = f"{stem}_{digits}" if f"{stem}_{digits}" in self._known else f"{stem}^{digits}"
            return tr("Or did you mean {name}?", name=meant)
        by_lower = {known.lower(): known for known in self._known}
        near = difflib.get_close_matches(name.lower(), by_lower, n=1, cutoff=0.75)
        return tr("Or did you mean {name}?", name=by_lower[near[0]]) if near else ""
