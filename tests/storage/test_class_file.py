"""Class files: written whole, read as people save them, and refused with a cause."""

import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from orbitviz.errors import InputError
from orbitviz.locations import DOCS
from orbitviz.scene.class_plan import ClassPlan
from orbitviz.storage.class_file import class_text, parse_class
from orbitviz.storage.classes import read_covers, read_scenes
from orbitviz.storage.lessons import CLASSES, by_name, is_class_text, read_lessons
from orbitviz.storage.origin import first_origin, read_scene_or_class

BY_HAND = """\
# For Tuesday
format = 1
title = "Tuesday, période 3"

[[scenes]]
lesson = "second-law"
question = "Where is it fastest?"

[[scenes]]
title = "A spring"
force.radial = "-r"
launch = { r = 1, v_theta = 2 }
"""
TRICKY = ["[force]", "\n[[scenes]]\n", "'''", '"""', "\\", "'", '"', "#", "\n", "θ", "a", "\t"]


def test_every_lesson_survives_in_a_class_that_needs_no_other_file():
    plan = ClassPlan("All", tuple(lesson.scene for lesson in read_lessons()[0]))
    text = class_text(plan)
    assert not [scene for scene in tomllib.loads(text)["scenes"] if "lesson" in scene]
    assert parse_class(text) == plan


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.lists(st.sampled_from(TRICKY), max_size=8).map("".join))
def test_words_that_look_like_toml_stay_words(words):
    scene = first_origin().latest.changed({"title": words, "notes.answer": words})
    plan = ClassPlan(words, (scene, scene))
    assert is_class_text(text := class_text(plan))
    assert parse_class(text) == plan


def test_two_long_tables_travel_in_one_class():
    scene = read_scenes("mars-measured").scenes[0]
    scenes = [
        scene.changed({"measurements.data": f"t,x,y\n{row * 3000}"})
        for row in ("1,2,3\n", "[4,5]\n")
    ]
    assert parse_class(class_text(ClassPlan("", tuple(scenes)))).scenes == tuple(scenes)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_a_class_written_by_hand(tmp_path, encoding, ending):
    text = BY_HAND.replace("\n", ending).replace(" = ", "\xa0= ")  # as mail programs leave it
    (path := tmp_path / "mine.toml").write_bytes(text.encode(encoding))
    found = read_scenes(path)
    assert (found.title, found.is_class) == ("Tuesday, période 3", True)
    assert [it.title for it in found.scenes] == ["Kepler's second law", "A spring"]
    assert found.scenes[0].notes.question == "Where is it fastest?"


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("format = 1", "format = 2", "format 2.*newer orbitviz"),
        ("second-law", "secnd-law", "Scene 1: .*Did you mean “second-law”"),
        ('"-r"', '"-r +"', "Scene 2: force.radial"),
        ("title =", "titel =", "nearest known one is “title”"),
        ("question =", "units =", "Scene 1: .*not “units”"),
        ('"A spring"', "“A spring”", "Line 10.*\n.*curly quotes"),
    ],
)
def test_a_fault_names_the_file_the_scene_and_the_cause(tmp_path, old, new, cause):
    (path := tmp_path / "mine.toml").write_text(BY_HAND.replace(old, new, 1), encoding="utf-8")
    with pytest.raises(InputError, match=f"mine.toml: .*{cause}"):
        read_scenes(path)


def test_a_folder_keeps_its_classes_and_a_macs_leavings_apart_from_its_lessons(tmp_path):
    (tmp_path / "tuesday.toml").write_text(BY_HAND, encoding="utf-8")
    (tmp_path / "mine.toml").write_text(first_origin().source, encoding="utf-8")
    (tmp_path / "._mine.toml").write_bytes(b"\x00\x05\x16\x07\x00\x02\x00\x00Mac OS X        ")
    (lesson,), faults = read_lessons(tmp_path)
    (cover,), class_faults = read_covers(tmp_path)
    assert (lesson.name, cover.name, faults, class_faults) == ("mine", "tuesday", [], [])


def test_the_manual_lists_the_shipped_classes_and_its_own_class_opens():
    page = next(DOCS.rglob("classes.md")).read_text(encoding="utf-8")
    assert [name for name in by_name(CLASSES) if f"`{name}`" not in page] == []
    assert len(parse_class(page.split("```toml")[1].split("```")[0]).scenes) == 2


@pytest.mark.parametrize("name", by_name(CLASSES))
def test_a_shipped_class_asks_and_answers_in_every_scene(name):
    origin = read_scene_or_class(by_name(CLASSES)[name])
    assert origin.path is None  # Save must not write over it
    assert read_scenes(name).scenes == origin.opened.scenes
    assert len(origin.opened.scenes) >= 5
    assert all(it.title and it.notes.question and it.notes.answer for it in origin.opened.scenes)
