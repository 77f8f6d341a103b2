"""The names that a formula needs and the scene lacks."""

import re
from collections.abc import Callable, Collection

from orbitviz.errors import InputError
from orbitviz.formula import UnknownNameError
from orbitviz.formula.names import LETTERS

Reader = Callable[[Collection[str]], object]
"""Reads one formula with these parameters. It raises InputError."""

_LETTER = re.compile(r"[A-Za-z](?:_(?:[0-9]+|[a-z]{3,}|[A-Za-z]))?")
_VARIABLES = ("r", "t", "v")


def missing_names(read: Reader, parameters: Collection[str]) -> tuple[str, ...]:
    """With letters that a book runs together taken apart: GMm is G, M and m."""
    try:
        read(parameters)
    except UnknownNameError as error:
        apart = tuple(dict.fromkeys(it for name in error.names for it in _letters(name)))
        apart = tuple(name for name in apart if name not in parameters)
        return apart if apart and is_readable(read, (*parameters, *apart)) else error.names
    return ()


def is_readable(read: Reader, parameters: Collection[str]) -> bool:
    try:
        read(parameters)
    except InputError:
        return False
    return True


def _letters(name: str) -> list[str]:
    """A word, such as "mass", "eps" or "mu", stays whole."""
    letters = _LETTER.findall(name)
    stems = "".join(letter[0] for letter in letters)
    is_word = len(stems) > 4 or len(set(letters)) < len(letters) or name in LETTERS
    is_word = is_word or (len(stems) > 2 and bool(re.search("[aiou]|e.", stems)))
    if is_word or "".join(letters) != name:
        return [name]
    return [letter for letter in letters if letter not in _VARIABLES]
