"""Opening a file that may hold either a scene or a class."""

from dataclasses import dataclass
from pathlib import Path

from orbitviz.errors import InputError
from orbitviz.progress import Progress, unwatched
from orbitviz.scene.class_plan import ClassPlan
from orbitviz.scene.scene import Scene
from orbitviz.storage.class_file import parse_class
from orbitviz.storage.lessons import is_class_text, locate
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
        raise InputError(f"The class in {path.name} has no scenes yet.")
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
