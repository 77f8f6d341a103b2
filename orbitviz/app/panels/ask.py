"""Questions put to the orbit: when something happens, and what value makes it happen."""

import math
from collections.abc import Callable
from typing import Any

from PySide6.QtWidgets import QLineEdit, QWidget

from orbitviz.app.controls.control import Control
from orbitviz.app.controls.typed_amount import typed_amount
from orbitviz.app.panels.group import Group
from orbitviz.app.state.worker import Job
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import ComboBox, label, mark_faulty, row
from orbitviz.app.widgets.style import em
from orbitviz.errors import InputError
from orbitviz.figure.page.question import is_asked
from orbitviz.i18n import tr
from orbitviz.scene import units
from orbitviz.scene.display import DisplayUnit, display_unit
from orbitviz.scene.scene import Scene
from orbitviz.solution.conditions import read_condition
from orbitviz.solution.find import Unknown, find, unknowns
from orbitviz.solution.solve import solve_scene
from orbitviz.solution.when import Moment, when

_DIGITS = 6
_RUN_ON = 1.15  # a run that is lengthened to hold a moment goes this much further
_DEGREES = DisplayUnit("°", math.degrees(1))


def _titled(title: str, widget: QWidget) -> QWidget:
    name = label(title)
    name.setMinimumWidth(em(4.4))
    return row(name, widget)


class _Query(Control):
    """A field for an equation. Its answer stands beneath it for as long as it is true."""

    def __init__(self, workspace: Workspace, title: str, hint: str) -> None:
        super().__init__(workspace, title)
        self._answered: Scene | None = None
        self.field = QLineEdit(placeholderText=hint)
        self.field.setAccessibleName(title)
        self.field.returnPressed.connect(self._enter)
        self.answer = label(tone="answer", wraps=True)
        self.answer.hide()
        self.body.addWidget(self.answer)

    def ask(self, text: str) -> None:
        raise NotImplementedError

    def work_out(self, work: Callable[[Job], Any], done: Callable[[Any], None]) -> None:
        """Run `work` on the solver's thread, where Esc or an edit cancels it."""
        self.workspace.document.worker.add(Job(work, done, self.show_fault))

    def say(self, text: str) -> None:
        self._answered = self.scene
        self.answer.setText(text)
        self.answer.setVisible(bool(text))

    @property
    def is_current(self) -> bool:
        return bool(self._answered and self._answered.moves_like(self.scene))

    def refresh(self) -> None:
        super().refresh()
        self.answer.setVisible(bool(self.answer.text()) and self.is_current)

    def show_fault(self, error: InputError | None) -> None:
        super().show_fault(error)
        mark_faulty(self.field, error is not None)
        if error:
            self.say("")

    def _enter(self) -> None:
        self.show_fault(None)
        try:
            if text := self.field.text().strip():
                self.ask(text)
        except InputError as error:
            self.show_fault(error)


class When(_Query):
    """Takes the clock to a time, or to where an equation holds. Enter again finds the next."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("When"), tr("θ = 120°, r = 2, or a time"))
        self.field.setToolTip(tr("Press Enter to go there, and again for the next time"))
        self.put(_titled(tr("When"), self.field))
        self._last: tuple[str, float] | None = None
        self._bound_for: float | None = None  # a time that waits for the run to be lengthened
        workspace.document.changed.connect(self._arrive)

    def ask(self, text: str) -> None:
        scene, shown, clock = self.scene, self.workspace.document.solution, self.workspace.clock
        if "=" not in text:
            self._go(text, Moment(float(typed_amount(text, scene, units.TIME))))
            return
        condition = read_condition(text, scene, on_screen=True)
        after = clock.t if self.is_current and self._last == (text, clock.t) else None
        is_solved = not self.workspace.document.worker.busy

        def work(job: Job) -> Moment:
            solution = shown if is_solved else solve_scene(scene, job.progress)
            return when(solution, condition, after, job.progress)

        self.work_out(work, lambda moment: self._go(text, moment))

    def _go(self, text: str, moment: Moment) -> None:
        if (t := moment.t) is None:
            self._last = None
            self.say(moment.reason)
            return
        solution, time = self.workspace.document.solution, display_unit(self.scene, units.TIME)
        end = solution.motion.end
        can_lengthen = self.scene.activity.is_free_flight
        last = end.time if end else math.inf if can_lengthen else solution.duration
        if t < 0 or (t > last and not solution.motion.closes):
            message = tr("The clock starts at 0.")
            if t > 0:
                message = tr(
                    "The motion ends sooner, at t = {time}.", time=time.shown(last, _DIGITS)
                )
            self.show_fault(InputError(message))
            return
        if t > solution.duration and not solution.motion.closes:
            self.edit(lambda: {"run.duration": min(float(f"{_RUN_ON * t:.3g}"), last)})
        self._last, self._bound_for = (text, t), t
        self.say(tr("At t = {time}.", time=time.shown(t, _DIGITS)))
        self._arrive()

    def _arrive(self) -> None:
        solution, clock = self.workspace.document.solution, self.workspace.clock
        if self._bound_for is None or not self.is_current:
            self._bound_for = None
        elif self._bound_for <= solution.duration or solution.motion.closes:
            clock.pause()
            clock.seek(self._bound_for)
            self._bound_for = None


class Find(_Query):
    """Sets a parameter, or a number of the launch, so that an equation holds."""

    def __init__(self, workspace: Workspace, moment: QLineEdit) -> None:
        super().__init__(workspace, tr("So that"), tr("r_max = 4, or T = 24 h"))
        self._moment = moment
        self.box = ComboBox(tr("Find"))
        self.put(_titled(tr("Find"), self.box))
        self.put(_titled(tr("so that"), self.field))

    def refresh(self) -> None:
        super().refresh()
        options = [(name, it.title) for name, it in unknowns(self.scene).items()]
        rows = range(self.box.count())
        if options != [(self.box.itemData(row), self.box.itemText(row)) for row in rows]:
            chosen = self.box.currentData()
            self.box.clear()
            for name, title in options:
                self.box.addItem(title, name)
            self.box.setCurrentIndex(max(0, self.box.findData(chosen)))

    def ask(self, text: str) -> None:
        scene, at = self.scene, self._moment.text().strip()
        unknown = unknowns(scene)[self.box.currentData()]
        condition, moment = read_condition(text, scene, on_screen=True), None
        if condition.varying and at:
            moment = read_condition(at if "=" in at else f"t = {at}", scene, on_screen=True)
        self.work_out(
            lambda job: find(unknown, condition, moment, job.progress),
            lambda value: self._take(unknown, value),
        )

    def _take(self, unknown: Unknown, value: float | None) -> None:
        if value is None:
            self.say(tr("No value was found at which that holds."))
            return
        unit = _DEGREES if unknown.is_angle else display_unit(self.scene, unknown.dimension)
        self.workspace.document.edit(tr("Find"), unknown.scene_with(value), refused=self.show_fault)
        self.say(f"{unknown.symbol} = {unit.shown(value, _DIGITS)}")


class AskGroup(Group):
    name, title = "ask", tr("Ask when, or find a value")

    def applies(self) -> bool:
        return not is_asked(self.solution.scene)

    def build(self) -> None:
        moment = self.add(When(self.workspace))
        self.add(Find(self.workspace, moment.field))
