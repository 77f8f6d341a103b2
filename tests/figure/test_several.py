"""What is drawn for several particles, and for changes in flight."""

import math

import numpy as np
import pytest

from orbitviz.cli import main
from orbitviz.figure.drawing.theme import DARK, PRINT, THEMES
from orbitviz.figure.export.film import Timeline
from orbitviz.scene.looks import COLOURS
from orbitviz.scene.vocabulary import OVERLAYS, PLOTS
from orbitviz.storage.writing import scene_text
from tests.figure.pictures import orbit, paint, showing
from tests.figure.test_themes import contrast

pytestmark = pytest.mark.usefixtures("qapp")


def circles(*radii, **tables):
    """Under −1/r², with one more at r = 1."""
    others = [{"name": f"At {r}", "launch": {"r": r, "v_theta": r**-0.5}} for r in radii]
    return orbit(v_theta=1, name="At 1", particles=others, **tables)


def lighter(**tables):
    """A circle, until μ falls to 0.7 at t = 2. That is then the periapsis, and e = 3/7."""
    changes = [{"at": 2, "parameters": {"mu": 0.7}}]
    return orbit("-mu/r^2", v_theta=1, parameters={"mu": 1}, changes=changes, **tables)


def test_each_particle_has_its_path_in_its_colour_and_its_name():
    picture = paint(showing(circles(2, 3)))
    for radius, colour in zip((1, 2, 3), DARK.particles, strict=False):
        (points,) = (it for it, ink in picture.lines if ink == colour)
        assert np.abs(picture.places(points)) == pytest.approx(radius)
        assert f"At {radius}" in picture.words


@pytest.mark.parametrize(
    "theme", [it for it in THEMES.values() if it is not PRINT], ids=lambda it: it.name
)
def test_every_colour_is_distinct_and_can_be_read(theme):
    inks = [theme.colour(name) for name in COLOURS]
    assert len(set(inks)) == len(COLOURS)
    least = 7 if theme.name == "projector" else 4.5
    assert [ink for ink in inks if contrast(ink, theme.card) < least] == []


@pytest.mark.parametrize(("for_all", "radii"), [(False, {1}), (True, {1, 2})])
def test_sectors_are_the_chosen_particles_or_everyones(for_all, radii):
    picture = paint(showing(circles(2), ["sectors"], all_sectors=for_all))
    assert {round(np.abs(picture.places(it)).max(), 2) for it, _ in picture.fills} == radii


def test_arrows_share_one_scale():
    arrows = paint(showing(circles(4), ["velocity"]), 1).arrows
    far, near = (abs(tip - tail) for tail, tip, _ in arrows)
    assert near / far == pytest.approx(2)
    far, near = (abs(b - a) - 9 for a, b, _ in paint(showing(circles(1.5), ["force"]), 1).arrows)
    assert near / far == pytest.approx(1.5)  # the root of the force


def test_a_plot_has_a_curve_for_each():
    (plot,) = paint(showing(circles(4), plots=["radius"])).figure.plots
    assert {it.name: it.y.max() for it in plot.traces()} == pytest.approx(
        {"r (At 1)": 1, "r (At 4)": 4}
    )


def test_each_dot_shows_its_own_particles_value_on_any_lap():
    solution = showing(orbit(particles=[{"launch": {"r": 1, "v_theta": 0.8}}]), plots=["radius"])
    (plot,) = paint(solution).figure.plots
    for motion in solution.motions:
        (dot,) = plot.dots(plot.stage.instant(100), motion)
        assert plot.is_in_view(dot)
        assert plot.viewport.place(dot).imag == pytest.approx(motion.at(100).r)


def test_dragging_another_particle_chooses_it_and_leaves_the_first_alone():
    solution = showing(circles(2))
    figure = paint(solution, 0, interactive=True).figure
    handle, _ = figure.handle_at(figure.stage.point(2), 0)
    scene = handle.drag(figure.stage.point(3j))
    assert (scene.name, scene.launch.r) == ("At 2", pytest.approx(3))
    assert (scene.particles[0].name, scene.particles[0].launch.r) == ("At 1", 1)
    handle, _ = figure.handle_at(figure.stage.point(-2), 0)
    assert handle.click().name == "At 2"


def test_after_a_change_the_old_orbit_stays_and_the_new_one_has_its_conic():
    picture = paint(showing(lighter(), ["string"], readouts=["conic_e", "E"]), 5)
    old = np.abs(picture.places(next(it for it, ink in picture.lines if ink == DARK.muted)))
    assert (np.nanmin(old), np.nanmax(old)) == pytest.approx((1, 1), rel=1e-3)
    (string,) = (it for it, ink in picture.lines if ink == DARK.tool)
    assert picture.places(string)[2] == pytest.approx(-1.5 * np.exp(2j))  # 2ae, with a = 1.75
    assert {"Gravity × 0.7", "3.500", "0.4286", "−0.2000"} <= set(picture.words)
    assert not [it for it in picture.words if "Delta v" in it]


