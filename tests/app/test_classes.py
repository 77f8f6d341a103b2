"""Putting a class together, keeping it, and running it from a clicker."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog, QLabel, QLineEdit, QMessageBox

from orbitviz.app.gallery.cards import PATH
from orbitviz.app.gallery.dialog import Gallery
from orbitviz.app.home import home
from orbitviz.app.state.presentation import SlideStep
from orbitviz.scene.class_plan import ClassPlan
from orbitviz.scene.notes import flowed
from orbitviz.storage.class_file import class_text
from orbitviz.storage.classes import read_scenes
from orbitviz.storage.lessons import locate
from orbitviz.storage.origin import first_origin
from tests.app.user import LEFT


def lesson(name):
    return read_scenes(name).scenes[0]


def titles(user):
    return [scene.title for scene in user.workspace.open_class.plan.scenes]


def card(user, place):
    cards = user.window.central.strip.cards
    return cards.visualItemRect(cards.item(place)).center()


def click_card(user, place):
    QTest.mouseClick(user.window.central.strip.cards.viewport(), LEFT, pos=card(user, place))
    user.settle()


def write(user, title, text):
    field = user.control(title).field
    field.setFocus()
    field.selectAll()
    QTest.keyClicks(field, text)
    user.settle()


def on_projector(user):
    """The scene's title, the words above it, whether results are hidden, and whether it plays."""
    presenter = user.window.presenter
    scene = presenter.canvas.figure.solution.scene
    words = presenter.question.text if presenter.question.isVisible() else ""
    return scene.title, words, scene.view.predict, user.clock.playing


@pytest.fixture
def teacher(user, tmp_path):
    """With a saved class of three scenes open."""
    scenes = (lesson("second-law"), lesson("conics"), first_origin().latest)
    (tmp_path / "three.toml").write_text(class_text(ClassPlan("Three", scenes)), encoding="utf-8")
    user.open(tmp_path / "three.toml")
    return user


def test_five_scenes_are_gathered_reordered_saved_reopened_and_run(user, launch, tmp_path):
    for speed, title in (("1.1", "Slow"), ("1.3", "Fast")):
        user.type("Speed", speed)
        user.unfold("Scene")
        user.type("Title", title)
        user.press("Ctrl+K")
    for name in ("second-law", "newtons-proof", "parabola"):
        user.open(locate(name))
        user.click("Add this scene")
    law, proof, parabola = map(lesson, ("second-law", "newtons-proof", "parabola"))
    cards = user.window.central.strip.cards
    user.drag(card(user, 2), card(user, 1), card(user, 0), widget=cards.viewport())
    assert titles(user) == [law.title, "Slow", "Fast", proof.title, parabola.title]
    click_card(user, 2)
    write(user, "Question for the class", "Will it come back?")
    write(user, "Answer", "Yes.")
    user.type("Title of the class", "Tuesday")
    user.wait(lambda: all(map(cards.thumbnails.image, user.workspace.open_class.entries)))
    user.press("Ctrl+S")
    assert user.visible(QFileDialog).selectedFiles()[0].endswith("tuesday.toml")
    user.pick_file(tmp_path / "tuesday.toml")
    assert user.window.close()

    user = launch()
    user.open(tmp_path / "tuesday.toml")
    assert [it.launch.v_theta for it in user.workspace.open_class.plan.scenes[1:3]] == [1.1, 1.3]
    user.press("F5")
    seen, proof_times = [on_projector(user)], []
    while "end of the class" not in user.window.presenter.banners.text.text():
        user.press("PgDown")
        if user.scene.newton and user.workspace.presentation.step is SlideStep.PLAY:
            proof_times.append(user.clock.t)
            stops = user.document.solution.stops
            shown = user.document.solution.scene
            assert not (shown.title or shown.notes.result)
        else:
            seen.append(on_projector(user))
        assert len(seen) + len(proof_times) < 80

    def steps(scene):
        question, answer = flowed(scene.notes.question), flowed(scene.notes.answer)
        return [
            (scene.title, question, True, False),
            (scene.title, question, True, True),
            (scene.title, answer, False, True),
        ]

    fast = law.changed(
        {"title": "Fast", "notes.question": "Will it come back?", "notes.answer": "Yes."}
    )
    assert seen[:7] == [*steps(law), ("Slow", "", False, True), *steps(fast)]
    assert [it[:3] for it in seen[7:9]] == [it[:3] for it in steps(proof)[::2]]
    assert seen[9:-1] == steps(parabola)
    assert proof_times == sorted(proof_times)
    assert len(proof_times) == len([stop for stop in stops if stop > 0])
    assert not user.workspace.open_class.is_modified


