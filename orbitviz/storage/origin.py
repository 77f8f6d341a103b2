"""Where a scene came from, and whether it has changed since."""

from dataclasses import dataclass
from pathlib import Path

from orbitviz.locations import RESOURCES
from orbitviz.scene.scene import Scene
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

    @classmethod
    def unsaved(cls, scene: Scene) -> "Origin":
        return cls(scene, None)

    @property
    def is_modified(self) -> bool:
        return self.latest != self.saved

    @property
    def name(self) -> str:
        return self.path.name if self.path else self.latest.title or "Untitled"


def read_origin(path: Path) -> Origin:
    scene, source = read_scene(path)
    path = path.absolute()
    is_shipped = path.is_relative_to(RESOURCES)
    writable = None if is_shipped or is_png(path) else path
    return Origin(scene, scene, source, writable, path if path.parent == LESSONS else None)


def first_origin() -> Origin:
    return read_origin(FIRST_SCENE)
