"""A picture and the settings, as version 1.0 wrote them. The files are never edited."""

import math
import shutil
from pathlib import Path

import pytest

import orbitviz
from orbitviz.app.export.choices import Choices
from orbitviz.app.state.settings import Settings
from orbitviz.storage.reading import read_scene

FOLDER = Path(__file__).parent / "release_1_0"


def test_its_picture_opens_at_the_same_moment_of_the_same_motion():
    scene, source = read_scene(FOLDER / "ellipse.png")
    assert source.startswith("# kept")
    assert (scene.title, scene.view.time, scene.view.plots) == ("Kepler, θ", 2, ("areas",))
    apoapsis = orbitviz.solve(scene).at(math.pi)  # a = 1 and e = 0.6
    assert (apoapsis.x, apoapsis.vy) == pytest.approx((-1.6, -0.5), rel=1e-12)


def test_its_settings_are_all_kept(qapp, private_home):
    shutil.copy(FOLDER / "settings.ini", private_home)
    settings = Settings(qapp)
    assert (settings.theme.name, settings.text_size) == ("projector", 1.25)
    assert settings.large_pointer
    assert settings.recent == [Path("/lessons/Übung θ/comet.toml")]
    assert Choices.remembered(settings) == Choices(
        ".gif", "orbit", "light", 1280, 720, 300, transparent=True, gif_fps=10, table="sectors"
    )
