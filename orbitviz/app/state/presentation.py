"""How far the class has come through the scene on screen: its question, its motion, its answer."""

import enum
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal

from orbitviz.app.state.clock import Clock
from orbitviz.app.state.document import Change, Document, Refused
from orbitviz.figure.page.question import CONCLUSION, is_asked
from orbitviz.solution.annotations import PENDING
from orbitviz.solution.solution import Solution
from orbitviz.storage.origin import Origin


def identity(origin: Origin) -> Origin | Path:
    """A key that is the same for every opening of one lesson, one file or one scene of a class."""
    if origin.copy_of or origin.is_in_class:
        return origin.copy_of or origin
    return origin.path or origin.lesson or origin


class Visits:
    """What a presentation remembers of the scenes that it has been through."""

    def __init__(self) -> None:
        self._left: dict[Origin | Path, Origin] = {}
        self._revealed: set[Origin | Path] = set()

    def note(self, origin: Origin) -> None:
        if identity(origin) is not origin:  # a class's own scene is shown only as a copy
            self._left[identity(origin)] = origin

    def as_left(self, origin: Origin) -> Origin:
        """The scene as it was at the end of its last visit, unless its source has changed."""
        left = self._left.get(identity(origin))
        return left if left and left.saved == origin.saved else origin

    def reveal(self, origin: Origin) -> None:
        self._revealed.add(identity(origin))

    def was_revealed(self, origin: Origin) -> bool:
        return identity(origin) in self._revealed


class SlideStep(enum.Enum):
    QUESTION = enum.auto()
    PLAY = enum.auto()  # the only step of a scene that has no question
    ANSWER = enum.auto()


def _has_question(solution: Solution) -> bool:
    return bool(solution.scene.notes.question.strip())


