"""The window's own conveniences: its width, its panel, Save As, Help and the undo history."""

import re

import pytest
from PySide6.QtCore import QPoint, QRect, QUrl
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QCheckBox, QFileDialog

from orbitviz.app.panels.show_sections import OVERLAY_SUBJECTS, READOUT_SUBJECTS
from orbitviz.app.presenting import presenter as presenting
from orbitviz.app.window.manual import _BY_ACTIVITY, _ORDER, pages
from orbitviz.scene.vocabulary import OVERLAYS, READOUTS
from orbitviz.storage.lessons import locate


def within(widget, other):
    return other.rect().contains(QRect(widget.mapTo(other, QPoint()), widget.size()))


@pytest.mark.parametrize("name", ["second-law", "keplers-laws"])
def test_the_window_works_at_half_a_laptops_width(user, name):
    user.open(locate(name))
    window = user.window
    window.resize(683, 700)
    user.settle()
    assert (window.width(), window.canvas.width()) == (683, 683)
    user.click("Side panel")
    user.type("Speed", "0.5")
    assert window.width() == 683
    buttons = [it for it in window.transport.findChildren(QAbstractButton) if it.isVisible()]
    assert {"Present", "Play or pause"} <= {it.accessibleName() or it.text() for it in buttons}
    assert all(within(it, window) and it.width() >= it.minimumSizeHint().width() for it in buttons)


def test_save_as_follows_a_changed_title(user, tmp_path):
    def suggested():
        user.press("Ctrl+Shift+S")
        return user.visible(QFileDialog).selectedFiles()[0]

    suggested()
    user.pick_file(tmp_path / "week-3.toml")
    assert suggested() == (tmp_path / "week-3.toml").as_posix()
    user.visible(QFileDialog).reject()
    user.unfold("Scene")
    user.type("Title", "A comet")
    assert suggested() == (tmp_path / "a-comet.toml").as_posix()


def test_the_questions_field_stays_in_sight_as_it_is_typed(user):
    user.unfold("Scene")
    field, side = user.control("Question for the class").field, user.window.side
    side.ensureWidgetVisible(field, 0, 0)
    field.setFocus()
    for _ in range(4):
        field.insertPlainText("What will the planet do when the force is switched off? " * 2)
        QTest.qWait(1)
        user.wait(lambda: within(field, side.viewport()))
    assert side.groups[1].isVisible()  # the question has grown above it


@pytest.mark.parametrize("end", [-9999, 9999])
def test_a_slider_stays_at_the_end_to_which_it_was_dragged(user, end):
    slider = user.control("Speed").slider
    for _ in range(2):
        user.drag(slider.rect().center(), QPoint(end, 5), widget=slider)
        assert slider.value() == (slider.maximum() if end > 0 else 0)
    user.type("Speed", "40")
    assert 0 < slider.value() < slider.maximum()


def test_show_folds_its_boxes_by_subject_and_leaves_none_out(user):
    for subjects, names in ((OVERLAY_SUBJECTS, OVERLAYS), (READOUT_SUBJECTS, READOUTS)):
        assert sorted(name for it in subjects for name in it.boxes) == sorted(names)
    user.unfold("Show")
    show = next(it for it in user.window.side.groups if it.title == "Show")
    assert sum(box.isVisible() for box in show.findChildren(QCheckBox)) < 10
    user.click("Vectors (2)")
    user.click("Unit vectors")
    assert "unit_vectors" in user.scene.view.overlays
    assert user.control("Vectors").heading.text() == "Vectors (3)"


@pytest.mark.parametrize(
    ("name", "page"),
    [
        ("second-law", "classroom"),
        ("cardioid", "orbit-to-force"),
        ("newtons-proof", "newton-and-scattering"),
        ("keplers-laws", "classes"),
        ("one-burn", "bodies-and-burns"),
    ],
)
def test_help_opens_the_page_for_what_is_on_screen(user, name, page):
    user.open(locate(name))
    user.press("F1")
    heading = pages()[page].read_text(encoding="utf-8").splitlines()[0].removeprefix("# ")
    assert user.window.manual.isVisible()
    assert user.window.manual.text.toPlainText().startswith(heading)


def test_every_page_that_help_names_is_in_the_manual():
    for place in (*_ORDER, *_BY_ACTIVITY.values(), "plots"):
        name, _, heading = place.partition("#")
        assert f"# {heading}" in pages()[name].read_text(encoding="utf-8").lower()


def test_a_link_in_the_manual_turns_to_its_page_and_heading(user):
    user.press("F1")
    manual = user.window.manual
    last = re.findall(r"(?m)^## (.*)", pages()["classes"].read_text(encoding="utf-8"))[-1]
    manual.text.anchorClicked.emit(QUrl(f"classes.md#{last.lower().replace(' ', '-')}"))
    assert manual.page == "classes"
    assert manual.text.verticalScrollBar().value() > 0


def test_the_undo_history_is_bounded(launch, monkeypatch):
    monkeypatch.setattr("orbitviz.app.state.document.MOST_UNDO_STEPS", 6)
    user = launch()
    history = user.document.history
    for number in range(10):
        user.document.edit("Title", {"title": str(number)})
    assert history.count() == 6
    user.document.edit("Radius", {"launch.r": 2})
    user.document.cancel()
    user.press("Ctrl+Z")
    assert user.scene.title == "8"


def test_the_presentation_has_no_owner_to_be_minimised_with(user):
    user.press("Ctrl+Return")
    presenter = user.window.presenter
    user.window.showMinimized()
    assert (presenter.parent(), presenter.windowHandle().transientParent()) == (None, None)
    assert presenter.isVisible()


def test_on_a_mac_the_presentation_leaves_full_screen_before_it_hides(user, monkeypatch):
    monkeypatch.setattr(presenting, "LEAVING_MS", 50)
    presenter = user.window.presenter
    user.press("F5")
    presenter.stop()
    assert (presenter.isVisible(), presenter.isFullScreen()) == (True, False)
    presenter.start()
    QTest.qWait(100)  # starting again must call off the hiding
    assert presenter.isVisible()
    presenter.stop()
    user.wait(presenter.isHidden)
