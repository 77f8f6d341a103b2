"""Reading and writing scene files."""

import contextlib
import tomllib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import orbitviz
from orbitviz.errors import InputError
from orbitviz.scene.activities import ACTIVITIES
from orbitviz.scene.scene import Scene
from orbitviz.storage.lessons import LESSONS
from orbitviz.storage.reading import parse_scene, read_scene
from orbitviz.storage.writing import scene_text

COMET = """\
# Für Dienstag
title = "Comète de Halley"

[force]
radial = "-mu/r^2"  # gravity

[parameters]
mu = 1.5

[launch]
r = 1
v_theta = 1.2
"""
FORMAT_1 = sorted((Path(__file__).parent / "format_1").glob("*.toml"))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_files_as_notepad_and_mail_save_them(tmp_path, encoding, newline):
    (path := tmp_path / "comet.toml").write_bytes(COMET.replace("\n", newline).encode(encoding))
    scene = orbitviz.load(path)
    assert (scene.title, scene.parameters["mu"]) == ("Comète de Halley", 1.5)


def test_greek_keys_and_no_break_spaces():
    assert parse_scene(COMET.replace("mu = ", "μ\xa0= ")).parameters == {"mu": 1.5}


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"-mu/r^2"', "“-mu/r^2”", "curly quotes"),
        ("1.5", "1,5", "decimal comma"),
        ("1.5", '"1.5 km"', "no units, so “km” cannot be converted"),
        ('"-mu/r^2"', "-mu/r^2", "go in quotes"),
        ("v_theta", "v_teta", "“launch.v_teta”. The nearest known one is “launch.v_theta”"),
        ("-mu/", "-nu/", "nu"),
        ("r = 1\n", "", "launch.r is missing"),
        ("r = 1\n", "r = nan\n", "finite"),
        ("r = 1\n", "r = 1\nr = 2\n", "repeats"),
        ("title", "format = 2\ntitle", "format 2"),
        ("title", 'units = "au-years"\ntitle', "au-year"),
        ("title", "x = " + "[" * 5000 + "\ntitle", "nest too deeply"),
        ("title", "#" * 300_000 + "\ntitle", "longer than"),
    ],
    ids=lambda text: ascii(text[:20]),
)
def test_a_fault_is_named(old, new, cause):
    with pytest.raises(orbitviz.InputError, match=cause):
        parse_scene(COMET.replace(old, new))


def test_a_missing_file_and_a_misspelt_lesson_are_named(tmp_path):
    with pytest.raises(orbitviz.InputError, match=r"gone\.toml"):
        orbitviz.load(tmp_path / "gone.toml")
    with pytest.raises(orbitviz.InputError, match="second-law"):
        orbitviz.load("secnd-law")


def test_writing_keeps_comments_and_leaves_defaults_out():
    text = scene_text(parse_scene(COMET).changed({"force.radial": "-mu/r"}), COMET)
    assert "# Für Dienstag" in text
    assert 'radial = "-mu/r"  # gravity' in text
    assert "[view]" not in text


@pytest.mark.parametrize("path", [*FORMAT_1, *sorted(LESSONS.glob("*.toml"))], ids=lambda p: p.stem)
def test_a_scene_reads_back_as_written(path):
    scene = read_scene(path)[0]
    assert parse_scene(scene_text(scene)) == scene


def test_format_1_has_a_fixture_for_every_activity():
    assert {orbitviz.load(path).activity for path in FORMAT_1} == set(ACTIVITIES)


@settings(derandomize=True, max_examples=60, deadline=None, database=None)
@given(st.text(max_size=40), st.floats(1e-99, 1e99))
def test_any_words_and_numbers_survive_a_save(words, number):
    changes = {"title": words, "notes.text": f"{words}\n{words}", "launch.r": number}
    scene = parse_scene(COMET).changed(changes)
    assert parse_scene(scene_text(scene, COMET)) == scene


SCRAPS = st.sampled_from(
    [*"[]{}\"'=,.#\n\\-", "inf", "true", "1e400", "9" * 400, "[[ghosts]]", "[view]", "1979-05-27"]
)


@settings(derandomize=True, max_examples=500, deadline=None, database=None)
@given(st.sampled_from(FORMAT_1), st.data())
def test_a_mangled_file_gives_a_scene_or_a_refusal(path, data):
    text = path.read_text(encoding="utf-8")
    for _ in range(data.draw(st.integers(1, 3))):
        start = data.draw(st.integers(0, len(text)))
        end = start + data.draw(st.integers(0, 12))
        text = text[:start] + data.draw(SCRAPS | st.text(max_size=3)) + text[end:]
    with contextlib.suppress(orbitviz.InputError):
        assert parse_scene(text).activity in ACTIVITIES


def test_each_activity_has_its_own_usual_view():
    scene = parse_scene(COMET + '[newton]\n[view]\ngrid = "polar"\n')
    assert (scene.view.overlays, scene.view.plots, scene.view.grid) == ((), (), "polar")
    as_an_orbit = scene.changed({"view": parse_scene(COMET).view})
    assert parse_scene(scene_text(as_an_orbit)) == as_an_orbit


@pytest.mark.parametrize("row", ["1,2,3\n", "1,2,'''\n", '1,"2",\\3\r\n', "1,2,3'"])
def test_a_long_table_survives_two_saves_with_its_comments(row):
    source = "# Tuesday\n[measurements]\ndata = ''\n"
    scene = parse_scene(source).changed({"measurements.data": row * 60_000})
    for _ in range(2):
        source = scene_text(scene, source)
        assert tomllib.loads(source)["measurements"]["data"] == row * 60_000
        assert parse_scene(source) == scene
    assert "# Tuesday" in source


@pytest.mark.parametrize("key", ["force.mass", "velocity.radial", "launch.r", "newton.steps"])
def test_an_edit_to_a_table_that_is_absent_is_refused(key):
    with pytest.raises(InputError, match=key.partition(".")[0]):
        Scene().changed({key: 1})
