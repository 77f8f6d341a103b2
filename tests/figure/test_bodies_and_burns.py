"""What is drawn for two bodies, burns and the hidden constants."""

from xml.etree import ElementTree

import numpy as np
import pytest

from orbitviz.cli import main
from orbitviz.figure.catalogue import can_draw
from orbitviz.figure.drawing.theme import DARK, PRINT
from orbitviz.figure.plots.by_name import plot_type
from orbitviz.scene.bodies import FRAMES
from orbitviz.scene.vocabulary import OVERLAYS, PLOTS
from tests.figure.pictures import lesson, orbit, paint, showing

pytestmark = pytest.mark.usefixtures("qapp")


def area(points):
    return abs(np.sum(points.conj() * np.roll(points, 1)).imag) / 2


def test_each_body_sweeps_equal_areas_about_the_centre_of_mass():
    solution = showing(lesson("two-bodies"), ["sectors"], frames=["centre_of_mass"])
    picture = paint(solution)
    areas = sorted(area(picture.places(points)) for points, _ in picture.fills)
    relative = abs(solution.motion.h) * solution.interval / 2
    assert areas == pytest.approx([relative / 9] * 8 + [4 * relative / 9] * 8, rel=5e-3)


def test_two_frames_share_the_scale_and_keep_to_their_halves():
    figure = paint(lesson("drifting-pair")).figure
    left, right = (layer.stage.viewport for layer in figure.layers[:2])
    assert left.scale == pytest.approx(right.scale)
    assert left.rect.right() == pytest.approx(right.rect.left())
    state = figure.solution.motion.at(np.linspace(0, figure.solution.duration, 200))
    places = 2 / 3 * (state.x + 1j * state.y) + 0.2j * state.t
    assert all(left.rect.contains(it.real, it.imag) for it in left.points(places.real, places.imag))


def test_the_triangle_of_velocities_closes():
    arrows = paint(lesson("gravity-assist"), 2e5).arrows
    planet, relative = (it for it in arrows if it[2] == DARK.geometry)
    assert planet[1] == relative[0]
    assert any(tail == planet[0] and tip == pytest.approx(relative[1]) for tail, tip, _ in arrows)


def test_equal_masses_are_shown_parting_at_a_right_angle():
    tables = {"bodies": {"masses": [2, 2]}, "scattering": {"energy": 1, "b": 0.5}}
    solution = orbit("1/r^2", 8, v_theta=0, **tables)
    words = paint(showing(solution, frames=["moving", "centre_of_mass"])).words
    assert {r"\Theta = 90.00°", r"\theta_1 = 45.00°", r"\theta_2 = 45.00°"} <= set(words)


def test_a_light_projectile_is_turned_further_than_a_heavy_one():
    # With Θ = 90°, tan θ₂ = m₁/m₂ and θ₁ = (180° − Θ)/2.
    tables = {"bodies": {"masses": [3, 1]}, "scattering": {"energy": 1, "b": 0.5}}
    words = paint(showing(orbit("1/r^2", 8, v_theta=0, **tables), frames=["moving"])).words
    assert {r"\theta_1 = 45.00°", r"\theta_2 = 71.57°"} <= set(words)


@pytest.mark.parametrize("frame", ["centre_of_mass", "moving"])
@pytest.mark.parametrize(("law", "inward"), [("-1/r^2", 1), ("1/r^2", -1)])
def test_the_two_forces_are_equal_and_point_as_the_law_says(frame, law, inward):
    solution = orbit(law, v_theta=0.9, bodies={"masses": [3, 1], "drift": [0.1, 0.2]})
    arrows = paint(showing(solution, ["force"], frames=[frame]), 0.7).arrows
    (one, one_tip, _), (other, other_tip, _) = arrows
    way = (other - one) / abs(other - one)
    pulls = np.array([(one_tip - one) / way, (other - other_tip) / way])
    assert pulls.imag == pytest.approx(0, abs=1e-6)
    assert (inward * pulls.real > 20).all()
    assert abs(pulls[0] - pulls[1]) < 5  # the two marks differ in size


@pytest.mark.parametrize("frame", ["centre_of_mass", "moving"])
def test_a_question_hides_both_bodies_areas(frame):
    solution = showing(lesson("drifting-pair"), ["sectors"], frames=[frame])
    hidden = showing(solution, ["sectors"], predict=True)
    assert "body 1: A = ? body 2: A = ?" in paint(hidden, 1).words
    assert not [it for it in paint(solution, 1).words if "?" in it]


def test_each_body_has_a_conic_of_its_own_about_the_centre_of_mass():
    # With reduced mass 1 the relative orbit runs from 1 to 1.44/0.56, so its other focus is known.
    solution = orbit(bodies={"masses": [3, 1.5]})
    picture = paint(showing(solution, ["string"], frames=["centre_of_mass"]), 2.0)
    strings = [picture.places(it) for it, ink in picture.lines if ink == DARK.tool and len(it) == 3]
    far = 1.44 / 0.56
    for (focus, body, other), share in zip(strings, (2 / 3, -1 / 3), strict=True):
        assert other - focus == pytest.approx(share * (1 - far))
        assert abs(body - focus) + abs(body - other) == pytest.approx(abs(share) * (1 + far))


