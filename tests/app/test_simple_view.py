"""The Simple view, worked as a school teacher would."""

import math

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QComboBox, QLabel, QLineEdit

from orbitviz.errors import InputError
from orbitviz.figure.page.law_caption import law_block
from orbitviz.figure.page.readouts import chosen_readouts
from orbitviz.storage.lessons import CLASSES, locate, read_lessons
from orbitviz.storage.origin import read_scene_or_class
from orbitviz.storage.reading import parse_scene, read_scene

SUN = """
units = "au-year"
name = "Earth"
force = { radial = "-mu/r^2", per_unit_mass = true }
parameters.mu = 39.4769264089
launch = { r = 1, v_theta = "sqrt(mu/r)" }
particles = [{ name = "Heavy", mass = 1e-3, launch = { r = 2, v_theta = "sqrt(mu/r)" } }]
notes.level = "school"
[view]
readouts = ["r", "v"]
simple = [
    { name = "Mass of the Sun", sets = "central_mass", range = [0.25, 2], now = true },
    { name = "Its mass", sets = "mass", particle = "Heavy", unit = "Earths", range = [1, 500] },
    { name = "Its distance", sets = "distance", particle = "Heavy", range = [1, 4] },
    { sets = "speed" },
]
"""


@pytest.fixture
def teacher(launch):
    return launch(is_full=False)


@pytest.fixture
def sun(teacher, tmp_path):
    (path := tmp_path / "sun.toml").write_text(SUN)
    teacher.open(path)
    teacher.clock.pause()
    teacher.clock.seek(0.25)
    return teacher


def readings(user):
    return {it.title: it.reading for it in user.window.side.simple.named.numbers}


def is_simple(user):
    is_on = user.workspace.view_mode.is_simple
    assert any(it.isVisible() for it in user.window.side.groups) != is_on
    return is_on


def test_school_lessons_open_in_simple_and_each_choice_is_remembered(teacher, launch):
    assert not is_simple(teacher)
    teacher.choose("Activity", "Newton’s proof")
    assert not is_simple(teacher)
    teacher.open(locate("second-law"))
    assert is_simple(teacher)
    teacher.open(locate("vis-viva"))
    assert not is_simple(teacher)
    teacher.click("Simple")
    teacher.open(locate("second-law"))
    teacher.click("Full")
    assert not teacher.window.files.has_unsaved
    teacher.workspace.settings.flush()

    later = launch(is_full=False)
    assert is_simple(later)
    later.open(locate("first-law"))
    assert not is_simple(later)


def test_the_controls_read_in_words_and_units(sun):
    assert readings(sun) == {
        "Mass of the Sun": "1 sun",
        "Its mass": "332.9 Earths",  # a thousandth of 332,946
        "Its distance": "2 au",
        "Launch speed": "29.78 km/s",
    }
    assert "suns" not in [it.text() for it in sun.control("Mass of the Sun").findChildren(QLabel)]


def test_the_picture_is_in_school_terms_only_in_simple(sun):
    def terms():
        solution = sun.document.solution
        law = law_block(solution, sun.workspace.settings.theme, 500)
        return [it.label or it.latex for it in chosen_readouts(solution)], vars(law).get("latex")

    assert terms() == (["Distance", "Speed"], r"F = \frac{GMm}{r^2}")
    sun.click("Full")
    assert terms() == (["r", "v"], None)


def test_the_view_leaves_no_trace_in_the_scene(teacher):
    teacher.click("Simple")
    teacher.document.edit(
        "From the picture", teacher.document.solution.scene.changed({"launch.r": 2})
    )
    teacher.settle()
    assert (teacher.scene.launch.r, teacher.scene.notes.level) == (2, None)


def test_a_control_of_another_particle_leaves_the_chosen_one_alone(sun):
    sun.type("Its distance", "4")
    sun.type("Its mass", "1")
    earth, heavy = sun.document.solution.motions
    assert (earth.radial_period, heavy.radial_period) == pytest.approx((1, 8), rel=1e-4)
    assert sun.scene.name == "Earth"
    assert sun.scene.particles[0].mass == pytest.approx(1 / 332_946, rel=1e-5)


def test_a_control_follows_its_particle_to_a_new_name(sun):
    sun.click("Full")
    sun.choose("Chosen", "Heavy")
    sun.type("Name", "Giant")
    sun.click("Simple")
    assert readings(sun)["Its distance"] == "2 au"


def test_halving_the_sun_now_makes_the_circle_a_parabola_from_that_moment(sun):
    sun.type("Mass of the Sun", "1/2")
    before, after = (leg.motion for leg in sun.motion.legs)
    assert (before.conic.e, after.conic.e) == pytest.approx((0, 1), abs=1e-6)
    assert readings(sun)["Mass of the Sun"] == "0.5 suns"
    sun.clock.seek(0.1)
    assert readings(sun)["Mass of the Sun"] == "1 sun"


def test_a_drag_while_playing_is_one_change_and_one_undo(sun):
    steps = sun.document.history.count()
    sun.clock.play()
    slider = sun.control("Mass of the Sun").slider
    sun.drag(QPoint(150, 9), QPoint(180, 9), QPoint(999, 9), widget=slider)
    assert (len(sun.scene.changes), sun.document.history.count()) == (1, steps + 1)
    assert readings(sun)["Mass of the Sun"] == "2 suns"


