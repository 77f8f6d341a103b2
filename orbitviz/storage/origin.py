"""Where a scene or a class came from, and whether it has changed since."""

from dataclasses import dataclass
from pathlib import Path

from orbitviz.locations import RESOURCES
from orbitviz.progress import Progress, unwatched
from orbitviz.scene.class_plan import ClassPlan
from orbitviz.scene.scene import Scene
from orbitviz.storage.classes import read_class
from orbitviz.storage.lessons import FIRST_SCENE, LESSONS
from orbitviz.storage.png_chunk import is_png
from orbitviz.storage.reading import read_scene


@dataclass(eq=False)
class Origin:
    """Shared by every undo step of one opened scene."""

    latest: Scene
    saved: Scene | None  # None for work that was never on disk
    source: str = ""  # its text, whose comments a save keeps
    path: Path | None = None  # where Save writes: never a shipped lesson, nor a picture
    lesson: Path | None = None  # the shipped lesson that it began as
    filed_title: str = ""  # its title when `path` was chosen
    is_in_class: bool = False  # so it is saved with the class, and not by itself
    copy_of: "Origin | None" = None  # the class's scene that it stands in for while presenting

    @classmethod
    def unsaved(cls, scene: Scene) -> "Origin":
        return cls(scene, None)

    @property
    def is_modified(self) -> bool:
        return not self.is_in_class and self.latest != self.saved

    @property
    def name(self) -> str:
        return self.path.name if self.path else self.latest.title or "Untitled"


@dataclass(eq=False)
class ClassOrigin:
    """Shared by every undo step of one opened class."""

    opened: ClassPlan
    saved: ClassPlan | None  # None for work that was never on disk
    path: Path | None = None  # where Save writes: never a shipped class
    filed_title: str = ""  # its title when `path` was chosen

    @property
    def name(self) -> str:
        return self.path.name if self.path else self.opened.title or "Untitled class"


def read_origin(path: Path) -> Origin:
    scene, source = read_scene(path)
    path = path.absolute()
    lesson = path if path.parent == LESSONS else None
    return Origin(scene, scene, source, _writable(path), lesson, scene.title)


def read_scene_or_class(path: Path, progress: Progress = unwatched) -> Origin | ClassOrigin:
    plan = read_class(path, progress)
    if plan is None:
        return read_origin(path)
    return ClassOrigin(plan, plan, _writable(path.absolute()), plan.title)


def first_origin() -> Origin:
    return read_origin(FIRST_SCENE)


def is_shipped(path: Path) -> bool:
    return path.absolute().is_relative_to(RESOURCES)


def _writable(path: Path) -> Path | None:
    return None if is_shipped(path) or is_png(path) else path
