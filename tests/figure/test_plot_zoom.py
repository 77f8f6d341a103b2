"""Zoomed and logarithmic plots: their curves, ticks, readings and data, against closed forms."""

import dataclasses
import itertools

import numpy as np
import pytest

from orbitviz.errors import InputError
from orbitviz.figure.drawing.scales import Logarithmic, SymmetricLog
from orbitviz.figure.plots.base.data_table import plain_name, tab_separated
from orbitviz.figure.plots.by_name import plot_type
from orbitviz.figure.plots.selection import shown_plots
from orbitviz.scene.plot_axes import PlotAxes, PlotFraming
from orbitviz.scene.vocabulary import PLOTS
from orbitviz.storage.lessons import read_lessons
from orbitviz.storage.reading import parse_scene
from orbitviz.storage.writing import scene_text
from tests.figure.pictures import lesson, orbit, paint, showing, words_of

pytestmark = pytest.mark.usefixtures("qapp")

# Under −1/r² with h = 1.2, V_eff = 0.72/r² − 1/r, whose least value is −1/2.88 at r = 1.44.
BOTTOM = -1 / 2.88


def zoomed(solution, name, t=0, size=(500, 400), **axes):
    solution = showing(solution, solution.scene.view.overlays, [name], axes={name: axes})
    picture = paint(solution, t, size, part=name)
    return picture, picture.figure.plots[0]


def worst_chord(plot, trace, function):
    """Page units between the true curve and the middle of any chord in view."""
    points = plot.viewport.points(trace.x, trace.y)
    middles = [it for it in (points[1:] + points[:-1]) / 2 if plot.is_in_view(it)]
    assert len(middles) > 20
    xs = np.array([plot.viewport.place(it).real for it in middles])
    return np.abs(plot.viewport.points(xs, function(xs)) - middles).max()


@pytest.mark.parametrize("width", [0.1, 1e-3, 1e-5])
def test_the_bottom_of_the_well_stays_smooth_however_near(width):
    depth = width**2 / 1.44**3 / 2
    x, y = (1.44 - width, 1.44 + width), (BOTTOM - 0.2 * depth, BOTTOM + depth)
    picture, plot = zoomed(orbit(), "potential", x=x, y=y)
    assert plot.viewport.box == (*x, *y)
    assert worst_chord(plot, plot.traces()[0], lambda r: 0.72 / r**2 - 1 / r) < 0.2
    assert not picture.faults()


def spring_radius(t):
    return np.hypot(np.cos(t), 2 * np.sin(t))


def test_a_late_lap_of_a_long_run_is_sampled_afresh():
    solution = orbit("-r", v_theta=2, run={"duration": 1000 * np.pi})
    middle = 900 * np.pi
    _, plot = zoomed(solution, "radius", x=(middle - 0.02, middle + 0.02), y=(0.9999, 1.0007))
    assert worst_chord(plot, plot.traces()[0], spring_radius) < 0.2
    (dot,) = plot.dots(plot.stage.instant(middle))
    assert plot.viewport.place(dot) == pytest.approx(middle + 1j)


def test_a_loop_is_resampled_where_no_first_sample_falls_in_view():
    x, y = -np.sin(1), 2 * np.cos(1)  # the spring's velocity at t = 1
    limits = {"x": (x - 1e-5, x + 1e-5), "y": (y - 1e-5, y + 1e-5)}
    _, plot = zoomed(orbit("-r", v_theta=2), "hodograph", **limits)
    reading = plot.reading(plot.viewport.point(x, y) + 10, 0)
    at = plot.viewport.place(reading.point)
    assert reading.is_on_curve
    assert at.real**2 + at.imag**2 / 4 == pytest.approx(1, abs=5e-8)


def test_a_power_law_is_straight_on_logarithmic_axes_though_negative():
    _, plot = zoomed(orbit(), "force_law", log_x=True, log_y=True)
    assert plot.axes.y.scale == Logarithmic(-1)
    a, b, c = plot.viewport.points([1, 1.5, 2.25], [-1, -(1.5**-2), -(2.25**-2)])
    assert all(map(plot.is_in_view, (a, b, c)))
    assert b == pytest.approx((a + c) / 2)


