"""A small plot of a table's points, by which to judge a choice of columns."""

from itertools import cycle

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from orbitviz.app.widgets.style import em
from orbitviz.figure.drawing.geometry import Points, polygon
from orbitviz.figure.drawing.theme import Theme
from orbitviz.figure.drawing.viewport import Box, Viewport
from orbitviz.i18n import tr
from orbitviz.tables.table import OffsetTable, PeriodTable, Table, TrackTable

_MOST_SHOWN = 1500


class PointPlot(QWidget):
    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.setMinimumSize(em(14), em(12))
        self.setAccessibleName(tr("The points, plotted"))
        self._theme, self._is_track, self._caption = theme, False, ""
        self._is_joined = False
        self.series: list[Points] = []
        """Each body's points, as x + iy."""

    def show_table(self, table: Table | None) -> None:
        self._is_track, self.series = isinstance(table, TrackTable), []
        self._is_joined = isinstance(table, OffsetTable)
        self._caption = tr("The points will be plotted here.")
        if isinstance(table, TrackTable):
            x, y = table.positions.T[:2]
            self.series = [(-x if table.is_on_the_sky else x) + 1j * y]
            self._caption = (
                tr("North up, east to the left") if table.is_on_the_sky else tr("y against x")
            )
        elif isinstance(table, OffsetTable):
            self.series = [moon.t + 1j * moon.x for moon in table.moons]
            self._caption = tr("Offset against time")
        elif isinstance(table, PeriodTable):
            self.series = [np.log(table.a) + 1j * np.log(table.period)]
            self._caption = tr("log T against log a")
        self.series = [points[:: 1 + len(points) // _MOST_SHOWN] for points in self.series]
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, room = self._theme, QRectF(self.rect())
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(room, QColor(theme.background))
            painter.setPen(QColor(theme.muted))
            place = Qt.AlignmentFlag.AlignTop if self.series else Qt.AlignmentFlag.AlignVCenter
            room.adjust(em(1), em(0.5), -em(1), -em(1))
            painter.drawText(room, place | Qt.AlignmentFlag.AlignHCenter, self._caption)
            if not self.series:
                return
            viewport = self._viewport(room.adjusted(0, em(2), 0, 0))
            for points, ink in zip(self.series, cycle(theme.sectors)):
                if self._is_joined:
                    painter.setPen(QPen(QColor(ink), 1))
                    painter.drawPolyline(polygon(viewport.points(points.real, points.imag)))
                painter.setPen(QPen(QColor(ink), em(0.35), c=Qt.PenCapStyle.RoundCap))
                painter.drawPoints(polygon(viewport.points(points.real, points.imag)))
            if self._is_track:
                centre = viewport.point(0, 0)
                painter.setPen(QPen(QColor(theme.muted), 1.5))
                for arm in (em(0.5), 1j * em(0.5)):
                    painter.drawPolyline(polygon(np.array([centre - arm, centre + arm])))

    def _viewport(self, room: QRectF) -> Viewport:
        every = np.concatenate(self.series)
        every = np.append(every, 0) if self._is_track else every
        box = Box(every.real.min(), every.real.max(), every.imag.min(), every.imag.max())
        box = box.grown(*(0.03 * (it or box.size or 1) for it in (box.width, box.height)))
        return Viewport.true_aspect(room, box) if self._is_track else Viewport(room, box)
