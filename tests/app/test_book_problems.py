"""Problems of the kinds that mechanics books set, typed into the window as a book prints them.

Each answer is a closed form, or comes from scipy's quadrature or integrator.
"""

import math

import pytest
from pytest import approx
from scipy.integrate import quad, solve_ivp

from orbitviz.solution.description import describe
from orbitviz.solution.period import period_of
from tests.app.posing import enter, fill, launch_by, law, real_units

SI = "SI: m, s, kg"
GM_EARTH, R_EARTH = 3.986004e14, 6.371e6
GM_SUN, AU = 1.3271244e20, 1.495978707e11


@pytest.fixture
def user(user):
    """With little to draw, since each problem takes many edits."""
    user.document.edit("View", {"view.plots": (), "view.overlays": (), "view.readouts": ()})
    user.settle()
    return user


def test_a_satellite_of_1000_kg_at_400_km(user):
    real_units(user, SI, "The Earth")
    law(user, "F = -GMm/r²", m="1000 kg")
    fill(user, Radius="R + 400 km", Speed="√(GM/r)")
    r = R_EARTH + 4e5
    assert period_of(user.motion) == approx(math.tau * math.sqrt(r**3 / GM_EARTH))
    assert user.motion.energy == approx(-GM_EARTH * 1000 / (2 * r))


def test_a_satellite_from_its_perigee_and_apogee(user):
    real_units(user, centre="The Earth")
    launch_by(user, "apsides", Periapsis="R + 360 km", Apoapsis="R + 2549 km")
    inner, outer = 6731, 8920
    assert user.motion.conic.e == approx((outer - inner) / (outer + inner))
    speed = math.sqrt(GM_EARTH / 1e9 * (2 / inner - 2 / (inner + outer)))
    assert user.scene.launch.v_theta == approx(speed)


def test_a_missile_at_45_degrees(user):
    real_units(user, centre="The Earth")
    fill(user, Direction="π/4", Radius="6371 km", Speed="5000 m/s")
    q = 5000**2 * R_EARTH / GM_EARTH
    assert user.motion.at(user.motion.end.time).theta == approx(2 * math.atan(q / (2 - q)))


def test_a_shot_straight_up_from_the_moon(user):
    real_units(user, SI, "The Moon")
    fill(user, Direction=0, Radius="R", Speed="1 km/s")
    assert user.motion.farthest == approx(1 / (1 / 1.7374e6 - 1e6 / (2 * 4.9028e12)))


def test_the_tunnel_through_the_earth(user):
    real_units(user, SI)
    law(user, "-mgr/R", R="6371 km", m="70 kg")
    fill(user, Radius="R", Speed=0)
    assert period_of(user.motion) == approx(math.tau * math.sqrt(R_EARTH / 9.80665))
    assert user.motion.energy == approx(70 * 9.80665 * R_EARTH / 2)
    assert "Oscillates through the centre" in describe(user.document.solution)


def test_halleys_comet(user):
    real_units(user, centre="The Sun")
    launch_by(user, "e and a", e=0.967, a="17.8 AU")
    years = math.tau * math.sqrt((17.8 * AU) ** 3 / GM_SUN) / 31557600
    assert (user.motion.r_min, period_of(user.motion)) == approx((17.8 * 0.033, years))


def test_a_comet_seen_at_an_angle(user):
    real_units(user, "au and days", "The Sun")
    fill(user, Radius="1.0e11 m", Speed=45, Direction="130°")
    energy, h = 45e3**2 / 2 - GM_SUN / 1e11, 1e11 * 45e3 * math.sin(math.radians(50))
    assert user.motion.conic.e == approx(math.sqrt(1 + 2 * energy * (h / GM_SUN) ** 2))


def test_the_earth_stopped_in_its_orbit(user):
    real_units(user, SI)
    law(user, "-G M_sun m/r^2", m="M_E")
    fill(user, Speed=0, Radius="1 au")
    assert user.motion.end.time == approx(math.pi / 2 * math.sqrt(AU**3 / (2 * GM_SUN)))


def test_jupiters_mass_from_io(user):
    real_units(user, centre="Jupiter")
    launch_by(user, "e and a", a="4.218e5 km", e=0.004)
    assert period_of(user.motion) / 86400 == approx(1.77, abs=0.002)  # as observed


def test_bohrs_atom(user):
    real_units(user, SI)
    law(user, "-e²/(4πε₀r²)")
    fill(user, Mass="m_e", Radius="0.529177 Å")
    user.click("Circular speed")
    assert user.motion.energy / 1.602176634e-19 == approx(-13.6057, rel=1e-5)


def test_an_alpha_particle_head_on_at_gold(user):
    real_units(user, "Nuclear: fm and MeV")
    law(user, "V = 2Ze²/r", Z=79)
    fill(user, Mass="4 u")
    launch_by(user, "E and h", E="7.7 MeV", h=0)
    assert user.motion.r_min == approx(2 * 79 * 1.439965 / 7.7)