def test_the_law_on_show_is_the_one_in_force():
    def law(solution, t):
        return next(it for it in paint(solution, t).words if it.startswith("F = "))

    assert law(lighter(), 1).endswith("= 1")
    assert law(lighter(), 3).endswith("= 0.7")
    assert law(orbit(changes=[{"at": 1, "force": False}]), 2) == "F = 0"


def test_keplers_equation_holds_on_the_leg_after_a_burn():
    solution = orbit(v_theta=1, burns=[{"at": 1, "along": 0.2}])
    a = 1 / (2 - 1.44)
    words = paint(showing(solution, ["anomalies"], readouts=[]), 4).words
    assert words.count(f"{a * a * (3 / a**1.5) / 2:.3f}") == 2


@pytest.mark.parametrize(
    ("law", "change", "words"),
    [
        ("-k/r^2", {"force": False}, "Gravity off"),
        ("-k*r", {"force": False}, "Force off"),
        ("-k*r", {"parameters": {"k": "2*k"}}, "k → 2"),
    ],
)
def test_a_change_is_marked_even_in_a_question(law, change, words):
    solution = orbit(law, v_theta=1, parameters={"k": 1}, changes=[{"at": 1, **change}])
    assert words in paint(showing(solution, predict=True), 0).words


def test_a_burn_after_a_change_keeps_its_own_number():
    solution = lighter(burns=[{"at": 3, "along": 0.05}])
    figure = paint(showing(solution), interactive=True).figure
    handles = [it for layer in figure.layers for it in layer.handles(figure.stage.start)]
    (handle,) = (it for it in handles if "burn" in it.title)
    assert handle.title == "Change burn 1"
    assert handle.drag(handle.points[0])["burns"][0].along == pytest.approx(0.05)


@pytest.mark.parametrize("seed", range(6))
def test_any_such_scene_makes_a_clean_picture(seed):
    random = np.random.default_rng(seed)
    others = [
        {"launch": {"r": r, "theta": r, "v_theta": random.uniform(0, 1.6) / math.sqrt(r)}}
        for r in random.uniform(0.3, 4, (1, 2, 11)[seed % 3]).tolist()
    ]
    change = ({"force": False}, {"parameters": {"mu": 2}})[seed % 2]
    tables = {"particles": others, "changes": [{"at": 0.1, **change}] * (seed > 1)}
    solution = orbit("-mu/r^2", parameters={"mu": 1}, **tables)
    overlays = [*random.choice(list(OVERLAYS), 6), "sectors", "conic", "anomalies"]
    for plots in np.reshape(random.choice(list(PLOTS), 4), (2, 2)).tolist():
        shown = showing(solution, overlays, plots, all_sectors=seed % 2 == 0)
        assert not paint(shown, 0.6 * solution.duration, interactive=True).faults()


def test_a_film_runs_until_the_slowest_has_gone_round_and_is_no_loop():
    timeline = Timeline.of(circles(2))
    assert (timeline.span, timeline.loops) == (pytest.approx(math.tau * 2**1.5), False)


@pytest.mark.parametrize("ending", ["svg", "pdf", "png"])
def test_it_all_exports(tmp_path, ending):
    source, made = tmp_path / "scene.toml", tmp_path / f"scene.{ending}"
    source.write_text(scene_text(circles(2, changes=[{"at": 1, "force": False}]).scene), "utf-8")
    assert main(["export", str(source), "-o", str(made)]) == 0
    assert made.stat().st_size > 5000


def test_everyones_sectors_are_repainted_no_oftener_than_the_chosen_ones():
    solution = showing(circles(0.6, 1.3, 1.7), ["sectors"], all_sectors=True)
    pane = paint(solution).figure.panes[1]
    assert len({pane.step(t) for t in np.linspace(0, math.tau, 200)}) == solution.sectors_shown


@pytest.mark.parametrize("t", [0.3, 2, 3.1, 5, 9])
def test_the_sectors_of_another_planet_cover_what_it_has_swept_once(t):
    picture = paint(showing(circles(0.6), ["sectors"], all_sectors=True), t)
    shapes = [picture.places(it) for it, _ in picture.fills]
    area = sum((it[:-1].conj() * it[1:]).imag.sum() / 2 for it in shapes if abs(it).max() < 0.7)
    assert area == pytest.approx(min(t * math.sqrt(0.6) / 2, math.pi * 0.6**2), rel=0.01)


@pytest.mark.parametrize(("suns", "is_said"), [(0.001, False), (0.5, True)])
def test_a_planet_as_heavy_as_a_star_is_told_that_the_centre_is_held(suns, is_said):
    force = {"radial": "-mu/r^2", "per_unit_mass": True, "mass": suns}
    solution = orbit(v_theta=6, units="au-year", parameters={"mu": 39.48}, force=force)
    assert ("held still" in " ".join(paint(solution).words)) == is_said


def test_a_long_flight_is_named_by_its_first_and_last_legs():
    changes = [{"at": at, "force": at == 2} for at in (1, 2, 3)]
    assert "Circle → … → Straight line" in paint(orbit(v_theta=1, changes=changes)).words
