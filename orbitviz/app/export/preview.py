"""What the file will hold: a picture or a table's first rows, made off the GUI thread."""

import dataclasses

from PySide6.QtCore import QRectF, QSizeF, Qt, Signal
from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QWidget

from orbitviz.app.state.worker import Job, Worker
from orbitviz.app.widgets.basics import label
from orbitviz.app.widgets.style import em
from orbitviz.figure.export.raster import render
from orbitviz.figure.export.request import SIDES, Request
from orbitviz.i18n import tr
from orbitviz.scene.numbers import editable
from orbitviz.solution.csv_files import TABLES, Columns

_ROWS_SHOWN = 12


class ImagePreview(QWidget):
    """An image, as large as there is room for."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Preview"))
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.image = QImage()
        self.backdrop = "white"  # what a transparent image is meant to lie on

    def show_image(self, image: QImage) -> None:
        self.image = image
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.image.isNull():
            return
        room = QRectF(self.rect()).adjusted(1, 1, -1, -1)
        size = QSizeF(self.image.size()).scaled(room.size(), Qt.AspectRatioMode.KeepAspectRatio)
        place = QRectF(room.topLeft(), size)
        place.moveCenter(room.center())
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            if self.image.hasAlphaChannel():
                painter.fillRect(place, _chequers(self.backdrop))
            # Painting alone skips pixels when it shrinks by over half, and breaks thin lines.
            pixels = (size * self.devicePixelRatio()).toSize()
            smooth = Qt.TransformationMode.SmoothTransformation
            painter.drawImage(place, self.image.scaled(pixels, mode=smooth))
            painter.setPen(self.palette().placeholderText().color())
            painter.drawRect(place.adjusted(-0.5, -0.5, 0, 0))


class PicturePreview(ImagePreview):
    failed = Signal(object)  # the InputError

    def __init__(self, worker: Worker) -> None:
        super().__init__()
        self._worker = worker
        self._request: Request | None = None

    def show_request(self, request: Request | None) -> None:
        self._request = request
        if not request:
            self.show_image(QImage())
        else:
            self.backdrop = request.look.theme.background
            # The layout depends only on the shape, so a small picture is the large one shrunk.
            fit = min(self.width() / request.width, self.height() / request.height)
            least = SIDES[0] / min(request.width, request.height)
            scale = min(1, max(2 * fit, least))
            width, height = round(request.width * scale), round(request.height * scale)
            small = dataclasses.replace(request, width=width, height=height)
            self._worker.replace(Job(lambda _: render(small), self.show_image, self.failed.emit))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.show_request(self._request)


def _chequers(background: str) -> QBrush:
    """Dark or light as the theme is, like the slide that the picture is meant for."""
    side, tile = em(0.7), QImage(2 * em(0.7), 2 * em(0.7), QImage.Format.Format_RGB32)
    tile.fill(QColor(background))
    with QPainter(tile) as painter:
        for corner in (0, side):
            painter.fillRect(corner, corner, side, side, QColor(128, 128, 128, 56))
    return QBrush(tile)


class CsvPreview(QWidget):
    failed = Signal(object)  # the InputError

    def __init__(self, worker: Worker) -> None:
        super().__init__()
        self.setAccessibleName(tr("Preview of the table"))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Expanding)
        self._worker = worker
        self._grid = QGridLayout(self)
        self._grid.setAlignment(Qt.AlignmentFlag.AlignTop)

    def show_request(self, request: Request) -> None:
        table = TABLES[request.table]
        self._worker.replace(Job(lambda _: table(request.solution), self._fill, self.failed.emit))

    def _fill(self, columns: Columns) -> None:
        while (item := self._grid.takeAt(0)) and (cell := item.widget()):
            cell.setParent(None)
        for across, (heading, values) in enumerate(columns.items()):
            texts = [heading, *(editable(value, 4) for value in values[:_ROWS_SHOWN])]
            for down, text in enumerate(texts):
                cell = label(text, "" if down else "strong")
                self._grid.addWidget(cell, down, across, Qt.AlignmentFlag.AlignRight)
        rows = len(values)
        if rows > _ROWS_SHOWN:
            rest = label(tr("… {rows:,} rows in all", rows=rows), "muted")
            self._grid.addWidget(rest, _ROWS_SHOWN + 1, 0, 1, -1, Qt.AlignmentFlag.AlignRight)
