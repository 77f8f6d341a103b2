"""Opening a file that may hold either a scene or a class."""

import contextlib
import dataclasses
from dataclasses import dataclass
from pathlib import Path

from orbitviz.errors import InputError
from orbitviz.i18n import lesson_words, tr, trn
from orbitviz.progress import Progress, unwatched
from orbitviz.scene.class_plan import ClassPlan
from orbitviz.scene.notes import LEVELS, Notes
from orbitviz.scene.scene import Scene
from orbitviz.storage.class_file import parse_class
from orbitviz.storage.lessons import MOST_IN_A_FOLDER, Lesson, is_class_text, locate, toml_files
from orbitviz.storage.reading import located, read_scene, read_source


@dataclass(frozen=True)
class Scenes:
    """What a command's SCENE argument stands for."""

    title: str
    scenes: tuple[Scene, ...]
    is_class: bool
    source: str = ""  # a single scene's text, whose comments an export keeps


def read_scenes(name_or_path: str | Path) -> Scenes:
    """From a scene file, a saved PNG, a class file, or the name of a shipped lesson or class."""
    path = locate(name_or_path)
    plan = read_class(path)
    if plan is None:
        scene, source = read_scene(path)
        return Scenes(scene.title or path.stem, (scene,), False, source)
    if not plan.scenes:
        raise InputError(tr("The class in {name} has no scenes yet.", name=path.name))
    return Scenes(plan.title or path.stem, plan.scenes, True)


def read_class(path: Path, progress: Progress = unwatched) -> ClassPlan | None:
    """The class in a file, or None if the file is not a class. An error names the file."""
    source = read_source(path)
    if not is_class_text(source):
        return None
    try:
        return parse_class(source, progress)
    except InputError as error:
        raise InputError(f"{path.name}: {located(error)}") from None


def read_covers(folder: Path) -> tuple[list[Lesson], list[str]]:
    """A picture and a title for each class in a folder, and a message for each that is faulty."""
    covers, faults = [], []
    for path in toml_files(folder)[:MOST_IN_A_FOLDER]:
        try:
            if _holds_class(path) and (plan := read_class(path)) and plan.scenes:
                covers.append(Lesson(path, _cover(plan, plan.title or path.stem)))
        except InputError as error:
            faults.append(str(error))
    return sorted(covers, key=lambda cover: (not cover.suits(LEVELS[0]), cover.title)), faults


def _holds_class(path: Path) -> bool:
    with contextlib.suppress(InputError):  # `read_lessons` reports a file that cannot be read
        return is_class_text(read_source(path))
    return False


def _cover(plan: ClassPlan, title: str) -> Scene:
    """Its first scene, with the class's title, and the level of its hardest scene."""
    levels = {scene.notes.level for scene in plan.scenes}
    notes = Notes(
        topic="Whole classes",
        level=next((level for level in reversed(LEVELS) if level in levels), None),
        text=" · ".join(lesson_words(scene.title) for scene in plan.scenes if scene.title),
    )
    count = trn("{n} scene", "{n} scenes", len(plan.scenes))
    return dataclasses.replace(
        plan.scenes[0], title=f"{lesson_words(title)} ({count})", notes=notes
    )
