"""An empty PowerPoint deck in a theme's colours, so that slides added later match the rest."""

from pptx import Presentation
from pptx.dml.color import RGBColor
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls, qn
from pptx.presentation import Presentation as Deck
from pptx.util import Length, Pt
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor

from orbitviz.figure.drawing.theme import Theme
from orbitviz.figure.export.handouts.slides import SLIDE, TITLE, TITLE_SIZE

TITLE_AND_TEXT = 1
"""Its place among the layouts of python-pptx's template."""


def empty(theme: Theme) -> Deck:
    deck = Presentation()
    master = deck.slide_master
    _widen(deck)
    master.background.fill.solid()
    master.background.fill.fore_color.rgb = rgb(theme.background)
    if QColor(theme.background).lightnessF() < 0.5:
        roles = master.element.find(qn("p:clrMap"))
        roles.attrib.update({"bg1": "dk1", "tx1": "lt1", "bg2": "dk2", "tx2": "lt2"})
    title = master.placeholders[0]
    title.left, title.top, title.width, title.height = lengths(TITLE)
    [heading] = master.element.xpath(".//p:titleStyle/a:lvl1pPr")
    heading.set("algn", "l")
    heading.find(qn("a:defRPr")).attrib.update({"sz": str(100 * TITLE_SIZE), "b": "1"})
    [body] = master.element.xpath(".//p:bodyStyle/a:lvl1pPr")
    body.attrib.update({"marL": "0", "indent": "0"})
    body.replace(body.find(qn("a:buChar")), parse_xml(f"<a:buNone {nsdecls('a')}/>"))
    return deck


def list_notes_master(deck: Deck) -> None:
    """Name the notes master in the presentation. python-pptx omits it, which Keynote refuses."""
    for key, link in deck.part.rels.items():
        if link.reltype == RELATIONSHIP_TYPE.NOTES_MASTER:
            entry = f'<p:notesMasterId r:id="{key}"/>'
            listed = f"<p:notesMasterIdLst {nsdecls('p', 'r')}>{entry}</p:notesMasterIdLst>"
            deck.element.find(qn("p:sldMasterIdLst")).addnext(parse_xml(listed))


def lengths(rect: QRectF) -> tuple[Length, Length, Length, Length]:
    """Left, top, width and height."""
    return Pt(rect.left()), Pt(rect.top()), Pt(rect.width()), Pt(rect.height())


def rgb(colour: str) -> RGBColor:
    return RGBColor(*bytes.fromhex(colour.removeprefix("#")))


def _widen(deck: Deck) -> None:
    """The template is 4:3."""
    assert deck.slide_width
    stretch = Pt(SLIDE.width()) / deck.slide_width
    deck.slide_width, deck.slide_height = Pt(SLIDE.width()), Pt(SLIDE.height())
    deck.element.find(qn("p:sldSz")).attrib.pop("type")
    for layout in (deck.slide_master, *deck.slide_layouts):
        for path, name in ((".//p:sp//a:off", "x"), (".//p:sp//a:xfrm/a:ext", "cx")):
            for element in layout.element.xpath(path):
                element.set(name, str(round(stretch * int(element.get(name)))))
