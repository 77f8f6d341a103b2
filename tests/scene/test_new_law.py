"""Under a new law a launch keeps as many of its formulas as it can."""

import pytest

from orbitviz.editing.laws import settled
from orbitviz.scene.amount import written
from tests.solution.book_problems import posed


@pytest.mark.parametrize(
    ("speed", "law"),
    [("speed = v_esc", "-mu r"), ("v_theta = v_esc/2", "-mu r"), ("speed = v_circ", "mu/r^2")],
)
def test_only_a_speed_that_the_law_lacks_becomes_a_number(speed, law):
    before = posed("-mu/r^2", "mu = 1, a = 3", f"r = a, {speed}")
    launch = settled(before.changed({"force.radial": law}), before).launch
    assert written(launch.r) == "a"
    assert not (written(launch.speed) or written(launch.v_theta))
    assert launch.v_theta == pytest.approx(before.launch.v_theta)
