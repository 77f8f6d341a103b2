import pptx
import pypdf

from tests.app.test_export_dialog import opened, pick

WORDS = {"notes.question": "How fast?", "notes.answer": "Very."}


def texts(path):
    return [page.extract_text() for page in pypdf.PdfReader(path).pages]


def test_a_worksheet_of_the_scene_on_screen(user, tmp_path):
    user.document.edit("Words", WORDS)
    user.settle()
    dialog = opened(user)
    pick(user, "Format", "Worksheet")
    pick(user, "Paper", "Letter")
    assert not dialog.form.scenes.isVisible() and not dialog.form.theme.isVisible()
    preview = dialog.pages.sheet.image
    assert round(792 * preview.width() / preview.height()) == 612
    user.click("&Save…")
    user.pick_file(path := tmp_path / "monday.pdf")
    [text] = texts(path)
    assert "How fast?" in text and "Very." not in text
    assert opened(user).form.paper.currentText() == "Letter"


def test_a_name_that_ends_in_pptx_makes_slides(user, tmp_path):
    opened(user).save_to(path := tmp_path / "a.pptx")
    user.settle()
    assert pptx.Presentation(path).slides[-1].shapes.title.text == user.scene.title
