"""The pen: while it is in hand, a drag on a canvas draws a stroke."""

import math

import numpy as np
from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QMouseEvent

from orbitviz.app.state.workspace import Workspace
from orbitviz.errors import InputError
from orbitviz.figure.canvas import Canvas
from orbitviz.figure.drawing.geometry import Points
from orbitviz.figure.drawing.viewport import Viewport
from orbitviz.i18n import tr
from orbitviz.scene.view import Stroke

_TOLERANCE = 0.4  # page units by which a stored stroke may stray from the hand's
_REDRAW_MS = 25
_PRESSES = (QEvent.Type.MouseButtonPress, QEvent.Type.MouseButtonDblClick)


def simplified(points: Points, tolerance: float) -> Points:
    """Fewer points, on a line within `tolerance` of them all (Ramer, Douglas and Peucker)."""
    kept, spans = {0, len(points) - 1}, [(0, len(points) - 1)]
    while spans:
        first, last = spans.pop()
        if last - first < 2:
            continue
        between, chord = points[first + 1 : last] - points[first], points[last] - points[first]
        along = np.clip((between / chord).real, 0, 1) if chord else 0
        distances = np.abs(between - along * chord)
        if distances.max() > tolerance:
            kept.add(farthest := first + 1 + int(distances.argmax()))
            spans += [(first, farthest), (farthest, last)]
    return points[sorted(kept)]


def _stroke(places: list[complex], viewport: Viewport) -> Stroke:
    tolerance = _TOLERANCE / viewport.scale
    decimals = math.ceil(-math.log10(tolerance / 2))
    numbers = simplified(np.array(places), tolerance).view(np.float64).tolist()
    return tuple(round(number, decimals) for number in numbers)


class PenTool(QObject):
    changed = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self.is_in_hand = False
        self._canvases: dict[QObject, Canvas] = {}  # by viewport
        self._viewport: Viewport | None = None  # while a stroke is being drawn
        self._places: list[complex] = []
        self._earlier: tuple[Stroke, ...] = ()
        self._gesture = object()
        self._redraw = QTimer(self, singleShot=True, interval=_REDRAW_MS)
        self._redraw.timeout.connect(self._show_stroke)
        workspace.document.opening.connect(self._lift)

    @property
    def is_drawing(self) -> bool:
        return self._viewport is not None

    def watch(self, canvas: Canvas) -> None:
        self._canvases[canvas.viewport()] = canvas

    def toggle(self) -> None:
        self.take(not self.is_in_hand)

    def take(self, in_hand: bool) -> None:
        if in_hand == self.is_in_hand:
            return
        self.is_in_hand = in_hand
        self._lift()
        for canvas in self._canvases.values():
            surface = canvas.viewport()
            if in_hand:
                canvas.let_go()
                surface.installEventFilter(self)
                surface.setCursor(Qt.CursorShape.CrossCursor)
            else:
                surface.removeEventFilter(self)
                surface.unsetCursor()
        self.changed.emit()

    def eventFilter(self, surface: QObject, event: QEvent) -> bool:
        if not isinstance(event, QMouseEvent) or not (figure := self._canvases[surface].figure):
            return False
        point = complex(event.position().x(), event.position().y()) / figure.scale
        viewport, is_left = figure.stage.viewport, event.button() == Qt.MouseButton.LeftButton
        is_on_orbit = figure.has_orbit and viewport.rect.contains(point.real, point.imag)
        if event.type() in _PRESSES and is_left and is_on_orbit:
            self._places, self._gesture = [], object()
            self._viewport, self._earlier = viewport, self._workspace.document.scene.view.strokes
        if not (self._viewport or is_on_orbit):
            return False  # the plots still answer to the mouse
        if self._viewport:
            place = viewport.place(point)
            if place not in self._places[-1:]:
                self._places.append(place)
            if event.type() == QEvent.Type.MouseButtonRelease and is_left:
                self._show_stroke()
                self._lift()
            elif not self._redraw.isActive():
                self._redraw.start()
        return True

    def _show_stroke(self) -> None:
        document = self._workspace.document
        if self._viewport and not document.is_opening:
            strokes = (*self._earlier, _stroke(self._places, self._viewport))
            document.edit(tr("Draw"), {"view.strokes": strokes}, self._gesture, self._refused)

    def _refused(self, error: InputError) -> None:
        self._lift()
        self._workspace.complain(error)

    def _lift(self) -> None:
        self._viewport = None
        self._redraw.stop()
