"""SVG and PDF: the same drawing as on screen, kept as shapes."""

import dataclasses
import io
import re
from collections.abc import Callable
from pathlib import Path
from xml.etree import ElementTree

import shiboken6
from PySide6.QtCore import QBuffer, QMarginsF, QRect, QSize
from PySide6.QtGui import QColor, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from orbitviz.figure.export.request import USUAL_DPI, Request
from orbitviz.progress import Progress
from orbitviz.solution.description import describe
from orbitviz.storage.atomic import write_bytes

_POINTS_IN_AN_INCH = 72
_SVG = "http://www.w3.org/2000/svg"
_NOT_XML = re.compile(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_UNUSED_ATTRIBUTES = ("font-family", "font-size", "font-weight", "font-style", "vector-effect")


def write_svg(request: Request, path: Path, progress: Progress) -> None:
    # A viewer that lacks the font would set the text at other widths, over the drawing.
    look = dataclasses.replace(request.look, lettering="outlines")
    figure = dataclasses.replace(request, look=look).figure()
    buffer = QBuffer()
    generator = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)  # the default, Tiny, drops clipping
    generator.setOutputDevice(buffer)
    generator.setSize(QSize(request.width, request.height))
    generator.setViewBox(QRect(0, 0, request.width, request.height))
    generator.setTitle(_NOT_XML.sub(" ", request.title))
    generator.setDescription(describe(request.solution))
    with QPainter(generator) as painter:
        figure.paint(painter, request.time)
    progress(0.5)
    root = _tidied(bytes(buffer.data().data()))
    for name, pixels in (("width", request.width), ("height", request.height)):
        root.set(name, f"{pixels * USUAL_DPI / request.dpi:.7g}")  # CSS has 96 px to the inch
    root.set("role", "img")
    ElementTree.register_namespace("", _SVG)
    write_bytes(path, ElementTree.tostring(root, "utf-8", xml_declaration=True), progress)


def _tidied(svg: bytes) -> ElementTree.Element:
    """Without the empty group that Qt writes at each change of pen, or its unused fonts."""
    for _, element in ElementTree.iterparse(io.BytesIO(svg)):
        element[:] = [child for child in element if len(child) or child.tag != f"{{{_SVG}}}g"]
        for name in _UNUSED_ATTRIBUTES:
            element.attrib.pop(name, None)
    return element  # the root ends last


def write_pdf(request: Request, path: Path, progress: Progress) -> None:
    figure, size = request.figure(), QSize(request.width, request.height)

    def paint(painter: QPainter) -> None:
        # Qt's pages are whole points, so the figure may fall short of one edge by a sliver.
        page = painter.viewport()
        if not request.look.transparent:
            painter.fillRect(page.adjusted(0, 0, 1, 1), QColor(request.look.theme.background))
        scale = min(page.width() / size.width(), page.height() / size.height())
        painter.scale(scale, scale)
        figure.paint(painter, request.time)

    points = size * (_POINTS_IN_AN_INCH / request.dpi)
    write_bytes(path, pdf_page(points, request.title, paint), progress)


def pdf_page(points: QSize, title: str, paint: Callable[[QPainter], None]) -> bytes:
    """A PDF of one page with no margins."""
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(title)
    writer.setCreator("orbitviz")
    writer.setPageSize(QPageSize(points, matchPolicy=QPageSize.SizeMatchPolicy.ExactMatch))
    writer.setPageMargins(QMarginsF())
    painter = QPainter(writer)
    try:
        paint(painter)
    finally:
        # Ending compresses the page. `end` keeps the GIL meanwhile; the destructor does not.
        shiboken6.delete(painter)
    return bytes(buffer.data().data())
