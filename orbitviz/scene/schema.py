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

from orbitviz.errors import InputError
from orbitviz.i18n import fill, tr

Reader = Callable[[Any, str], Any]
"""Takes a raw value and its dotted key, and returns the checked value."""

LARGEST = 1e100  # so that the square or cube of any number is still a float
NOTHING: Mapping[str, Any] = MappingProxyType({})


class BadValueError(InputError):
    """A key has a value that it cannot take. The sentence has the place {key}, and any others."""

    def __init__(self, sentence: str, field: str, **places: object) -> None:
        self._sentence, self._places = sentence, places
        super().__init__(self.naming(field), field)

    def naming(self, title: str) -> str:
        """The message, with the key called by this title."""
        return fill(self._sentence, key=title, **self._places)


def entry(reader: Reader, default: Any = dataclasses.MISSING) -> Any:
    """A dataclass field that is read by `reader`. With no default it is required."""
    if default is dataclasses.MISSING:
        return dataclasses.field(metadata={"reader": reader})
    return dataclasses.field(default_factory=lambda: default, metadata={"reader": reader})


def refusal(key: str, sentence: str, value: Any, **places: object) -> InputError:
    """The error for a value of the wrong kind, which fills the sentence's place {value}."""
    shown = repr(value)
    shown = shown if len(shown) <= 40 else shown[:40] + "…"
    return BadValueError(sentence, key, value=shown, **places)


def nearest(name: str, known: Collection[str]) -> str:
    by_lower_case = {candidate.lower(): candidate for candidate in known}
    match = difflib.get_close_matches(name[:80].lower(), by_lower_case, n=1, cutoff=0)
    return by_lower_case[match[0]]


def number(value: Any, key: str) -> float:
    if isinstance(value, str):
        raise refusal(
            key,
            tr("{key} must be a number, with a decimal point and no quotes, not {value}."),
            value,
        )
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise refusal(key, tr("{key} must be a number, not {value}."), value)
    if abs(value) > LARGEST or math.isnan(value):
        raise BadValueError(
            tr("{key} must be a finite number no larger than {most:g}."), key, most=LARGEST
        )
    return float(value)


def positive(value: Any, key: str) -> float:
    if number(value, key) < 1 / LARGEST:
        if value > 0:
            sentence = tr("{key} must be at least {least:g}, not {value}.")
            raise refusal(key, sentence, value, least=1 / LARGEST)
        raise refusal(key, tr("{key} must be greater than 0, not {value}."), value)
    return float(value)


def not_negative(value: Any, key: str) -> float:
    if number(value, key) < 0:
        raise refusal(key, tr("{key} must be 0 or more, not {value}."), value)
    return float(value)


def not_zero(value: Any, key: str) -> float:
    if abs(number(value, key)) < 1 / LARGEST:
        raise BadValueError(tr("{key} cannot be 0."), key)
    return float(value)


def whole(least: int, most: int) -> Reader:
    def read(value: Any, key: str) -> int:
        if number(value, key) % 1 or not least <= value <= most:
            sentence = tr("{key} must be a whole number from {least} to {most}, not {value}.")
            raise refusal(key, sentence, value, least=least, most=most)
        return int(value)

    return read


def flag(value: Any, key: str) -> bool:
    if not isinstance(value, bool):
        raise refusal(key, tr("{key} must be true or false, not {value}."), value)
    return value


def text(longest: int) -> Reader:
    def read(value: Any, key: str) -> str:
        if not isinstance(value, str):
            raise refusal(key, tr("{key} must be text in quotes, not {value}."), value)
        if len(value) > longest:
            raise BadValueError(tr("{key} is longer than {most:,} characters."), key, most=longest)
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
            tr("{key} has the unknown value “{name}”. Did you mean “{nearest}”?"),
            key,
            name=name,
            nearest=nearest(name, options),
        )

    return read


def listed(reader: Reader, most: int, least: int = 0) -> Reader:
    def read(value: Any, key: str) -> tuple[Any, ...]:
        if not isinstance(value, list | tuple):
            raise refusal(key, tr("{key} must be a list in square brackets, not {value}."), value)
        if not least <= len(value) <= most:
            if least == most:
                sentence = tr("{key} must have {most} entries, not {count}.")
            else:
                sentence = tr("{key} must have {least} to {most} entries, not {count}.")
            raise BadValueError(sentence, key, least=least, most=most, count=len(value))
        return tuple(reader(item, key) for item in value)

    return read


def span(value: Any, key: str) -> tuple[float, float]:
    low, high = listed(number, 2, 2)(value, key)
    if low >= high:
        raise refusal(key, tr("{key} must be [least, greatest], not {value}."), value)
    return low, high


def named(reader: Reader, most: int, spelling: Callable[[str], str] = str) -> Reader:
    """A table whose keys the user chooses. `spelling` gives each key its one form."""

    def read(value: Any, key: str) -> Mapping[str, Any]:
        if not isinstance(value, Mapping):
            raise refusal(key, tr("{key} must be a table, headed [{key}], not {value}."), value)
        if len(value) > most:
            raise BadValueError(
                tr("{key} has {count} entries; the limit is {most}."),
                key,
                count=len(value),
                most=most,
            )
        entries: dict[str, Any] = {}
        for written, item in value.items():
            try:
                name = spelling(written)
            except InputError as error:
                raise InputError(f"{key}: {error}", key) from None
            if name in entries:
                raise BadValueError(tr("{key} gives “{name}” twice."), key, name=name)
            entries[name] = reader(item, f"{key}.{name}")
        return MappingProxyType(entries)

    return read


def table(kind: type) -> Reader:
    def read(value: Any, key: str) -> Any:
        if isinstance(value, kind):
            return value
        if not isinstance(value, Mapping):
            raise refusal(key, tr("{key} must be a table, headed [{key}], not {value}."), value)
        prefix = f"{key}." if key else ""
        fields = {field.name: field for field in dataclasses.fields(kind)}
        for name in value:
            if name not in fields:
                raise _unknown_key(name, prefix, kind)
        for name, field in fields.items():
            if name not in value and field.default_factory is dataclasses.MISSING:
                raise BadValueError(tr("{key} is missing."), prefix + name)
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
            message = tr(
                "Each of the {key} is headed [[{key}]], with two brackets on each side.", key=key
            )
            raise InputError(message, key)
        return listed(table(kind), most)(value, key)

    return read


def _unknown_key(name: str, prefix: str, kind: type) -> InputError:
    closest = nearest(name, [field.name for field in dataclasses.fields(kind)])
    return InputError(
        tr(
            "Unknown key “{key}”. The nearest known one is “{nearest}”.",
            key=prefix + name[:80],
            nearest=prefix + closest,
        ),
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
        raise InputError(
            tr("This scene no longer has a {name} to change.", name=name), prefix + key
        )
    if rest and dataclasses.is_dataclass(current):
        value = replaced(current, rest, value, f"{prefix}{name}.")
    elif rest:
        value = field.metadata["reader"]({**current, rest: value}, prefix + name)
    elif value is not None:
        value = field.metadata["reader"](value, prefix + name)
    return dataclasses.replace(owner, **{name: value})
