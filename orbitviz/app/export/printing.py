"""Painting a picture or a handout's pages on a printer. It runs on a worker."""

import dataclasses
import sys
from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtCore import QSize, QSizeF
from PySide6.QtGui import QPageLayout, QPageSize, QPainter
from PySide6.QtPrintSupport import QPrinter

from orbitviz.errors import InputError
from orbitviz.figure.export.handouts.handout import PAPERS, SLIDES, Handout
from orbitviz.figure.export.handouts.painting import all_pages, paint_page
from orbitviz.figure.export.request import Request
from orbitviz.i18n import tr
from orbitviz.progress import Progress

_MARGIN = 28  # points round a picture or a slide, where a printer may not reach
_Page = tuple[QSizeF, Callable[[QPainter], None]]


def new_printer(subject: Handout | Request, paper: str) -> QPrinter:
    """A printer set up for `subject`, for the system's dialog to start from."""
    printer, turned = QPrinter(QPrinter.PrinterMode.HighResolution), QPageLayout.Orientation
    printer.setDocName(subject.name if isinstance(subject, Handout) else subject.title)
    printer.setPageSize(QPageSize(QSize(*PAPERS[paper])))
    printer.setPageOrientation(turned.Portrait if _is_sheet(subject) else turned.Landscape)
    return printer


def can_choose(printer: QPrinter) -> bool:
    """Whether the print dialog can open. On Windows and macOS it needs an installed printer."""
    return sys.platform == "linux" or printer.outputFormat() == QPrinter.OutputFormat.NativeFormat


def print_on(printer: QPrinter, subject: Handout | Request, progress: Progress) -> None:
    """Sheets come out at their true size, so that a ruler can be used on them."""
    printer.setFullPage(True)
    paper = printer.paperRect(QPrinter.Unit.Point).size()
    ranges, painter = printer.pageRanges(), QPainter()
    try:
        for number, (size, paint) in enumerate(_pages(subject, paper, progress), 1):
            if not (ranges.isEmpty() or ranges.contains(number)):
                continue
            if not (printer.newPage() if painter.isActive() else painter.begin(printer)):
                raise InputError(
                    tr("The printer did not take the page. Choose another, or a file.")
                )
            margin = 0 if _is_sheet(subject) else 2 * _MARGIN
            scale = min(
                (paper.width() - margin) / size.width(), (paper.height() - margin) / size.height()
            )
            scale = 1 if _is_sheet(subject) and scale > 0.99 else scale
            corner = (paper - size * scale) / 2
            painter.save()
            painter.scale(*[printer.resolution() / 72] * 2)
            painter.translate(corner.width(), corner.height())
            painter.scale(scale, scale)
            paint(painter)
            painter.restore()
        if not painter.isActive():
            raise InputError(
                tr("Nothing was printed, since there are no pages with those numbers.")
            )
        progress(1)  # the last chance to cancel
    except BaseException:
        printer.abort()
        raise
    finally:
        if painter.isActive():
            painter.end()


def _is_sheet(subject: Handout | Request) -> bool:
    return isinstance(subject, Handout) and subject.layout != SLIDES


def _pages(subject: Handout | Request, paper: QSizeF, progress: Progress) -> Iterable[_Page]:
    if isinstance(subject, Request):
        paint = partial(subject.figure().paint, t=subject.time)
        return [(QSizeF(subject.width, subject.height), paint)]
    # The system's dialog has the last word on the paper.
    sizes = {size: name for name, size in PAPERS.items()}
    chosen = sizes.get((round(paper.width()), round(paper.height())), subject.paper)
    pages = all_pages(dataclasses.replace(subject, paper=chosen), progress)
    return ((page.size, partial(paint_page, page=page)) for page, _ in pages)
