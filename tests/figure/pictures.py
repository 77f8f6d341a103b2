"""Paints a scene off screen, and notes what was written and drawn."""

import functools
import itertools
from dataclasses import dataclass, field
from unittest import mock

import numpy as np
from PySide6.QtGui import QImage, QPainter

from orbitviz.figure.drawing import sheet
from orbitviz.figure.drawing.geometry import polygon
from orbitviz.figure.figure import Figure, Look
from orbitviz.physics.presets import PRESETS
from orbitviz.scene.scene import Scene
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.lessons import locate
from orbitviz.storage.reading import read_scene


def orbit(radial="-1/r^2", r=1.0, v_r=0.0, v_theta=1.2, **tables):
    launch = {"r": r, "v_r": v_r, "v_theta": v_theta}
    return solve_scene(Scene().changed({"force": {"radial": radial}, "launch": launch, **tables}))


@functools.cache
def lesson(name):
    return solve_scene(read_scene(locate(name))[0])


def preset_scenes():
    return {
        it.name: Scene().changed(
            {"force": {"radial": it.radial}, "parameters": it.parameters, "launch": vars(it.launch)}
        )
        for it in PRESETS
    }


def showing(solution, overlays=(), plots=(), **view):
    changes = {"overlays": overlays, "plots": plots, **view}
    return solution.restyled(solution.scene.changed({f"view.{k}": v for k, v in changes.items()}))


def leaves(block):
    parts = getattr(block, "parts", None)
    return [leaf for part in parts for leaf in leaves(part)] if parts else [block]


def words_of(block):
    return " ".join(getattr(it, "text", None) or getattr(it, "latex", "") for it in leaves(block))


def outline(spot):
    # A shade smaller, since the lines of a strip touch.
    half = complex(spot.width - 1, spot.height - 1) / 2
    corners = np.array([half, half.conjugate(), -half, -half.conjugate(), half])
    return spot.centre + spot.along * corners


@dataclass
class Picture:
    figure: Figure
    image: QImage
    writing: list = field(default_factory=list)  # blocks, each with its spot
    arrows: list = field(default_factory=list)  # tail, tip and colour
    lines: list = field(default_factory=list)  # points and colour
    fills: list = field(default_factory=list)  # points and sector slot
    boxes: list = field(default_factory=list)  # rectangle and colour
    solids: list = field(default_factory=list)  # points and colour

    @property
    def words(self):
        return [words_of(block) for block, _ in self.writing]

    def places(self, points):
        """Points of the page, as x + iy of the orbit."""
        return np.array([self.figure.stage.viewport.place(point) for point in points])

    def faults(self):
        """Writing that overlaps, leaves the page or shows a number that is not one."""
        page = self.figure.page.adjusted(-1, -1, 1, 1)
        shapes = [(words_of(block), polygon(outline(spot))) for block, spot in self.writing]
        found = [f"off the page: {w}" for w, it in shapes if not page.contains(it.boundingRect())]
        found += [f"not a number: {w}" for w, _ in shapes if {"nan", "inf"} & set(w.split())]
        for (one, first), (other, second) in itertools.combinations(shapes, 2):
            is_near = first.boundingRect().intersects(second.boundingRect())
            if one and other and is_near and first.intersects(second):
                found.append(f"“{one}” overlaps “{other}”")
        return found


def paint(solution, t=None, size=(1024, 768), framing=None, **look):
    figure = Figure(solution, *size, Look(**look), framing)
    picture = Picture(figure, QImage(*size, QImage.Format.Format_RGB32))

    def noting(method, notes, count):
        original = getattr(sheet.Sheet, method)

        def spy(self, *arguments, **keywords):
            notes.append(arguments[:count])
            return original(self, *arguments, **keywords)

        return spy

    def finite_polygon(points):
        assert np.isfinite(points).all()
        return polygon(points)

    spies = {
        "write": noting("write", picture.writing, 2),
        "arrow": noting("arrow", picture.arrows, 3),
        "line": noting("line", picture.lines, 2),
        "shade": noting("shade", picture.fills, 2),
        "fill": noting("fill", picture.solids, 2),
        "box": noting("box", picture.boxes, 2),
    }
    with (
        mock.patch.multiple(sheet.Sheet, **spies),
        mock.patch.object(sheet, "polygon", finite_polygon),
        QPainter(picture.image) as painter,
    ):
        figure.paint(painter, solution.finished_time if t is None else t)
    return picture