def test_what_is_written_after_adding_is_saved_with_the_class(teacher, tmp_path):
    teacher.open(locate("second-law"))
    teacher.clock.pause()
    teacher.clock.seek(1)
    teacher.press("Ctrl+K")
    assert (teacher.clock.t, teacher.clock.playing) == (1, False)
    write(teacher, "Question for the class", "Why?")
    teacher.type("Speed", "1.1")
    teacher.press("Ctrl+K")
    teacher.press("Ctrl+Z")
    assert (len(titles(teacher)), teacher.workspace.open_class.place) == (4, 3)
    teacher.press("Ctrl+K")
    write(teacher, "Question for the class", "And now?")
    teacher.press("Ctrl+S")
    saved = read_scenes(tmp_path / "three.toml").scenes[3:]
    assert [(it.launch.v_theta, it.notes.question) for it in saved] == [
        (1.26, "Why?"),
        (1.1, "And now?"),
    ]
    assert not teacher.window.files.has_unsaved


def test_a_question_written_outside_the_class_is_not_silently_lost(teacher):
    teacher.open(locate("second-law"))
    teacher.unfold("Scene")
    write(teacher, "Question for the class", "Why?")
    teacher.press("Ctrl+S")
    assert "not in it" in teacher.banner
    click_card(teacher, 0)
    assert teacher.window.files.has_unsaved


@pytest.mark.parametrize("has_class", [True, False])
def test_a_stray_click_loses_no_work_and_gives_no_answer(teacher, has_class):
    if not has_class:
        teacher.click("Close the class")
        teacher.open(locate("second-law"))
    teacher.press("F5")
    teacher.press("Ctrl+PgDown")
    teacher.press("M")
    worked_on = teacher.scene
    teacher.press("PgUp")
    assert teacher.workspace.presentation.step is SlideStep.QUESTION
    teacher.press("Ctrl+PgDown")
    assert teacher.scene == worked_on


def test_escape_leaves_a_question_open_until_the_teacher_asks(teacher):
    for reveal in (lambda: teacher.press("Ctrl+Shift+H"), lambda: teacher.click("Show everything")):
        for key in ("F5", "Esc", "Esc"):
            teacher.press(key)
        assert teacher.window.canvas.figure.solution.scene.view.predict
        assert not teacher.window.central.strip.isVisible()
        reveal()
        assert not teacher.document.solution.scene.view.predict
        assert teacher.control("Answer")


def test_a_proof_with_no_question_states_its_result_last(user):
    user.open(locate("newtons-proof"))
    user.document.edit("", {"notes.question": ""})
    user.press("F5")
    user.press("PgDown")
    assert not user.document.solution.scene.notes.result
    user.clock.seek(max(user.document.solution.stops))
    shown = user.document.solution.scene
    assert (shown.title, shown.notes.result) == (user.scene.title, user.scene.notes.result)


def test_page_up_retraces_every_step(teacher):
    teacher.press("F5")
    seen = [on_projector(teacher)]
    for _ in range(6):
        teacher.press("PgDown")
        seen.append(on_projector(teacher))
    assert len(set(seen)) == 7
    for earlier in reversed(seen[:-1]):
        teacher.press("PgUp")
        assert on_projector(teacher) == earlier
    assert teacher.clock.t == 0


def test_quick_clicks_each_count_and_no_scene_shows_before_its_question(teacher):
    teacher.press("F5")
    shown = []
    teacher.document.changed.connect(lambda: shown.append(teacher.document.solution.scene))
    for _ in range(4):
        teacher.window.menus.actions["onward"].trigger()
    teacher.settle()
    assert (teacher.workspace.open_class.place, teacher.workspace.presentation.step) == (
        1,
        SlideStep.PLAY,
    )
    assert {it.view.predict for it in shown if it.title == lesson("conics").title} == {True}


def test_space_plays_from_the_question_and_h_reveals(teacher):
    teacher.press("F5")
    teacher.press("Space")
    assert on_projector(teacher)[2:] == (True, True)
    teacher.press("Ctrl+Shift+H")
    assert on_projector(teacher)[1:3] == (flowed(teacher.scene.notes.answer), False)


@pytest.mark.parametrize("key", ["PgDown", "Ctrl+Shift+H"])
def test_the_window_gives_nothing_away(user, key):
    user.open(locate("second-law"))
    user.click("Show the answer")
    user.unfold("Scene")
    notes = user.scene.notes
    secrets = (notes.text[:30], notes.answer[:30])

    def leaks():
        labels = [it.text() for it in user.window.findChildren(QLabel) if it.isVisible()]
        return [text for text in labels if text.startswith((*secrets, "Notes", "Answer"))]

    assert len(leaks()) == 4
    user.press(key)
    assert not leaks()
    assert "second law" not in user.window.windowTitle()


