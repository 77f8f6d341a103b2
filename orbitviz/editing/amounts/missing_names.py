"""The names that a formula needs and the scene lacks."""

import itertools
import re
from collections.abc import Callable, Collection

from orbitviz.errors import InputError
from orbitviz.formula import UnknownNameError
from orbitviz.formula.functions import SPELLINGS
from orbitviz.formula.names import LETTERS

Reader = Callable[[Collection[str]], object]
"""Reads one formula with these parameters. It raises InputError."""

_MOST_LETTERS = 4  # in a product; a longer run is a word
_SPELLED = "|".join(sorted((it for it in (*LETTERS, *SPELLINGS) if it[0] != "a"), key=len)[::-1])
_PIECE = re.compile(rf"(?:alpha|{_SPELLED}|[A-Za-z])(?:_(?:[0-9]+|[a-z]{{3,}}|[A-Za-z]))?")


def missing_names(read: Reader, parameters: Collection[str]) -> tuple[str, ...]:
    """The new parameters with which the formula can be read. Raises InputError if there are none.

    Letters that a book runs together are taken apart, and keep the meanings that they have apart:
    GMm needs G, M and m, but the pedal equation r² = 2ap needs only a.
    """
    try:
        read(parameters)
    except UnknownNameError as error:
        unknown = error.names
    else:
        return ()
    names = list(unknown)
    for word in unknown:
        others = [it for it in names if it != word]
        new = [it for it in _pieces(word) if it not in (*parameters, *others)]
        needed = _needed(read, (*parameters, *others), new)
        if needed is not None and not _is_word(word, needed):
            names[names.index(word) : names.index(word) + 1] = needed
    return tuple(names)


def is_readable(read: Reader, parameters: Collection[str]) -> bool:
    try:
        read(parameters)
    except InputError:
        return False
    return True


def _needed(read: Reader, parameters: Collection[str], letters: list[str]) -> list[str] | None:
    """The fewest of `letters` that must be parameters; None if no choice of them will do."""
    free = [it for it in letters if it not in ("r", "t", "theta", "pi", *SPELLINGS)]
    for count in range(len(free) + 1 if len(free) <= _MOST_LETTERS else 0):
        for chosen in itertools.combinations(free, count):
            if ("e" in chosen) == ("e" in free) and is_readable(read, (*parameters, *chosen)):
                return list(chosen)
    return None


def _pieces(name: str) -> list[str]:
    """The letters of a name, with a spelled-out Greek letter or a function as one."""
    pieces = _PIECE.findall(name)
    return pieces if "".join(pieces) == name else [name]


def _is_word(name: str, needed: list[str]) -> bool:
    """Whether it is more likely one name, such as "mass" or "eps", than a product."""
    pieces = _pieces(name)
    if needed == pieces[:1]:  # a coefficient, and then only variables: kxy, bcos
        return len(set(pieces)) < len(pieces)
    letters = "".join(it[0] for it in pieces if len(it.partition("_")[0]) == 1)
    is_pronounced = len(pieces) > 2 and bool(re.search("[aiou]|e.", letters))
    return (
        len(pieces) > _MOST_LETTERS
        or len(set(pieces)) < len(pieces)
        or is_pronounced
        or "pi" in pieces[1:-1]
    )
