"""The kept images never show anything but what a fresh painting would."""

import dataclasses
import itertools

import numpy as np
import pytest
from PySide6.QtCore import QSize
from PySide6.QtGui import QImage, QPainter

from orbitviz.figure import animation as animation_module
from orbitviz.figure.animation import Animation
from orbitviz.figure.drawing.theme import DARK, LIGHT
from orbitviz.figure.export.raster import pixels_of
from orbitviz.figure.figure import Figure, Look
from orbitviz.scene.plot_axes import PlotAxes, PlotFraming
from orbitviz.scene.vocabulary import OVERLAYS
from tests.figure.pictures import lesson, paint, showing

pytestmark = pytest.mark.usefixtures("qapp")


@pytest.mark.parametrize("size", [(1024, 768), (700, 1000)], ids=["wide", "upright"])
@pytest.mark.parametrize("count", [12, 48])
@pytest.mark.parametrize("name", ["second-law", "areas-rosette", "drag"])
def test_a_frame_is_the_same_however_it_is_reached(name, count, size):
    solution = lesson(name)
    solution = solution.restyled(solution.scene.changed({"sectors.count": count}))
    figure, animation = Figure(solution, *size, Look()), Animation(QSize(*size))
    viewport = QImage(*size, QImage.Format.Format_RGB32)
    for share in (0.0, 0.41, 0.43, 0.9, 0.42):
        with QPainter(viewport) as painter:
            animation.paint(painter, figure, share * solution.lap)
        fresh = paint(solution, share * solution.lap, size).image
        assert np.abs(pixels_of(viewport).astype(int) - pixels_of(fresh)).max() <= 2


@pytest.mark.parametrize(
    ("name", "ratio"),
    [("every overlay", 1), ("drag", 1.5), ("newtons-proof", 1), ("rutherford-scattering", 1)],
)
def test_repainting_only_what_changes_leaves_no_trail(name, ratio, monkeypatch):
    monkeypatch.setattr(animation_module, "_LARGE", 0)
    if name == "every overlay":
        solution = showing(lesson("second-law"), list(OVERLAYS), ["potential", "hodograph"])
    else:
        solution = lesson(name)
    size = QSize(900, 600)
    figure, animation = Figure(solution, *size.toTuple(), Look()), Animation(size, ratio)

    def painted(image, t, region=None):
        image.setDevicePixelRatio(ratio)
        with QPainter(image) as painter:
            if region is not None:
                painter.setClipRegion(region)
            animation.paint(painter, figure, t, region)
        return pixels_of(image).astype(np.int16)

    screen, whole = (QImage(size * ratio, QImage.Format.Format_RGB32) for _ in range(2))
    times = solution.lap * np.array([0.01, 0.02, 0.05, 0.3, 0.31, 0.32])
    painted(screen, times[0])
    for before, after in itertools.pairwise(times):
        region = animation.changes(figure, before, after)
        assert np.abs(painted(screen, after, region) - painted(whole, after)).max() <= 2


def test_a_small_step_of_the_clock_repaints_little_of_a_4k_screen():
    solution, size = lesson("second-law"), QSize(3840, 2160)
    figure, animation = Figure(solution, *size.toTuple(), Look()), Animation(size)
    image = QImage(1, 1, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        animation.paint(painter, figure, 0.5)
    area = sum(it.width() * it.height() for it in animation.changes(figure, 0.5, 0.55))
    assert 0 < area < 0.2 * 3840 * 2160


def test_a_zoom_keeps_the_panes_that_it_does_not_touch():
    solution = showing(lesson("second-law"), ["sectors"], ["areas", "potential"])
    first = Figure(solution, 1024, 768, Look())
    framing = first.stage.framing

    def kept(**changes):
        later = Figure(solution, 1024, 768, Look(), dataclasses.replace(framing, **changes), first)
        return [one is other for one, other in zip(first.panes, later.panes, strict=True)]

    assert kept(box=framing.box.grown(1, 1)) == [True, False, True, True]
    zoomed = PlotFraming({"potential": PlotAxes(x=(1, 2))})
    assert kept(plot_framing=zoomed) == [True, True, True, False]


@pytest.mark.parametrize("ratio", [1.25, 1.5, 1.75])
@pytest.mark.parametrize("size", [QSize(803, 601), QSize(921, 534)])
def test_the_panes_leave_no_seam_on_a_scaled_display(size, ratio):
    solution, animation = (
        showing(lesson("second-law"), (), ["areas", "speed"]),
        Animation(size, ratio),
    )
    images = [QImage(size * ratio, QImage.Format.Format_RGB32) for _ in range(2)]
    for image in images:
        image.setDevicePixelRatio(ratio)
    for theme in (LIGHT, DARK):
        figure = Figure(solution, *size.toTuple(), Look(theme))
        with QPainter(images[0]) as painter:
            animation.paint(painter, figure, 1)
    with QPainter(images[1]) as painter:
        figure.paint(painter, 1)
    assert np.abs(pixels_of(images[0]).astype(np.int16) - pixels_of(images[1])).max() <= 2
