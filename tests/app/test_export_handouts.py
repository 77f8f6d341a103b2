import sys

import pptx
import pypdf
import pytest
from PySide6.QtGui import QPageSize
from PySide6.QtPrintSupport import QPrintDialog

from orbitviz.figure.export.handouts import painting
from orbitviz.scene.class_plan import ClassPlan
from orbitviz.storage.class_file import class_text
from tests.app.test_export_dialog import opened, pick

WORDS = {"notes.question": "How fast?", "notes.answer": "Very."}


def texts(path):
    return [page.extract_text() for page in pypdf.PdfReader(path).pages]


def test_a_worksheet_of_the_scene_on_screen(user, tmp_path):
    user.document.edit("Words", WORDS)
    user.settle()
    dialog = opened(user, "worksheet")
    pick(user, "Paper", "Letter")
    assert not dialog.form.scenes.isVisible() and not dialog.form.theme.isVisible()
    preview = dialog.pages.sheet.image
    assert round(792 * preview.width() / preview.height()) == 612
    user.click("&Save…")
    user.pick_file(path := tmp_path / "monday.pdf")
    [text] = texts(path)
    assert "How fast?" in text and "Very." not in text
    assert opened(user, "print").form.paper.currentText() == "Letter"


def test_a_name_that_ends_in_pptx_makes_slides(user, tmp_path):
    dialog = opened(user, "slides")
    pick(user, "Format", "PDF")
    dialog.save_to(path := tmp_path / "a.pptx")
    user.settle()
    assert pptx.Presentation(path).slides[-1].shapes.title.text == user.scene.title


def test_an_open_class_is_offered_whole_and_its_pages_can_be_turned(user, tmp_path):
    scenes = tuple(
        user.scene.changed({"title": title, **WORDS}) for title in ("One", "Two", "Three")
    )
    (path := tmp_path / "class.toml").write_text(class_text(ClassPlan("Monday", scenes)), "utf-8")
    user.open(path)
    dialog = opened(user, "worksheet")
    pick(user, "Format", "Answer sheet")
    first = dialog.pages.sheet.image
    user.click("Next page")
    assert dialog.pages.place.text() == "Page 2"
    assert dialog.pages.sheet.image != first and not dialog.pages.onward.isEnabled()
    user.click("Previous page")
    assert dialog.pages.sheet.image == first
    dialog.save_to(path := tmp_path / "all.pdf")
    user.settle()
    assert ["Monday" in text and "Very." in text for text in texts(path)] == [True, True]

    dialog = opened(user, "worksheet")
    pick(user, "Scenes", "This scene")
    dialog.save_to(path)
    user.settle()
    assert ["How fast?" in text for text in texts(path)] == [True]


def test_printing_says_so_where_there_is_no_printer(user, monkeypatch):
    monkeypatch.setattr("orbitviz.app.export.printing.can_choose", lambda printer: False)
    dialog = opened(user, "print")
    user.click("P&rint…")
    assert "no printer" in dialog.fault.text()


def printed(user, path, adjust=lambda printer: None):
    """Press Print…, and answer the system's dialog with a file in place of a printer."""
    if sys.platform != "linux":
        pytest.skip("elsewhere the dialog is the system's own, which a test cannot answer")
    user.click("P&rint…")
    system = user.visible(QPrintDialog)
    printer = system.printer()
    printer.setOutputFileName(str(path))
    adjust(printer)
    system.done(QPrintDialog.DialogCode.Accepted)
    user.settle()
    return pypdf.PdfReader(path).pages if path.exists() else []


@pytest.mark.parametrize(
    ("kind", "size", "has_answer"),
    [("Worksheet", (595, 842), False), ("Answer", (595, 842), True), ("Slides", (842, 595), True)],
)
def test_printing_a_handout(user, tmp_path, kind, size, has_answer, monkeypatch):
    monkeypatch.setattr(painting, "is_plain", lambda page: True)  # so that it can be read back
    user.document.edit("Words", WORDS)
    user.press("Ctrl+P")
    pick(user, "Paper", "A4")
    pick(user, "Format", kind)
    pages = printed(user, tmp_path / "out.pdf")
    text = " ".join(" ".join(page.extract_text() for page in pages).split())
    assert "How fast?" in text and ("Very." in text) == has_answer
    assert (round(pages[0].mediabox.width), round(pages[0].mediabox.height)) == size


def test_printing_the_picture_on_the_paper_that_the_system_chose(user, tmp_path):
    dialog = opened(user, "print")
    pick(user, "Format", "The picture")
    assert not dialog.picture.image.isNull() and not dialog.save_button.isVisible()
    assert not printed(user, tmp_path / "none.pdf", lambda it: it.setFromTo(3, 4))
    assert "no pages" in dialog.fault.text()

    def on_a3(printer):
        printer.setPageSize(QPageSize(QPageSize.PageSizeId.A3))

    [page] = printed(user, tmp_path / "out.pdf", on_a3)
    assert round(page.mediabox.width) == 1191 and "swept" in page.extract_text()
    assert opened(user).form.format.chosen == ".png"
