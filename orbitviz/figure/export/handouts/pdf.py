"""A handout as a PDF, with a bookmark for each scene."""

import io
from pathlib import Path

from pypdf import PdfWriter
from PySide6.QtGui import QPainter

from orbitviz.figure.export.handouts import text_layer
from orbitviz.figure.export.handouts.handout import Handout
from orbitviz.figure.export.handouts.page import Page
from orbitviz.figure.export.handouts.painting import all_pages, paint_page
from orbitviz.figure.export.vector import pdf_page
from orbitviz.i18n import tr
from orbitviz.progress import Progress
from orbitviz.storage.atomic import replacing


def write_pdf(handout: Handout, path: Path, progress: Progress) -> None:
    with replacing(path, progress) as draft:
        writer = PdfWriter()
        writer.metadata = {"/Title": handout.name, "/Creator": "orbitviz"}
        for page, _ in all_pages(handout, progress):
            writer.append(io.BytesIO(_painted(page)))
            text_layer.correct_spaces(writer.pages[-1])
            text_layer.add_runs(writer, writer.pages[-1], text_layer.hidden_runs(page))
            if lacking := "".join(passage.prose.unset for passage in page.passages):
                handout.warn(
                    tr(
                        "No font on this computer has the letters “{lacking}”.",
                        lacking=lacking[:20],
                    )
                )
            for bookmark in filter(None, page.bookmarks):
                writer.add_outline_item(title=bookmark, page_number=len(writer.pages) - 1)
        writer.write(draft)


def _painted(page: Page) -> bytes:
    def paint(painter: QPainter) -> None:
        scale = painter.device().logicalDpiX() / 72
        painter.scale(scale, scale)
        paint_page(painter, page)

    return pdf_page(page.size.toSize(), "", paint)
