"""The sectors, their labels and their bars."""

import math

import numpy as np
import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor

from orbitviz.figure.drawing.geometry import polygon
from orbitviz.figure.drawing.theme import DARK, PRINT
from orbitviz.figure.layers.areas.movable_sector import movable_span
from tests.figure.pictures import orbit, outline, paint, showing

pytestmark = pytest.mark.usefixtures("qapp")

LAWS = {
    "ellipse": {"v_theta": 1.25},
    "clockwise": {"v_theta": -1.25},
    "rosette": {"radial": "-1/r", "v_theta": 0.5},
    "escape": {"v_theta": 1.6},
    "repulsion": {"radial": "1/r^2", "r": 5, "v_r": -1, "v_theta": 0.25},
}


def with_sectors(law, count, plots=(), **view):
    return showing(orbit(**LAWS[law], sectors={"count": count}), ["sectors"], plots, **view)


def area(corners):
    return abs((corners.conj() * np.roll(corners, -1)).imag.sum()) / 2


def area_labels(picture):
    return [words for words in picture.words if words.startswith("A = ")]


@pytest.mark.parametrize("count", [2, 7, 48])
@pytest.mark.parametrize("law", LAWS)
def test_the_painted_sectors_have_the_true_area(law, count):
    solution = with_sectors(law, count)
    picture = paint(solution)
    expected = abs(LAWS[law].get("r", 1) * LAWS[law]["v_theta"]) / 2 * solution.interval
    areas = [area(picture.places(points)) for points, _ in picture.fills]
    assert areas == pytest.approx([expected] * len(areas), rel=5e-3)
    # Those of the last twelfth of the lap are painted faintly, then filled.
    assert len(areas) == count + math.ceil(count / 12)
    assert not picture.faults()
    labels = area_labels(picture)
    assert len(labels) == min(count, 3)
    times = [float(words.split("Δt = ")[1]) for words in picture.words if "Δt" in words]
    assert times == pytest.approx([solution.interval] * len(times), rel=5e-3)
    assert len(times) in (1, len(labels))
    values = [float(words.removeprefix("A = ").split()[0]) for words in labels]
    assert values == pytest.approx([expected] * len(values), rel=5e-3)


@pytest.mark.parametrize("size", [(1024, 768), (1366, 768), (1920, 1080), (3840, 2160)])
def test_three_sectors_are_labelled_at_every_size(size):
    picture = paint(with_sectors("ellipse", 12, ["areas", "potential"]), size=size)
    assert len(area_labels(picture)) == 3
    assert not picture.faults()


def test_a_sector_fills_with_the_clock():
    solution = with_sectors("ellipse", 4)
    picture = paint(solution, 1.5 * solution.interval)
    filling = area(picture.places(picture.fills[-1][0]))
    assert filling == pytest.approx(1.25 / 2 * solution.interval / 2, rel=2e-3)


def test_a_rosettes_older_sectors_fade_and_go():
    solution = with_sectors("rosette", 6)
    batch = paint(solution).figure.stage.sweep.batch(20.5 * solution.interval)
    assert batch.numbers == range(15, 21)
    assert (np.diff(batch.strengths) > 0).all()


@pytest.mark.parametrize("count", [13, 25, 48])
@pytest.mark.parametrize("filled", [0.5, 1.5, 2.5, 3.5, 4.5, 12.5])
def test_many_sectors_still_fill_one_by_one(count, filled):
    solution = with_sectors("ellipse", count)
    picture = paint(solution, filled * solution.interval, theme=PRINT)  # which has no hints
    painted = sum(area(picture.places(points)) for points, _ in picture.fills)
    assert painted == pytest.approx(1.25 / 2 * filled * solution.interval, rel=5e-3)


def test_a_sector_of_many_turns_covers_the_disc_that_it_sweeps():
    solution = orbit(v_theta=1, run={"duration": 100 * math.pi}, sectors={"interval": 50 * math.pi})
    picture = paint(showing(solution, ["sectors"]))
    assert area(picture.places(picture.fills[-1][0])) == pytest.approx(math.pi, rel=5e-3)


def test_zooming_in_keeps_the_labels_of_the_sectors_in_view():
    picture = paint(with_sectors("ellipse", 12, camera=[0.8, 1.2, -0.1, 0.3]))
    assert len(area_labels(picture)) == 2
    assert not picture.faults()


def test_the_bars_stand_as_high_as_the_areas_in_the_sectors_colours():
    solution = with_sectors("ellipse", 5, ["areas"])
    picture = paint(solution)
    viewport = picture.figure.plots[0].viewport
    bars = [(rect, colour) for rect, colour in picture.boxes if colour != DARK.card]
    bars = {round(rect.left()): (rect, colour) for rect, colour in bars}.values()  # the topmost
    heights = [viewport.place(1j * rect.top()).imag for rect, _ in bars]
    assert heights == pytest.approx([1.25 / 2 * solution.interval] * 5)
    assert {colour for _, colour in bars} == {DARK.sector(slot) for _, slot in picture.fills}


@pytest.mark.parametrize("law", ["ellipse", "clockwise", "escape"])
def test_the_movable_sector_follows_the_pointer_and_keeps_its_area(law):
    solution = orbit(**LAWS[law], sectors={"count": 8, "movable": 0})
    figure = paint(solution).figure
    layer = next(it for it in figure.layers if type(it).__name__ == "MovableSector")
    wanted = 0.4 * solution.duration
    changes = layer.handles(figure.stage.instant(0))[0].drag(figure.stage.instant(wanted).point)
    moved = solution.restyled(solution.scene.changed(changes))
    assert np.mean(movable_span(moved)) == pytest.approx(wanted, rel=1e-3)
    assert figure.stage.sweep.area(*movable_span(moved)) == pytest.approx(
        abs(LAWS[law]["v_theta"]) / 2 * solution.interval
    )


@pytest.mark.parametrize("laps", [2, 2.75, 3.5, 4.25])
def test_no_apsis_mark_lies_on_a_sector_label(laps):
    solution = showing(orbit("-1/r", v_theta=1.26), ["sectors", "apsides"])
    picture = paint(solution, laps * solution.lap)
    labels = [polygon(outline(spot)) for _, spot in picture.writing]
    marks = [np.mean(points) for points, _ in picture.solids if len(points) == 4]
    assert len(marks) > 8 and len(area_labels(picture)) > 1
    for mark in (QPointF(it.real, it.imag) for it in marks):
        assert not any(it.containsPoint(mark, Qt.FillRule.OddEvenFill) for it in labels)


@pytest.mark.parametrize("laps", [1, 6])
def test_awaited_sectors_of_whole_laps_are_as_faint_as_those_of_one_lap(laps):
    def tint(**sectors):
        picture = paint(
            showing(orbit(v_theta=1, run={"duration": 500}, sectors=sectors), ["sectors"]), 0
        )
        point = picture.figure.stage.point(-0.45 + 0.1j) * picture.figure.scale
        colour = picture.image.pixelColor(round(point.real), round(point.imag))
        return colour.lightness() - QColor(DARK.background).lightness()

    assert 0 < tint(interval=laps * math.tau) < 1.5 * tint(count=12)
