"""The grid of lessons: a picture, a title and a line of description each."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QImage, QPainter, QPainterPath, QPen
from PySide6.QtWidgets import QListWidget, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from orbitviz.app.gallery.thumbnails import Thumbnails
from orbitviz.app.widgets.style import em
from orbitviz.i18n import tr

PATH = Qt.ItemDataRole.UserRole
SUMMARY = Qt.ItemDataRole.AccessibleDescriptionRole

Index = QModelIndex | QPersistentModelIndex


def picture_size() -> QSize:
    return QSize(em(15), em(9.4))


def card_size() -> QSize:
    return picture_size() + QSize(em(1.1), em(6.3))


def paint_thumbnail(
    painter: QPainter, option: QStyleOptionViewItem, rect: QRectF, image: QImage | None
) -> None:
    painter.setRenderHints(
        QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform
    )
    outline = QPainterPath()
    outline.addRoundedRect(rect, em(0.5), em(0.5))
    painter.fillPath(outline, option.palette.base())
    if image:
        painter.save()
        painter.setClipPath(outline)
        painter.drawImage(rect, image)
        painter.restore()
    marks = QStyle.StateFlag.State_Selected | QStyle.StateFlag.State_MouseOver
    if option.state & marks:
        painter.strokePath(outline, QPen(option.palette.highlight(), 3))
    else:
        painter.strokePath(outline, QPen(option.palette.placeholderText(), 0.7))


class _Card(QStyledItemDelegate):
    def __init__(self, thumbnails: Thumbnails, view: QListWidget) -> None:
        super().__init__(view)
        self._thumbnails, self._view = thumbnails, view

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        if index.data(PATH):
            return card_size()
        return QSize(self._view.viewport().width() - em(1.5), em(2.6))

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        painter.save()
        inner = option.rect.adjusted(em(0.55), em(0.4), -em(0.55), 0)
        face, palette = painter.font(), self._view.palette()
        face.setWeight(face.Weight.DemiBold)
        painter.setPen(palette.text().color())
        if path := index.data(PATH):
            picture = QRect(inner.topLeft(), picture_size())
            paint_thumbnail(painter, option, QRectF(picture), self._thumbnails.image(path))
            inner.setTop(picture.bottom() + em(0.45))
            painter.setFont(face)
            inner.setTop(_write_two_lines(painter, inner, index.data()).bottom() + em(0.15))
            face.setWeight(face.Weight.Normal)
            face.setPixelSize(em(0.92))
            painter.setFont(face)
            painter.setOpacity(0.8)
            _write_two_lines(painter, inner, index.data(SUMMARY))
        else:
            face.setPixelSize(em(1.25))
            painter.setFont(face)
            painter.drawText(inner, Qt.AlignmentFlag.AlignVCenter, index.data())
        painter.restore()


def _write_two_lines(painter: QPainter, rect: QRect, text: str) -> QRect:
    """Write at the top of `rect`, cutting off what needs a third line. Returns the room taken."""
    metrics, flags = painter.fontMetrics(), Qt.TextFlag.TextWordWrap.value
    for lines in (2.0, 1.75, 1.5, 1.0):
        words = metrics.elidedText(text, Qt.TextElideMode.ElideRight, round(lines * rect.width()))
        taken = metrics.boundingRect(rect, flags, words)
        if taken.height() < 2.5 * metrics.lineSpacing():
            break
    painter.drawText(rect, flags, words)
    return taken


class Cards(QListWidget):
    """An item with no PATH is a topic's heading, and takes a whole row."""

    def __init__(self, thumbnails: Thumbnails) -> None:
        super().__init__()
        self.setAccessibleName(tr("Lessons"))
        self.setViewMode(self.ViewMode.IconMode)
        self.setMovement(self.Movement.Static)
        self.setResizeMode(self.ResizeMode.Adjust)
        self.setVerticalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMouseTracking(True)
        self.viewport().setAutoFillBackground(False)
        self.setItemDelegate(_Card(thumbnails, self))
        thumbnails.drawn.connect(self._repaint)

    def updateGeometries(self) -> None:
        super().updateGeometries()
        self.verticalScrollBar().setSingleStep(em(2))

    def _repaint(self) -> None:
        self.viewport().update()
