"""The open scene, its solution and its undo history.

An edit enters the history only once it has been solved, so the last good scene always stays.
"""

import dataclasses
import enum
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from orbitviz.app.state.worker import Job, Worker
from orbitviz.cache import weakly_cached
from orbitviz.editing.laws import settled
from orbitviz.editing.problems import check_shown_formulas
from orbitviz.errors import InputError
from orbitviz.figure.precompute import precomputed
from orbitviz.i18n import tr
from orbitviz.progress import Progress
from orbitviz.scene.activities import Activity
from orbitviz.scene.scene import Changes, Scene
from orbitviz.solution.annotations import Annotations
from orbitviz.solution.solution import Solution
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.origin import Origin

Refused = Callable[[InputError], None]
Annotator = Callable[[Solution, Progress], Solution]

MOST_UNDO_STEPS = 500


class Change(enum.Enum):
    RESTYLED = enum.auto()  # the same motion
    EDITED = enum.auto()
    OPENED = enum.auto()  # another subject: the clock and the camera start afresh


@dataclass(eq=False)
class _Revision:
    title: str
    scene: Scene
    origin: Origin
    gesture: object = None
    refused: Refused | None = None
    fresh: bool = False
    work: Callable[[Scene], Scene] | None = None  # the part of the edit that the worker makes
    is_draft: bool = False  # its formulas, launch and zero of V have yet to be worked out

    @property
    def subject(self) -> tuple[Origin, Activity]:
        return self.origin, self.scene.activity


class _SceneCommand(QUndoCommand):
    def __init__(self, document: "Document", before: _Revision, after: _Revision) -> None:
        super().__init__(after.title)
        self._document, self._before, self._after = document, before, after

    def id(self) -> int:
        return 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        assert isinstance(other, _SceneCommand)
        if self._after.gesture is None or other._after.gesture is not self._after.gesture:
            return False
        self._after = other._after
        return True

    def undo(self) -> None:
        self._document._step = self._before

    def redo(self) -> None:
        self._document._step = self._after


def _solved(
    step: _Revision,
    job: Job,
    earlier: Solution,
    annotate: Annotator,
    overrides: Mapping[str, Any],
    is_view_held: bool,
) -> tuple[Scene, Solution]:
    def show(so_far: Solution) -> None:
        job.show(precomputed(so_far))

    scene = step.work(step.scene) if step.work else step.scene
    scene = settled(scene, earlier.scene) if step.is_draft else scene
    solution = solve_scene(scene, job.progress, show, earlier)
    solution = annotate(solution, job.progress)
    precomputed(_as_shown(solution, overrides), is_view_held)
    return scene, solution


def _as_shown(solution: Solution, overrides: Mapping[str, Any]) -> Solution:
    """With the overrides. It is the same object each time, so that what was worked ahead holds."""
    if all(solution.scene.value(key) == value for key, value in overrides.items()):
        return solution
    return _overridden(solution, overrides)


@weakly_cached
def _overridden(solution: Solution, overrides: Mapping[str, Any]) -> Solution:
    shown = solution.restyled(solution.scene.changed(overrides))
    return dataclasses.replace(shown, as_written=solution.scene)


def _is_work(origin: Origin) -> bool:
    """Whether the changes are worth asking about: trying a lesson's controls is only play."""
    if origin.path or not origin.lesson or not origin.saved:
        return True
    return bool(origin.own_words(origin.latest))


