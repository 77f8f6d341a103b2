"""The main window's contents: the side panel, the picture, and what comes and goes round them."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QWidget

from orbitviz.app.canvas.live_canvas import LiveCanvas
from orbitviz.app.presenting.clicker import Clicker
from orbitviz.app.presenting.question_bar import QuestionBar
from orbitviz.app.presenting.teacher_notes import TeacherNotes
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import button
from orbitviz.app.widgets.style import em, usual_em
from orbitviz.app.widgets.tab_order import order_tabs
from orbitviz.app.window.side import SidePanel
from orbitviz.app.window.transport import Transport
from orbitviz.app.window.working_bar import WorkingBar
from orbitviz.i18n import tr

if TYPE_CHECKING:
    from orbitviz.app.classes.strip import ClassStrip

_NARROW = 35  # usual ems: with less beside it the side panel folds away, behind a button
_QUESTION_SHARE = 0.7  # of its size on a projector


class CentralWidget(QWidget):
    def __init__(
        self, workspace: Workspace, actions: Mapping[str, QAction], clicker: Clicker
    ) -> None:
        super().__init__()
        self._workspace, self._actions, self._clicker = workspace, actions, clicker
        self._is_narrow = self._has_audience = False
        self.canvas = LiveCanvas(workspace, slide=False, parent=self)
        self.side = SidePanel(workspace, actions)
        self.transport = Transport(workspace, actions)
        self.working_bar = WorkingBar(workspace, actions, self.canvas)
        self.question = QuestionBar(workspace)
        self.question.setToolTip(tr("PageDown takes the next step"))
        self._leave = button(tr("Show everything"), workspace.presentation.end)
        self._leave.setToolTip(
            tr("Leave the question, and show the answer, the notes and the results")
        )
        self._asking = QWidget()
        asking = QHBoxLayout(self._asking)
        asking.setContentsMargins(0, 0, em(0.8), 0)
        asking.setSpacing(em(0.8))
        asking.addWidget(self.question, 1)
        asking.addWidget(self._leave)
        self.strip: ClassStrip | None = None
        self.notes: TeacherNotes | None = None
        self._grid = grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(0)
        grid.addWidget(self.side, 0, 0, 4, 1)
        grid.addWidget(self._asking, 0, 1)
        grid.addWidget(self.canvas, 1, 1)
        grid.addWidget(self.working_bar, 2, 1)
        grid.addWidget(self.transport, 3, 1)
        self.working_bar.refresh()
        grid.setRowStretch(1, 1)
        grid.setColumnStretch(1, 1)
        for signal in (workspace.presentation.changed, workspace.open_class.changed):
            signal.connect(self._arrange)
        workspace.document.changed.connect(self._fit_question)
        self._arrange()

    def set_audience(self, has_audience: bool) -> None:
        """Say whether the class is watching another display, so that this one is the teacher's."""
        self._has_audience = has_audience
        self._arrange()

    def toggle_side(self) -> None:
        self._show_side(self.side.isHidden())

    def type_formula(self) -> None:
        self._show_side(True)
        self.side.focus_formula()

    def order_tabs(self) -> None:
        """Make Tab go from the picture straight to the groups, and to what is above them last."""
        strip = [self.strip] if self.strip else []
        order_tabs(
            [
                self.canvas,
                self.side.body,
                self.working_bar,
                self.transport,
                *strip,
                self._asking,
                self.side.head,
            ]
        )

    def _show_side(self, shown: bool) -> None:
        self.side.setVisible(shown)
        self.transport.side_button.setVisible(self._is_narrow or not shown)
        self._actions["side_panel"].setChecked(shown)
        self.transport.fit()
        self._fit_question()

    def _arrange(self) -> None:
        workspace, presentation = self._workspace, self._workspace.presentation
        # Its pictures and titles would give answers away.
        wants_strip = bool(workspace.open_class.origin) and not (
            presentation.is_asking or presentation.is_presenting
        )
        if wants_strip and not self.strip:
            from orbitviz.app.classes.strip import ClassStrip

            self.strip = ClassStrip(workspace, self._actions)
            self._grid.addWidget(self.strip, 4, 0, 1, 2)
        if self._has_audience and not self.notes:
            self.notes = TeacherNotes(workspace, self._clicker)
            self._grid.addWidget(self.notes, 5, 0, 1, 2)
        if self.strip:
            self.strip.setVisible(wants_strip)
        if self.notes:
            self.notes.setVisible(self._has_audience)
            self.notes.refresh()
        self._fit_question()

    def _fit_question(self) -> None:
        is_shown = self._workspace.presentation.is_asking and not self._has_audience
        self._asking.setVisible(is_shown)
        if is_shown:
            width = self.width() - (0 if self.side.isHidden() else self.side.width())
            width -= self._leave.sizeHint().width() + 2 * em(0.8)
            self.question.fit(width, round(_QUESTION_SHARE * self.height()))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fit()

    def fit(self) -> None:
        """Fold or unfold the side panel, to suit the window's width and the type size."""
        is_narrow = self.width() - self.side.minimumWidth() < _NARROW * usual_em()
        if is_narrow != self._is_narrow:
            self._is_narrow = is_narrow
            self._show_side(not is_narrow)
        self._fit_question()
