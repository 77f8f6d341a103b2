"""Bodies look like what they are."""

import cmath
import math

import numpy as np
import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QImage, QPainter

from orbitviz.figure.drawing.labels import LabelSpace
from orbitviz.figure.drawing.pictograms import draw_body
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.drawing.theme import DARK, PRINT, THEMES
from orbitviz.scene.looks import LOOKS, look_of
from tests.figure.pictures import orbit, paint, showing

pytestmark = pytest.mark.usefixtures("qapp")


def pixels(look, theme=DARK, **pose):
    """Red, green and blue, less the background's, with the body in the middle."""
    image, bounds = QImage(160, 160, QImage.Format.Format_RGB32), QRectF(0, 0, 160, 160)
    image.fill(QColor(theme.background))
    with QPainter(image) as painter:
        draw_body(Sheet(painter, theme, bounds, LabelSpace()), look, 80 + 80j, **pose)
    values = np.frombuffer(image.constBits(), np.uint8).reshape(160, 160, 4)[..., :3].astype(int)
    return values - values[0, 0]


@pytest.mark.parametrize("theme", THEMES.values(), ids=THEMES)
def test_every_look_stands_out_and_differs_from_the_others(theme):
    pictures = [pixels(look, theme) for look in LOOKS]
    assert min((np.abs(it).max(axis=2) > 100).sum() for it in pictures) > 40
    assert len({it.tobytes() for it in pictures}) == len(LOOKS)
    if theme is PRINT:
        assert not any(np.ptp(it, axis=2).any() for it in pictures)


@pytest.mark.parametrize("outward", [1, 1j, cmath.exp(-2.5j)])
def test_a_comets_tail_points_away_from_the_sun(outward):
    rows, columns = np.nonzero(pixels("comet", outward=outward).any(axis=2))
    middle = complex(columns.mean() - 79.5, rows.mean() - 79.5)
    assert abs(middle) > 15
    assert cmath.phase(middle / outward) == pytest.approx(0, abs=0.05)


def test_a_planets_day_side_faces_the_sun():
    light = pixels("venus", outward=1, is_sunlit=True)
    assert light[:, :80].sum() > 1.2 * light[:, 80:].sum()


def test_a_name_implies_a_look():
    assert [look_of(it) for it in ("Mars", " the Moon", "Ceres")] == ["mars", "moon", None]


@pytest.mark.parametrize(("units", "metres"), [("km-s", 1000), ("si", 1)])
def test_the_earth_turns_eastward_once_in_a_sidereal_day(units, metres):
    gm, r = 3.986e14 / metres**3, 2e7 / metres
    earth = orbit(f"-{gm}/r^2", r, 0, math.sqrt(gm / r), units=units, run={"central_body": "earth"})
    picture = paint(showing(earth, ["town"]), (23 * 3600 + 56 * 60 + 4.09) / 4)
    (line,) = (picture.places(it) for it, ink in picture.lines if ink == DARK.tool)
    assert line[0] == pytest.approx(6.371e6j / metres, rel=1e-6)
    assert "Town" in picture.words
