"""A handout's pages, and painting one for a PDF, a printer or a preview."""

import functools
from collections.abc import Iterator

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QImage, QPainter, QRawFont

from orbitviz.figure.drawing.fonts import BODY, font
from orbitviz.figure.drawing.pens import FLAT, pen
from orbitviz.figure.drawing.prose import Line
from orbitviz.figure.export.handouts.handout import SLIDES, Handout
from orbitviz.figure.export.handouts.page import Page, Picture
from orbitviz.figure.export.handouts.sheets import sheet_pages
from orbitviz.figure.export.handouts.slides import slide_pages
from orbitviz.figure.export.raster import blank_image
from orbitviz.progress import Progress

_ALPHABETS = "".join(map(chr, range(0x20, 0x3000)))


def all_pages(handout: Handout, progress: Progress) -> Iterator[tuple[Page, Progress]]:
    """Each page with its share of the progress. Only one page's motions are held at a time."""
    return (slide_pages if handout.layout == SLIDES else sheet_pages)(handout, progress)


def is_plain(page: Page) -> bool:
    """Whether Qt's PDF will name every letter rightly. If not, all are drawn as shapes."""
    return all(_is_plain(line) for passage in page.passages for line, _ in passage.lines)


def _is_plain(line: Line) -> bool:
    if line.formulas:
        return False
    names = _glyph_names(line.paragraph.font().bold())
    shaped = [glyph for run in line.shaped.glyphRuns() for glyph in run.glyphIndexes()]
    return "".join(names.get(glyph, "") for glyph in shaped).rstrip() == line.text


@functools.cache
def _glyph_names(bold: bool) -> dict[int, str]:
    """Qt names a glyph of the bundled font after the first character that has it."""
    glyphs = QRawFont.fromFont(font(BODY, bold)).glyphIndexesForString(_ALPHABETS)
    return dict(zip(glyphs[::-1], _ALPHABETS[::-1], strict=True)) | {0: ""}


def paint_page(painter: QPainter, page: Page) -> None:
    """The painter's unit is the point."""
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.fillRect(QRectF(QPointF(), page.size).adjusted(0, 0, 1, 1), QColor(page.background))
    as_text = is_plain(page)
    for passage in page.passages:
        for line, origin in passage.lines:
            line.paint(painter, origin, passage.prose.colour, as_text)
    for block, origin in page.formulas:
        block.draw(painter, complex(origin.x(), origin.y()), outlined=True)
    for picture in page.pictures:
        _paint_picture(painter, picture)
    for rule in page.rules:
        painter.setPen(pen(rule.colour, rule.width, cap=FLAT))
        painter.drawLine(rule.line)


def page_image(page: Page, scale: float) -> QImage:
    """With `scale` pixels to the point."""
    size = (page.size * scale).toSize()
    image = blank_image(size.width(), size.height())
    with QPainter(image) as painter:
        painter.scale(scale, scale)
        paint_page(painter, page)
    return image


def _paint_picture(painter: QPainter, picture: Picture) -> None:
    request, rect = picture.request, picture.rect
    painter.save()
    painter.translate(rect.topLeft())
    painter.scale(rect.width() / request.width, rect.height() / request.height)
    request.figure().paint(painter, request.time)
    painter.restore()
