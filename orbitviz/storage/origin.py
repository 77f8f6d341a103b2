"""Where a scene or a class came from, and whether it has changed since."""

import hashlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from orbitviz.i18n import lesson_words, tr
from orbitviz.locations import RESOURCES
from orbitviz.progress import Progress, unwatched
from orbitviz.scene.class_plan import ClassPlan
from orbitviz.scene.scene import Scene
from orbitviz.storage.classes import read_class
from orbitviz.storage.lessons import FIRST_SCENE, LESSONS
from orbitviz.storage.png_chunk import is_png
from orbitviz.storage.reading import LARGEST_FILE, read_scene

_WORDS = ("title", "notes.text", "notes.question", "notes.answer", "view.simple")
_FILING = ("notes.topic", "notes.order", "notes.level", "notes.keywords", "notes.path_given")


@dataclass(eq=False)
class Origin:
    """An opened scene's file and its state there. Every undo step of that scene shares it."""

    latest: Scene
    saved: Scene | None  # None for work that was never on disk
    source: str = ""  # its text, whose comments a save keeps
    path: Path | None = None  # where Save writes: never a shipped lesson, nor a picture
    lesson: Path | None = None  # the shipped lesson that it began as
    filed_title: str = ""  # its title when `path` was chosen
    is_in_class: bool = False  # so it is saved with the class, and not by itself
    copy_of: "Origin | None" = None  # the class's scene that it stands in for while presenting
    fingerprint: str | None = None  # of the file at `path`, as it was last read or written
    shipped: Scene | None = None  # the app's own scene that it began as, whose words are no work

    @classmethod
    def unsaved(cls, scene: Scene) -> "Origin":
        return cls(scene, None)

    def own_words(self, scene: Scene) -> dict[str, Any]:
        """What the user wrote in `scene`, by dotted key, as against what came with a lesson."""
        given = self.shipped or Scene()
        values = {key: scene.value(key) for key in (*_WORDS, *_FILING)}
        return {key: it for key, it in values.items() if it and it != given.value(key)}

    @property
    def is_modified(self) -> bool:
        return not self.is_in_class and self.latest != self.saved

    @property
    def name(self) -> str:
        return self.path.name if self.path else lesson_words(self.latest.title) or tr("Untitled")


@dataclass(eq=False)
class ClassOrigin:
    """An opened class's file and its state there. Every undo step of that class shares it."""

    opened: ClassPlan
    saved: ClassPlan | None  # None for work that was never on disk
    path: Path | None = None  # where Save writes: never a shipped class
    filed_title: str = ""  # its title when `path` was chosen
    fingerprint: str | None = None  # of the file at `path`, as it was last read or written

    @property
    def name(self) -> str:
        return (
            self.path.name if self.path else lesson_words(self.opened.title) or tr("Untitled class")
        )


def fingerprint(path: Path) -> str | None:
    """A digest of a file's contents, or None if there is no such file to read.

    A date would not do: syncing a folder changes it, and a USB stick keeps it only to two seconds.
    """
    try:
        if not path.is_file():
            return None
        if path.stat().st_size > LARGEST_FILE:
            return "too large to be a scene"
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except (OSError, ValueError):
        return None


def read_origin(path: Path) -> Origin:
    known = fingerprint(path)  # first, so that a change during the reading counts as a change
    scene, source = read_scene(path)
    path = path.absolute()
    lesson = path if path.parent == LESSONS else None
    shipped = scene if is_shipped(path) else None
    return Origin(
        scene,
        scene,
        source,
        _writable(path),
        lesson,
        scene.title,
        fingerprint=known,
        shipped=shipped,
    )


def read_scene_or_class(path: Path, progress: Progress = unwatched) -> Origin | ClassOrigin:
    known, plan = fingerprint(path), read_class(path, progress)
    if plan is None:
        return read_origin(path)
    return ClassOrigin(plan, plan, _writable(path.absolute()), plan.title, known)


def first_origin() -> Origin:
    return read_origin(FIRST_SCENE)


def is_shipped(path: Path) -> bool:
    return path.absolute().is_relative_to(RESOURCES)


def _writable(path: Path) -> Path | None:
    return None if is_shipped(path) or is_png(path) else path
