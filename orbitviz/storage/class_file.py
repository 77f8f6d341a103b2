"""Reading and writing a class file: a title, then each scene under a [[scenes]] heading."""

import re
from collections.abc import Mapping

import tomlkit

from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.progress import Progress, unwatched
from orbitviz.scene import schema
from orbitviz.scene.class_plan import LONGEST_TITLE, MOST_SCENES, ClassPlan
from orbitviz.scene.scene import Scene
from orbitviz.storage import long_data
from orbitviz.storage.lessons import LESSONS, by_name
from orbitviz.storage.reading import (
    located,
    parse_toml,
    read_scene,
    scene_from_tables,
)
from orbitviz.storage.writing import scene_text

FORMAT = 1

_KEYS = ("format", "title", "scenes")
_OWN_WORDS = {"title": "title"} | {it: f"notes.{it}" for it in ("question", "answer", "path_given")}
_STRING_OR_HEADING = re.compile(
    r"""'''.*?'''|"{3}(?:\\.|[^\\])*?"{3}|'[^'\n]*'|"(?:\\.|[^"\\\n])*"|^(?P<opening>\[\[?)""",
    re.DOTALL | re.MULTILINE,
)


def parse_class(source: str, progress: Progress = unwatched) -> ClassPlan:
    tables = parse_toml(source)
    version = schema.whole(1, 10**9)(tables.get("format", FORMAT), "format")
    if version > FORMAT:
        raise InputError(
            tr(
                "This class is in format {version}, and this orbitviz reads up to format "
                "{format}. Install a newer orbitviz to open it.",
                version=version,
                format=FORMAT,
            )
        )
    for key in sorted(tables.keys() - _KEYS):
        raise InputError(
            tr(
                "Unknown key “{key}”. The nearest known one is “{nearest}”.",
                key=key[:80],
                nearest=schema.nearest(key, _KEYS),
            )
        )
    entries = schema.listed(lambda entry, _: entry, MOST_SCENES)(tables.get("scenes", ()), "scenes")
    scenes = []
    for number, entry in enumerate(entries, 1):
        progress(number / len(entries))
        try:
            scenes.append(_scene(entry))
        except InputError as error:
            raise InputError(
                tr("Scene {number}: {error}", number=number, error=located(error))
            ) from None
    return ClassPlan(schema.text(LONGEST_TITLE)(tables.get("title", ""), "title"), tuple(scenes))


def class_text(plan: ClassPlan, progress: Progress = unwatched) -> str:
    """`plan` as TOML. Every scene is written whole, so that the file needs no other."""
    head = {"format": FORMAT, "title": plan.title} | ({} if plan.scenes else {"scenes": []})
    parts = [tomlkit.dumps(head)]
    for number, scene in enumerate(plan.scenes, 1):
        progress(number / len(plan.scenes))
        parts.append("[[scenes]]\n" + _under_scenes(scene_text(scene)))
    return "\n".join(parts)


def _scene(entry: object) -> Scene:
    if not isinstance(entry, Mapping):
        raise schema.refusal("it", "a table, headed [[scenes]]", entry)
    if "lesson" not in entry:
        return scene_from_tables(dict(entry))
    for key in sorted(entry.keys() - {"lesson", *_OWN_WORDS}):
        raise InputError(
            tr(
                "Beside a lesson's name it can have {own_words}; not “{key}”.",
                own_words=", ".join(_OWN_WORDS),
                key=key[:80],
            )
        )
    lessons = by_name(LESSONS)
    lesson = read_scene(lessons[schema.choice(lessons)(entry["lesson"], "lesson")])[0]
    own = {key: entry[name] for name, key in _OWN_WORDS.items() if name in entry}
    # What the lesson's question is given may be the answer to another.
    return lesson.changed({"notes.path_given": False} | own if "question" in entry else own)


def _under_scenes(text: str) -> str:
    """A scene file's text, with each heading such as [force] made [scenes.force]."""
    short, data = long_data.cut_out(text)
    nested = _STRING_OR_HEADING.sub(lambda it: it[0] + ("scenes." if it["opening"] else ""), short)
    if not data:
        return nested
    return nested.replace(f'data = "{long_data.STAND_IN}"', f"data = {data}", 1)
