"""Reading scene files."""

import contextlib
import dataclasses
import re
import tomllib
from pathlib import Path
from typing import Any

from orbitviz.decoding import read_text
from orbitviz.editing.completion import completed
from orbitviz.editing.names.usage import with_constants
from orbitviz.editing.problems import check_shown_formulas, problem_of
from orbitviz.editing.starters import usual_view_of_table
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.scene import schema
from orbitviz.scene.scene import Scene
from orbitviz.storage import long_data
from orbitviz.storage.png_chunk import embedded_scene, is_png

FORMAT = 1
LARGEST_FILE = 128 * 2**20  # room for the largest table of measurements
LARGEST_WITHOUT_DATA = 2**18

_PLACE = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)")
_STRING_KEY_OR_SPACE = re.compile(
    r"""'''.*?(?:'''|\Z)|"{3}(?:\\.|[^\\])*?(?:"{3}|\Z)|'[^'\n]*'?|"(?:\\.|[^"\\\n])*"?|#[^\n]*"""
    r"|\b(?P<key>\w{1,60})(?=[ \xa0]{0,60}=)|\xa0",
    re.DOTALL,
)
_HINTS = (
    (r"[“”„‘’]", tr('It has curly quotes; retype them as straight ones (").')),
    (r"=\s*[-+]?\d+,\d", tr("It has a decimal comma; write a decimal point.")),
    (r"=\s*[−–]", tr("It has a typographic minus; retype it as a hyphen (-).")),
    (r"=\s*[-+]?(\.\d|\d+\.(?!\d))", tr("A number needs a digit on each side of its point.")),
    (r"\".*\\", tr("Text with backslashes goes in single quotes.")),
    (r"=\s*[^\s\"'\[{]*[A-DF-Za-df-z/^(]", tr("Text and formulas go in quotes.")),
)


def read_source(path: Path) -> str:
    """The TOML text of a scene file, or of the scene that a PNG carries."""
    return embedded_scene(path, LARGEST_FILE) if is_png(path) else read_text(path, LARGEST_FILE)


def read_scene(path: Path) -> tuple[Scene, str]:
    """The scene in a file, and its text. An error names the file."""
    source = read_source(path)
    try:
        return parse_scene(source), source
    except InputError as error:
        raise InputError(f"{path.name}: {located(error)}", error.field) from None


def located(error: InputError) -> str:
    """The message with the key at fault, for readers who have no field to see it beside."""
    message = str(error)
    return f"{error.field}: {message}" if error.field and error.field not in message else message


def parse_scene(source: str) -> Scene:
    return scene_from_tables(_scene_tables(source))


def scene_from_tables(tables: dict[str, Any]) -> Scene:
    version = schema.whole(1, 10**9)(tables.pop("format", FORMAT), "format")
    if version > FORMAT:
        raise InputError(
            tr(
                "This scene is in format {version}, and this orbitviz reads up to format "
                "{format}. Install a newer orbitviz to open it.",
                version=version,
                format=FORMAT,
            ),
            "format",
        )
    scene: Scene = schema.table(Scene)(tables, "")
    present = [f"[{activity.name}]" for activity in scene.activities]
    if len(present) > 1:
        raise InputError(
            tr("A scene has one activity, but this has {present}.", present=", ".join(present))
        )
    chosen = {name: getattr(scene.view, name) for name in tables.get("view", ())}
    is_open = scene.measurements and not chosen.keys() & {"plots", "overlays"}
    usual = usual_view_of_table(scene) if is_open else scene.activity.usual_view
    view = dataclasses.replace(usual, **chosen)
    scene = completed(scene.changed({"view": view, "parameters": with_constants(scene)}))
    if scene.activity.has_law:
        problem_of(scene)
    check_shown_formulas(scene)
    return scene


def _scene_tables(source: str) -> dict[str, Any]:
    short, written = long_data.cut_out(source)
    _refuse_oversized(short)
    if data := long_data.literal_value(written):
        with contextlib.suppress(ValueError, RecursionError, LookupError, TypeError):
            tables = tomllib.loads(plain_toml(short))
            if tables["measurements"]["data"] == long_data.STAND_IN:
                tables["measurements"]["data"] = data
                return tables
    return parse_toml(source)


def parse_toml(source: str) -> dict[str, Any]:
    """The tables of a scene file or a class file. Raises InputError."""
    try:
        try:
            return tomllib.loads(source)
        except tomllib.TOMLDecodeError:
            return tomllib.loads(plain_toml(source))  # slow on long tables, so only if need be
    except tomllib.TOMLDecodeError as error:
        raise syntax_error(str(error), source) from None
    except (RecursionError, ValueError):
        raise InputError(
            tr("The file's brackets nest too deeply, or a number is too long.")
        ) from None


def plain_toml(source: str) -> str:
    """Outside strings, undo mail's no-break spaces and quote the Greek keys that TOML refuses."""

    def plain(match: re.Match[str]) -> str:
        if key := match["key"]:
            return key if key.isascii() else f'"{key}"'
        return " " if match[0] == "\xa0" else match[0]

    return _STRING_KEY_OR_SPACE.sub(plain, source)


def _refuse_oversized(source: str) -> None:
    if len(source) > LARGEST_WITHOUT_DATA:
        raise InputError(
            tr(
                "The scene is longer than {largest_without_data:,} characters, not counting "
                "its measurements.",
                largest_without_data=LARGEST_WITHOUT_DATA,
            )
        )
    if re.search(r"(?m)^[ \t\[]{0,9}(?:[\w\"' -]{1,99}\.){20}", source):
        raise InputError(tr("The file's keys nest too deeply."))


def syntax_error(complaint: str, source: str) -> InputError:
    place = _PLACE.search(complaint)
    reason = _PLACE.sub("", complaint)[:120]
    if not place or not place[1]:
        return InputError(tr("The file ends too soon: {reason}.", reason=reason))
    line = source.split("\n", int(place[1]))[int(place[1]) - 1].strip()[:200]
    if "overwrite" in reason or "twice" in reason:
        return InputError(
            tr("Line {number} repeats a key or table: {line}", number=place[1], line=line[:80])
        )
    hint = next((hint for pattern, hint in _HINTS if re.search(pattern, line)), f"{reason}.")
    return InputError(
        tr(
            "Line {number} cannot be read: {line}\n{hint}",
            number=place[1],
            line=line[:80],
            hint=hint,
        )
    )
