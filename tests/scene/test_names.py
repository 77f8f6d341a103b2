"""What the letters of a law, a curve or a burn mean."""

import math
from functools import partial

import pytest

from orbitviz import InputError
from orbitviz.editing.amounts.missing_names import missing_names
from orbitviz.editing.forces import parse_law
from orbitviz.editing.real_units.converting import converted
from orbitviz.physics.inverse.equation import read_curve
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.reading import parse_scene
from tests.scene.written import motion, scene

LAUNCH = "r = 1, v_theta = 1.2"


@pytest.mark.parametrize(
    ("read", "text", "names"),
    [
        (read_curve, "r^2 = 2ap", "a"),
        (read_curve, "r^3 = 2apr + bp^2", "a b"),
        (read_curve, "y^2 = 4ax", "a"),
        (read_curve, "axy = c^2", "a c"),
        (read_curve, "r = ap/(1 + cos θ)", "a p"),
        (read_curve, "au = 1 + bcosθ", "a b"),
        (read_curve, "r = ktheta", "k"),
        (read_curve, "x = at^2, y = 2at", "a"),
        (parse_law, "-GMm/r^2", "G M m"),
        (parse_law, "-3kh^2/r^4", "k"),
        (parse_law, "-mgy/r - bv", "m g b"),
        (parse_law, "-mur - mua/r^3", "mu a"),
        (parse_law, "-kcosh(r)", "k"),
        (parse_law, "-mass/r^2 + eps + spin + const", "mass eps spin const"),
    ],
)
def test_letters_run_together_keep_the_meanings_that_they_have_apart(read, text, names):
    assert missing_names(partial(read, text), ()) == tuple(names.split())


def test_h_in_a_law_is_that_of_the_launch_and_then_of_each_leg():
    # u″ + u = 1/h² + bu, so the apsidal angle is π/√(1 − b) whatever h is.
    law = 'radial = "-1/r^2 - b h^2/r^3"'
    found = motion(law, LAUNCH, "b = 0.19", more="burns = [{at = 1, along = -0.1}]")
    angles = [leg.motion.apsidal_angle for leg in found.legs]
    assert angles == pytest.approx([math.pi / 0.9] * 2)


def test_a_parameter_takes_the_place_of_h_or_x():
    assert motion('radial = "-h x/r^2"', LAUNCH, "h = 2, x = 0.5").conic.l == pytest.approx(1.44)


def test_x_and_y_are_the_position():
    # F = −(x, 4y), by its polar parts.
    law = 'radial = "-(x^2 + 4y^2)/r", transverse = "-3xy/r"'
    state = motion(law, LAUNCH, more="run = {duration = 2}").at(2.0)
    assert (state.x, state.y) == pytest.approx((math.cos(2), 0.6 * math.sin(4)))


def test_x_alone_is_warned_of_and_refused_in_a_potential():
    assert "write r" in motion('radial = "-x"', LAUNCH, more="run = {duration = 1}").warnings[0]
    with pytest.raises(InputError, match="“x” at character 1 cannot be used here"):
        scene('potential = "x^2/2"', LAUNCH)


@pytest.mark.parametrize("law", ["P = m/r^2", "P(u) = m u^2"])
def test_p_is_inward_and_per_unit_mass(law):
    found = motion(f'radial = "{law}", mass = 3', LAUNCH, "m = 2")
    assert (found.conic.l, found.energy) == pytest.approx((0.72, 3 * (0.72 - 2)))
    assert not found.warnings


def test_p_survives_a_change_of_units():
    before = scene('radial = "P = 4e5/r^2", mass = 3', "r = 7000, v_theta = 8", units="km-s")
    after = converted(before, "si")
    periods = [solve_scene(it).motion.radial_period for it in (before, after)]
    assert periods[1] == pytest.approx(periods[0])


def test_u_and_v_are_constants_in_a_prescribed_velocity_only():
    text = 'velocity = {radial = "u", transverse = "v"}\nlaunch = {r = 1}\nrun = {duration = 2}\n'
    state = solve_scene(parse_scene(text + "parameters = {u = 0.5, v = 2}")).motion.at(2.0)
    assert (state.r, state.theta) == pytest.approx((2, 4 * math.log(2)))
    with pytest.raises(InputError, match="v is the speed"):
        scene('radial = "-v"', LAUNCH, "v = 2")


@pytest.mark.parametrize(("at", "count"), [("apoapsis", 1), ("periapsis", 0)])
@pytest.mark.parametrize("size", ["0.1/sqrt(r)", "v_circ/10"])
def test_a_burn_away_from_the_launch_radius_warns_of_r(at, size, count):
    burns = f'burns = [{{at = "{at}", along = "{size}"}}]'
    warnings = motion('radial = "-1/r^2"', "r = 1, v_theta = 1.1", more=burns).warnings
    assert ["launch" in it for it in warnings] == [True] * count
