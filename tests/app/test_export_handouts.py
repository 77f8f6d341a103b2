import pptx
import pypdf

from orbitviz.scene.class_plan import ClassPlan
from orbitviz.storage.class_file import class_text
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


def test_an_open_class_is_offered_whole_and_its_pages_can_be_turned(user, tmp_path):
    scenes = tuple(user.scene.changed({"title": title, **WORDS}) for title in ("One", "Two"))
    (path := tmp_path / "class.toml").write_text(class_text(ClassPlan("Monday", scenes)), "utf-8")
    user.open(path)
    dialog = opened(user)
    pick(user, "Format", "Answer sheet")
    first = dialog.pages.sheet.image
    user.click("Next page")
    assert dialog.pages.place.text() == "Scene 2 of 2"
    assert dialog.pages.sheet.image != first and not dialog.pages.onward.isEnabled()
    user.click("Previous page")
    assert dialog.pages.sheet.image == first
    dialog.save_to(path := tmp_path / "all.pdf")
    user.settle()
    assert ["Monday" in text and "Very." in text for text in texts(path)] == [True, True]

    dialog = opened(user)
    pick(user, "Scenes", "This scene")
    dialog.save_to(path)
    user.settle()
    assert ["One" in text for text in texts(path)] == [True]