def test_every_overlay_that_makes_sense_is_drawn_for_a_body():
    solution = showing(orbit(bodies={"masses": [3, 1.5]}), frames=["centre_of_mass"])
    plain = paint(solution, 2.0)
    framing, missing = plain.figure.stage.framing, set()
    for name in OVERLAYS:
        if paint(showing(solution, [name]), 2.0, framing=framing).image == plain.image:
            missing.add(name)
    about_one_centre = {"tube", "circles", "plane", "planets", "town", "velocity_triangle"}
    assert missing - {"pulse"} == about_one_centre
    assert {it for it in OVERLAYS if not can_draw(it, solution)} == about_one_centre


def test_the_well_and_the_energy_line_jump_at_a_burn():
    for t, energy in ((1.0, -0.5), (5.0, 1.18**2 / 2 - 1)):
        picture = paint(lesson("one-burn"), t, part="potential")
        viewport = picture.figure.plots[0].viewport
        [level] = [points for points, colour in picture.lines[4:] if colour == DARK.energy]
        assert viewport.place(level[0]).imag == pytest.approx(energy)


def test_the_orbits_before_and_after_a_burn_are_drawn_with_the_total():
    picture = paint(showing(lesson("one-burn")), 5.0)
    radii = {
        colour: np.abs(picture.places(points))
        for points, colour in picture.lines
        if colour in (DARK.muted, DARK.prediction)
    }
    circle, ellipse = radii[DARK.muted], radii[DARK.prediction]
    assert (np.nanmin(circle), np.nanmax(circle)) == pytest.approx((1, 1), rel=1e-3)
    assert np.nanmax(ellipse) == pytest.approx(1.18**2 / (2 - 1.18**2), rel=1e-2)
    assert "0.1800" in picture.words


def test_the_vectors_parts_add_up_to_an_arrow_that_stands_still():
    tips = []
    for t in (0.3, 2.0):
        first, second, total = paint(showing(lesson("laplace-runge-lenz"), ["lrl"]), t).arrows
        assert (first[1], second[1]) == (second[0], total[1])
        tips.append(total[1])
    assert tips[0] == pytest.approx(tips[1])


def test_the_particle_stays_on_the_orbit_that_the_turning_frame_carries():
    picture = paint(showing(lesson("revolving-orbits"), ["turning_frame"]), 47.0)
    [carried] = [points for points, colour in picture.lines if colour == DARK.prediction]
    assert np.abs(carried - picture.figure.stage.instant(47.0).point).min() < 3


def test_a_closed_orbits_averages_run_on_from_lap_to_lap():
    solution = showing(lesson("keplers-equation"), plots=["averages"])  # with a = 1, 2⟨K⟩ = 1
    figure = paint(solution, 3 * solution.duration).figure
    [plot] = figure.plots
    for dot in plot.dots(figure.stage.instant(3 * solution.duration)):
        assert plot.viewport.place(dot) == pytest.approx(complex(6 * np.pi, 1))


LAWS = ("-1/r^2", "-r", "1/r^2", "-1/r^4", "0", "-1/r^2 - 0.02*v_r")


@pytest.mark.parametrize("seed", range(12))
def test_any_such_scene_makes_a_clean_picture(seed):
    random = np.random.default_rng(seed)
    tables = {"burns": [{"at": t, "along": random.uniform(-0.3, 0.3)} for t in (0.0, 0.2, 0.2)]}
    if seed >= len(LAWS):
        masses, drift = 10 ** random.uniform(-1, 2, 2), random.uniform(-1, 1, 2) * (seed % 2)
        tables = {"bodies": {"masses": masses.tolist(), "drift": drift.tolist()}}
        tables["view.frames"] = random.choice(list(FRAMES), 2).tolist()
    solution = orbit(LAWS[seed % len(LAWS)], v_r=random.uniform(-0.3, 0.3), **tables)
    plots = [name for name in PLOTS if plot_type(name).applies(solution)]
    overlays = [*random.choice(list(OVERLAYS), 4), "sectors", "velocity", "lrl", "turning_frame"]
    solution = showing(solution, overlays, random.choice(plots, 2).tolist(), predict=seed % 5 == 0)
    theme = PRINT if seed % 3 else DARK
    assert not paint(solution, 0.6 * solution.duration, theme=theme, interactive=True).faults()


def test_an_svg_clips_neither_frames_title_to_a_frame(tmp_path):
    assert main(["export", "drifting-pair", "-o", str(tmp_path / "pair.svg")]) == 0
    root = ElementTree.parse(tmp_path / "pair.svg").getroot()
    shapes = {f"url(#{it.get('id')})": it[0].get("d") for it in root.findall(".//{*}clipPath")}
    clipped = root.findall(".//{*}g[@clip-path]")
    titles = [
        it
        for it in clipped
        if it[0].get("fill") == DARK.muted and it.find(".//{*}path") is not None
    ]
    assert len(titles) >= 2
    assert len({shapes[it.get("clip-path")] for it in titles}) == 1