class Presentation(QObject):
    """Steps through the scene on screen, and keeps its answer back until the last step.

    It changes only what is shown, never the scene, so it leaves nothing to undo or to save.
    """

    changed = Signal()

    def __init__(self, document: Document, clock: Clock, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._clock = document, clock
        self.step: SlideStep | None = None
        """None while nobody is stepping through the scene."""
        self.is_presenting = False
        self._lines = 0  # of the working, that the clicker has brought out
        self._is_held = False
        self._visits = Visits()
        self._origin = document.origin
        self._wanted: tuple[Origin, SlideStep | None] | None = None
        self._starts_at_end = self._is_opening = False
        document.opening.connect(self._prepare)
        document.changed.connect(self._follow_document)
        clock.changed.connect(self._follow_clock)
        clock.ticked.connect(self._follow_proof)

    @property
    def is_asking(self) -> bool:
        """Whether the class is being taken through a question."""
        return self.step is not None and _has_question(self._document.solution)

    @property
    def is_unrevealed(self) -> bool:
        return self.is_asking and self.step is not SlideStep.ANSWER

    @property
    def hides_answer(self) -> bool:
        return self.is_unrevealed or is_asked(self._document.solution.scene)

    @property
    def revealed(self) -> int | None:
        """How many steps of the working are out. None where nobody is stepping through them."""
        solution = self._document.solution
        if not solution.scene.view.working or self.step in (None, SlideStep.ANSWER):
            return None
        return self._lines if _has_question(solution) else self._lines + 1

    @property
    def is_held(self) -> bool:
        """Whether a presentation ended on this question, with the class watching the window."""
        return self._is_held and self.is_unrevealed

    def start_presenting(self) -> None:
        self.is_presenting, self._is_held, self._visits = True, False, Visits()
        self._visits.note(self._document.origin)

    def stop_presenting(self, is_watched: bool) -> None:
        """End the presentation. If the class will see the window, an open question stays there."""
        self.is_presenting, self._is_held, self._visits = False, is_watched, Visits()
        if self.is_held:
            self._wanted = None
            self.changed.emit()
        else:
            self.end()

    def open(self, origin: Origin, step: SlideStep | None, refused: Refused | None = None) -> None:
        """Show another scene, already at `step`, so that no frame gives its answer away."""
        origin = self._visits.as_left(origin)
        self._wanted = origin, step
        self._document.open(origin, refused)

    def begin(self) -> None:
        """Ask the question, if there is one."""
        if _has_question(self._document.solution):
            self._go(SlideStep.QUESTION)
            self._rewind()
        else:
            self._go(SlideStep.PLAY)

    def end(self) -> None:
        self._wanted, self._is_held, self._lines = None, False, 0
        self._go(None)

    def toggle_answer(self) -> None:
        if self.is_held:
            self.end()
        else:
            self._go(SlideStep.PLAY if self.step is SlideStep.ANSWER else SlideStep.ANSWER)

    def forward(self) -> bool:
        """Take the next step. False if the scene has none left."""
        solution, clock = self._document.solution, self._clock
        if self.step is SlideStep.ANSWER:
            return False
        if self.step is SlideStep.QUESTION:
            self._go(SlideStep.PLAY)
            if not clock.to_stop(1):
                clock.play()
            return True
        if clock.to_stop(1) or self._reveal(1):
            return True
        if not _has_question(solution):
            return False
        if self.step is SlideStep.PLAY or solution.stops:
            self._go(SlideStep.ANSWER)
        else:
            self.begin()
        return True

    def backward(self) -> bool:
        """Go back a step. False if the scene is at its first."""
        if self.is_asking and self.step is SlideStep.ANSWER:
            self._go(SlideStep.PLAY)
            if not self._document.solution.stops:
                self._clock.seek(0.0)
                self._clock.play()
            return True
        if self.step is SlideStep.QUESTION and self.is_asking:
            return False
        if self._reveal(-1):
            return True
        has_moved = self._clock.to_stop(-1)
        if self.is_asking and not (has_moved and self._clock.t):
            self.begin()
            return True
        return has_moved

    def _reveal(self, way: int) -> bool:
        """Bring out one more step of the working, or take one back, if there is one."""
        working = self._document.solution.annotations.working
        if self.revealed is None or working is None or self._lines + way < 0:
            return False
        if way > 0 and self.revealed >= len(working.steps):
            return working is PENDING  # a click must not run past what is on its way
        self._lines = min(self._lines, len(working.steps)) + way
        self.changed.emit()
        return True

    def _go(self, step: SlideStep | None) -> None:
        if step is not self.step:
            self.step = step
            self._lines *= step is not SlideStep.QUESTION
            if step is SlideStep.ANSWER:
                self._visits.reveal(self._origin)
            self._override()
            self.changed.emit()

    def _override(self) -> None:
        solution = self._document.solution
        is_at_end = bool(solution.stops) and self._clock.t >= max(solution.stops)
        self._document.override(self, self._overrides(solution, is_at_end))

    def _overrides(self, solution: Solution, is_at_end: bool) -> Mapping[str, Any]:
        if self.step is None:
            return {}
        if not _has_question(solution):
            return CONCLUSION if solution.stops and not is_at_end else {}
        if self.step is SlideStep.PLAY and solution.stops:
            # A proof's steps are its argument, so only its conclusion is kept back.
            return {"view.predict": False, **CONCLUSION}
        return {"view.predict": self.step is not SlideStep.ANSWER}

    def _rewind(self) -> None:
        self._clock.pause()
        self._clock.seek(0.0)

    def _prepare(self, origin: Origin, solution: Solution) -> None:
        step, self._is_opening, self._lines = self.step, True, 0
        if self._wanted and self._wanted[0] is origin:
            step, self._wanted = self._wanted[1], None
        elif origin is not self._origin and not (
            self.is_held and identity(origin) == identity(self._origin)
        ):
            step = None
        if self.is_presenting:
            step = step or SlideStep.QUESTION
            self._visits.note(origin)
        if (
            step is SlideStep.ANSWER
            and _has_question(solution)
            and not self._visits.was_revealed(origin)
        ):
            step = SlideStep.QUESTION
        self._is_held = self._is_held and step is not None
        self._origin, self._starts_at_end = origin, step is SlideStep.ANSWER
        self.step = SlideStep.PLAY if step and not _has_question(solution) else step
        self._document.overrides[self] = self._overrides(solution, self._starts_at_end)

    def _follow_document(self, change: Change) -> None:
        solution = self._document.solution
        if change is not Change.OPENED:
            self._override()  # the question may have come or gone
            return
        self._is_opening = False
        if self.step is SlideStep.QUESTION:
            self._rewind()
        elif self.step and solution.stops:
            self._clock.seek(max(solution.stops) if self._starts_at_end else 0.0)
        elif self.step:
            self._clock.play()
        self.changed.emit()

    def _follow_proof(self) -> None:
        if self.step and self._document.solution.stops and not self._is_opening:
            self._override()

    def _follow_clock(self) -> None:
        """Space, too, moves on from the question."""
        if self.step is SlideStep.QUESTION and self._clock.playing and not self._is_opening:
            self._go(SlideStep.PLAY)
