"""What the overlays draw is where the geometry says it should be."""

import cmath

import numpy as np
import pytest

from orbitviz.figure.catalogue import can_draw
from orbitviz.figure.drawing.theme import DARK
from orbitviz.figure.layers.tools.prediction import largest_gap
from orbitviz.scene.vocabulary import OVERLAYS
from orbitviz.solution.working.annotating import with_working
from tests.figure.pictures import lesson, orbit, paint, showing

pytestmark = pytest.mark.usefixtures("qapp")


def arrows(picture, colour):
    """With y up, in the order drawn."""
    return [(tip - tail).conjugate() for tail, tip, ink in picture.arrows if ink == colour]


def lines(picture, colour):
    return [picture.places(points) for points, ink in picture.lines if ink == colour]


def drawn(picture, colour, *ends):
    found = (it for it in lines(picture, colour) if len(it) == len(ends))
    return any(np.allclose(it, ends, atol=1e-6) for it in found)


@pytest.mark.parametrize(
    ("name", "left_out"),
    [
        ("second-law", "tube planets"),
        ("halleys-comet", "tube"),
        ("parabola", "tube planets string apsidal_angle anomalies"),
        ("areas-repulsion", "tube planets circles apsidal_angle anomalies"),
        ("areas-rosette", "tube planets conic directrix string velocity_parts anomalies"),
        (
            "bead-in-tube",
            "planets conic directrix string velocity_parts circles apsidal_angle anomalies",
        ),
    ],
)
def test_which_overlays_apply(name, left_out):
    absent = {it for it in OVERLAYS if not can_draw(it, lesson(name))}
    assert absent == {*left_out.split(), "velocity_triangle", "town"}  # two bodies; the Earth


@pytest.mark.parametrize("sense", [1, -1])
def test_the_velocitys_components_add_up_to_it(sense):
    solution = showing(orbit(v_r=0.5, v_theta=sense), ["velocity_components", "velocity"])
    radial, transverse, whole = arrows(paint(solution, 0), DARK.velocity)
    assert radial + transverse == pytest.approx(whole)
    assert transverse / radial == pytest.approx(2j * sense)


def test_the_accelerations_components_on_a_circle():
    solution = lesson("uneven-circle")
    theta = solution.scene.launch.theta
    speed = 1 - 0.6 * np.sin(theta)
    radial, transverse, whole = arrows(paint(solution, 0), DARK.force)
    assert radial + transverse == pytest.approx(whole)
    true = complex(-speed, -0.6 * np.cos(theta)) * cmath.rect(1, theta)
    assert cmath.phase(whole / true) == pytest.approx(0, abs=1e-9)


def test_u_stands_still_while_w_turns():
    solution = showing(lesson("two-velocities"), ["velocity_parts"])
    for t in (0, 2, 11):
        u, w = arrows(paint(solution, t), DARK.geometry)
        assert u.real == pytest.approx(0, abs=1e-5)
        assert w / u == pytest.approx(np.exp(1j * solution.motion.at(t).theta) / 0.6)


def test_the_foot_of_the_perpendicular_on_a_straight_line():
    assert drawn(paint(lesson("areas-no-force"), 1), DARK.geometry, 0, 3j)


def test_the_arc_of_phi_spans_alpha():
    picture = paint(lesson("equiangular-spiral"), 9)
    arc = next(it for it in lines(picture, DARK.geometry) if len(it) > 2)
    place = np.exp(9 / np.tan(1.35) + 9j)
    assert np.angle((arc[[0, -1]] - place) / place) == pytest.approx([0, 1.35], abs=1e-6)


def test_the_parts_of_an_ellipse():
    solution = orbit(v_theta=1.6**0.5)  # e = 0.6, a = 2.5, b = 2
    picture = paint(showing(solution, ["conic", "string", "directrix"]), 0)
    for ends in ((0, 1.6j), (-1.5, -4), (-1.5, -1.5 - 2j)):
        assert drawn(picture, DARK.geometry, *ends)
    assert drawn(picture, DARK.tool, 0, 1, -3)
    assert drawn(picture, DARK.prediction, 1, 1.6 / 0.6)
    assert {"5.000", "0.6000"} <= set(picture.words)


def test_the_weight_points_down_and_the_reaction_across_the_tube():
    picture = paint(lesson("bead-in-tube"), 4)
    weight, reaction = arrows(picture, DARK.force)
    assert cmath.phase(weight) == pytest.approx(-np.pi / 2)
    assert cmath.phase(reaction / cmath.rect(1, 4)) == pytest.approx(np.pi / 2)
    assert {"mg", "N"} <= set(picture.words)


@pytest.mark.parametrize(("name", "sense"), [("drag", -1), ("thrust", 1)])
def test_the_torque_turns_the_right_way(name, sense):
    (ring,) = lines(paint(lesson(name), 3, part="orbit"), DARK.force)
    assert np.sign(np.angle(ring[1] / ring[0])) == sense
    assert r"\tau = 0" in paint(showing(orbit(), ["torque"])).words


@pytest.mark.parametrize("sense", [1, -1])
def test_l_stands_still_on_the_right_side_of_the_plane(sense):
    solution = showing(orbit(v_theta=1.2 * sense), ["plane"])
    first, later = (arrows(paint(solution, t), DARK.momentum)[0] for t in (0, 4))
    assert later == pytest.approx(first)
    assert np.sign(first.imag) == sense


@pytest.mark.parametrize("sense", [1, -1])
def test_the_arcs_of_the_apsidal_angle_and_the_precession(sense):
    # Under −1/r² − c/r³ the apsidal angle is π/√(1 − c/h²), here 6π/5.
    solution = orbit("-1/r^2 - 0.6875/r^3", v_theta=1.5 * sense)
    picture = paint(showing(solution, ["apsidal_angle"]))
    for colour, angle in ((DARK.geometry, 1.2 * np.pi), (DARK.tool, 0.4 * np.pi)):
        arc = lines(picture, colour)[-1]
        assert np.angle(arc[1:] / arc[:-1]).sum() == pytest.approx(sense * angle)


def test_a_prediction_reports_its_gap():
    assert largest_gap(with_working(lesson("bead-in-tube"))) < 1e-9
    assert largest_gap(lesson("equiangular-spiral")) < 1e-8
    wrong = showing(orbit(v_theta=1.6**0.5), prediction="1")
    assert largest_gap(wrong) == pytest.approx(3)
    assert np.abs(lines(paint(wrong), DARK.prediction)[0]) == pytest.approx(1)


def test_the_planets_in_view_are_named():
    for r, names in ((1.6, {"Mercury", "Venus", "Earth", "Mars"}), (32, {"Uranus", "Neptune"})):
        solution = orbit("-39.477/r^2", r, 0, (39.477 / r) ** 0.5, units="au-year")
        assert names <= set(paint(showing(solution, ["planets"])).words)