class Document(QObject):
    opening = Signal(object, object)  # the Origin and the Solution, just before they are shown
    changed = Signal(object)  # the Change
    refused = Signal(object)  # an InputError that no field has claimed
    saved = Signal()

    def __init__(self, solution: Solution, origin: Origin, parent: QObject) -> None:
        super().__init__(parent)
        self.solution = solution
        """What is on screen. During a long solve it is the path so far."""
        self.overrides: dict[object, Mapping[str, Any]] = {}
        """Values at dotted keys that hold in `solution` but not the scene, by who set them."""
        self.annotate: Annotator = lambda solution, progress: solution
        """Runs on the worker after each solve."""
        self.is_view_held = False
        """While it is, a new solution needs no view fitted to it."""
        self.history = QUndoStack(self, undoLimit=MOST_UNDO_STEPS)
        self.worker = Worker("solver", self)
        self._step = _Revision("", solution.scene, origin)  # where the history stands
        self._waiting: list[_Revision] = []  # asked for and not yet solved, the newest last
        self._good, self._good_index = solution, 0
        self._shown_step, self._as_solved = self._step, solution
        self._origins = [origin]

    @property
    def scene(self) -> Scene:
        """What the controls show, and what an edit builds on. It may be ahead of `solution`."""
        return self._basis.scene

    @property
    def origin(self) -> Origin:
        return self._basis.origin

    @property
    def is_opening(self) -> bool:
        """Whether another scene, or another activity, is on its way to the screen."""
        return self._newest.subject != self._shown_step.subject

    @property
    def _all_overrides(self) -> dict[str, Any]:
        return {key: it for each in self.overrides.values() for key, it in each.items()}

    @property
    def _newest(self) -> _Revision:
        return self._waiting[-1] if self._waiting else self._step

    @property
    def _basis(self) -> _Revision:
        """The revision that edits build on: the newest whose subject is the one on screen."""
        return self._shown_step if self.is_opening else self._newest

    def unsaved(self) -> list[Origin]:
        """The open scene if it is modified, then work left behind. Play with a lesson is not."""
        behind = [it for it in self._origins if it is not self.origin and it.is_modified]
        present = [self.origin] if self.origin.is_modified else []
        return present + [it for it in reversed(behind) if _is_work(it)]

    def edit(
        self,
        title: str,
        changes: Changes,
        gesture: object = None,
        refused: Refused | None = None,
        fresh: bool = False,
    ) -> None:
        """Apply new values at dotted keys, a whole new scene, or a function that gives one.

        The function is called on the worker. Edits that share a `gesture` are one undo step. A
        `fresh` one restarts clock and camera.
        """
        scene, work = self.scene, None
        try:
            if isinstance(changes, Scene):
                scene = self._with_own_words(changes)
            elif callable(changes):
                work = changes
            else:
                scene = scene.changed(changes)
        except InputError as error:
            (refused or self.refused.emit)(error)
            return
        if work or scene != self.scene:
            step = _Revision(
                title, scene, self.origin, gesture, refused, fresh, work, is_draft=True
            )
            if self._basis is not self._newest:
                self.cancel()
            self._ask(step)

    def open(self, origin: Origin, refused: Refused | None = None) -> None:
        """Show another scene. It is an undo step like any other, so nothing is lost."""
        self._ask(
            _Revision(
                tr("Open {name}", name=origin.name),
                origin.latest,
                origin,
                None,
                refused,
                fresh=True,
            )
        )

    def restore(self, origins: list[Origin]) -> None:
        """Open the first, with the others an Undo or two behind it."""
        for origin in reversed(origins[1:]):
            step = _Revision(tr("Open {name}", name=origin.name), origin.latest, origin, fresh=True)
            self.history.push(_SceneCommand(self, self._step, step))
            self._origins.append(origin)
        self.open(origins[0])

    def record(self, command: QUndoCommand) -> None:
        """Make a change that is not the scene's, as a step of the same history."""
        self.history.push(command)
        self._good_index = self.history.index()

    def hand_over(self, origin: Origin, command: QUndoCommand) -> None:
        """Carry on in `origin`, which holds the present scene, in one step with `command`."""
        self._waiting.clear()
        self.history.beginMacro(command.text())
        self.history.push(command)
        self.history.push(_SceneCommand(self, self._step, _Revision("", origin.latest, origin)))
        self.history.endMacro()
        self._catch_up()

    def override(self, owner: object, overrides: Mapping[str, Any]) -> None:
        if overrides != self.overrides.get(owner, {}):
            self.overrides[owner] = overrides
            self._show(self._shown_step, self._as_solved)

    def attach(self, annotations: Annotations) -> None:
        """Lay these over the solution on screen. They last until it is solved again."""
        if annotations != self.solution.annotations:
            annotated = dataclasses.replace(self._as_solved, annotations=annotations)
            if self._good.motion is annotated.motion:
                self._good = dataclasses.replace(self._good, annotations=annotations)
            self._show(self._shown_step, annotated)

    @property
    def is_partial(self) -> bool:
        """Whether the path on screen is only as far as a long solve has got."""
        return self.solution.motion is not self._good.motion

    def undo(self) -> None:
        if self._waiting:
            self.cancel()
        else:
            self.history.undo()
            self._catch_up()

    def redo(self) -> None:
        self._waiting.clear()
        self.history.redo()
        self._catch_up()

    def cancel(self) -> None:
        """Give up on what is being solved, and go back to the last good scene."""
        self._waiting.clear()
        self.history.setIndex(self._good_index)
        self._catch_up()

    def _with_own_words(self, scene: Scene) -> Scene:
        """Put back the user's words, which another law or centre drops along with a lesson's.

        An edit that was worked out from the solution on screen also loses the overrides here.
        """
        own = self.origin.own_words(self.scene)
        dropped = {key: words for key, words in own.items() if not scene.value(key)}
        for key, value in self._all_overrides.items():
            if (
                scene.value(key) == value != self.scene.value(key)
                and scene.notes == self.solution.scene.notes
            ):
                dropped[key] = self.scene.value(key)
        return scene.changed(dropped) if dropped else scene

    def _ask(self, step: _Revision) -> None:
        dragging = step.gesture is not None and step.gesture is self._newest.gesture
        self._waiting.append(step)
        self._solve(step, patient=dragging)

    def _catch_up(self) -> None:
        self._step.origin.latest = self._step.scene
        self._solve(self._newest)

    def _solve(self, step: _Revision, patient: bool = False) -> None:
        earlier = self._good
        if not step.work and step.scene.moves_like(earlier.scene):
            self.worker.cancel()
            try:
                check_shown_formulas(step.scene)
            except InputError as error:
                self._refuse(step, error)
            else:
                self._accept(step, step.scene, earlier.restyled(step.scene))
            return
        overrides = self._all_overrides
        job = Job(
            lambda job: _solved(step, job, earlier, self.annotate, overrides, self.is_view_held),
            done=lambda solved: self._accept(step, *solved),
            failed=lambda error: self._refuse(step, error),
            partial=lambda solution: self._show(step, solution),
        )
        self.worker.replace(job, patient)

    def _accept(self, step: _Revision, scene: Scene, solution: Solution) -> None:
        is_idle = step.is_draft and step.origin is self._step.origin and scene == self._step.scene
        step.scene, step.work, step.is_draft = scene, None, False
        if step in self._waiting:
            del self._waiting[: self._waiting.index(step) + 1]
            if not is_idle:
                self.history.push(_SceneCommand(self, self._step, step))
            step.origin.latest = step.scene
        others = (it for it in self._origins if it.is_modified and it is not step.origin)
        self._origins = [*others, step.origin]
        self._good, self._good_index = solution, self.history.index()
        self._show(step, solution)

    def _refuse(self, step: _Revision, error: InputError) -> None:
        if step not in self._waiting:
            self.cancel()
        elif step is self._newest:
            # Earlier edits were dropped in its favour, and now get their turn.
            self._waiting = [
                it
                for it in self._waiting[:-1]
                if step.gesture is None or it.gesture is not step.gesture
            ]
            self._catch_up()
        else:
            return
        (step.refused or self.refused.emit)(error)

    def _show(self, step: _Revision, solution: Solution) -> None:
        before, self._shown_step = self._shown_step, step
        if step.subject != before.subject or (step.fresh and step is not before):
            change = Change.OPENED
            self.opening.emit(step.origin, solution)
        else:
            change = Change.RESTYLED if solution.motion is self.solution.motion else Change.EDITED
        self._as_solved, self.solution = solution, _as_shown(solution, self._all_overrides)
        self.changed.emit(change)
