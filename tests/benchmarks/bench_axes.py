"""The plots' own axes and legend against pyqtgraph's PlotItem: time, and labels lost or crowded."""

import itertools
import time

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from orbitviz.app import main
from orbitviz.figure.drawing.blocks import Text
from orbitviz.figure.drawing.fonts import BODY, font
from orbitviz.figure.drawing.labels import LabelSpace
from orbitviz.figure.drawing.sheet import Sheet
from orbitviz.figure.drawing.theme import LIGHT
from orbitviz.figure.plots.base.axes import Axes, Axis
from orbitviz.figure.plots.base.heading import Key, PlotHeading
from tests.benchmarks.screen import virtual_screen

CARD, SCALE = QRectF(0, 0, 340, 340), 1.5  # as on a 1080p slide
CURVES = ("A", "B", "C", "D")
WIDTHS = 10.0 ** -np.arange(0, 6, 0.1)  # of the view, closing in on the bottom of a well


def ranges(width):
    return (1.44 - width, 1.44 + width), (-0.3472 - width / 10, -0.3472 + width / 10)


class NotingAxis(pg.AxisItem):
    def generateDrawSpecs(self, painter):
        specs = super().generateDrawSpecs(painter)
        self.labels = [rect for rect, *_ in specs[2]] if specs else []
        return specs


class Theirs:
    def __init__(self):
        self.is_new = True
        self.view = pg.GraphicsView()  # with no widget, an AxisItem draws no ticks at all
        self.view.resize(CARD.size().toSize())
        self.scene = self.view.scene()
        self.axes = {side: NotingAxis(side) for side in ("left", "bottom")}
        self.item = pg.PlotItem(title="Title", axisItems=self.axes, enableMenu=False)
        self.scene.addItem(self.item)
        self.item.setGeometry(CARD)
        self.item.showGrid(y=True)
        self.item.setLabel("bottom", "r")
        for axis in self.axes.values():
            axis.setStyle(tickFont=font(BODY, False), maxTickLevel=0)
        legend = self.item.addLegend(colCount=len(CURVES))
        for name in CURVES:
            legend.addItem(pg.PlotDataItem(), name)

    def paint(self, painter, x, y):
        self.item.setRange(xRange=x, yRange=y, padding=0)
        # An axis learns how wide its labels are only by painting them, so an export paints twice.
        for _ in range(2 if self.is_new else 1):
            self.item.layout.activate()
            self.scene.prepareForPaint()
            self.scene.render(painter, CARD, CARD)
        self.is_new = False
        return self.axes["bottom"].labels, self.axes["left"].labels


class Ours:
    def paint(self, painter, x, y):
        sheet = Sheet(painter, LIGHT, CARD, LabelSpace())
        keys = tuple(Key(Text(name, LIGHT.text), LIGHT.text) for name in CURVES)
        heading = PlotHeading(CARD, Text("Title", LIGHT.text), None, keys)
        heading.draw(sheet)
        axes = Axes(CARD.adjusted(0, heading.bottom, 0, 0), Axis(*x, "r"), Axis(*y), LIGHT)
        sheet.labels.taken.clear()
        axes.draw(sheet)
        ticks = [QRectF(it.edges[0], it.edges[2], it.width, it.height) for it in sheet.labels.taken]
        left = axes.viewport.rect.left()
        across = [it for it in ticks[:-1] if it.right() > left]  # the last is the axis's name
        return across, [it for it in ticks if it.right() <= left]


def timed(work, *arguments):
    start = time.thread_time()
    result = work(*arguments)
    return result, 1000 * (time.thread_time() - start)


def row(name, kind):
    image = QImage((CARD.size() * SCALE).toSize(), QImage.Format.Format_RGB32)
    firsts, frames, faults, kept = [], [], 0, kind()
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(SCALE, SCALE)
        for width in WIDTHS:
            frames.append(timed(kept.paint, painter, *ranges(width))[1])
            fresh, making = timed(kind)
            labels, painting = timed(fresh.paint, painter, *ranges(width))
            firsts.append(making + painting)
            pairs = (pair for axis in labels for pair in itertools.combinations(axis, 2))
            faults += min(map(len, labels)) < 2 or any(a.intersects(b) for a, b in pairs)
    print(f"| {name} | {np.median(frames):.1f} | {np.median(firsts):.1f} | {faults} |")


if __name__ == "__main__":
    with virtual_screen():
        app = main.application()
        print(
            f"| Axes and legend | A frame of a zoom, ms | A new plot, ms | Of {len(WIDTHS)} zooms, "
            "exports with labels that overlap, or under two on an axis |\n| --- | --- | --- | --- |"
        )
        row("pyqtgraph's PlotItem", Theirs)
        row("orbitviz", Ours)
        app.shutdown()
