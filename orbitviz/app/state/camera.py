"""What part of the plane is in view. The window and the projector share it."""

import dataclasses

from PySide6.QtCore import QObject, QRectF, Signal

from orbitviz.app.state.document import Change, Document
from orbitviz.figure import autofit
from orbitviz.figure.drawing.viewport import Box, Viewport
from orbitviz.figure.page.stage import Framing

_ZOOM_RANGE = (1e-9, 1e6)  # of the fitted view; nearer than this the floats run out
_LOST = 8  # a launch radius this many times larger or smaller needs a new view


class Camera(QObject):
    changed = Signal()  # the framing, or the solution that it frames

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.framing = autofit.opening(document.solution)
        self.aspect = 1.0
        """Of the orbit panel, as last laid out."""
        self._chosen_at: float | None = None  # the launch radius when the user chose the view
        self._fitted_size = self.framing.box.size
        self._held = False
        document.changed.connect(self._follow)
        self._follow(Change.OPENED)

    @property
    def chosen(self) -> Box | None:
        """The view, if the user or the scene chose it. Otherwise it follows the orbit."""
        return None if self._chosen_at is None else self.framing.box

    def fit(self) -> None:
        self._chosen_at = None
        self._set(autofit.fitted(self._document.solution))

    def move_to(self, box: Box) -> None:
        if self._chosen_at is None:
            self._fitted_size = self.framing.box.size
        nearest, farthest = (share * self._fitted_size for share in _ZOOM_RANGE)
        if min(box.width, box.height) > nearest and max(map(abs, box)) < farthest:
            self._chosen_at = self._launch_radius
            self._set(dataclasses.replace(self.framing, box=box))

    def zoom(self, factor: float) -> None:
        box, growth = self.framing.box, (1 / factor - 1) / 2
        self.move_to(box.grown(growth * box.width, growth * box.height))

    def pan(self, way: complex) -> None:
        box = self.framing.box
        x, y = way.real * box.size / 10, way.imag * box.size / 10
        self.move_to(Box(box.left + x, box.right + x, box.bottom + y, box.top + y))

    def hold(self, framing: Framing) -> None:
        """Stand still, so that what is dragged stays under the pointer."""
        self._held, self.framing = True, framing

    def release(self) -> None:
        self._held, self.framing = False, dataclasses.replace(self.framing, plots={})
        self._follow(Change.EDITED)

    @property
    def _launch_radius(self) -> float:
        return self._document.solution.motion.problem.launch.r

    def _set(self, framing: Framing) -> None:
        self.framing = framing
        self.changed.emit()

    def _follow(self, change: Change) -> None:
        solution, box = self._document.solution, self.framing.box
        if change is Change.OPENED:
            self._chosen_at = self._launch_radius if solution.scene.view.camera else None
            self._set(autofit.opening(solution))
            self._fitted_size = max(self.framing.box.size, self._launch_radius)
        elif self._held:
            self.changed.emit()
        elif self._chosen_at and not 1 / _LOST < self._launch_radius / self._chosen_at < _LOST:
            self.fit()
        else:
            in_view = Viewport.true_aspect(QRectF(0, 0, self.aspect, 1), box).box
            slack = 0.03 * box.size
            framing = autofit.following(self.framing, in_view.grown(slack, slack), solution)
            self._set(dataclasses.replace(framing, box=self.chosen or framing.box))
