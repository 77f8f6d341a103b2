"""The working and the typed answer for the scene on screen, kept up to date on a worker."""

import contextlib
import dataclasses
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal

from orbitviz.algebra.steps import Step
from orbitviz.app.state.document import Change, Document
from orbitviz.app.state.presentation import Presentation, SlideStep
from orbitviz.app.state.worker import Job, Worker
from orbitviz.errors import InputError
from orbitviz.figure.precompute import typeset_steps
from orbitviz.i18n import tr
from orbitviz.progress import Progress
from orbitviz.solution.annotations import PENDING, Annotations, Checked, Working
from orbitviz.solution.solution import Solution


def _wants_working(solution: Solution) -> bool:
    return solution.scene.view.working and solution.scene.activity.has_working


def _worked(solution: Solution, progress: Progress, may_ask: bool = True) -> Working:
    from orbitviz.solution.working.derive import find_working

    working = find_working(solution, progress, may_ask)
    typeset_steps(working.steps, progress)
    return working


def _checked(text: str, solution: Solution, progress: Progress) -> Checked:
    from orbitviz.solution.working.checking import check_answer

    return check_answer(text, solution, progress, on_screen=True)


class WorkingState(QObject):
    """Neither holds a solve back: new algebra runs on its own worker while the orbit plays."""

    changed = Signal()

    def __init__(self, document: Document, presentation: Presentation, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._presentation = document, presentation
        self.worker, self.checker = Worker("working", self), Worker("answers", self)
        self.answer = ""
        self.fault = ""
        """Why the answer cannot be judged."""
        self._first: int | None = None
        self._judged: tuple[str, int] | None = None
        self._was_hidden = False
        self._revealed: int | None = None
        document.annotate = self._annotated
        document.opening.connect(self._start_afresh)
        document.changed.connect(self._follow)
        presentation.changed.connect(self._follow)
        self.worker.busy_changed.connect(self._follow_worker, Qt.ConnectionType.QueuedConnection)

    @property
    def is_shown(self) -> bool:
        return _wants_working(self._document.solution)

    @property
    def checked(self) -> Checked | None:
        return self._document.solution.annotations.checked

    @property
    def _top(self) -> int | None:
        """The working opens at its start, and follows the clicker."""
        return 0 if self._first is None and self.is_shown and not self._revealed else self._first

    def toggle(self) -> None:
        self._first = None
        is_on = self._document.scene.view.working
        title = tr("Hide the working") if is_on else tr("Show the working")
        self._document.edit(title, {"view.working": not is_on})

    def cancel(self) -> None:
        """Give up on the algebra, and put the working away."""
        self.worker.cancel()
        if self._document.scene.view.working:
            self.toggle()

    def scroll_to(self, first: int) -> None:
        self._first = max(first, 0)
        self._follow()

    def check(self, text: str) -> None:
        """Judge this answer, now and whenever the scene changes. An empty one is put away."""
        self.answer, self.fault, self._judged = text.strip(), "", None
        if (own := self._document.scene.view.prediction) and self.answer != f"r = {own}":
            self._document.edit(tr("Check my answer"), {"view.prediction": None})
        self._follow()

    def _annotated(self, solution: Solution, progress: Progress) -> Solution:
        """On the solver's thread: what needs no new algebra arrives with the orbit itself."""
        working = checked = None
        if _wants_working(solution):
            working = _worked(solution, progress, may_ask=False)
        if answer := self.answer:
            with contextlib.suppress(InputError):
                checked = _checked(answer, solution, progress)
        annotations = Annotations(working, checked, self._top, self._revealed)
        return dataclasses.replace(solution, annotations=annotations)

    def _start_afresh(self, origin: object, solution: Solution) -> None:
        self.worker.cancel()
        own = solution.scene.view.prediction
        self._first, self.answer, self.fault = None, f"r = {own}" if own else "", ""
        self._was_hidden = False

    def _follow(self, change: Change | None = None) -> None:
        solution, presentation = self._document.solution, self._presentation
        if presentation.hides_answer and not self._was_hidden:
            self.answer = self.fault = ""  # it may well be the right one
        self._was_hidden = presentation.hides_answer
        if self._revealed != presentation.revealed:
            # The answer leaves the working where the clicker has brought it.
            is_answered = presentation.step is SlideStep.ANSWER
            self._first = (self._revealed or None) if is_answered else None
            self._revealed = presentation.revealed
        working, checked = solution.annotations.working, solution.annotations.checked
        if not self.is_shown:
            self.worker.cancel()
        elif working is None or working is PENDING:
            working = PENDING
            self._derive(solution)
        if checked is None or checked.text != self.answer:
            checked = None
            self._judge(solution)
        else:
            self.fault = ""  # it was about an earlier scene
        self._document.attach(Annotations(working, checked, self._top, self._revealed))
        self.changed.emit()

    def _follow_worker(self, is_busy: bool) -> None:
        """The scene may have moved on while the algebra ran."""
        self.changed.emit() if is_busy else self._follow()

    def _derive(self, solution: Solution) -> None:
        """A derivation that has begun goes on: the slider has seldom changed its case."""
        if self.worker.busy or self._document.is_partial:
            return

        def done(working: Working) -> None:
            self._attach(solution, working=working)

        def failed(error: InputError) -> None:
            self._attach(solution, working=Working((Step(str(error), "", "note"),)))

        self.worker.add(Job(lambda job: _worked(solution, job.progress), done, failed))

    def _judge(self, solution: Solution) -> None:
        text = self.answer
        if not text:
            self.checker.cancel()
        if not text or self._document.is_partial or self._judged == (text, id(solution.motion)):
            return
        self._judged, self.fault = (text, id(solution.motion)), ""

        def failed(error: InputError) -> None:
            self.fault = str(error)
            self.changed.emit()

        def done(checked: Checked) -> None:
            self._judged = None
            self._attach(solution, checked=checked)

        self.checker.replace(Job(lambda job: _checked(text, solution, job.progress), done, failed))

    def _attach(self, solution: Solution, **found: Any) -> None:
        present = self._document.solution
        if present.motion is solution.motion:
            self._document.attach(dataclasses.replace(present.annotations, **found))
