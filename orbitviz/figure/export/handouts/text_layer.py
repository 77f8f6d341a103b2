"""Invisible text laid over letters that a PDF holds as shapes, so that they can be selected.

Qt names a PDF's glyphs by looking them up in the font's character map. That loses Arabic's joined
forms and Devanagari's conjuncts, and takes many Chinese characters for their radicals and
Greek letters for their Latin twins.
"""

import itertools
import re
from dataclasses import dataclass

from pypdf import PageObject, PdfWriter
from pypdf.generic import (
    ArrayObject,
    ContentStream,
    DictionaryObject,
    FloatObject,
    IndirectObject,
    NameObject,
    NumberObject,
    PdfObject,
    StreamObject,
)
from PySide6.QtCore import QPointF, QRectF

from orbitviz.figure.drawing.prose import INLINE, OVERSAMPLING, Line
from orbitviz.figure.export.handouts.page import Page
from orbitviz.figure.export.handouts.painting import is_plain

_MOST_CODES = 100  # that one section of a PDF's character map may hold
_LONGEST_CODE = 120  # characters that one glyph may stand for: a formula is copied as its LaTeX
_EM = 1000
_TAB = re.compile(rb"<0009>(?! <\w{4}> \[)")  # but not a range of glyphs that starts at the ninth
_MIRRORED = str.maketrans("()[]{}<>«»", ")(][}{><»«")


@dataclass(frozen=True)
class TextRun:
    """Characters from left to right, as a PDF keeps them whichever way they are read."""

    origin: QPointF  # from the bottom left of the page
    size: float
    characters: list[tuple[str, float]]  # each with its width in points


def hidden_runs(page: Page) -> list[TextRun]:
    runs = []
    for passage in [] if is_plain(page) else page.passages:
        for line, origin in passage.lines:
            placed = _placed(line)
            for start in range(0, len(placed), _MOST_CODES):
                some = placed[start : start + _MOST_CODES]
                corner = QPointF(origin.x() + some[0][0], page.size.height() - origin.y())
                characters = [(text, width) for _, width, text in some]
                runs.append(TextRun(corner, passage.prose.size, characters))
    return runs


def _placed(line: Line) -> list[tuple[float, float, str]]:
    """The left edge, width and text of each letter with its marks, from left to right."""
    shaped, placed = line.shaped, []
    formulas = {at: it.latex.removeprefix(INLINE)[:_LONGEST_CODE] for at, it in line.formulas}
    span = range(shaped.textStart(), line.end + 1)
    for start, end in itertools.pairwise(filter(line.paragraph.isValidCursorPosition, span)):
        box, text = QRectF(), formulas.get(start) or line.between(start, end)
        for glyphs in shaped.glyphRuns(start, end - start):
            box |= glyphs.boundingRect()
            text = text.translate(_MIRRORED) if glyphs.isRightToLeft() else text
        if box.width() > 0:
            left, width = box.left() / OVERSAMPLING, box.width() / OVERSAMPLING
            placed.append((left, width, text))
    while placed and placed[-1][2].isspace():
        placed.pop()
    return sorted(placed, key=lambda each: each[0] + each[1] / 2)


def correct_spaces(page: PageObject) -> None:
    """Qt names the glyph of a space after the tab, which shares it."""
    for font in _fonts(page).values():
        if isinstance(names := font.get_object().get("/ToUnicode"), IndirectObject):
            stream = names.get_object()
            assert isinstance(stream, StreamObject)
            stream.set_data(_TAB.sub(b"<0020>", stream.get_data()))


def _fonts(page: PageObject) -> DictionaryObject:
    resources = page["/Resources"]
    assert isinstance(resources, DictionaryObject)
    return resources.setdefault(NameObject("/Font"), DictionaryObject()).get_object()


def add_runs(writer: PdfWriter, page: PageObject, runs: list[TextRun]) -> None:
    """Lay the runs over the page, each in a font of its own whose glyphs are empty."""
    if not runs:
        return
    fonts, commands = _fonts(page), []
    for number, run in enumerate(runs):
        fonts[NameObject(f"/Hidden{number}")] = writer._add_object(_font(writer, run))
        codes, x, y = bytes(range(len(run.characters))).hex(), run.origin.x(), run.origin.y()
        commands.append(f"BT /Hidden{number} {run.size} Tf {x:.2f} {y:.2f} Td <{codes}> Tj ET\n")
    painted = page.get_contents()
    assert painted is not None
    contents = ContentStream(None, writer)
    # Before Qt's own commands, which change the coordinates and do not change them back.
    contents.set_data("".join(commands).encode() + painted.get_data())
    page.replace_contents(contents)
    page.compress_content_streams()


def _font(writer: PdfWriter, run: TextRun) -> DictionaryObject:
    def stream(text: str) -> PdfObject:
        made = StreamObject()
        made.set_data(text.encode())
        return writer._add_object(made)

    def numbers(*values: float) -> ArrayObject:
        return ArrayObject(map(FloatObject, values))

    widths = [round(_EM * width / run.size) for _, width in run.characters]
    names = [f"/w{width}" for width in widths]
    glyphs = {f"/w{width}": stream(f"{width} 0 d0") for width in set(widths)}
    pairs = "".join(
        f"<{code:02x}> <{text.encode('utf-16-be').hex()}>\n"
        for code, (text, _) in enumerate(run.characters)
    )
    differences = ArrayObject([NumberObject(0), *map(NameObject, names)])
    return _dictionary(
        {
            "/Type": NameObject("/Font"),
            "/Subtype": NameObject("/Type3"),
            "/FontBBox": numbers(0, -0.25 * _EM, _EM, 0.9 * _EM),
            "/FontMatrix": numbers(1 / _EM, 0, 0, 1 / _EM, 0, 0),
            "/FirstChar": NumberObject(0),
            "/LastChar": NumberObject(len(widths) - 1),
            "/Widths": ArrayObject(map(NumberObject, widths)),
            "/Encoding": _dictionary({"/Differences": differences}),
            "/CharProcs": _dictionary(glyphs),
            "/ToUnicode": stream(
                "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n"
                "/CMapName /Hidden def /CMapType 2 def\n"
                "1 begincodespacerange\n<00> <ff>\nendcodespacerange\n"
                f"{len(widths)} beginbfchar\n{pairs}endbfchar\n"
                "endcmap CMapName currentdict /CMap defineresource pop end end\n"
            ),
        }
    )


def _dictionary(entries: dict[str, PdfObject]) -> DictionaryObject:
    return DictionaryObject({NameObject(key): value for key, value in entries.items()})
