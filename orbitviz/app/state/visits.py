"""What a presentation remembers of the scenes that it has been through."""

from pathlib import Path

from orbitviz.storage.origin import Origin


def identity(origin: Origin) -> Origin | Path:
    """The same for every opening of one lesson, one file or one scene of a class."""
    if origin.copy_of or origin.is_in_class:
        return origin.copy_of or origin
    return origin.path or origin.lesson or origin


class Visits:
    def __init__(self) -> None:
        self._left: dict[Origin | Path, Origin] = {}
        self._revealed: set[Origin | Path] = set()

    def note(self, origin: Origin) -> None:
        if identity(origin) is not origin:  # a class's own scene is shown only as a copy
            self._left[identity(origin)] = origin

    def as_left(self, origin: Origin) -> Origin:
        """With the strokes and settings of its last visit, unless its source has changed."""
        left = self._left.get(identity(origin))
        return left if left and left.saved == origin.saved else origin

    def reveal(self, origin: Origin) -> None:
        self._revealed.add(identity(origin))

    def was_revealed(self, origin: Origin) -> bool:
        return identity(origin) in self._revealed
