"""Contrast and size, for the back row."""

import dataclasses

import numpy as np
import pytest
from PySide6.QtGui import QColor

from orbitviz.figure.drawing.theme import PRINT, PROJECTOR, THEMES
from tests.figure.pictures import leaves, lesson, orbit, paint, showing

pytestmark = pytest.mark.usefixtures("qapp")

NOT_WRITTEN_IN = {"name", "background", "card", "grid", "axis", "centre"}


def contrast(*colours):
    """As WCAG 2 defines it."""
    rgb = np.array([QColor(colour).getRgbF()[:3] for colour in colours])
    linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    dark, light = np.sort(linear @ [0.2126, 0.7152, 0.0722]) + 0.05
    return light / dark


def test_the_measure_itself():
    assert contrast("#000000", "#ffffff") == pytest.approx(21)
    assert contrast("#767676", "#ffffff") == pytest.approx(4.54, abs=0.005)


@pytest.mark.parametrize("theme", THEMES.values(), ids=THEMES)
def test_text_and_lines_stand_out(theme):
    colours = dataclasses.asdict(theme).items()
    inks = {name: it for name, it in colours if isinstance(it, str) and name not in NOT_WRITTEN_IN}
    lines = (theme.axis, theme.grid, *theme.sectors) if theme is PROJECTOR else (theme.axis,)
    for paper in (theme.background, theme.card):
        least = 7 if theme is PROJECTOR else 4.5
        assert [name for name, ink in inks.items() if contrast(ink, paper) < least] == []
        assert [ink for ink in lines if contrast(ink, paper) < 3] == []


@pytest.mark.parametrize("name", ["second-law", "third-law-planets", "polar-acceleration"])
def test_all_that_the_projector_shows_has_that_contrast(name):
    picture = paint(lesson(name), theme=PROJECTOR)
    inks = {leaf.colour for block, _ in picture.writing for leaf in leaves(block)}
    assert min(contrast(ink, PROJECTOR.card) for ink in inks) >= 7


def test_print_has_no_colour():
    image = paint(showing(orbit(), ["sectors", "plane", "force"], ["energies"]), theme=PRINT).image
    pixels = np.frombuffer(image.constBits(), np.uint8).reshape(-1, 4)
    assert (pixels[:, :2] == pixels[:, 1:3]).all()


@pytest.mark.parametrize("size", [(1024, 768), (1366, 768), (1920, 1080), (3840, 2160)])
def test_no_text_on_a_slide_is_under_the_back_rows_limit_and_circles_are_round(size):
    picture = paint(lesson("effective-potential"), size=size)
    smallest = min(leaf.size for block, _ in picture.writing for leaf in leaves(block))
    assert smallest * picture.figure.scale >= 0.022 * size[1]
    stage = picture.figure.stage
    assert abs(stage.point(1) - stage.centre) == pytest.approx(abs(stage.point(1j) - stage.centre))
