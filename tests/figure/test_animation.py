"""The kept images never show anything but what a fresh painting would."""

import numpy as np
import pytest
from PySide6.QtCore import QSize
from PySide6.QtGui import QImage, QPainter

from orbitviz.figure.animation import Animation
from orbitviz.figure.export.raster import pixels_of
from orbitviz.figure.figure import Figure, Look
from tests.figure.pictures import lesson, paint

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
