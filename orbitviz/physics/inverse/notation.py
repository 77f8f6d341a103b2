"""Which letters of a typed curve vary, and which parts of its text are the formulas."""

import re
from collections.abc import Callable, Collection
from typing import NamedTuple

from orbitviz.errors import InputError
from orbitviz.formula import Formula, UnknownNameError, parse, parse_equation
from orbitviz.formula.names import plain_letters, spelling
from orbitviz.formula.tree import Variable
from orbitviz.i18n import tr

Sides = tuple[Formula, Formula]
Reader = Callable[[Collection[str], Collection[str]], Sides]
"""Reads the text, given the names of its parameters and of its variables."""

_COORDINATES = ("r", "theta", "p", "u", "x", "y")
_RUNNING = ("t", "theta", "phi", "psi", "xi", "eta", "tau", "u", "s", "E", "F", "H")
"""The letters that books run along a parametric curve, likeliest first."""

_ARGUMENT = r"\(\s*\\?(?:var)?(?:theta|phi|[θφ])\s*\)"
_LABEL = re.compile(rf"[\s$]*(?:[ru]\s*({_ARGUMENT})|y\s*(\(\s*x\s*\)))\s*=")
_COORDINATE = r"(?P<name>[xyrθφ]|\\?theta|\\?(?:var)?phi)\s*(?:\(\s*\\?\w+\s*\))?\s*="
_FIRST = re.compile(rf"[\s$]*{_COORDINATE}")
_SECOND = re.compile(rf"(?:(?:[,;\n]|\band\b|\\q?quad)\s*)+{_COORDINATE}")
_PAIR = re.compile(r"\s*(?:(?:\(\s*x\s*,\s*y\s*\)|r\s*(?:\(\s*\w+\s*\))?)\s*=\s*)?\(")
_VECTOR = re.compile(r"\s*r\s*(?:\(\s*\w+\s*\))?\s*=(?P<x>.*[\s)])[iî]\s*(?P<y>[-+−].*[\s)])[jĵ]")


class Parametric(NamedTuple):
    """Two coordinates, each a formula in the `running` letter."""

    names: tuple[str, str]
    formulas: Sides
    running: str


def read_sides(text: str, names: frozenset[str]) -> Sides:
    """An equation's sides. φ is the angle where there is no θ, and p beside an angle a constant."""
    if label := _LABEL.match(plain_letters(text)):
        text = _blanked(text, *label.span(label.lastindex or 0))

    def read(parameters: Collection[str], variables: Collection[str]) -> Sides:
        if "=" in plain_letters(text):
            return parse_equation(text, parameters, variables)
        return Formula("r", Variable("r")), parse(text, parameters, variables)

    variables = list(_COORDINATES)
    used = _letters(read, names, variables)
    if "phi" in used and "theta" not in used:
        variables.append("phi")
    if used & {"theta", "phi", "x", "y"}:
        variables.remove("p")
    left, right = read(names, variables)
    if "=" not in plain_letters(text) and right.variables - {"theta", "phi"}:
        raise InputError(tr("The curve needs an equals sign, as in r = 1 + cos θ or p² = 2r."))
    return left, right


def read_parametric(text: str, names: frozenset[str]) -> Parametric | None:
    """The pair in “x = …, y = …”, “r = …, θ = …”, “(…, …)” or “r = … i + … j”."""
    parts = _parts(plain_letters(text))
    if parts is None:
        return None
    if set(parts) not in ({"x", "y"}, {"r", "theta"}, {"r", "phi"}):
        raise InputError(
            tr("A parametric curve gives x and y, or r and θ: x = a cos t, y = b sin t.")
        )
    first, second = sorted(parts)

    def read(parameters: Collection[str], variables: Collection[str]) -> Sides:
        # Blanks in front keep each fault's position true to the whole text.
        one, other = (_blanked(text[:end], 0, start) for start, end in parts.values())
        found = parse(one, parameters, variables), parse(other, parameters, variables)
        return found if next(iter(parts)) == first else found[::-1]

    used = _letters(read, names, ("t", "theta"))
    running = next((name for name in _RUNNING if name in used and name not in parts), None)
    if running is None:
        raise InputError(tr("Nothing varies along this curve. Write both formulas in t."))
    unknown = used - {running} - {"t", "theta"}
    formulas = read(names | unknown, (running,))
    if missing := [name for name in sorted(unknown) if any(name in f.parameters for f in formulas)]:
        listed = ", ".join(f"“{name}”" for name in missing)
        message = tr("No value for {listed}: give each name a value as a parameter.", listed=listed)
        raise UnknownNameError(message, None, tuple(missing))
    if first == "phi":
        return Parametric((second, first), formulas[::-1], running)
    return Parametric((first, second), formulas, running)


def _parts(plain: str) -> dict[str, tuple[int, int]] | None:
    """Where each coordinate's formula starts and ends."""
    end = len(plain.rstrip(" $."))
    if (one := _FIRST.match(plain)) and (other := _SECOND.search(plain, one.end())):
        first, second = (spelling(found["name"].lstrip("\\")) or "" for found in (one, other))
        return {first: (one.end(), other.start()), second: (other.end(), end)}
    if vector := _VECTOR.fullmatch(plain, 0, end):
        return {"x": vector.span("x"), "y": vector.span("y")}
    if (pair := _PAIR.match(plain)) and plain[end - 1] == ")":
        depth = 0
        for i in range(pair.end(), end):
            depth += (plain[i] in "([{") - (plain[i] in ")]}")
            if depth < 0:
                break
            if depth == 0 and plain[i] == "," and not plain[i - 1 : i + 2 : 2].isdecimal():
                return {"x": (pair.end(), i), "y": (i + 1, end - 1)}
    return None


def _letters(read: Reader, names: frozenset[str], variables: Collection[str]) -> frozenset[str]:
    """The variables in the text, and the names in it that have no value yet."""
    unknown = frozenset[str]()
    while True:
        try:
            left, right = read(names | unknown, variables)
        except UnknownNameError as error:
            if unknown >= set(error.names):
                raise
            unknown |= set(error.names)
        else:
            return left.variables | right.variables | unknown


def _blanked(text: str, start: int, end: int) -> str:
    return text[:start] + " " * (end - start) + text[end:]
