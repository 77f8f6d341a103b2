"""Lessons: the scene files that ship with the app, and those in a teacher's own folder."""

import re
from dataclasses import dataclass
from pathlib import Path

from orbitviz.errors import InputError
from orbitviz.i18n import lesson_words, tr
from orbitviz.locations import RESOURCES
from orbitviz.scene.scene import Scene
from orbitviz.scene.schema import nearest
from orbitviz.storage.reading import read_scene, read_source

LESSONS = RESOURCES / "lessons"
CLASSES = RESOURCES / "classes"
FIRST_SCENE = RESOURCES / "first-scene.toml"
MOST_IN_A_FOLDER = 500

_FIRST_TABLE = re.compile(r"^[ \t\xa0]*(?:(?P<scenes>(?:\[\[? *)?scenes\b)|\[)", re.MULTILINE)
_FARTHEST_FIRST_TABLE = 2**16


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

    @property
    def summary(self) -> str:
        """A line of description, in the user's language. Failing one, its question or notes."""
        notes = self.scene.notes
        return " ".join(lesson_words(notes.summary or notes.question or notes.text).split())

    def suits(self, level: str) -> bool:
        return self.scene.notes.level in (level, None)


def toml_files(folder: Path) -> list[Path]:
    """Hidden files are left out: a Mac puts a `._name.toml` beside each file on a USB stick."""
    return sorted(it for it in folder.glob("*.[tT][oO][mM][lL]") if not it.name.startswith("."))


def by_name(folder: Path) -> dict[str, Path]:
    return {path.stem: path for path in toml_files(folder)}


def read_lessons(folder: Path = LESSONS) -> tuple[list[Lesson], list[str]]:
    """The folder's lessons in teaching order, and a message for each file that would not open."""
    lessons, faults = [], []
    paths = toml_files(folder)
    if len(paths) > MOST_IN_A_FOLDER:
        faults.append(
            tr(
                "Only the first {most_in_a_folder} scenes in {name} are listed.",
                most_in_a_folder=MOST_IN_A_FOLDER,
                name=folder.name,
            )
        )
    for path in paths[:MOST_IN_A_FOLDER]:
        try:
            if not is_class_text(read_source(path)):
                lessons.append(Lesson(path, read_scene(path)[0]))
        except InputError as error:
            faults.append(str(error))
    return sorted(lessons, key=lambda lesson: lesson.scene.notes.order), faults


def is_class_text(source: str) -> bool:
    """Whether a TOML text is a class rather than a scene: its first table is `scenes`."""
    first = _FIRST_TABLE.search(source, 0, _FARTHEST_FIRST_TABLE)
    return bool(first and first["scenes"])


def locate(name_or_path: str | Path) -> Path:
    """The file that a path, or a shipped lesson's or class's name, stands for. A file wins."""
    path = Path(name_or_path)
    names = by_name(CLASSES) | by_name(LESSONS)
    try:
        if path.is_file() or path.suffix or len(path.parts) != 1 or not names:
            return path
    except (OSError, ValueError):
        return path  # the reader names the cause
    if (name := path.name.lower()) in names:
        return names[name]
    raise InputError(
        tr(
            "There is no file or lesson called “{path}”. The nearest lesson is “{name}”; "
            "`orbitviz lessons` lists them all.",
            path=path,
            name=nearest(name, names),
        )
    )
