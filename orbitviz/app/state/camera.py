"""What is in view, of the orbit and of each plot. The window and the projector share it."""

import dataclasses

from PySide6.QtCore import QObject, QRectF, Signal

from orbitviz.app.state.document import Change, Document
from orbitviz.figure import autofit
from orbitviz.figure.drawing.viewport import Box, Viewport
from orbitviz.figure.page.stage import Framing
from orbitviz.figure.plots.selection import shown_plots
from orbitviz.scene.plot_axes import PlotAxes, PlotFraming

_ZOOM_RANGE = (1e-9, 1e6)  # of the fitted view; nearer than this the floats run out
_LOST = 8  # a launch radius this many times larger or smaller needs a new view


class Camera(QObject):
    changed = Signal()  # the framing, or the solution that it frames
    nudged = Signal(float, complex)  # a zoom and a pan by the keys, for the enlarged plot
    pointed = Signal(object)  # where the pointer is in the figure, so that every canvas shows it

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.framing = autofit.opening(document.solution)
        self.plots = PlotFraming()
        """As the user chose them. `framing` has the same, except while it is held."""
        self.aspect = 1.0
        """Of the orbit panel, as last laid out."""
        self._chosen_at: float | None = None  # the launch radius when the user chose the view
        self._plots_chosen_at = self._launch_radius
        self._fitted_size = self.framing.box.size
        document.changed.connect(self._follow)
        self._follow(Change.OPENED)

    @property
    def chosen(self) -> Box | None:
        """The view, if the user or the scene chose it. Otherwise it follows the orbit."""
        return None if self._chosen_at is None else self.framing.box

    def fit(self) -> None:
        """The orbit and the plots."""
        self.plots = self.plots.fitted()
        self.fit_orbit()

    def fit_orbit(self) -> None:
        self._chosen_at = None
        self._set(autofit.fitted(self._document.solution))

    def move_to(self, box: Box) -> None:
        if self._chosen_at is None:
            self._fitted_size = self.framing.box.size
        nearest, farthest = (share * self._fitted_size for share in _ZOOM_RANGE)
        if min(box.width, box.height) > nearest and max(map(abs, box)) < farthest:
            self._chosen_at = self._launch_radius
            self._set(dataclasses.replace(self.framing, box=box))
        else:
            self.changed.emit()  # the canvas has moved ahead, and must come back

    def set_axes(self, name: str, axes: PlotAxes, against_time: bool) -> None:
        self.plots = self.plots.with_axes(name, axes, against_time)
        self._plots_chosen_at = self._launch_radius
        self._set(self.framing)

    def enlarge(self, name: str | None) -> None:
        """Give one plot the whole figure, or with None, bring the orbit back."""
        self.plots = dataclasses.replace(self.plots, enlarged=name)
        self._set(self.framing)

    def enlarge_next(self) -> None:
        """Each plot in turn, and then the whole figure again."""
        turns = [None, *shown_plots(self._document.solution), None]
        self.enlarge(turns[turns.index(self.plots.enlarged) + 1])

    def zoom(self, factor: float) -> None:
        if self.plots.enlarged:
            self.nudged.emit(factor, 0j)
            return
        box, growth = self.framing.box, (1 / factor - 1) / 2
        self.move_to(box.grown(growth * box.width, growth * box.height))

    def pan(self, way: complex) -> None:
        if self.plots.enlarged:
            self.nudged.emit(1.0, way)
            return
        box = self.framing.box
        x, y = way.real * box.size / 10, way.imag * box.size / 10
        x = -x if self._document.solution.is_on_the_sky else x
        self.move_to(Box(box.left + x, box.right + x, box.bottom + y, box.top + y))

    def hold(self, framing: Framing) -> None:
        """Stand still, so that what is dragged stays under the pointer."""
        self._document.is_view_held, self.framing = True, framing

    def release(self) -> None:
        self._document.is_view_held = False
        self._follow(Change.EDITED)

    @property
    def _launch_radius(self) -> float:
        return self._document.solution.motion.problem.launch.r

    def _set(self, framing: Framing) -> None:
        plots = self.framing.plot_framing if self._document.is_view_held else self.plots
        self.framing = dataclasses.replace(framing, plot_framing=plots)
        self.changed.emit()

    def _is_far_from(self, launch_radius: float) -> bool:
        return not 1 / _LOST < self._launch_radius / launch_radius < _LOST

    def _follow_plots(self, change: Change) -> None:
        solution = self._document.solution
        if change is Change.OPENED:
            self.plots = PlotFraming(solution.scene.view.axes, solution.scene.view.enlarged)
            self._plots_chosen_at = self._launch_radius
        elif self._is_far_from(self._plots_chosen_at):
            self.plots = self.plots.fitted()
        if self.plots.enlarged and self.plots.enlarged not in shown_plots(solution):
            self.plots = dataclasses.replace(self.plots, enlarged=None)

    def _follow(self, change: Change) -> None:
        solution, box = self._document.solution, self.framing.box
        self._follow_plots(change)
        if change is Change.OPENED:
            self._document.is_view_held = False
            self._chosen_at = self._launch_radius if solution.scene.view.camera else None
            self._set(autofit.opening(solution))
            self._fitted_size = max(self.framing.box.size, self._launch_radius)
        elif self._document.is_view_held:
            self.changed.emit()
        elif self._chosen_at and self._is_far_from(self._chosen_at):
            self.fit_orbit()
        else:
            in_view = Viewport.true_aspect(QRectF(0, 0, self.aspect, 1), box).box
            slack = 0.03 * box.size
            framing = autofit.following(self.framing, in_view.grown(slack, slack), solution)
            self._set(dataclasses.replace(framing, box=self.chosen or framing.box))
