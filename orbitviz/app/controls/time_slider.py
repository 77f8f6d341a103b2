"""The slider that shows and moves the clock, with a flag for each change and burn."""

from functools import partial

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QHelpEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPolygonF,
)
from PySide6.QtWidgets import QMenu, QSizePolicy, QToolTip

from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.slider import Slider
from orbitviz.app.widgets.style import em
from orbitviz.i18n import fill, tr
from orbitviz.solution import event_edits
from orbitviz.solution.event_edits import Scheduled

_TIPS = {
    "changes": tr("Change {number}. Drag it to another time, or right-click to remove it."),
    "burns": tr("Burn {number}. Drag it to another time, or right-click to remove it."),
}
_MOVE = {"changes": tr("Move the change"), "burns": tr("Move the burn")}
_REMOVE = {"changes": tr("Remove this change"), "burns": tr("Remove this burn")}
_KNOB, _FLAG = 0.58, 0.5  # half-widths, in ems


class TimeSlider(Slider):
    """The flags stand clear of the knob, above it: pointed for a change, round for a burn."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(tr("Time"))
        self._workspace = workspace
        self._clock, self._document = workspace.clock, workspace.document
        self._moments: list[Scheduled] = []
        self._held: Scheduled | None = None
        self._span = 0.0  # the duration, which stays as it was while a flag is held
        self.setMinimumWidth(em(4))
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.slid.connect(self._seek)
        self.sliderPressed.connect(lambda: self._clock.hold(True))
        self.sliderReleased.connect(lambda: self._clock.hold(False))
        self._clock.ticked.connect(self._show_time)
        self._document.changed.connect(self._follow)
        self._follow()

    def flag_place(self, t: float) -> QPointF:
        x = em(_KNOB) + t / self._span * (self.width() - 2 * em(_KNOB))
        return QPointF(x, max(self.height() / 2 - em(_KNOB + _FLAG + 0.05), em(_FLAG)))

    def _seek(self, fraction: float) -> None:
        self._clock.seek(fraction * self._document.solution.duration)

    def _show_time(self) -> None:
        fraction = self._clock.t / self._span if self._held else self._clock.fraction
        self.show_value(fraction, (0, 1))

    def _follow(self) -> None:
        solution = self._document.solution
        self._span = self._span if self._held else solution.duration
        found = (*event_edits.moments(solution, "burns"), *event_edits.moments(solution, "changes"))
        self._moments = [it for it in found if it.t <= self._span]
        self._show_time()
        self.update()

    def _flag_at(self, point: QPointF) -> Scheduled | None:
        def distance(moment: Scheduled) -> float:
            return abs(self.flag_place(moment.t).x() - point.x())

        nearest = min(reversed(self._moments), key=distance, default=None)
        is_above = point.y() < self.height() / 2 - em(_KNOB - 0.2)
        return nearest if nearest and is_above and distance(nearest) <= em(_FLAG + 0.25) else None

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self._moments:
            return
        painter, size = QPainter(self), em(_FLAG)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        colour = QColor(self._workspace.settings.theme.force)
        painter.setPen(colour)
        painter.setBrush(colour)
        for moment in self._moments:
            middle = self.flag_place(moment.t)
            painter.drawLine(middle, QPointF(middle.x(), self.height() / 2 + 3))
            if moment.key == "burns":
                painter.drawEllipse(middle, 0.8 * size, 0.8 * size)
            else:
                corners = (QPointF(-size, 1 - size), QPointF(size, 1 - size), QPointF(0, size))
                painter.drawPolygon(QPolygonF([middle + it for it in corners]))
        painter.end()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (
            flag := self._flag_at(event.position())
        ):
            self._held, self.gesture = flag, object()
            self._clock.hold(True)
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not self._held:
            super().mouseMoveEvent(event)
        elif any(it[1:] == self._held[1:] for it in self._moments):
            along = (event.position().x() - em(_KNOB)) / (self.width() - 2 * em(_KNOB))
            t = min(max(along, 0), 0.995) * self._span
            edit = event_edits.moved(self._document.solution, self._held, t)
            self._document.edit(_MOVE[self._held.key], edit, self.gesture)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if self._held:
            self._held = None
            self._clock.hold(False)
            self._follow()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if flag := self._flag_at(QPointF(event.pos())):
            edit = event_edits.removed(self._document.solution.scene, flag.key, flag.number)
            menu = QMenu(self)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            menu.addAction(_REMOVE[flag.key], partial(self._document.edit, _REMOVE[flag.key], edit))
            menu.popup(event.globalPos())

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and (flag := self._flag_at(QPointF(event.pos()))):
            QToolTip.showText(
                event.globalPos(), fill(_TIPS[flag.key], number=flag.number + 1), self
            )
            return True
        return super().event(event)
