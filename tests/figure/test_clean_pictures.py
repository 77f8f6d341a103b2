"""The default picture of a scene that nobody has tuned."""

import math
import random

import numpy as np
import pytest

from orbitviz.figure.drawing.labels import Spot
from orbitviz.figure.drawing.theme import DARK, THEMES
from orbitviz.figure.layers.vectors.velocity import WIDTH, velocity_tip
from orbitviz.scene.scene import Scene
from orbitviz.solution.centre import central_object
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.origin import first_origin
from tests.figure.pictures import lesson, orbit, paint, showing, words_of

pytestmark = pytest.mark.usefixtures("qapp")

# Each is of size 1 at r = R, when k is 1.
LAWS = (
    "-k R^2/r^2",
    "k R^2/r^2",
    "-k r/R",
    "-k R/r",
    "-k (R/r)^2.6",
    "-k R^3/r^3",
    "-k (0.9 R^2/r^2 + 0.1 R^4/r^4)",
    "-k exp(1 - r/R) (R^2/r^2 + R/r)/2",
    "-k r/R if r < R else -k R^2/r^2",
    "-k",
)
SIZES = ((1920, 1080), (1072, 660), (1024, 768), (640, 660), (794, 1123))


def random_scene(chance):
    radius, speed = (10 ** chance.uniform(-3, 8) for _ in range(2))
    heading, pace = chance.choice([math.pi / 2, chance.uniform(0, 6.3)]), chance.uniform(0.1, 1.6)
    return Scene().changed(
        {
            "title": chance.choice(["", "Problem 8.12: a satellite in a transfer orbit"]),
            "units": chance.choice(["none", "si", "km-s", "au-day", "au-year"]),
            "force": {"radial": chance.choice(LAWS)},
            "parameters": {"k": speed**2 / radius, "R": radius},
            "launch": {
                "r": radius,
                "theta": chance.uniform(-3, 3),
                "v_r": pace * speed * math.cos(heading),
                "v_theta": pace * speed * math.sin(heading),
            },
            "sectors.count": chance.choice([3, 8, 12, 12, 20, 48]),
        }
    )


@pytest.mark.parametrize("seed", range(60))
def test_no_text_overlaps_or_is_cut_off_for_any_law_launch_size_or_moment(seed):
    chance = random.Random(seed)
    solution = solve_scene(random_scene(chance))
    in_window = chance.random() < 0.5
    picture = paint(
        solution,
        chance.choice([solution.finished_time, chance.uniform(0, solution.duration)]),
        chance.choice(SIZES),
        theme=chance.choice(list(THEMES.values())),
        slide=not in_window,
        interactive=in_window,
    )
    assert not picture.faults()
    assert not [it for it in picture.words if "…" in it and not it.startswith("Problem")]
    assert all(spot.along == 1 for _, spot in picture.writing)


@pytest.mark.parametrize("v_theta", [0.3, 0.8, 1.0, 1.26, -1.35, 1.7])
def test_the_velocity_arrow_never_runs_through_a_sectors_label(v_theta):
    solution = orbit(v_theta=v_theta)
    picture = paint(solution, size=(1072, 660), slide=False, interactive=True)
    labels = [spot for block, spot in picture.writing if words_of(block).startswith("A = ")]
    assert len(labels) >= 3
    stage = picture.figure.stage
    for now in map(stage.instant, np.linspace(0, solution.duration, 200)):
        arrow = velocity_tip(stage, now) - now.point
        shaft = Spot(now.point + arrow / 2, abs(arrow), WIDTH, arrow / abs(arrow))
        assert not any(shaft.overlaps(label) for label in labels), now.t


def test_the_first_screen_labels_three_sectors_and_invites_a_drag():
    solution = solve_scene(first_origin().latest)
    for size in ((1072, 660), (1580, 960)):
        words = paint(solution, size=size, slide=False, interactive=True).words
        assert sum(it.startswith("A = ") and "Δt" in it for it in words) == 3
        assert "Launch velocity" in words
    assert "Launch velocity" not in paint(solution).words


def test_a_thin_orbit_keeps_its_units():
    words = paint(orbit("-100r", 0.1, 0, 0.15, units="si")).words
    label = "A = 1.963×10⁻⁴ m² Δt = 0.0262 s"  # π/10/12
    assert [it for it in words if "Δt" in it] == [label] * 3


