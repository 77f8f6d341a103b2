"""How much work one edit makes, and on which thread."""

import threading

import pytest

from orbitviz.physics import zero
from orbitviz.scene.scene import Scene
from tests.app.posing import fill, launch_by, law


@pytest.fixture
def surveys(monkeypatch):
    """The thread of each survey of a law that is made outside a solve."""
    threads, survey = [], zero.SurveyCache

    def noted(*arguments):
        threads.append(threading.current_thread())
        return survey(*arguments)

    monkeypatch.setattr(zero, "SurveyCache", noted)
    return threads


def test_a_typed_law_changes_the_scene_once(user, monkeypatch):
    keys, changed = [], Scene.changed
    monkeypatch.setattr(Scene, "changed", lambda it, new: keys.append(new) or changed(it, new))
    law(user, "-m/r^3 - m r")
    assert len([it for it in keys if any(key.startswith(("force", "launch")) for key in it)]) == 1
    assert user.scene.force.mass.text == "m"


def test_a_parameter_finds_the_zero_of_v_once_and_on_the_worker(user, surveys):
    law(user, "-k r^n")
    surveys.clear()
    fill(user, n=2)
    assert len(surveys) == 1
    fill(user, k=2)
    assert surveys == surveys[:1] != [threading.main_thread()]
    assert user.motion.potential_zero == "centre"


def test_a_launch_that_needs_the_solver_is_found_on_the_worker(user, surveys):
    fill(user, Speed="v_esc/2", μ=2)
    assert user.motion.h == pytest.approx(1)
    user.click("Escape speed")
    assert user.motion.h == pytest.approx(2)
    steps = user.document.history.count()
    user.click("Escape speed")
    assert user.document.history.count() == steps
    launch_by(user, "apsides", Apoapsis=3)
    assert user.motion.r_max == pytest.approx(3)
    assert surveys and threading.main_thread() not in surveys
