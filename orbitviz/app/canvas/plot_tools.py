"""The buttons and the menu of the plot under the pointer."""

import dataclasses
from collections.abc import Callable

from PySide6.QtCore import QLocale, QPoint, QSize, Qt
from PySide6.QtWidgets import QApplication, QFrame, QHBoxLayout, QMenu, QToolButton

from orbitviz.app.export.pictures import copy_picture
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.icons import icon
from orbitviz.figure.canvas import Canvas
from orbitviz.figure.export.request import Request
from orbitviz.figure.plots.base.data_table import tab_separated
from orbitviz.figure.plots.base.plot import Plot
from orbitviz.i18n import tr
from orbitviz.scene.plot_axes import PlotAxes

_ICON = 18  # page units
_COPIED_SIZE = (1600, 1200)
_HINTS = (
    tr("Scroll or pinch to zoom"),
    tr("Do either on an axis to move it alone"),
    tr("Double-click to fit"),
)
_PAN_HINT = tr("Drag to pan")
_TIME_HINT = tr("Drag the clock; Shift+drag to pan")


def fit_plot(workspace: Workspace, plot: Plot) -> None:
    if plot.has_axes:
        scales = PlotAxes(log_x=plot.choice.log_x, log_y=plot.choice.log_y)
        workspace.camera.set_axes(plot.name, scales, plot.axes.x.is_time)


class PlotTools(QFrame):
    """It shows in the corner of one plot at a time, so that the figure at rest has no buttons."""

    def __init__(self, workspace: Workspace, canvas: Canvas) -> None:
        super().__init__(canvas)
        self.setObjectName("banner")
        self.setStyleSheet("QToolButton { padding: 1px; }")
        self._workspace, self._canvas, self._name = workspace, canvas, ""
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(2, 2, 2, 2)
        self._row.setSpacing(0)
        self._fit = self._button(tr("Fit the plot"), "fit-to-screen-outline", self._fit_plot)
        self._enlarge = self._button(tr("Enlarge the plot"), "arrow-expand", self._toggle_size)
        self._shrink = self._button(tr("Back to the orbit"), "arrow-collapse", self._toggle_size)
        self._more = self._button(tr("More for this plot"), "dots-horizontal", self._open_below)
        self.menu = QMenu(self)
        self.hide()

    def _button(self, text: str, picture: str, clicked: Callable[[], None]) -> QToolButton:
        button = QToolButton()
        button.setIcon(icon(picture))
        button.setToolTip(text)
        button.setAccessibleName(text)
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        button.clicked.connect(lambda: clicked())
        self._row.addWidget(button)
        return button

    @property
    def _plot(self) -> Plot | None:
        figure = self._canvas.figure
        return figure.plot(self._name) if figure and self._name in figure.cells else None

    def follow(self, name: str | None = None) -> None:
        """Move to the named plot, or keep up with the present one. An enlarged plot keeps it."""
        figure = self._canvas.figure
        if figure and not figure.has_orbit:
            self._name = figure.part
        elif name is not None and not self.menu.isVisible():
            self._name = name
        if not (figure and (plot := self._plot)):
            self.hide()
            return
        self._fit.setVisible(bool(plot.choice.x or plot.choice.y))
        self._enlarge.setVisible(figure.has_orbit)
        self._shrink.setVisible(not figure.has_orbit)
        side = max(16, round(_ICON * figure.scale))
        for button in (self._fit, self._enlarge, self._shrink, self._more):
            button.setIconSize(QSize(side, side))
        self.adjustSize()
        corner = (plot.cell.topRight() * figure.scale).toPoint()
        self.move(corner + QPoint(-self.width() - 3, 3))
        self.show()

    def open_menu(self, name: str, place: QPoint) -> None:
        self.follow(name)
        if not (plot := self._plot):
            return
        menu, is_enlarged = self.menu, self._workspace.camera.plots.enlarged
        menu.clear()
        menu.addAction(
            tr("&Back to the orbit") if is_enlarged else tr("&Enlarge"), self._toggle_size
        )
        if plot.has_axes:
            menu.addAction(tr("&Fit"), self._fit_plot)
            menu.addSeparator()
            self._add_scales(plot)
        menu.addSeparator()
        menu.addAction(tr("Copy the &plot"), self._copy_picture)
        if plot.has_axes and plot.table(self._canvas.t):
            menu.addAction(tr("Copy its &data"), self._copy_data)
        if plot.has_axes:
            menu.addSeparator()
            for hint in (_TIME_HINT if plot.axes.x.is_time else _PAN_HINT, *_HINTS):
                menu.addAction(hint).setEnabled(False)
        menu.popup(place)

    def _add_scales(self, plot: Plot) -> None:
        x, y, choice = plot.axes.x, plot.axes.y, plot.choice
        toggled = (
            (
                tr("Logarithmic &horizontal axis"),
                x,
                dataclasses.replace(choice, x=None, log_x=not x.scale.is_log),
            ),
            (
                tr("Logarithmic &vertical axis"),
                y,
                dataclasses.replace(choice, y=None, log_y=not y.scale.is_log),
            ),
        )
        set_axes, name = self._workspace.camera.set_axes, plot.name
        for title, axis, axes in toggled:
            if not axis.counts:
                action = self.menu.addAction(title)
                action.setCheckable(True)
                action.setChecked(axis.scale.is_log)
                action.triggered.connect(lambda _, axes=axes: set_axes(name, axes, x.is_time))

    def _open_below(self) -> None:
        self.open_menu(self._name, self._more.mapToGlobal(self._more.rect().bottomLeft()))

    def _fit_plot(self) -> None:
        if plot := self._plot:
            fit_plot(self._workspace, plot)

    def _toggle_size(self) -> None:
        camera = self._workspace.camera
        camera.enlarge(None if camera.plots.enlarged else self._name)

    def _copy_picture(self) -> None:
        workspace = self._workspace
        look = dataclasses.replace(workspace.look(), part=self._name)
        solution, framing = workspace.document.solution, workspace.camera.framing
        request = Request(solution, *_COPIED_SIZE, look, workspace.clock.t, framing)
        copy_picture(workspace, request, tr("The plot is on the clipboard."))

    def _copy_data(self) -> None:
        if plot := self._plot:
            table = plot.table(self._canvas.t)
            QApplication.clipboard().setText(tab_separated(table, QLocale.system().decimalPoint()))
            self._workspace.said.emit(
                tr("The plot's data are on the clipboard, for a spreadsheet.")
            )
