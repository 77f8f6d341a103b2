"""Scenes to export, and ways to read what was written."""

import functools
import shutil
import subprocess

import numpy as np
import pytest
from PySide6.QtGui import QImage

from orbitviz.figure.export.request import Request
from orbitviz.figure.figure import Look
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.reading import parse_scene

# a = 1 and e = 0.6, from periapsis, so the period is 2π and the area 0.8π.
ELLIPSE = """# a comment to keep
title = "An ellipse"
[force]
radial = "-1/r^2"
[launch]
r = 0.4
v_theta = 2
"""
SPRING = {"force.radial": "-r", "launch.r": 1, "launch.v_theta": 0.5}
ESCAPE = {"launch.v_theta": 2.6, "run.duration": 3}


@functools.cache
def _solved(changes):
    return solve_scene(parse_scene(ELLIPSE).changed(dict(changes)))


def solved(changes=None):
    return _solved(tuple((changes or {}).items()))


def request_for(changes=None, size=(640, 360), look=None, time=4.0, **more):
    return Request(solved(changes), *size, look or Look(), time, **more)


def run(tool, *arguments):
    if not shutil.which(tool):
        pytest.skip(f"{tool} is not installed")
    return subprocess.run(
        [tool, *arguments], check=True, capture_output=True, encoding="utf-8"
    ).stdout


def rgba(picture):
    """The pixels of a QImage or a file, as floats."""
    image = picture if isinstance(picture, QImage) else QImage(str(picture))
    image = image.convertToFormat(QImage.Format.Format_RGBA8888)
    rows = np.frombuffer(image.constBits(), np.uint8)
    return rows.reshape(image.height(), image.width(), 4).astype(np.float32)


def shrunk(pixels, factor):
    height, width, depth = pixels.shape
    return pixels.reshape(height // factor, factor, width // factor, factor, depth).mean((1, 3))


def difference(one, other, block=8):
    """The mean and the worst difference between blocks of pixels, out of 255.

    Blocks forgive each renderer its own antialiasing, and still show a missing line or label.
    """
    assert one.shape[:2] == other.shape[:2]
    gaps = np.abs(shrunk(one[..., :3] - other[..., :3], block))
    return float(gaps.mean()), float(gaps.max())
