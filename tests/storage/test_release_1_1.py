"""A class, a picture and the settings, as version 1.1 wrote them. The files are never edited."""

import math
import shutil
from pathlib import Path

import pytest

import orbitviz
from orbitviz.app.export.choices import Choices
from orbitviz.app.state.settings import Settings
from orbitviz.storage.classes import read_scenes
from orbitviz.storage.reading import parse_scene

FOLDER = Path(__file__).parent / "release_1_1"


def test_in_its_class_the_law_is_still_a_force_and_h_still_a_parameter():
    plan = read_scenes(str(FOLDER / "class.toml"))
    heavy, lighter = plan.scenes
    assert (plan.title, heavy.ghosts[0].label) == ("Übung θ", "Slower")
    coasts = [orbitviz.solve(scene).legs[0].motion for scene in (heavy, lighter)]
    assert [it.conic.e for it in coasts] == pytest.approx([0, 0.25], abs=1e-12)  # 1 − m/2


def test_its_picture_opens_at_the_same_moment_of_the_same_flight():
    scene = orbitviz.load(FOLDER / "probe.png")
    assert (scene.view.time, scene.view.prediction) == (900, "7000")
    assert orbitviz.solve(scene).at(600).speed == pytest.approx(math.sqrt(398600 / 7000) + 0.5)


def test_its_settings_are_kept(qapp, private_home):
    shutil.copy(FOLDER / "settings.ini", private_home)
    settings = Settings(qapp)
    assert settings.theme.name == "light"
    chosen = Choices.remembered(settings, "worksheet")
    assert (chosen.paper, chosen.width) == ("letter", 1280)


@pytest.mark.parametrize(
    ("unit", "size"),
    [("light_year", 299_792_458 * 365.25 * 86400), ("Ms", 1e6), ("Gg", 1e6), ("tons", 907.18474)],
)
def test_the_rarer_units_that_it_could_save_keep_their_size(unit, size):
    text = f'units = "si"\nforce.radial = "-1/r^2"\nlaunch.r = 1\nparameters.q = "3 {unit}"'
    assert parse_scene(text).parameters["q"] == pytest.approx(3 * size)
