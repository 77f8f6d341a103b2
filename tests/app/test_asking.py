"""When, Find, and launching in a book's words, in the window."""

import math

import pytest

from orbitviz.solution.description import title_of
from tests.app.posing import launch_by

ASK = "Ask when, or find a value"
E = 1.26**2 - 1  # of the first scene, launched from r = 1
A = 1 / (1 - E)
PERIOD = math.tau * A**1.5


def test_when_takes_the_clock_there_and_then_to_the_next_time(user):
    user.unfold(ASK)
    first = (math.pi / 2 - E) * A**1.5
    user.type("When", "r = a")
    assert (user.clock.t, user.clock.playing) == (pytest.approx(first), False)
    user.type("When", "r = a")
    assert user.clock.t == pytest.approx(PERIOD - first)
    user.type("When", "2.5")
    assert user.clock.t == 2.5
    user.type("When", "r = 9")
    assert "never" in user.control("When").answer.text()
    user.type("Speed", "1.3")
    assert not user.control("When").answer.isVisible()


def test_a_run_is_lengthened_to_hold_the_moment(user):
    user.type("Speed", "v_esc")
    user.unfold(ASK)
    user.type("When", "r = 101")  # by Barker's equation, with tan(θ/2) = 10
    user.wait(lambda: user.clock.t == pytest.approx(math.sqrt(2) * (10 + 1000 / 3)))


def test_find_sets_the_launch_speed_as_one_undo_step(user):
    user.unfold(ASK)
    user.type("So that", "r_max = 4")
    assert user.scene.launch.v_theta == pytest.approx(math.sqrt(1.6))
    assert user.control("So that").answer.text() == "v₀ = 1.26491"
    user.press("Ctrl+Z")
    assert user.scene.launch.v_theta == 1.26
    assert not user.control("So that").answer.isVisible()


def test_neither_speed_button_turns_the_launch(user):
    user.type("Direction °", "45")
    for title, speed in (("Circular speed", 1), ("Escape speed", math.sqrt(2))):
        user.click(title)
        launch = user.scene.launch
        assert (launch.v_r, launch.v_theta) == pytest.approx((speed / math.sqrt(2),) * 2)
    user.click("Make it a circle")
    assert user.motion.kind == "circular"


@pytest.mark.parametrize(
    ("way", "typed", "r_min"),
    [
        ("by period", {"e": "0.5", "Period": "16 pi"}, 2),
        ("from far away", {"Speed": "0.5", "Impact": "3"}, 1),
        ("by x and y", {"x": "2", "vy": "1"}, 2),
        ("by flight path", {"Speed": "v_circ", "Climb °": "30"}, 0.5),
    ],
)
def test_launching_in_a_books_words(user, way, typed, r_min):
    launch_by(user, way)
    for title, text in typed.items():
        user.type(title, text)
    assert user.motion.r_min == pytest.approx(r_min)


def test_a_typed_law_gets_a_title_that_fits_and_shows_its_apsides(user):
    def words():
        return title_of(user.document.solution)

    user.type("Radial force", "-1.1/r^2")
    assert words() == "An ellipse about a focus"
    assert {"conic_e", "r_min", "r_max"} <= set(user.scene.view.readouts)
    user.type("Speed", "2")
    assert words() == "A hyperbola about a focus"
    user.type("Radial force", "-1/r")
    assert words() == "A rosette between two circles"
