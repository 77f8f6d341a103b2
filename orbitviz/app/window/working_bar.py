"""The bar under the picture: Check my answer, and Show the working."""

from collections.abc import Mapping

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QFrame, QGridLayout, QLineEdit, QProgressBar

from orbitviz.app.canvas.live_canvas import LiveCanvas
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.action_buttons import push_button, tool_button
from orbitviz.app.widgets.basics import label, mark_faulty
from orbitviz.app.widgets.style import em
from orbitviz.figure.plots.derivation import steps_of
from orbitviz.i18n import tr

_POLL_MS = 100
_TONES = {"right": "right", "only for these values": "fault", "wrong": "fault"}


def copy_working(workspace: Workspace) -> None:
    from orbitviz.algebra.steps import as_latex

    QApplication.clipboard().setText(as_latex(steps_of(workspace.document.solution)))
    workspace.said.emit(tr("The working is on the clipboard, as LaTeX."))


class WorkingBar(QFrame):
    def __init__(
        self, workspace: Workspace, actions: Mapping[str, QAction], canvas: LiveCanvas
    ) -> None:
        super().__init__()
        self.setObjectName("notes")
        self._workspace, self._state, self._canvas = workspace, workspace.working, canvas
        self._shown_answer = ""
        self.field = QLineEdit(placeholderText=tr("A path or a result, as any equation"))
        self.field.setAccessibleName(tr("Check my answer"))
        self.field.setToolTip(
            tr("Such as r (2 + θ²) = 2a, T = 2π√(a³/μ) or v = 7.5 km/s. Press Enter")
        )
        self.field.setClearButtonEnabled(True)
        self.field.setMinimumWidth(em(6))
        self.field.returnPressed.connect(lambda: self._state.check(self.field.text()))
        self.field.textEdited.connect(self._edited)
        self.fault = label(tone="fault", wraps=True)
        self.verdict = label()
        self.verdict.setAccessibleName(tr("Verdict"))
        self.progress = QProgressBar(textVisible=False)
        self.progress.setAccessibleName(tr("Progress of the working"))
        self.progress.setToolTip(tr("Esc stops it"))
        self.progress.setFixedWidth(em(5))
        self.toggle = push_button(actions["working"], tr("Show the working"))
        self._paging = [tool_button(actions[it], 1.3) for it in ("earlier_steps", "later_steps")]
        self._copy = tool_button(actions["copy_working"], 1.3)
        title = label(tr("Check my answer"))
        title.setBuddy(self.field)
        parts = (
            title,
            self.field,
            self.verdict,
            self.progress,
            *self._paging,
            self._copy,
            self.toggle,
        )
        grid = QGridLayout(self)
        grid.setSizeConstraint(QGridLayout.SizeConstraint.SetNoConstraint)
        grid.setContentsMargins(em(0.8), em(0.25), em(0.8), em(0.25))
        grid.setHorizontalSpacing(em(0.5))
        grid.setVerticalSpacing(em(0.25))
        for place, part in enumerate(parts):
            grid.addWidget(part, 0, place)
        grid.setColumnStretch(1, 1)
        grid.addWidget(self.fault, 1, 0, 1, len(parts))
        self._poll = QTimer(self, interval=_POLL_MS)
        self._poll.timeout.connect(self._show_progress)
        self._state.changed.connect(self.refresh)
        workspace.view_mode.changed.connect(self.refresh)
        canvas.labelled.connect(self._show_paging, Qt.ConnectionType.QueuedConnection)

    def _edited(self, text: str) -> None:
        if not text.strip():
            self._state.check("")

    def refresh(self) -> None:
        workspace, state = self._workspace, self._state
        applies = workspace.document.solution.scene.activity.has_working
        self.setVisible(applies and (state.is_shown or not workspace.view_mode.is_simple))
        if state.answer != self._shown_answer:
            self._shown_answer = state.answer
            if self.field.text().strip() != state.answer:
                self.field.setText(state.answer)
        checked = state.checked
        waiting = tr("Checking…") if state.answer and not state.fault else ""
        text, tone = (checked.sentence, _TONES[checked.verdict]) if checked else (waiting, "muted")
        remark = state.fault or (checked.remark if checked else "")
        self.fault.setText(remark)
        self.fault.setVisible(bool(remark))
        mark_faulty(self.field, bool(state.fault))
        if (text, tone) != (self.verdict.text(), self.verdict.property("tone")):
            self.verdict.setText(text)
            self.verdict.setProperty("tone", tone)
            self.verdict.style().polish(self.verdict)
        self.verdict.setVisible(bool(text))
        is_open = not workspace.presentation.hides_answer
        self.toggle.setVisible(is_open)
        self.toggle.setText(tr("Hide the working") if state.is_shown else tr("Show the working"))
        self._copy.setVisible(is_open and state.is_shown and not state.worker.busy)
        self.progress.setVisible(is_open and state.worker.busy)
        self._poll.start() if state.worker.busy else self._poll.stop()
        self._show_paging()

    def _show_progress(self) -> None:
        self.progress.setValue(round(100 * self._state.worker.fraction))

    def _show_paging(self) -> None:
        plot = self._canvas.working_plot
        for button in self._paging:
            button.setVisible(bool(plot and len(plot.shown) < len(plot.steps)))
