"""Slides as a PowerPoint file, with text that can be edited and the speaker's notes."""

import datetime
import io
import tempfile
from pathlib import Path

from pptx.enum.shapes import MSO_CONNECTOR
from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE, PP_ALIGN
from pptx.shapes.autoshape import Shape
from pptx.slide import Slide
from pptx.text.text import TextFrame
from pptx.util import Pt
from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainter

from orbitviz.figure.drawing.prose import paragraphs, reads_leftward
from orbitviz.figure.export import raster, video
from orbitviz.figure.export.handouts import deck
from orbitviz.figure.export.handouts.handout import Handout
from orbitviz.figure.export.handouts.page import Page, Passage, Picture, Role, Rule
from orbitviz.figure.export.handouts.painting import all_pages
from orbitviz.progress import Progress
from orbitviz.storage.atomic import replacing

_PIXELS_TO_A_POINT = 4


def write_pptx(handout: Handout, path: Path, progress: Progress) -> None:
    with replacing(path, progress) as draft:
        presentation = deck.empty(handout.theme)
        about, now = presentation.core_properties, datetime.datetime.now(datetime.UTC)
        about.title = " ".join(paragraphs(handout.name))
        about.created = about.modified = now
        about.last_modified_by = about.comments = ""
        for page, share in all_pages(handout, progress):
            slide = presentation.slides.add_slide(presentation.slide_layouts[deck.TITLE_AND_TEXT])
            _fill(slide, page)
            for picture in page.pictures:
                if handout.video and picture.plays:
                    _add_video(slide, picture, share)
                else:
                    _add_picture(slide, picture)
        deck.list_notes_master(presentation)
        presentation.save(str(draft))


def _fill(slide: Slide, page: Page) -> None:
    passages = {passage.role: passage for passage in page.passages if passage.prose.lines}
    for role, box in zip((Role.TITLE, Role.BODY), list(slide.placeholders), strict=True):
        passage = passages.get(role)
        if passage and not passage.prose.has_formulas:
            _set_passage(box, passage)
            continue
        box.element.getparent().remove(box.element)
        if passage:
            _add_typeset(slide, passage)
    for rule in page.rules:
        _add_rule(slide, rule)
    if page.notes and (frame := slide.notes_slide.notes_text_frame):
        _set_text(frame, page.notes)


def _set_passage(box: Shape, passage: Passage) -> None:
    prose, frame = passage.prose, box.text_frame
    rect = QRectF(passage.corner, QSizeF(prose.width, prose.height))
    box.left, box.top, box.width, box.height = deck.lengths(rect)
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = Pt(0)
    # The reader's own font may need fewer lines than ours, so the text sits in the middle.
    frame.word_wrap, frame.auto_size = True, MSO_AUTO_SIZE.NONE
    frame.vertical_anchor = MSO_ANCHOR.MIDDLE
    _set_text(frame, prose.text)
    for paragraph in frame.paragraphs:
        paragraph.line_spacing, paragraph.space_before = Pt(prose.leading), Pt(0)
        for run in paragraph.runs:
            run.font.size, run.font.bold = Pt(prose.size), prose.bold


def _add_typeset(slide: Slide, passage: Passage) -> None:
    """Words with formulas among them go in as a picture, described by the text as it was typed."""
    prose = passage.prose
    rect = QRectF(passage.corner, QSizeF(prose.width, prose.height))
    size = (rect.size() * _PIXELS_TO_A_POINT).toSize()
    image = raster.blank_image(size.width(), size.height(), transparent=True)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(_PIXELS_TO_A_POINT, _PIXELS_TO_A_POINT)
        prose.paint(painter, QPointF())
    shape = slide.shapes.add_picture(io.BytesIO(raster.png_bytes(image)), *deck.lengths(rect))
    shape.element.xpath(".//p:cNvPr")[0].set("descr", " ".join(paragraphs(prose.text)))


def _set_text(frame: TextFrame, text: str) -> None:
    frame.text = "\n".join(paragraphs(text))
    for paragraph in frame.paragraphs:
        if reads_leftward(paragraph.text):
            paragraph.alignment = PP_ALIGN.RIGHT
            paragraph._p.get_or_add_pPr().set("rtl", "1")


def _add_rule(slide: Slide, rule: Rule) -> None:
    shape = slide.shapes.add_connector(MSO_CONNECTOR.STRAIGHT, *map(Pt, rule.line.toTuple()))
    shape.line.color.rgb, shape.line.width = deck.rgb(rule.colour), Pt(rule.width)
    shape.shadow.inherit = False


def _add_picture(slide: Slide, picture: Picture) -> None:
    shape = slide.shapes.add_picture(_still(picture), *deck.lengths(picture.rect))
    shape.element.xpath(".//p:cNvPr")[0].set("descr", picture.description)


def _add_video(slide: Slide, picture: Picture, progress: Progress) -> None:
    """It starts with its slide, and repeats if the orbit does."""
    loops = video.plan_mp4(picture.request).loops
    with tempfile.TemporaryDirectory() as folder:
        video.write_mp4(picture.request, film := Path(folder, "orbit.mp4"), progress)
        place = deck.lengths(picture.rect)
        shape = slide.shapes.add_movie(str(film), *place, _still(picture), "video/mp4")
    shape.element.xpath(".//p:cNvPr")[0].set("descr", picture.description)
    [timing] = slide.element.xpath(".//p:video//p:cTn")
    timing.xpath(".//*[@delay]")[0].set("delay", "0")
    if loops:
        timing.set("repeatCount", "indefinite")


def _still(picture: Picture) -> io.BytesIO:
    return io.BytesIO(raster.png_bytes(raster.render(picture.request)))
