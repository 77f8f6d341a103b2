"""A part of a figure that is painted on its own: the captions, the orbit, or one plot."""

import contextlib
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QRegion

from orbitviz.figure.drawing.labels import LabelSpace
from orbitviz.figure.drawing.sheet import Lettering, Sheet
from orbitviz.figure.drawing.theme import Theme
from orbitviz.figure.page.captions import Captions
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.stage import Instant


@dataclass(frozen=True)
class Paper:
    """What all the panes of a figure are painted on."""

    theme: Theme
    lettering: Lettering
    page: QRectF
    scale: float  # units of the device to one of the page


class Pane:
    """Its layers are made only when they are wanted. The orbit's are confined to `panel`."""

    def __init__(
        self,
        paper: Paper,
        region: QRegion,
        layers: Callable[[], Sequence[Layer]] = tuple,
        panel: QRectF | None = None,
        captions: Captions | None = None,
    ) -> None:
        self.region = region
        """Its share of the device."""
        self._paper, self._make_layers = paper, layers
        self._panel, self._captions = panel, captions
        self.labels = LabelSpace()
        """What the latest pass wrote, and all before it."""
        self._still_labels = self._stepped_labels = self.labels

    @cached_property
    def layers(self) -> Sequence[Layer]:
        return self._make_layers()

    def paint_still(self, painter: QPainter) -> None:
        with self._sheet(painter, LabelSpace()) as sheet:
            if self._captions:
                self._captions.still(sheet)
            with self._confining(sheet):
                for layer in self.layers:
                    layer.still(sheet)
        self._still_labels = self._stepped_labels = self.labels

    def step(self, t: float) -> Hashable:
        """`paint_stepped` paints the same for any two times at which this is the same."""
        return tuple(layer.step(t) for layer in self.layers)

    def paint_stepped(self, painter: QPainter, t: float) -> None:
        with self._sheet(painter, self._still_labels.copy()) as sheet, self._confining(sheet):
            for layer in self.layers:
                layer.stepped(sheet, t)
        self._stepped_labels = self.labels

    def paint_moving(self, painter: QPainter, now: Instant) -> None:
        with self._sheet(painter, self._stepped_labels.copy()) as sheet:
            if self._captions:
                self._captions.moving(sheet, now.state)
            with self._confining(sheet):
                for layer in self.layers:
                    layer.moving(sheet, layer.stage.instant(now.t))

    def _confining(self, sheet: Sheet) -> contextlib.AbstractContextManager[None]:
        # A plot clips itself, and Qt's SVG gets a clip within a clip wrong.
        return contextlib.nullcontext() if self._panel is None else sheet.within(self._panel)

    @contextlib.contextmanager
    def _sheet(self, painter: QPainter, labels: LabelSpace) -> Iterator[Sheet]:
        self.labels, paper = labels, self._paper
        painter.save()
        try:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.scale(paper.scale, paper.scale)
            yield Sheet(painter, paper.theme, paper.page, labels, paper.lettering)
        finally:
            painter.restore()
