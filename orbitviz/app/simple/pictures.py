"""The picture buttons, which show and hide the velocity, force, areas, path and grid."""

import cmath
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QToolButton, QWidget

from orbitviz.app.controls.control import Control
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import tight
from orbitviz.app.widgets.style import em
from orbitviz.figure.catalogue import can_draw
from orbitviz.figure.drawing.theme import Theme
from orbitviz.i18n import tr
from orbitviz.scene.scene import Changes, Scene
from orbitviz.solution.solution import Solution

# Each picture is drawn in a box 40 wide and 30 high, about its centre.
Drawing = Callable[[QPainter, Theme], None]
_ORBIT = QRectF(-17, -11, 34, 22)
_FOCUS = QPointF(-8, 0)


def _ink(painter: QPainter, colour: str, width: float, fill: bool = False) -> None:
    painter.setPen(
        QPen(QColor(colour), width, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin)
    )
    painter.setBrush(QColor(colour) if fill else Qt.BrushStyle.NoBrush)


def _disc(painter: QPainter, colour: str, centre: QPointF, radius: float) -> None:
    _ink(painter, colour, 0.5, fill=True)
    painter.drawEllipse(centre, radius, radius)


def _arrow(painter: QPainter, theme: Theme, colour: str, tail: complex, tip: complex) -> None:
    way = cmath.rect(1, cmath.phase(tip - tail))
    points = [QPointF(it.real, it.imag) for it in (tail, tip - 7 * way, tip)]
    barbs = [tip - way * complex(9, side) for side in (-5, 5)]
    _ink(painter, colour, 3.6)
    painter.drawLine(points[0], points[1])
    _ink(painter, colour, 1, fill=True)
    painter.drawPolygon([points[2], *(QPointF(it.real, it.imag) for it in barbs)])
    _disc(painter, theme.text, points[0], 3.6)


def _velocity(painter: QPainter, theme: Theme) -> None:
    _arrow(painter, theme, theme.velocity, -12 + 8j, 14 - 10j)


def _force(painter: QPainter, theme: Theme) -> None:
    _disc(painter, theme.centre, QPointF(-13, 7), 5)
    _arrow(painter, theme, theme.force, 15 - 8j, -6 + 3.3j)


def _areas(painter: QPainter, theme: Theme) -> None:
    for slot, (start, end) in enumerate(((-0.45, 0.45), (1.85, 4.43))):
        rim = (cmath.rect(1, start + (end - start) * step / 12) for step in range(13))
        _ink(painter, theme.sector(slot + 1), 0.5, fill=True)
        painter.drawPolygon([_FOCUS, *(QPointF(17 * it.real, 11 * it.imag) for it in rim)])
    _ink(painter, theme.path, 1.2)
    painter.drawEllipse(_ORBIT)


def _path(painter: QPainter, theme: Theme) -> None:
    _ink(painter, theme.path, 2.2)
    painter.drawEllipse(_ORBIT)
    _disc(painter, theme.centre, _FOCUS, 3.4)
    _disc(painter, theme.text, QPointF(12, -7.8), 3.4)


def _grid(painter: QPainter, theme: Theme) -> None:
    _ink(painter, theme.muted, 1.3)
    for place in (-12, -4, 4, 12):
        painter.drawLine(place, -12, place, 12)
    for place in (-8, 0, 8):
        painter.drawLine(-16, place, 16, place)


class _Switch(NamedTuple):
    drawing: Drawing
    is_on: Callable[[Scene], bool]
    turned: Callable[[Scene, bool], Changes]
    applies: Callable[[Solution], bool] = lambda solution: True


def _overlay(name: str, drawing: Drawing) -> _Switch:
    def turned(scene: Scene, on: bool) -> Changes:
        others = [it for it in scene.view.overlays if it != name]
        return {"view.overlays": [*others, name] if on else others}

    return _Switch(drawing, lambda it: name in it.view.overlays, turned, partial(can_draw, name))


# Translators: these five stand under small pictures, with room for about nine letters.
_SWITCHES = {
    tr("Velocity"): _overlay("velocity", _velocity),
    tr("Force"): _overlay("force", _force),
    tr("Areas"): _overlay("sectors", _areas),
    tr("Path"): _Switch(
        _path,
        lambda scene: scene.view.path,
        lambda scene, on: {"view.path": on},
        lambda solution: solution.scene.activity.is_free_flight,
    ),
    tr("Grid"): _Switch(
        _grid,
        lambda scene: scene.view.grid != "none",
        lambda scene, on: {"view.grid": "square" if on else "none"},
    ),
}


class PictureButton(QToolButton):
    """A drawing in the figure's own colours, over a word. It is dimmed while it is off."""

    def __init__(self, workspace: Workspace, title: str, drawing: Drawing) -> None:
        super().__init__()
        self.setCheckable(True)
        self._settings, self._title, self._drawing = workspace.settings, title, drawing
        self.setObjectName("picture")
        self.setAccessibleName(title)
        self.setToolTip(title)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(em(4.4), em(4.2)).expandedTo(self.minimumSizeHint())

    def minimumSizeHint(self) -> QSize:
        return QSize(max(em(3.2), self._word_width(em(0.8)) + em(0.5)), em(4.2))

    def _word_width(self, size: int) -> int:
        (face := self.font()).setPixelSize(size)
        return QFontMetrics(face).horizontalAdvance(self._title)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        face = self.font()
        sizes = range(em(0.92), em(0.8), -1)
        room = self.width() - em(0.5)
        face.setPixelSize(next((it for it in sizes if self._word_width(it) <= room), em(0.8)))
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(face)
            foot = Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom
            painter.drawText(self.rect().adjusted(0, 0, 0, -em(0.3)), foot, self._title)
            painter.setOpacity(1 if self.isChecked() else 0.6)
            painter.translate(self.width() / 2, em(1.55))
            painter.scale(em() / 13, em() / 13)
            self._drawing(painter, self._settings.theme)


class PictureButtons(Control):
    """The row of them. Each shows only where the picture can have what it stands for."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, tr("Show"))
        self._buttons = {
            title: PictureButton(workspace, title, it.drawing) for title, it in _SWITCHES.items()
        }
        for title, button in self._buttons.items():
            button.clicked.connect(partial(self._turn, title))
        layout = tight(QHBoxLayout(buttons := QWidget()))
        layout.setSpacing(em(0.25))
        for button in self._buttons.values():
            layout.addWidget(button)
        self.put(buttons)

    def refresh(self) -> None:
        super().refresh()
        for title, button in self._buttons.items():
            button.setChecked(_SWITCHES[title].is_on(self.scene))
            button.setVisible(_SWITCHES[title].applies(self.workspace.document.solution))

    def _turn(self, title: str, *_: object) -> None:
        self.title = title
        self.edit(lambda: _SWITCHES[title].turned(self.scene, self._buttons[title].isChecked()))
