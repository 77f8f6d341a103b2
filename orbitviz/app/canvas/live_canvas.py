"""A canvas wired to the workspace: it shows the document, and its drags edit it."""

import dataclasses
from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QPaintEvent
from PySide6.QtWidgets import QWidget

from orbitviz.app.state.document import Change
from orbitviz.app.state.gui_priority import gui_priority
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.pointer import large_pointer
from orbitviz.figure.canvas import Canvas
from orbitviz.figure.figure import Figure
from orbitviz.figure.page.layer import Handle
from orbitviz.solution.description import describe


class LiveCanvas(Canvas):
    def __init__(self, workspace: Workspace, slide: bool, parent: QWidget) -> None:
        super().__init__(workspace.look(slide), parent)
        self._workspace, self._slide = workspace, slide
        self._handle: Handle | None = None
        self._gesture = object()  # not the handle, whose whole figure the undo history would keep
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        workspace.settings.changed.connect(self._follow_settings)
        workspace.document.changed.connect(self._follow_document)
        workspace.camera.changed.connect(self._follow_camera)
        workspace.clock.ticked.connect(self.set_time)
        self.laid_out.connect(self._report_aspect)
        self.moved.connect(workspace.camera.move_to)
        self.fit_asked.connect(workspace.camera.fit)
        self.grabbed.connect(self._grab)
        self.dragged.connect(self._drag_to)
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
        self.setAccessibleDescription(describe(self._workspace.document.solution))

    def _follow_camera(self) -> None:
        self.show_solution(self._workspace.document.solution, self._workspace.camera.framing)

    def _report_aspect(self, figure: Figure) -> None:
        panel = figure.stage.viewport.rect
        width = panel.width() - 2 * figure.margin.real
        self._workspace.camera.aspect = width / (panel.height() - 2 * figure.margin.imag)

    def _grab(self, handle: Handle) -> None:
        assert self.figure
        self._handle, self._gesture = handle, object()
        self._workspace.camera.hold(self.figure.held_framing())
        if handle.rewinds:
            self._workspace.clock.hold(True)

    def _drag_to(self, changes: Mapping[str, Any]) -> None:
        assert self._handle
        if self._handle.rewinds:
            self._workspace.clock.seek(0.0)
        self._workspace.document.edit(self._handle.title, changes, gesture=self._gesture)

    def _release(self) -> None:
        self._handle = None
        self._workspace.clock.hold(False)
        self._workspace.camera.release()
