"""A number that remembers how it was written, and the reader that declares such a key."""

import dataclasses
import math
from collections.abc import Callable, Collection, Iterator, Mapping
from types import MappingProxyType
from typing import Any, Self, TypeVar

from orbitviz.scene import schema
from orbitviz.scene.schema import entries
from orbitviz.scene.units import Dimension

LONGEST = 300

Part = TypeVar("Part")


class Amount(float):
    """The value of a formula or of a number with a unit, in the scene's units.

    It is a float to all other code, and arithmetic on it gives a plain one. `completed` works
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


def amounts_in(part: object, key: str = "") -> Iterator[tuple[str, Amount]]:
    """Each Amount, with its dotted key. The items of a list share the list's key."""
    if isinstance(part, Amount):
        yield key, part
    elif isinstance(part, tuple):
        for item in part:
            if type(item) is not float:  # the pen's strokes are thousands of them
                yield from amounts_in(item, key)
    elif isinstance(part, Mapping) or dataclasses.is_dataclass(part):
        for name, item in (part if isinstance(part, Mapping) else entries(part)).items():
            yield from amounts_in(item, f"{key}.{name}" if key else name)


def with_numbers(part: Any, change: Callable[[str, float], float], key: str = "") -> Any:
    """`part` with `change` made to each number in it, which is given the number's dotted key."""
    if isinstance(part, float):
        return change(key, part)
    if isinstance(part, tuple):
        return tuple(with_numbers(item, change, key) for item in part)
    is_mapping = isinstance(part, Mapping)
    if not (is_mapping or hasattr(part, "__dataclass_fields__")):
        return part
    items = (part if is_mapping else entries(part)).items()
    new = {name: with_numbers(it, change, f"{key}.{name}" if key else name) for name, it in items}
    return MappingProxyType(new) if is_mapping else dataclasses.replace(part, **new)


def as_numbers(part: Part, keys: Collection[str]) -> Part:
    """`part` with the Amounts at these dotted keys as plain numbers."""
    return with_numbers(part, lambda key, it: float(it) if key in keys and written(it) else it)


def all_as_numbers(part: Part, but: tuple[str, ...] = ()) -> Part:
    """`part` with no formulas, except at keys that start with one of these."""
    return as_numbers(part, {key for key, _ in amounts_in(part) if not key.startswith(but)})