def test_a_puck_on_a_spring(user):
    real_units(user, SI)
    law(user, "-k(r - l)", k="20 N/m", l="30 cm")
    fill(user, Mass="250 g", Radius="50 cm")
    user.click("Circular speed")
    rate = math.sqrt(20 * 0.2 / (0.25 * 0.5))
    assert period_of(user.motion) == approx(math.tau / rate)
    assert user.motion.radial_period == approx(math.tau / math.sqrt(80 + 3 * rate**2))


def test_the_precession_from_an_inverse_square_potential(user):
    law(user, "V(r) = -k/r + C/(2r²)", k=2, C=0.3)
    launch_by(user, "E and h", h=1.1, E=-0.5)
    assert user.motion.apsidal_angle == approx(math.pi / math.sqrt(1 + 0.3 / 1.1**2))
    assert user.motion.radial_period == approx(math.tau * math.sqrt(2**3 / 2))


def test_a_circle_through_the_centre_under_the_inverse_fifth(user):
    law(user, "-mμu^5", μ=3)
    fill(user, Radius=2, Speed="sqrt(μ/2)/r^2")
    assert user.motion.end.time == approx(math.pi * 2**3 / (4 * math.sqrt(1.5)))


def test_an_apse_at_a_under_two_powers(user):
    law(user, "-μ(r^5 - c^4 r)", c=0.8)
    fill(user, Radius="c", Speed="sqrt(2μ/3) c^3")
    state = user.motion.at([0.3, 1.1, 4.0])
    assert state.x**4 + state.y**4 == approx(0.8**4)


def test_a_logarithmic_potential_between_two_radii(user):
    law(user, "U = k ln(r/a)", k=2, a=3)
    launch_by(user, "apsides", Apoapsis=4, Periapsis=1)
    h2 = 4 * math.log(4) / (1 - 1 / 16)

    def turning(x):
        r = 2.5 - 1.5 * math.cos(x)
        return 1.5 * math.sin(x) / r**2 / math.sqrt(1 - 1 / r**2 - 4 * math.log(r) / h2)

    assert user.motion.apsidal_angle == approx(quad(turning, 0, math.pi)[0])


def test_a_circle_in_a_screened_potential(user):
    law(user, r"V(r) = -\frac{k}{r} e^{-r/a}", a=2)
    user.click("Circular speed")
    x = 1 / 2
    assert user.motion.apsidal_angle == approx(math.pi / math.sqrt(1 - x * x / (1 + x)))


def test_a_planet_in_a_cloud_of_dust(user):
    law(user, "-mk/r^2 - mCr", m=7, k=1, C=0.01)
    user.click("Circular speed")
    assert user.motion.apsidal_angle == approx(math.pi * math.sqrt(1.01 / 1.04))


def test_refraction_by_a_square_well(user):
    law(user, "V = -V_0 if r < a else 0", a=1)
    enter(user, "V₀", "3")
    fill(user, Radius=5)
    launch_by(
        user,
        "components",
        **{"Radial v": "-sqrt(2)*sqrt(1 - (0.6/r)^2)", "Across v": "0.6 sqrt(2)/r"},
    )
    assert abs(user.motion.deflection) == approx(2 * (math.asin(0.6) - math.asin(0.6 / 2)))


def test_a_hard_sphere(user):
    law(user, "0")
    fill(user, Radius=4, Direction="π - asin(0.3/r)")
    user.unfold("Scene")
    enter(user, "Collision radius", "1")
    user.choose("On reaching it", "Bounce")
    assert user.motion.deflection == approx(2 * math.acos(0.3))


def test_a_satellite_with_drag(user):
    law(user, "-GMm/r^2 - b v_r", G=1, M=1, m=5, b=0.05)
    user.click("More kinds of law")
    enter(user, "Transverse force", "-b v_θ")

    def rates(t, s):
        pull = -(math.hypot(s[0], s[1]) ** -3)
        return s[2], s[3], pull * s[0] - 0.01 * s[2], pull * s[1] - 0.01 * s[3]

    expected = solve_ivp(rates, (0, 6), [1, 0, 0, 1.26], "DOP853", rtol=1e-11, atol=1e-12).y
    state = user.motion.at(6.0)
    assert (state.x, state.y) == approx(tuple(expected[:2, -1]))


@pytest.mark.parametrize(("factor", "e"), [("sqrt(1.9)", 0.9), ("sqrt(2)", 1), ("1/2", 0.75)])
def test_a_circular_speed_multiplied(user, factor, e):
    fill(user, Speed=f"({factor}) sqrt(μ/r)", μ=5, Radius=2)
    assert user.motion.conic.e == approx(e)


def test_arithmetic_is_in_the_unit_that_its_field_shows(user):
    real_units(user, centre="The Sun")
    fill(user, Speed="29.8 sqrt(2)")
    assert user.scene.launch.v_theta * AU / 31_557_600 == approx(29_800 * math.sqrt(2))


def test_metres_ask_for_no_slider(user):
    real_units(user, SI, "The Earth")
    enter(user, "Radius", "R + 8848 m")
    assert user.scene.launch.r == R_EARTH + 8848