def test_without_gravity_it_goes_straight_on_and_start_again_brings_it_back(sun):
    sun.click("Gravity off")
    assert float(sun.motion.at(0.75).r) == pytest.approx(math.hypot(1, math.pi), rel=1e-4)
    sun.click("Add a planet")
    assert len(sun.document.solution.motions) == 3
    sun.click("Remove")
    sun.click("Start again")
    assert sun.scene == parse_scene(SUN)


def test_the_picture_buttons_are_the_full_views_own_switches(sun):
    before = sun.scene.view
    for name in ("Velocity", "Force", "Areas", "Path", "Grid"):
        sun.click(name)
    view = sun.scene.view
    assert set(before.overlays) - set(view.overlays) == {"velocity", "force", "sectors"}
    assert (view.path, view.grid) == (False, "square")


def test_the_presenters_bar_has_the_same_controls_beneath_the_picture(sun):
    sun.press("F5")
    presenter = sun.window.presenter
    presenter.controls.bring_up()
    sun.settle()
    remotes = [it for it in presenter.controls.sliders.remotes if it.isVisible()]
    assert {it.title.text()[:-1]: it.value.text() for it in remotes} == readings(sun)
    assert not presenter.canvas.geometry().intersects(presenter.controls.geometry())
    sun.drag(QPoint(20, 9), QPoint(999, 9), widget=remotes[2].slider)
    assert (remotes[2].value.text(), sun.scene.particles[0].launch.r) == ("4 au", 4)
    sun.click("Gravity off")
    assert sun.scene.changes[0].force is False


def test_a_teacher_chooses_names_and_saves_the_controls_of_their_own_scene(teacher, tmp_path):
    def fill(name, text):
        field = teacher.visible(QLineEdit, lambda it: it.accessibleName() == name)
        field.clear()
        QTest.keyClicks(field, text)

    teacher.click("Simple")
    teacher.click("Choose the controls…")
    for number, option in enumerate(("μ", "None", "None", "None"), 1):
        box = teacher.visible(QComboBox, lambda it, n=number: it.accessibleName() == f"Control {n}")
        box.setCurrentIndex(box.findText(option))
        box.activated.emit(box.currentIndex())
    for name, text in (("Its name", "<b>Pull"), ("From", "3"), ("To", "0,5"), ("Unit", "N")):
        fill(f"{name} 1", text)
    teacher.click("Use these")
    assert teacher.visible(QLabel, lambda it: "a larger one" in it.text())
    fill("From 1", "0.25")
    fill("To 1", "2,5")
    teacher.click("Use these")
    assert readings(teacher) == {"<b>Pull": "1 N"}
    teacher.click("Edit the words…")
    fill("Title", "Mine")
    teacher.click("Done")
    teacher.press("Ctrl+S")
    teacher.pick_file(path := tmp_path / "mine.toml")
    saved = read_scene(path)[0]
    assert (saved.title, saved.view.simple[0].range) == ("Mine", (0.25, 2.5))


def fits(user):
    side = user.window.side
    user.settle()
    scrolls = [it.verticalScrollBar().maximum() for it in (side, side.simple.words.area)]
    return not any(scrolls) and side.widget().width() <= side.viewport().width()


def test_every_school_scene_fits_a_small_laptop_and_keeps_its_named_controls(teacher):
    teacher.window.resize(1366, 700)  # a title bar and a task bar take the rest

    def check():
        named = teacher.scene.view.simple
        assert is_simple(teacher) and fits(teacher), teacher.scene.title
        assert len(readings(teacher)) == (len(named) or max(len(readings(teacher)), 1))

    for lesson in read_lessons()[0]:
        if lesson.scene.notes.level == "school" and not lesson.scene.measurements:
            teacher.open(lesson.path)
            check()
    for path in sorted(CLASSES.glob("*.toml")):
        scenes = read_scene_or_class(path).opened.scenes
        if all(scene.notes.level == "school" for scene in scenes):
            teacher.open(path)
            for place in range(len(scenes)):
                teacher.workspace.show_entry(place)
                teacher.settle()
                check()


@pytest.mark.parametrize(
    ("control", "cause"),
    [
        ('{ name = "A" }', "either"),
        ('{ sets = "sped" }', "speed"),
        ('{ sets = "speed", now = true }', "now"),
        ('{ sets = "mass", unit = "tons" }', "Earths"),
        ('{ parameter = "mu", particle = "Heavy" }', "particle"),
        ('{ sets = "speed", range = [2, 1] }', "least"),
    ],
)
def test_a_faulty_control_in_a_file_is_explained(control, cause):
    with pytest.raises(InputError, match=cause):
        parse_scene(f"{SUN.partition('simple =')[0]}simple = [{control}]")


def test_a_planet_is_renamed_and_recoloured_without_the_full_view(teacher):
    teacher.open(locate("gravity-off"))
    teacher.click("Add a planet")
    teacher.click("Edit the words…")
    teacher.type("Name", "Vulcan")
    teacher.choose("Colour", "Green")
    assert (teacher.scene.name, teacher.scene.colour) == ("Vulcan", "green")
    assert [it.name for it in teacher.scene.particles] == ["Earth"]
