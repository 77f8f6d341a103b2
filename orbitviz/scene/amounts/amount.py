"""A number that remembers how it was written, and the reader that declares such a key."""

import math
from typing import Any, Self

from orbitviz.scene import schema
from orbitviz.scene.units import Dimension

LONGEST = 300


class Amount(float):
    """The value of a formula or of a number with a unit, in the scene's units.

    It is a float to all other code, and arithmetic on it gives a plain one. `Scene.changed` works
    it out afresh from `text` after every edit; until the first time it is NaN.
    """

    __slots__ = ("check", "dimension", "powers", "text")
    text: str
    dimension: Dimension | None  # None for a parameter, which may have any
    check: schema.Reader
    powers: tuple[float, ...] | None  # the dimension that its units give it, if it has any

    def __new__(
        cls,
        value: float,
        text: str = "",
        dimension: Dimension | None = None,
        check: schema.Reader = schema.number,
        powers: tuple[float, ...] | None = None,
    ) -> Self:
        self = super().__new__(cls, value)
        self.text, self.dimension, self.check, self.powers = text, dimension, check, powers
        return self


class Derived(float):
    """A value that follows from other keys of its table, and so is not written to the file."""

    __slots__ = ()


def amount(dimension: Dimension | None, check: schema.Reader = schema.number) -> schema.Reader:
    """The reader of a key that takes a number, a formula or a number with a unit."""

    def read(value: Any, key: str) -> float:
        if isinstance(value, Amount):
            return Amount(value, value.text, dimension, check, value.powers)
        if isinstance(value, str):
            return Amount(math.nan, schema.text(LONGEST)(value, key).strip(), dimension, check)
        return float(check(value, key))

    return read


def written(value: object) -> str | None:
    """The formula or the number with its unit, if `value` was given as one."""
    return value.text if isinstance(value, Amount) else None


def in_degrees(angle: float) -> float:
    """For a field to show. A formula keeps its text, which is still in radians."""
    degrees = round(math.degrees(angle), 12)
    return Amount(degrees, angle.text) if isinstance(angle, Amount) else degrees


def in_radians(angle: float) -> float:
    """The reverse of `in_degrees`."""
    radians = math.radians(angle)
    return Amount(radians, angle.text) if isinstance(angle, Amount) else radians
