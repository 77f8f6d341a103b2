import dataclasses
import struct

import pytest

from orbitviz.figure import autofit
from orbitviz.figure.drawing.viewport import Box
from orbitviz.figure.export.files import export
from orbitviz.figure.export.raster import render
from orbitviz.figure.export.request import Request
from orbitviz.figure.figure import Look
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.reading import read_scene
from tests.figure.export.exports import ELLIPSE, difference, request_for, rgba, shrunk, solved

pytestmark = pytest.mark.usefixtures("qapp")


def test_dpi_is_recorded_and_leaves_the_pixels_alone(tmp_path):
    export(request_for(size=(333, 201), dpi=254), path := tmp_path / "a.PNG")
    content = path.read_bytes()
    assert struct.unpack_from(">IIB", content, content.index(b"pHYs") + 4) == (10_000, 10_000, 1)
    assert (rgba(path) == rgba(render(request_for(size=(333, 201))))).all()


@pytest.mark.parametrize("transparent", [False, True])
def test_only_the_background_is_transparent(tmp_path, transparent):
    export(request_for(look=Look(part="orbit", transparent=transparent)), tmp_path / "a.png")
    alpha = rgba(tmp_path / "a.png")[..., 3]
    assert (alpha[0, 0], alpha.max()) == (0 if transparent else 255, 255)


def test_4k_scaled_down_looks_like_1080p():
    large, small = (rgba(render(request_for(size=(1920 * n, 1080 * n)))) for n in (2, 1))
    mean, worst = difference(shrunk(large, 2), small)
    assert mean < 0.5
    assert worst < 35


@pytest.mark.parametrize("box", [None, Box(-0.3, 0.7, -0.2, 0.6)])
def test_a_png_opens_on_its_own_picture(tmp_path, box):
    view = box and dataclasses.replace(autofit.fitted(solved()), box=box)
    export(request_for(time=7.25, framing=view, source=ELLIPSE), path := tmp_path / "a.png")
    scene, source = read_scene(path)
    assert scene.view.time == 7.25
    assert source.startswith("# a comment to keep")
    again = render(Request(solve_scene(scene), 640, 360, Look(), scene.view.time))
    assert (rgba(again) == rgba(path)).all()


def test_a_png_of_one_plot_opens_with_that_plot(tmp_path):
    export(request_for({"view.plots": ()}, look=Look(part="potential")), tmp_path / "a.png")
    assert read_scene(tmp_path / "a.png")[0].view.plots == ("potential",)
