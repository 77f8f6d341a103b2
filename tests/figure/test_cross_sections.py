"""The numbers and names that a beam's picture shows."""

import pytest

from orbitviz.solution.solve import solve_scene
from tests.figure.pictures import lesson, paint


def words_on(name, changes=None):
    picture = paint(solve_scene(lesson(name).scene.changed(changes or {})), size=(1280, 720))
    assert not picture.faults()
    return " ".join(picture.words)


@pytest.mark.parametrize(
    ("name", "shown", "absent"),
    [
        ("hard-sphere", [r"\sigma_\mathrm{total}", "12.57", r"d\sigma/d\Omega"], "captured"),
        ("capture-by-a-point", [r"\sigma_\mathrm{capture}", "6.283", "captured"], "total"),
        ("rainbow-scattering", ["rainbow", "−24.07°", "glory"], "orbiting"),
        ("orbiting", [r"b_\mathrm{orbiting}", "1.920"], "rainbow"),
    ],
)
def test_each_number_shows_only_where_it_applies(qapp, name, shown, absent):
    written = words_on(name)
    assert [each for each in shown if each not in written] == []
    assert absent not in written


def test_predicting_hides_what_is_captured(qapp):
    assert "capture" not in words_on("capture-by-a-point", {"view.predict": True, "notes": {}})


def test_a_beam_that_starts_far_away_still_has_its_cross_section(qapp):
    far = {"force": {"radial": "2r exp(-r^2)"}, "launch.r": 1e4, "notes": {}}
    written = words_on("hard-sphere", far | {"scattering": {"energy": 3, "b": 1}})
    assert "No path" not in written
    assert "rainbow" in written
