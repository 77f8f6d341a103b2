"""Lessons: the scene files that ship with the app, and those in a teacher's own folder."""

from dataclasses import dataclass
from pathlib import Path

from orbitviz.errors import InputError
from orbitviz.locations import RESOURCES
from orbitviz.scene.scene import Scene
from orbitviz.scene.schema import nearest
from orbitviz.storage.reading import read_scene

LESSONS = RESOURCES / "lessons"
FIRST_SCENE = RESOURCES / "first-scene.toml"
MOST_IN_A_FOLDER = 500


@dataclass(frozen=True)
class Lesson:
    path: Path
    scene: Scene

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def title(self) -> str:
        return self.scene.title or self.name

    @property
    def topic(self) -> str:
        return self.scene.notes.topic


def read_lessons(folder: Path = LESSONS) -> tuple[list[Lesson], list[str]]:
    """The folder's lessons in teaching order, and a message for each file that would not open."""
    lessons, faults = [], []
    paths = sorted(folder.glob("*.[tT][oO][mM][lL]"))
    if len(paths) > MOST_IN_A_FOLDER:
        faults.append(f"Only the first {MOST_IN_A_FOLDER} scenes in {folder.name} are listed.")
    for path in paths[:MOST_IN_A_FOLDER]:
        try:
            lessons.append(Lesson(path, read_scene(path)[0]))
        except InputError as error:
            faults.append(str(error))
    return sorted(lessons, key=lambda lesson: lesson.scene.notes.order), faults


def locate(name_or_path: str | Path) -> Path:
    """The file that a path or a lesson's name stands for. A file of that name wins."""
    path = Path(name_or_path)
    names = {lesson.stem: lesson for lesson in LESSONS.glob("*.toml")}
    try:
        if path.is_file() or path.suffix or len(path.parts) != 1 or not names:
            return path
    except (OSError, ValueError):
        return path  # the reader names the cause
    if (name := path.name.lower()) in names:
        return names[name]
    raise InputError(
        f"There is no file or lesson called “{path}”. The nearest lesson is "
        f"“{nearest(name, names)}”; `orbitviz lessons` lists them all."
    )
