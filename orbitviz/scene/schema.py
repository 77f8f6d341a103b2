"""Checked reading of TOML values into frozen dataclasses.

Each field of a table declares its reader with `entry`, so that one declaration serves the file
reader, the file writer and every edit made in the window.
"""

import dataclasses
import difflib
import math
from collections.abc import Callable, Collection, Mapping
from types import MappingProxyType
from typing import Any

from orbitviz.errors import BadValueError, InputError

Reader = Callable[[Any, str], Any]
"""Takes a raw value and its dotted key, and returns the checked value."""

LARGEST = 1e100  # so that the square or cube of any number is still a float
NOTHING: Mapping[str, Any] = MappingProxyType({})


def entry(reader: Reader, default: Any = dataclasses.MISSING) -> Any:
    """A dataclass field that is read by `reader`. With no default it is required."""
    if default is dataclasses.MISSING:
        return dataclasses.field(metadata={"reader": reader})
    return dataclasses.field(default_factory=lambda: default, metadata={"reader": reader})


def refusal(key: str, wanted: str, value: Any) -> InputError:
    shown = repr(value)
    shown = shown if len(shown) <= 40 else shown[:40] + "…"
    return BadValueError(f"{{key}} must be {wanted}, not {shown}.", key)


def nearest(name: str, known: Collection[str]) -> str:
    by_lower_case = {candidate.lower(): candidate for candidate in known}
    match = difflib.get_close_matches(name[:80].lower(), by_lower_case, n=1, cutoff=0)
    return by_lower_case[match[0]]


def number(value: Any, key: str) -> float:
    if isinstance(value, str):
        raise refusal(key, "a number, with a decimal point and no quotes", value)
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise refusal(key, "a number", value)
    if abs(value) > LARGEST or math.isnan(value):
        raise BadValueError(f"{{key}} must be a finite number no larger than {LARGEST:g}.", key)
    return float(value)


def positive(value: Any, key: str) -> float:
    if number(value, key) < 1 / LARGEST:
        raise refusal(key, f"at least {1 / LARGEST:g}" if value > 0 else "greater than 0", value)
    return float(value)


def not_negative(value: Any, key: str) -> float:
    if number(value, key) < 0:
        raise refusal(key, "0 or more", value)
    return float(value)


def not_zero(value: Any, key: str) -> float:
    if abs(number(value, key)) < 1 / LARGEST:
        raise BadValueError("{key} cannot be 0.", key)
    return float(value)


def whole(least: int, most: int) -> Reader:
    def read(value: Any, key: str) -> int:
        if number(value, key) % 1 or not least <= value <= most:
            raise refusal(key, f"a whole number from {least} to {most}", value)
        return int(value)

    return read


def flag(value: Any, key: str) -> bool:
    if not isinstance(value, bool):
        raise refusal(key, "true or false", value)
    return value


def text(longest: int) -> Reader:
    def read(value: Any, key: str) -> str:
        if not isinstance(value, str):
            raise refusal(key, "text in quotes", value)
        if len(value) > longest:
            raise BadValueError(f"{{key}} is longer than {longest:,} characters.", key)
        return value

    return read


def formula_text(value: Any, key: str) -> str:
    """A formula's text; a bare number is one too. It is parsed once the names are known."""
    if isinstance(value, int | float):
        return repr(number(value, key))
    return str(text(100_000)(value, key))


def choice(options: Collection[str]) -> Reader:
    def read(value: Any, key: str) -> str:
        name = text(200)(value, key).strip()
        for option in options:
            if option.lower() == name.lower() and (option == name or name not in options):
                return option
        raise BadValueError(
            f"{{key}} has the unknown value “{name}”. Did you mean “{nearest(name, options)}”?", key
        )

    return read


def listed(reader: Reader, most: int, least: int = 0) -> Reader:
    def read(value: Any, key: str) -> tuple[Any, ...]:
        if not isinstance(value, list | tuple):
            raise refusal(key, "a list in square brackets", value)
        if not least <= len(value) <= most:
            wanted = str(most) if least == most else f"{least} to {most}"
            raise BadValueError(f"{{key}} must have {wanted} entries, not {len(value)}.", key)
        return tuple(reader(item, key) for item in value)

    return read


def span(value: Any, key: str) -> tuple[float, float]:
    low, high = listed(number, 2, 2)(value, key)
    if low >= high:
        raise refusal(key, "[least, greatest]", value)
    return low, high


def named(reader: Reader, most: int, spelling: Callable[[str], str] = str) -> Reader:
    """A table whose keys the user chooses. `spelling` gives each key its one form."""

    def read(value: Any, key: str) -> Mapping[str, Any]:
        if not isinstance(value, Mapping):
            raise refusal(key, f"a table, headed [{key}]", value)
        if len(value) > most:
            raise BadValueError(f"{{key}} has {len(value)} entries; the limit is {most}.", key)
        entries: dict[str, Any] = {}
        for written, item in value.items():
            try:
                name = spelling(written)
            except InputError as error:
                raise InputError(f"{key}: {error}", key) from None
            if name in entries:
                raise BadValueError(f"{{key}} gives “{name}” twice.", key)
            entries[name] = reader(item, f"{key}.{name}")
        return MappingProxyType(entries)

    return read


def table(kind: type) -> Reader:
    def read(value: Any, key: str) -> Any:
        if isinstance(value, kind):
            return value
        if not isinstance(value, Mapping):
            raise refusal(key, f"a table, headed [{key}]", value)
        prefix = f"{key}." if key else ""
        fields = {field.name: field for field in dataclasses.fields(kind)}
        for name in value:
            if name not in fields:
                raise _unknown_key(name, prefix, kind)
        for name, field in fields.items():
            if name not in value and field.default_factory is dataclasses.MISSING:
                raise InputError(f"{prefix}{name} is missing.", prefix + name)
        return kind(
            **{
                name: fields[name].metadata["reader"](item, prefix + name)
                for name, item in value.items()
                if item is not None  # as in an edit that copies a table
            }
        )

    return read


def tables(kind: type, most: int) -> Reader:
    """The reader of an array of tables."""

    def read(value: Any, key: str) -> Any:
        if isinstance(value, Mapping):
            message = f"Each of the {key} is headed [[{key}]], with two brackets on each side."
            raise InputError(message, key)
        return listed(table(kind), most)(value, key)

    return read


def _unknown_key(name: str, prefix: str, kind: type) -> InputError:
    closest = nearest(name, [field.name for field in dataclasses.fields(kind)])
    return InputError(
        f"Unknown key “{prefix}{name[:80]}”. The nearest known one is “{prefix}{closest}”.",
        prefix + name,
    )


def entries(part: Any) -> dict[str, Any]:
    """A table's values by key."""
    return {field.name: getattr(part, field.name) for field in dataclasses.fields(part)}


def replaced(owner: Any, key: str, value: Any, prefix: str = "") -> Any:
    """A copy of the dataclass `owner` with the checked `value` at the dotted `key`."""
    name, _, rest = key.partition(".")
    field = next(field for field in dataclasses.fields(owner) if field.name == name)
    current = getattr(owner, name)
    if rest and current is None:  # a control can outlast its table while a solve is under way
        raise InputError(f"This scene no longer has a {name} to change.", prefix + key)
    if rest and dataclasses.is_dataclass(current):
        value = replaced(current, rest, value, f"{prefix}{name}.")
    elif rest:
        value = field.metadata["reader"]({**current, rest: value}, prefix + name)
    elif value is not None:
        value = field.metadata["reader"](value, prefix + name)
    return dataclasses.replace(owner, **{name: value})