def test_the_clicker_passes_a_scene_that_cannot_be_solved(user, tmp_path):
    plain = first_origin().latest
    faulty = lesson("mars-measured").changed({"measurements.data": "no table here"})
    plan = ClassPlan("", (plain, faulty, lesson("conics")))
    (tmp_path / "torn.toml").write_text(class_text(plan), encoding="utf-8")
    user.open(tmp_path / "torn.toml")
    user.press("F5")
    user.press("PgDown")
    assert "Scene 2 of the class" in user.window.presenter.banners.text.text()
    user.press("PgDown")
    assert user.scene.title == lesson("conics").title


def test_every_edit_of_a_class_is_undone_in_turn(teacher):
    open_class = teacher.workspace.open_class
    plans = [open_class.plan]
    for edit in (
        lambda: teacher.press("Ctrl+D"),
        lambda: teacher.type("Title", "Renamed"),
        lambda: teacher.type("Speed", "1.1"),
        lambda: teacher.press("Ctrl+Shift+Right"),
        lambda: teacher.click("Remove this scene"),
    ):
        edit()
        plans.append(open_class.plan)
    assert [it.title for it in plans[4].scenes[:3]] == [*titles(teacher)[:2], "Renamed"]
    assert (plans[3].scenes[0].launch.v_theta, plans[3].scenes[1].launch.v_theta) == (1.26, 1.1)
    for plan in reversed(plans[:-1]):
        teacher.press("Ctrl+Z")
        assert open_class.plan == plan
    assert not open_class.is_modified


def test_presenting_leaves_the_class_as_it_was_prepared(teacher):
    teacher.press("F5")
    teacher.press("Ctrl+G")
    teacher.press("Ctrl+Shift+H")
    teacher.press("Esc")
    assert not teacher.workspace.open_class.is_modified
    assert not teacher.scene.ghosts
    assert teacher.window.central.strip.isVisible()
    teacher.press("Ctrl+Z")
    assert teacher.scene.ghosts


def test_a_changed_class_is_asked_about_before_it_is_lost(teacher, tmp_path):
    teacher.press("Ctrl+D")
    teacher.open(locate("keplers-laws"))
    assert "three.toml" in teacher.visible(QMessageBox).text()
    teacher.click("Cancel")
    assert not teacher.window.close()
    teacher.click("Save")
    assert teacher.window.isHidden()
    assert len(read_scenes(tmp_path / "three.toml").scenes) == 4


def test_a_failed_save_keeps_the_class_unsaved(teacher, tmp_path):
    teacher.press("Ctrl+D")
    (tmp_path / "three.toml").unlink()
    (tmp_path / "three.toml").mkdir()
    teacher.press("Ctrl+S")
    assert "that is a folder" in teacher.banner
    assert teacher.workspace.open_class.is_modified


def test_an_unsaved_class_is_offered_back_after_a_kill(teacher, launch, tmp_path):
    teacher.press("Ctrl+D")
    plan, folder = teacher.workspace.open_class.plan, home() / "unsaved"
    teacher.wait(lambda: list(folder.glob("[!.]*.json")))
    (folder / "orphan.json").write_bytes(next(folder.glob("[!.]*.json")).read_bytes())
    user = launch()
    user.window.recovery.offer(user.window)
    user.settle()
    user.click("Restore")
    assert user.workspace.open_class.plan == plan
    assert user.workspace.open_class.origin.path == tmp_path / "three.toml"
    assert user.workspace.open_class.is_modified


def test_a_shipped_class_opens_from_the_gallery(user):
    user.press("Ctrl+L", wait=False)
    gallery = user.visible(Gallery)
    QTest.keyClicks(gallery.search, "laws in an hour")
    user.wait(gallery.cards.currentItem)
    assert gallery.cards.currentItem().data(PATH).stem == "keplers-laws"
    QTest.keyClick(gallery.search, Qt.Key.Key_Return)
    user.settle()
    assert user.visible(QLineEdit, lambda it: it.text() == "Kepler's laws in an hour")
    assert user.workspace.open_class.place == 0
    assert not user.workspace.settings.recent


@pytest.mark.parametrize("question", ["Why?", ""])
def test_a_proof_stays_in_its_place_through_every_step(user, question):
    user.open(locate("newtons-proof"))
    user.document.edit("", {"notes.question": question})
    user.press("F5")
    canvas = user.window.presenter.canvas
    first = canvas.figure.stage.viewport.rect
    user.press("PgDown")
    assert not user.document.solution.scene.title
    assert canvas.figure.stage.viewport.rect == first
    user.clock.pause()
    user.clock.seek(max(user.document.solution.stops))
    if question:
        user.press("PgDown")
    assert user.document.solution.scene.title
    assert canvas.figure.stage.viewport.rect == first
