"""Pictures that were true to the numbers, yet told the eye something false."""

import math

import numpy as np
import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.labels import LabelSpace
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.drawing.theme import DARK
from orbitviz.figure.export.film import SECONDS_PER_LAP
from orbitviz.figure.page.law_caption import law_equations
from orbitviz.solution.description import ending
from orbitviz.solution.solve import solve_scene
from tests.figure.pictures import orbit, paint
from tests.solution.book_problems import posed

pytestmark = pytest.mark.usefixtures("qapp")


def well(solution):
    (plot,) = paint(solution, part="potential").figure.plots
    return plot


@pytest.mark.parametrize(("k", "r"), [(1, 1), (7, 0.3), (1e-6, 4e3)])
def test_the_inverse_cubes_circle_has_a_level_well_and_is_called_unstable(k, r):
    solution = orbit(f"-{k}/r^3", r, v_theta=math.sqrt(k) / r)
    plot, spin = well(solution), k / (2 * r * r)
    assert plot.axes.y.low < -spin and spin < plot.axes.y.high < 10 * spin
    assert np.ptp(plot.traces()[0].y) == 0
    assert any("unstable" in it for it in solution.motion.warnings)


@pytest.mark.parametrize("law", ["-1/r^2", "-1/r^2.9", "-1/r^3 - (r - 1)^3"])
def test_a_circle_in_a_well_is_not_called_unstable(law):
    assert not orbit(law, v_theta=1).motion.warnings


@pytest.mark.parametrize(
    ("law", "speed"),
    [("-(r^5 - r)", math.sqrt(2 / 3)), ("-r^9", 1.4), ("-1/r^2", 1.05), ("-exp(4*r - 4)", 0.7)],
)
def test_a_narrow_well_fills_the_plot(law, speed):
    solution = orbit(law, v_theta=speed)
    plot, motion = well(solution), solution.motion
    x, y, (curve, *_) = plot.axes.x, plot.axes.y, plot.traces()
    assert motion.energy - curve.y.min() > 0.2 * (y.high - y.low)
    assert motion.r_max - motion.r_min > 0.1 * (x.high - x.low)


def test_a_steep_outer_wall_does_not_dwarf_a_circles_well():
    # V_eff rises by 0.19 from r = 1 in to 0.8, and by 35 out to 1.8.
    assert well(orbit("-r^9", v_theta=1)).axes.y.high < 3


@pytest.mark.parametrize(
    ("law", "speed", "most"), [("-(r + 1)/r^3", 1, 1), ("-1/r^3", 0.9, 1), ("-1/r^3", 0.9999, 6)]
)
def test_a_spiral_into_the_centre_plays_within_a_minute(law, speed, most):
    solution = orbit(law, v_theta=speed)
    laps = solution.duration / solution.lap
    assert laps == pytest.approx(most)
    assert laps * SECONDS_PER_LAP < 60


def test_the_launch_arrow_is_not_named_after_a_force():
    words = paint(orbit(), interactive=True).words
    assert "Launch velocity" in words
    assert "Drag" not in words


def test_a_label_at_the_edge_does_not_fall_back_across_its_line():
    image = QImage(300, 200, QImage.Format.Format_ARGB32)
    painter = QPainter(image)
    sheet = Sheet(painter, DARK, QRectF(0, 0, 300, 200), LabelSpace())
    tip = 260 + 100j
    assert sheet.label(Text("Launch velocity", "#000000"), tip, 1, clear_of=[260 + 190j, 260 + 10j])
    painter.end()
    assert sheet.labels.taken[-1].edges[1] < 260


@pytest.mark.parametrize("mass", [1, 3])
def test_an_attraction_is_headed_as_it_was_typed(mass):
    scene = posed("P = mu/r^2", "mu = 2", "r = 1, v_theta = 1", force=f"mass = {mass}")
    assert law_equations(solve_scene(scene)) == [r"P = \frac{\mu}{r^{2}}"]


@pytest.mark.parametrize(("radius", "words"), [(6378.137, "Collides"), (6498, "above the surface")])
def test_a_run_that_stops_in_the_air_is_no_collision(radius, words):
    run = f"central_body = earth, collision_radius = {radius}"
    scene = posed("-mu/r^2", "mu = 398600", "r = 7000, v_theta = 3", units="km-s", run=run)
    assert words in ending(solve_scene(scene))