def test_the_law_is_shown_with_its_parameters_unless_a_result_takes_its_place():
    solution = orbit("-k/r^2", parameters={"k": 1.5, "unused": 2})
    (law,) = [it for it in paint(solution).words if it.startswith("F = ")]
    assert law == r"F = -\frac{k}{r^{2}} k = 1.5"
    assert not [it for it in paint(lesson("second-law")).words if it.startswith("F = ")]


def test_predicting_hides_all_that_would_answer_the_question():
    solution = lesson("hyperbola")
    view = {"predict": True, "readouts": ["kind", "r", "E", "conic_e"]}
    words = " ".join(paint(showing(solution, ["conic"], ["potential"], **view), 0).words)
    assert "F = " in words
    for giveaway in (solution.scene.notes.result, "yperbola", "E =", "e =", "V_"):
        assert giveaway not in words


def test_a_lone_plot_fills_its_column_without_being_stretched():
    figure = paint(showing(orbit(), plots=["speed"]), size=(1920, 1080)).figure
    (plot,) = figure.plots
    assert 0.95 * figure.page.height() < plot.cell.height() < 1.6 * plot.cell.width()


def test_a_circles_speed_is_plotted_against_the_radius():
    picture = paint(showing(orbit(r=4, v_theta=0.5), plots=["speed"]))
    (plot,) = picture.figure.plots
    curve = [it for it, colour in picture.lines if colour == DARK.prediction][-1]
    places = np.array([plot.viewport.place(it) for it in curve])
    assert places.imag == pytest.approx(places.real**-0.5)
    assert plot.viewport.place(plot.dots(plot.stage.start)[0]) == pytest.approx(4 + 0.5j)


def test_equal_areas_get_three_labels_and_unequal_ones_get_one_each():
    def labels(solution):
        words = paint(showing(solution, ["sectors"]), size=(1920, 1080)).words
        return [it for it in words if it.startswith("A = ")]

    assert labels(orbit(v_theta=1)) == ["A = 0.2618 Δt = 0.524"] * 3
    assert len(labels(lesson("one-burn"))) == 12


def test_a_near_parabola_shows_its_close_pass_and_says_so():
    solution = orbit(v_theta=math.sqrt(1.999))  # e = 0.999, so the far end is at 1.999/0.001
    assert solution.motion.at(solution.duration).r == pytest.approx(5, rel=1e-4)
    assert solution.reported_interval == pytest.approx(2 * math.pi * 1000**1.5 / 12)
    assert [it for it in paint(solution).words if "turns back at r = 1999" in it]
    whole = solve_scene(solution.scene.changed({"run.duration": 2e5}))
    assert (whole.duration, whole.is_close_pass) == (2e5, False)


@pytest.mark.parametrize(
    ("units", "radial", "r", "run", "kind"),
    [
        ("km-s", "-398600/r^2", 7000, {}, "earth"),
        ("si", "-6.67e-11*7.35e22/r^2", 2e6, {}, "moon"),
        ("au-year", "-4π²/r²", 1, {}, "sun"),
        ("km-s", "-42828/r^2", 4000, {"collision_radius": 3390}, "planet"),  # Mars
        ("km-s", "-r/650000", 3000, {"central_body": "earth", "collision_radius": 0}, "earth"),
        ("nuclear", "227/r^2", 50, {}, "nucleus"),
        ("si", "-100r", 0.1, {}, "point"),
        ("none", "-1/r^2", 1, {}, "star"),
        ("none", "1/r^2", 1, {}, "point"),
    ],
)
def test_the_centre_is_drawn_as_what_it_is(units, radial, r, run, kind):
    solution = orbit(radial, r, 0, 1, units=units, run=run)
    assert central_object(solution).kind == kind
    picture = paint(showing(solution), 0)
    at = (picture.figure.stage.centre + 7j) * picture.figure.scale
    is_gold = picture.image.pixelColor(round(at.real), round(at.imag)).name() in (
        DARK.centre,
        "#ffe27a",
    )
    assert is_gold if kind in ("sun", "star") else kind in ("point", "nucleus") or not is_gold


@pytest.mark.parametrize("size", SIZES)
def test_the_orbit_can_be_repainted_ahead_of_the_plots(size):
    figure = paint(solve_scene(first_origin().latest), size=size).figure
    assert [figure.main_area.intersects(it.region) for it in figure.panes] == [1, 1, 0, 0]
