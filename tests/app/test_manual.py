import re

from PySide6.QtCore import QUrl
from PySide6.QtGui import QTextDocument

from orbitviz.app.window.manual import pages
from orbitviz.locations import DOCS


def test_the_contents_are_in_the_readmes_order():
    readme = DOCS.with_name("README.md").read_text(encoding="utf-8")
    rows = "\n".join(line for line in readme.splitlines() if line.startswith("| ["))
    assert list(pages()) == re.findall(r"\(docs/(?:guide|reference)/([\w-]+)\.md\)", rows)


def test_a_picture_keeps_within_the_page_as_the_manual_is_resized(user):
    user.press("F1")
    manual = user.window.manual
    manual.turn_to("export")
    view, widths = manual.text, []
    for width in (1100, 700, 1600):
        manual.resize(width, 600)
        user.settle()
        kind = QTextDocument.ResourceType.ImageResource
        widths.append(view.document().resource(kind, QUrl("pictures/export.png")).width())
        assert widths[-1] < view.viewport().width()
        assert view.horizontalScrollBar().maximum() == 0
    assert widths[1] < widths[0] < widths[2] <= 900
