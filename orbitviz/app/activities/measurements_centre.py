"""Choosing the centre of force among measured points."""

import dataclasses

from PySide6.QtCore import QObject

from orbitviz.app.controls.choices import Choice
from orbitviz.app.controls.control import Control
from orbitviz.app.controls.number import Number
from orbitviz.app.state.workspace import Workspace
from orbitviz.figure.drawing.viewport import Box
from orbitviz.i18n import tr
from orbitviz.scene.measurements import FITTED, ORIGIN
from orbitviz.scene.scene import Changes
from orbitviz.solution.measurements.analysis import Analysis

_KEY = "measurements.centre"
_CHOICES = {"origin": tr("At the origin"), FITTED: tr("Fitted")}


class CentreChoice(Control):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("Centre of force"))
        choice = Choice(
            workspace,
            tr("Centre"),
            _CHOICES,
            read=lambda: "origin" if self._asked == ORIGIN else str(self._asked),
            write=lambda name: {_KEY: ORIGIN if name == "origin" else name},
            otherwise=tr("Moved by hand"),
        )
        choice.setToolTip(tr("You can also drag the centre on the picture"))
        self._parts = (
            choice,
            self._coordinate(tr("Centre x"), 0),
            self._coordinate(tr("Centre y"), 1),
        )
        for part in self._parts:
            self.put(part)

    @property
    def _asked(self) -> object:
        return self.scene.value(_KEY)

    def refresh(self) -> None:
        super().refresh()
        for part in self._parts:
            part.refresh()

    def _place(self) -> list[float]:
        if isinstance(self._asked, tuple):
            return list(self._asked)
        detail = self.workspace.document.solution.detail
        found = detail.centre if isinstance(detail, Analysis) else 0j
        return [found.real, found.imag]

    def _coordinate(self, title: str, axis: int) -> Number:
        def write(value: float) -> Changes:
            place = self._place()
            place[axis] = value
            return {_KEY: place}

        return Number(
            self.workspace, title, read=lambda: self._place()[axis], write=write, span=None
        )


class SteadyPoints(QObject):
    """A view is measured from the centre. This shifts it so that the centre moves, not the data."""

    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._camera = workspace.document, workspace.camera
        self._last = self._document.solution.detail, self._camera.framing.box
        self._camera.changed.connect(self._follow)

    def _follow(self) -> None:
        camera, (before, box) = self._camera, self._last
        now, _ = self._last = self._document.solution.detail, camera.framing.box
        if not (isinstance(now, Analysis) and isinstance(before, Analysis)):
            return
        shift = before.centre - now.centre
        if shift and now.table is before.table and camera.framing.box == box:
            x, y = shift.real, shift.imag
            box = Box(box.left + x, box.right + x, box.bottom + y, box.top + y)
            camera.framing = dataclasses.replace(camera.framing, box=box)
            camera.changed.emit()
