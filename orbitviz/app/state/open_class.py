"""The class that is open, if any. Its edits share the document's undo history."""

import dataclasses
from dataclasses import dataclass
from weakref import WeakKeyDictionary

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand

from orbitviz.app.state.document import Document
from orbitviz.errors import InputError
from orbitviz.i18n import lesson_words, tr
from orbitviz.scene.class_plan import MOST_SCENES, ClassPlan
from orbitviz.scene.scene import Scene
from orbitviz.storage.origin import ClassOrigin, Origin

_ADD = tr("Add to the class")


@dataclass(frozen=True)
class _State:
    origin: ClassOrigin
    title: str
    entries: tuple[Origin, ...]


class _ClassCommand(QUndoCommand):
    def __init__(
        self, owner: "OpenClass", title: str, after: _State | None, gesture: object
    ) -> None:
        super().__init__(title)
        self._owner, self._before, self._after, self._gesture = owner, owner._state, after, gesture

    def id(self) -> int:
        return 2

    def mergeWith(self, other: QUndoCommand) -> bool:
        assert isinstance(other, _ClassCommand)
        if self._gesture is None or other._gesture is not self._gesture:
            return False
        self._after = other._after
        return True

    def undo(self) -> None:
        self._owner._show(self._before)

    def redo(self) -> None:
        self._owner._show(self._after)


def _entry(scene: Scene) -> Origin:
    return Origin(scene, scene)


def _differ_only_in_words(one: Scene, other: Scene) -> bool:
    return dataclasses.replace(one, title=other.title, notes=other.notes) == other


class OpenClass(QObject):
    """The class's title and scenes. Each is an Origin, so editing it on screen edits the class."""

    changed = Signal()  # its title or its list; the document announces changes within a scene

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._state: _State | None = None
        self._as_added: WeakKeyDictionary[Origin, Scene] = WeakKeyDictionary()
        document.changed.connect(self._follow_words)

    @property
    def origin(self) -> ClassOrigin | None:
        return self._state.origin if self._state else None

    @property
    def entries(self) -> tuple[Origin, ...]:
        return self._state.entries if self._state else ()

    @property
    def plan(self) -> ClassPlan | None:
        scenes = tuple(entry.latest for entry in self.entries)
        return ClassPlan(self._state.title, scenes) if self._state else None

    @property
    def name(self) -> str:
        if not (state := self._state):
            return ""
        return (
            state.origin.path.name
            if state.origin.path
            else lesson_words(state.title) or tr("Untitled class")
        )

    @property
    def is_modified(self) -> bool:
        return self._state is not None and self.plan != self._state.origin.saved

    @property
    def place(self) -> int | None:
        """The index of the scene on screen, if it is one of the class's."""
        shown = self._document.origin.copy_of or self._document.origin
        return self.entries.index(shown) if shown in self.entries else None

    @property
    def is_just_added(self) -> bool:
        """Whether the scene on screen was added, and has not been chosen or saved since."""
        return self.place is not None and self._document.origin in self._as_added

    def settle(self) -> None:
        """From now on, a change to a scene that was added is not the start of another."""
        self._as_added.clear()

    def open(self, origin: ClassOrigin) -> None:
        is_shipped = origin.saved is not None and not origin.path
        entries = tuple(
            Origin(it, it, shipped=it if is_shipped else None) for it in origin.opened.scenes
        )
        self._record(tr("Open the class"), _State(origin, origin.opened.title, entries))

    def close(self) -> None:
        self._record(tr("Close the class"), None)

    def add(self, scene: Scene, place: int | None = None) -> None:
        """Add a scene at `place`, or at the end. If no class is open, this starts one."""
        entries = self._with_room()
        entries.insert(len(entries) if place is None else place, _entry(scene))
        self._rearrange(_ADD, entries)

    def take_in(self, scene: Scene) -> int | None:
        """Add the scene on screen at the end, and carry on editing it there.

        "Add, change, add again" is meant to give two scenes. So one that was just added and then
        changed goes back to what it was, and its place is returned.
        """
        entries, origin, place = self._with_room(), self._document.origin, self.place
        earlier = self._as_added.get(origin)
        if place is None or earlier is None or _differ_only_in_words(earlier, self._document.scene):
            place = None
        else:
            entries[place] = _entry(earlier)
        entry = Origin(scene, scene, lesson=origin.lesson, shipped=origin.shipped)
        self._as_added[entry] = scene
        self._document.hand_over(
            entry, _ClassCommand(self, _ADD, self._listing([*entries, entry]), None)
        )
        return place

    def remove(self, place: int) -> None:
        entries = list(self.entries)
        del entries[place]
        self._rearrange(tr("Remove from the class"), entries)

    def move(self, place: int, new_place: int, gesture: object = None) -> None:
        if new_place != place and 0 <= new_place < len(self.entries):
            entries = list(self.entries)
            entries.insert(new_place, entries.pop(place))
            self._rearrange(tr("Reorder the class"), entries, gesture)

    def rename(self, title: str) -> None:
        if self._state:
            self._record(
                tr("Rename the class"), dataclasses.replace(self._state, title=title), self
            )

    def _with_room(self) -> list[Origin]:
        if len(self.entries) >= MOST_SCENES:
            raise InputError(
                tr("A class holds {most_scenes} scenes at most.", most_scenes=MOST_SCENES)
            )
        return list(self.entries)

    def _follow_words(self) -> None:
        """What is written for a scene before anything else changes belongs to that scene."""
        origin = self._document.origin
        if origin in self._as_added and _differ_only_in_words(
            self._as_added[origin], origin.latest
        ):
            self._as_added[origin] = origin.latest

    def _listing(self, entries: list[Origin]) -> _State:
        state = self._state or _State(ClassOrigin(ClassPlan(), ClassPlan()), "", ())
        return dataclasses.replace(state, entries=tuple(entries))

    def _rearrange(self, title: str, entries: list[Origin], gesture: object = None) -> None:
        self._record(title, self._listing(entries), gesture)

    def _record(self, title: str, state: _State | None, gesture: object = None) -> None:
        self._document.record(_ClassCommand(self, title, state, gesture))

    def _show(self, state: _State | None) -> None:
        for entry in self.entries:
            entry.is_in_class, entry.saved = False, entry.latest
        self._state = state
        for entry in self.entries:
            entry.is_in_class = True
        self.changed.emit()
