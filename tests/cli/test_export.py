import math
import os
import subprocess
import sys
from unittest import mock

import pptx
import pypdf
import pytest

import orbitviz
from orbitviz.cli import main
from orbitviz.figure.export import headless
from orbitviz.scene.class_plan import ClassPlan
from orbitviz.storage.class_file import class_text
from tests.figure.export.exports import ELLIPSE, rgba


@pytest.fixture(autouse=True)
def scene(qapp, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (path := tmp_path / "scene.toml").write_text(ELLIPSE)
    return path


def export(line):
    try:
        return main(["export", "scene.toml", *line.split()])
    except SystemExit as leaving:
        return leaving.code


def test_it_needs_no_display_whatever_the_environment_asks_for():
    desktop = {"QT_QPA_PLATFORM": "xcb", "QT_QPA_PLATFORMTHEME": "gtk3", "QT_SCALE_FACTOR": "2"}
    done = subprocess.run(
        [sys.executable, "-m", "orbitviz", "export", "scene.toml", "-o", "a.png"],
        env={**os.environ, **desktop, "DISPLAY": "", "WAYLAND_DISPLAY": ""},
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stdout, done.stderr) == (0, "Saved a.png\n", "")
    assert rgba("a.png").shape == (1080, 1920, 4)


@pytest.mark.parametrize(
    ("view", "flags", "time"),
    [("", "", math.tau), ("time = 0", "", 0), ("time = 2", "", 2), ("time = 2", "--time 50", 50)],
)
def test_the_moment_shown(scene, view, flags, time):
    scene.write_text(f"{ELLIPSE}[view]\n{view}")
    assert export(f"-o a.png --size 320x180 {flags}") == 0
    assert orbitviz.load("a.png").view.time == pytest.approx(time)


def test_a_time_after_the_run_lengthens_it(scene):
    scene.write_text(f"{ELLIPSE}[run]\nduration = 2")
    assert export("-o a.png --size 320x180 --time 5") == 0
    pictured = orbitviz.load("a.png")
    assert (pictured.view.time, pictured.run.duration) == (5, 5)


def test_a_time_after_a_plunge_shows_its_end(scene):
    scene.write_text(ELLIPSE.replace("v_theta = 2", ""))
    assert export("-o a.png --size 320x180 --time 5") == 0
    assert orbitviz.load("a.png").view.time == pytest.approx(math.pi * 0.2**1.5)


def test_size_theme_part_and_transparency():
    assert export("-o a.png --size 300X200 --theme print --part orbit --transparent") == 0
    pixels = rgba("a.png")
    assert pixels.shape == (200, 300, 4)
    assert pixels[0, 0, 3] == 0
    assert (pixels[..., 0] == pixels[..., 2]).all()


def test_the_trajectory_is_the_one_that_solve_writes(tmp_path):
    assert export("-o a.csv") == main(["solve", "scene.toml", "--csv", "b.csv"]) == 0
    assert (tmp_path / "a.csv").read_bytes() == (tmp_path / "b.csv").read_bytes()


def test_a_flag_that_does_not_apply_is_pointed_out(tmp_path, capsys):
    assert export("-o a.csv --table sectors --fps 0") == 0
    assert "--fps makes no difference" in capsys.readouterr().err
    assert (tmp_path / "a.csv").read_text().startswith("sector,t0,t1,area\n")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("-o a.bmp", "must end in"),
        ("-o a.png --size 99999x99999", "too large"),
        ("second-law -o a.png", "holds one scene"),
        ("-o a.pptx --layout worksheet", "must end in .pdf."),
        ("-o a.png --size big", "not a size"),
        ("-o a.png --time -1", "0 or later"),
        ("-o a.png --time nan", "not a number"),
        ("-o a.png --time 1e300", "time"),
        ("-o a.svg --time 1e300", "time"),
        ("-o a.png --theme pink", "projector"),
        ("-o none/a.pdf", "folder does not exist"),
    ],
)
def test_bad_input_names_its_cause(tmp_path, scene, capsys, line, cause):
    assert export(line) == 2
    assert cause in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == [scene]


def pages_in(path):
    return [page.extract_text() for page in pypdf.PdfReader(path).pages]


def test_one_scene_to_pdf_is_the_figure_unless_a_layout_is_asked_for():
    assert export("-o a.pdf") == export("-o b.pdf --layout worksheet --paper Letter") == 0
    sizes = [list(pypdf.PdfReader(name).pages[0].mediabox)[2:] for name in ("a.pdf", "b.pdf")]
    assert sizes == [[1440, 810], [612, 792]]


def test_several_scenes_or_a_class_make_slides(tmp_path):
    assert export("second-law -o a.pdf") == 0
    titles = [page.splitlines()[0] for page in pages_in("a.pdf")]
    assert titles == ["An ellipse", "Question 2", "Kepler's second law"]
    plan = ClassPlan("Tuesday", (orbitviz.load("scene.toml"),))
    (tmp_path / "scene.toml").write_text(class_text(plan), encoding="utf-8")
    assert export("-o b.pptx") == 0
    slides = pptx.Presentation("b.pptx").slides
    assert [slide.shapes.title.text for slide in slides] == ["Tuesday", "An ellipse"]


def test_a_worksheet_takes_no_theme(capsys):
    assert export("-o a.pdf --layout worksheet --theme dark") == 0
    assert "--theme makes no difference" in capsys.readouterr().err


def test_a_video_needs_no_console(monkeypatch, tmp_path):
    """As under pythonw.exe."""
    pytest.importorskip("av", reason="the video extra is not installed")
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    assert export("-o a.mp4 --size 320x180 --seconds 0.1") == 0
    assert b"avc1" in (tmp_path / "a.mp4").read_bytes()


@pytest.mark.parametrize(("system", "plugin"), [("win32", "windows"), ("darwin", "offscreen")])
def test_drawing_starts_a_platform_that_knows_the_systems_fonts(monkeypatch, system, plugin):
    application = mock.Mock(**{"instance.return_value": None})
    monkeypatch.setattr(headless, "QGuiApplication", application)
    monkeypatch.setattr(headless, "sys", mock.Mock(platform=system))
    headless.start_qt()
    application.assert_called_once_with(["orbitviz", "-platform", plugin])
