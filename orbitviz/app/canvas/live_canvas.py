"""A canvas wired to the workspace: it shows the document, and its drags edit it."""

import dataclasses
from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QCursor,
    QPainter,
    QPaintEvent,
    QPen,
    QPixmap,
    QWheelEvent,
)
from PySide6.QtWidgets import QWidget

from orbitviz.app.canvas.plot_tools import PlotTools, fit_plot
from orbitviz.app.state.document import Change
from orbitviz.app.state.gui_priority import gui_priority
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.style import em
from orbitviz.figure.canvas import Canvas
from orbitviz.figure.figure import ORBIT, Figure
from orbitviz.figure.live.gestures import Gesture
from orbitviz.figure.page.layer import Handle
from orbitviz.figure.plots.derivation import RevealedSteps
from orbitviz.i18n import tr
from orbitviz.scene.plot_axes import PlotAxes
from orbitviz.solution.description import describe

_ARROW = ((0, 0), (0, 76), (19, 59), (33, 90), (47, 84), (33, 54), (58, 53))
_EDGE = 4
_NOTCH = 120  # of a wheel, which scrolls the working by one step


def large_pointer(pixel_ratio: float) -> QCursor:
    """A pointer that the back row can follow."""
    side = em(6)
    picture = QPixmap(round(side * pixel_ratio), round(side * pixel_ratio))
    picture.setDevicePixelRatio(pixel_ratio)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(side / 100, side / 100)
        painter.setPen(QPen(QColor("black"), _EDGE, j=Qt.PenJoinStyle.RoundJoin))
        painter.setBrush(QColor("#ffe94a"))
        painter.drawPolygon([QPointF(x + _EDGE, y + _EDGE) for x, y in _ARROW])
    tip = round(_EDGE * side / 100)
    return QCursor(picture, tip, tip)


