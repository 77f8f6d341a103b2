"""Writing scene files, keeping the comments and layout of the text that a scene came from."""

import dataclasses
from collections.abc import Mapping, MutableMapping
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from orbitviz.errors import InputError
from orbitviz.formula import canonical_name
from orbitviz.scene.amount import Amount, Derived, amounts_in
from orbitviz.scene.scene import Scene
from orbitviz.storage import long_data
from orbitviz.storage.reading import FORMAT, parse_scene, plain_toml


def scene_text(scene: Scene, source: str = "") -> str:
    """`scene` as TOML. Keys at their defaults are left out unless `source` has them."""
    data = scene.value("measurements.data") or ""
    if is_long := len(data) > long_data.LONG:
        scene = scene.changed({"measurements.data": long_data.STAND_IN})
    text = _over_source(scene, long_data.cut_out(source)[0]) or _updated(scene, "")
    return long_data.put_back(text, data) if is_long else text


def _over_source(scene: Scene, source: str) -> str | None:
    """None where the source's layout cannot hold the scene: the values matter more."""
    if not source:
        return None
    try:
        text = _updated(scene, plain_toml(source))
        return text if parse_scene(text) == scene else None
    except (TOMLKitError, InputError, ValueError):
        return None


def _updated(scene: Scene, source: str) -> str:
    document = tomlkit.parse(source)
    document["format"] = FORMAT
    _update_table(document, scene, Scene(view=scene.activity.usual_view))
    return tomlkit.dumps(document)


def _update_table(written: MutableMapping[str, Any], part: Any, usual: Any = None) -> None:
    """`usual` holds the defaults, where they are not the fields' own."""
    for field in dataclasses.fields(part):
        name, value = field.name, getattr(part, field.name)
        own = field.default_factory() if callable(field.default_factory) else None
        default = getattr(usual, name, own)
        is_default = (
            value == default and not isinstance(default, Derived) and not any(amounts_in(value))
        )
        if (
            isinstance(value, Derived)
            or value is None
            or (is_default and not value and isinstance(value, tuple | Mapping))
        ):
            written.pop(name, None)
        elif name in written or not is_default:
            _update_value(written, name, value, default)


def _update_value(
    written: MutableMapping[str, Any], name: str, value: Any, usual: Any = None
) -> None:
    if dataclasses.is_dataclass(value) or isinstance(value, Mapping):
        inner = written[name] if name in written else tomlkit.table()
        if isinstance(value, Mapping):
            _update_names(inner, value)
        else:
            _update_table(inner, value, usual)
        if name not in written:
            written[name] = inner
    elif isinstance(value, tuple) and value and dataclasses.is_dataclass(value[0]):
        if name in written and len(written[name]) == len(value):
            for inner, part in zip(written[name], value, strict=True):
                _update_table(inner, part)
        else:
            written.pop(name, None)
            written[name] = _table_array(value)
    else:
        plain = _plain(value)
        if name not in written or written[name] != plain:
            is_lines = isinstance(value, str) and "\n" in value
            written[name] = tomlkit.value(long_data.multiline(str(value))) if is_lines else plain


def _plain(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    return value.text if isinstance(value, Amount) else value


def _table_array(parts: tuple[Any, ...]) -> Any:
    array = tomlkit.aot()
    for part in parts:
        _update_table(inner := tomlkit.table(), part)
        array.append(inner)
    return array


def _update_names(written: MutableMapping[str, Any], values: Mapping[str, Any]) -> None:
    spelled = {key if key in values else canonical_name(key): key for key in written}
    for name in spelled.keys() - values.keys():
        del written[spelled[name]]
    for name, value in values.items():
        _update_value(written, spelled.get(name, name), value)
