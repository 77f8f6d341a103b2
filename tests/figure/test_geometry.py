"""Clipping, hatching and label placing, on seeded random input."""

import numpy as np
import pytest
from PySide6.QtCore import QRectF

from orbitviz.figure.drawing import geometry
from orbitviz.figure.drawing.labels import LabelSpace, Spot
from orbitviz.figure.plots.base.axes import limits

RECT = QRectF(0, 0, 100, 60)


def test_clipping_keeps_the_length_and_area_that_lie_inside():
    circle = geometry.arc(0, 40)  # a quarter of it is in view
    length = sum(np.abs(np.diff(run)).sum() for run in geometry.visible_runs(circle, RECT))
    shape = geometry.clipped_polygon(circle, RECT)
    assert length == pytest.approx(20 * np.pi, rel=2e-3)
    assert (shape.conj() * np.roll(shape, -1)).imag.sum() / 2 == pytest.approx(400 * np.pi, 5e-3)


def test_a_line_breaks_where_it_is_not_finite():
    points = np.array([1 + 1j, 5 + 1j, np.nan, 5 + 9j, 9 + 9j, np.inf])
    assert [list(it) for it in geometry.visible_runs(points, RECT)] == [
        [1 + 1j, 5 + 1j],
        [5 + 9j, 9 + 9j],
    ]


def test_hatching_covers_the_area():
    starts, ends = geometry.hatching(geometry.corners(RECT), 0.7, 0.5)
    assert np.abs(ends - starts).sum() * 0.5 == pytest.approx(6000, rel=1e-3)


def test_claimed_spots_never_share_a_point_or_leave_the_bounds():
    random, space = np.random.default_rng(5), LabelSpace()
    for _ in range(400):
        along = np.exp(1j * random.uniform(0, 7)) if random.random() < 0.5 else 1
        centre = complex(*random.uniform(0, 100, 2))
        space.claim(iter([Spot(centre, *random.uniform(2, 20, 2), along)]), RECT)
    grid = np.add.outer(np.arange(-20, 120, 0.4), 1j * np.arange(-20, 80, 0.4)).ravel()
    cover = np.zeros(len(grid))
    for spot in space.taken:
        local = (grid - spot.centre) / spot.along
        cover += (abs(local.real) <= spot.width / 2) & (abs(local.imag) <= spot.height / 2)
    assert len(space.taken) > 10
    assert cover.max() == 1
    assert geometry.inside(grid[cover > 0], RECT).all()


@pytest.mark.parametrize("values", [[], [0], [np.nan], [np.inf, 3], [1e-250, 2e-250], [-5, -5]])
def test_an_axis_always_has_a_range(values):
    low, high = limits(values)
    assert -np.inf < low < high < np.inf
    assert all(low <= it <= high for it in values if np.isfinite(it))