class LiveCanvas(Canvas):
    def __init__(self, workspace: Workspace, slide: bool, parent: QWidget) -> None:
        super().__init__(workspace.look(slide), parent)
        self._workspace, self._slide = workspace, slide
        self._handle: Handle | None = None
        self._has_told_of_fit = False
        self._turned = _NOTCH // 2
        self._tools: PlotTools | None = None
        self._rewinds = self._goes_round = False
        self._gesture = object()  # not the handle, whose whole figure the undo history would keep
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        workspace.settings.changed.connect(self._follow_settings)
        workspace.document.changed.connect(self._follow_document)
        workspace.camera.changed.connect(self._follow_camera)
        workspace.clock.ticked.connect(self.set_time)
        self.laid_out.connect(self._report_aspect)
        self.moved.connect(workspace.camera.move_to)
        self.rezoomed.connect(self._rezoom)
        self.fit_asked.connect(self._fit)
        self.scrubbed.connect(self._scrub)
        self.pointed.connect(workspace.camera.pointed)
        workspace.camera.pointed.connect(self.point_at)
        if not slide:
            workspace.camera.nudged.connect(self._nudge)
        self.entered.connect(self._offer_tools)
        self.menu_asked.connect(self._open_menu)
        self.labelled.connect(self._offer_tools, Qt.ConnectionType.QueuedConnection)
        self.grabbed.connect(self._grab)
        self.dragged.connect(self._drag_to)
        self.clicked.connect(self._click_on)
        self.released.connect(self._release)
        self._follow_settings("theme")
        self._follow_document(Change.OPENED)
        self._follow_camera()
        self.set_time(workspace.clock.t)

    def expects_change(self) -> bool:
        return self._workspace.document.worker.busy

    def paintEvent(self, event: QPaintEvent) -> None:
        with gui_priority():
            super().paintEvent(event)

    @property
    def working_plot(self) -> RevealedSteps | None:
        has_card = self.figure and "derivation" in self.figure.cells
        plot = self.figure.plot("derivation") if self.figure and has_card else None
        return plot if isinstance(plot, RevealedSteps) else None

    def turn_working(self, way: int) -> None:
        """Go on or back by as many steps as the card holds."""
        if plot := self.working_plot:
            shown = plot.shown
            self._workspace.working.scroll_to(shown.stop if way > 0 else plot.top_for(shown.start))

    def wheelEvent(self, event: QWheelEvent) -> None:
        plot = self.working_plot
        if not (plot and self._part_at(event.position()) == plot.name):
            super().wheelEvent(event)
            return
        event.accept()
        steps, self._turned = divmod(self._turned - event.angleDelta().y(), _NOTCH)
        if steps:
            self._workspace.working.scroll_to(plot.shown.start + steps)

    def _follow_settings(self, key: str) -> None:
        if key in ("theme", "text_size", "large_pointer"):
            workspace = self._workspace
            look = workspace.look(self._slide)
            self.set_look(dataclasses.replace(look, interactive=not self._slide))
            is_large = workspace.settings.large_pointer
            self.set_pointer(large_pointer(self.devicePixelRatioF()) if is_large else None)

    def _follow_document(self, change: Change) -> None:
        if change is Change.OPENED:
            self.let_go()
            self.point_at(None)
        self.setAccessibleDescription(describe(self._workspace.document.solution))

    def _follow_camera(self) -> None:
        self.show_solution(self._workspace.document.solution, self._workspace.camera.framing)

    def _report_aspect(self, figure: Figure) -> None:
        if not figure.has_orbit:
            return
        panel = figure.stage.viewport.rect
        width = panel.width() - 2 * figure.margin.real
        self._workspace.camera.aspect = width / (panel.height() - 2 * figure.margin.imag)

    def _fit(self, part: str) -> None:
        if part == ORBIT:
            self._workspace.camera.fit_orbit()
        elif self.figure and (plot := self.figure.plot(part)):
            fit_plot(self._workspace, plot)

    def _rezoom(self, name: str, axes: PlotAxes, against_time: bool) -> None:
        self._workspace.camera.set_axes(name, axes, against_time)
        if not (self._slide or self._has_told_of_fit):
            self._has_told_of_fit = True
            self._workspace.said.emit(tr("Double-click a plot to fit it again."))

    def _nudge(self, factor: float, way: complex) -> None:
        if self.figure and self.plot_views:
            frame = self.plot_views[0].geometry()
            shift = QPointF(-way.real * frame.width(), way.imag * frame.height()) / 10
            self.follow_gesture(Gesture(frame.center(), factor, shift))

    def _scrub(self, t: float | None) -> None:
        self._workspace.clock.hold(t is not None)
        if t is not None:
            self._workspace.clock.seek(t)

    @property
    def tools(self) -> PlotTools:
        """Built when a plot is first pointed at."""
        self._tools = self._tools or PlotTools(self._workspace, self)
        return self._tools

    def _offer_tools(self, part: str | None = None) -> None:
        is_wanted = (
            self._tools or part not in (None, ORBIT) or self._workspace.camera.plots.enlarged
        )
        if is_wanted and not self._handle:
            self.tools.follow(part)

    def _open_menu(self, name: str) -> None:
        self.tools.open_menu(name, QCursor.pos())

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        """The mouse's comes through the plot's ViewBox, which tells a click from a drag."""
        figure = self.figure
        if event.reason() == QContextMenuEvent.Reason.Keyboard and figure and figure.cells:
            name, cell = next(iter(figure.cells.items()))
            self.tools.open_menu(name, self.mapToGlobal((cell.center() * figure.scale).toPoint()))

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self._offer_tools(ORBIT)

    def _grab(self, handle: Handle) -> None:
        assert self.figure
        self._handle, self._gesture = handle, object()
        self._workspace.camera.hold(self.figure.held_framing())
        clock = self._workspace.clock
        # A paused picture keeps its sectors and bars, so that they can be seen to change.
        self._rewinds = handle.rewinds and clock.playing
        self._goes_round = handle.rewinds and not clock.playing and self._is_in_flight(handle)
        clock.hold(self._rewinds)

    def _is_in_flight(self, handle: Handle) -> bool:
        assert self.figure
        at_launch = self.figure.handle_at(complex(handle.points[0]), 0)
        return not at_launch or abs(at_launch[1] - handle.points[0]) > 1

    def _drag_to(self, changes: Mapping[str, Any]) -> None:
        assert self._handle
        solution = self._workspace.document.solution
        if self._rewinds:
            self._workspace.clock.seek(0.0)
        elif self._goes_round and solution.motion.closes:
            self._workspace.clock.seek(solution.duration)  # at the new launch, with all bars full
        self._workspace.document.edit(self._handle.title, changes, gesture=self._gesture)

    def _click_on(self, handle: Handle) -> None:
        assert handle.click
        self._workspace.document.edit(tr("Choose a particle"), handle.click())

    def _release(self) -> None:
        self._handle = None
        self._workspace.clock.hold(False)
        self._workspace.camera.release()