def test_values_of_both_signs_all_stay_on_a_logarithmic_axis():
    picture, plot = zoomed(orbit(), "energies", log_y=True)
    assert isinstance(plot.axes.y.scale, SymmetricLog)
    for trace in plot.traces():
        assert all(map(plot.is_in_view, plot.viewport.points(trace.x, trace.y)))
    assert {"0", "−1"} <= set(picture.words)


def test_a_plot_that_is_logarithmic_of_itself_can_be_made_even():
    _, plot = zoomed(lesson("third-law-planets"), "third_law", log_x=False, log_y=False)
    assert plot.viewport.box.left == 0
    assert plot.viewport.box.right == pytest.approx(30.07**3, rel=0.2)  # Neptune


@pytest.mark.parametrize("limits", [(1, 1 + 1e-15), (-5, -1), (1e-320, 2e-320), (1, 1e100)])
@pytest.mark.parametrize("log", [False, True])
def test_limits_that_cannot_be_drawn_do_no_harm(limits, log):
    picture, plot = zoomed(orbit(), "potential", x=limits, y=limits, log_x=log, log_y=log)
    assert plot.viewport.box.width > 0
    assert not picture.faults()


def test_the_crosshair_reads_every_curve_in_view_to_the_pixel():
    _, plot = zoomed(orbit(), "potential")
    reading = plot.reading(plot.viewport.point(2, -0.33), 0)
    numbers = [float(line.parts[-1].text.replace("−", "-")) for line in reading.words.parts]
    assert numbers == pytest.approx([2, -0.32, -0.28, 0.18], abs=2e-3)  # V is below the view
    assert plot.viewport.place(reading.point) == pytest.approx(2 - 0.32j, abs=1e-3)


def test_the_crosshair_names_a_point():
    _, plot = zoomed(lesson("third-law-planets"), "third_law")
    words = words_of(plot.reading(plot.viewport.point(5.2**3, 11.86**2) + 3j, 0).words)
    assert words.startswith("Jupiter")


def test_copied_data_cover_the_view():
    _, plot = zoomed(orbit("-r", v_theta=2, units="si"), "radius", x=(1, 2))
    headings, *rows = plot.table(0)
    t, r = np.array(rows).T
    assert headings == ["t (s)", "r (m)"]
    assert (t[0], t[-1]) == (1, 2)
    assert r == pytest.approx(spring_radius(t))


def test_a_copied_name_is_never_a_formula_and_decimals_follow_the_locale():
    assert tab_separated([["=1+1\tx", -1.5, np.nan]], ",") == "'=1+1 x\t-1,5\t\n"
    assert [plain_name(it) for it in (r"\theta", r"\dot r", r"V_{\mathrm{eff}}")] == [
        "θ",
        "dr/dt",
        "V_eff",
    ]


def test_time_plots_share_the_time_entry():
    solution = showing(orbit(), (), ["radius", "speed"], axes={"time": {"x": (2, 3)}})
    assert [plot.viewport.box[:2] for plot in paint(solution).figure.plots] == [(2, 3), (2, 3)]


def test_the_zoom_is_written_and_read_with_the_comments_kept():
    source = "# mine\n" + scene_text(orbit().scene)
    axes = {"third_law": {"x": (1, 2), "log_y": False}, "time": {"log_x": True}}
    scene = parse_scene(source).changed({"view.axes": axes, "view.enlarged": "areas"})
    text = scene_text(scene, source)
    assert parse_scene(text) == scene
    assert text.startswith("# mine")
    cleared = scene_text(scene.changed({"view.axes": {"time": {"log_x": True}}}), text)
    assert cleared.startswith("# mine")
    assert "third_law" not in cleared
    with pytest.raises(InputError, match="Did you mean “potential”"):
        scene.changed({"view.axes": {"potental": {}}})


@pytest.mark.parametrize("v_theta", [0, 1e-17])
def test_a_radial_fall_has_no_bar_chart(v_theta):
    assert shown_plots(orbit(v_r=-0.3, v_theta=v_theta)) == ("potential",)


def test_the_chart_is_not_empty_at_the_launch():
    picture = paint(showing(orbit(), (), ["areas"]), 0)
    assert len([rect for rect, _ in picture.boxes if rect.height() > 100]) == 12


def random_limits(axis, rng):
    low, high = axis.scale.position([axis.low, axis.high])
    middle, half = rng.uniform(low, high), (high - low) * 10 ** rng.uniform(-9, 1)
    ends = np.clip(axis.scale.value([middle - half, middle + half]), -1e100, 1e100).tolist()
    return tuple(ends) if ends[0] < ends[1] else None


def a_lesson_with(name):
    if plot_type(name).applies(solution := orbit()):
        return solution
    scenes = (it for it in read_lessons()[0] if name in it.scene.view.plots)
    return lesson(next(scenes).name)


@pytest.mark.parametrize("name", [name for name in PLOTS if name not in ("derivation", "periods")])
def test_no_zoom_makes_words_overlap_or_leave_the_card(name):
    rng, solution = np.random.default_rng(list(PLOTS).index(name)), a_lesson_with(name)
    solution = showing(solution, solution.scene.view.overlays, [name], predict=False)
    for log_x, log_y in itertools.product([False, True], repeat=2):
        scales = {"log_x": log_x, "log_y": log_y}
        _, plot = zoomed(solution, name, **scales)
        limits = {key: random_limits(it, rng) for key, it in zip("xy", plot.fitted, strict=True)}
        axes = {name: scales | {key: it for key, it in limits.items() if it}}
        scene = solution.scene.changed({"view.axes": axes})
        picture = paint(dataclasses.replace(solution, scene=scene), size=(1024, 600))
        (plot,) = picture.figure.plots
        spots = [it for _, it in picture.writing if it.centre.real > plot.cell.left()]
        assert all(spot.lies_in(plot.cell) for spot in spots), axes
        assert not picture.faults(), axes
        assert not [words for words in picture.words if words.endswith("…")], axes
        assert len(plot.axes.y.ticks(4)) >= 2 or plot.axes.y.step == 0, axes
        plot.reading(plot.viewport.point(plot.axes.x.low, plot.axes.y.low) + 20 - 20j, 0)
        plot.table(0)


@pytest.mark.parametrize("drag", [0, 1e-4])
def test_laps_too_many_to_tell_apart_fill_a_band_and_are_still_read_exactly(drag):
    force = {"radial": f"-r - {drag}*v_r", "transverse": f"-{drag}*v_theta"} if drag else {}
    duration = (120 if drag else 159_000) * np.pi
    solution = orbit("-r", v_theta=2, run={"duration": duration}, **force and {"force": force})
    picture, plot = zoomed(solution, "radius", x=(0, duration))
    ((band, _),) = picture.solids
    for edge in map(plot.viewport.place, band):
        is_at_an_end = not np.pi < edge.real < duration - np.pi  # where a swing is cut short
        assert is_at_an_end or round(edge.imag * np.exp(drag * edge.real / 2), 3) in (1, 2)
    assert np.ptp(band.real) > 0.97 * plot.viewport.rect.width()
    read = plot.viewport.place(plot.reading(plot.viewport.point(0.7 * duration, 1.5), 0).point)
    decay = np.exp(-drag * read.real / 2)
    assert read.imag == pytest.approx(decay * spring_radius(read.real), abs=1e-3)


def test_a_band_goes_on_as_a_line_once_the_swings_have_ended():
    force = {"radial": "-r if t < 110*pi else 0"}  # then it coasts from (1, 0) at speed 2
    solution = orbit(v_theta=2, force=force, run={"duration": 150 * np.pi})
    trace = zoomed(solution, "radius")[1].traces()[0]
    late = trace.x > 111 * np.pi
    assert trace.x[-1] == pytest.approx(150 * np.pi)
    assert trace.y[late] == pytest.approx(np.hypot(1, 2 * (trace.x[late] - 110 * np.pi)), rel=1e-4)


def test_a_zoom_too_large_for_a_file_does_not_spoil_the_saved_scene():
    axes = {"potential": PlotAxes(x=(0, 2e101), y=(-1, 1)), "speed": PlotAxes(y=(-2e101, 0))}
    scene = read_lessons()[0][0].scene.seen(None, None, PlotFraming(axes))
    assert parse_scene(scene_text(scene)) == scene
    assert scene.view.axes == {"potential": PlotAxes(y=(-1, 1))}
