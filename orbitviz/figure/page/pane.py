"""A part of a figure that is painted on its own: the orbit with its captions, or the plots."""

import contextlib
from collections.abc import Callable, Hashable, Iterator, Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from orbitviz.figure.drawing.labels import LabelSpace
from orbitviz.figure.drawing.sheet import Lettering, Sheet
from orbitviz.figure.page.captions import Captions
from orbitviz.figure.page.layer import Layer
from orbitviz.figure.page.stage import Instant, Stage


class Pane:
    """Its layers are asked for only when it is painted. The orbit's are confined to `panel`."""

    def __init__(
        self,
        stage: Stage,
        scale: float,
        lettering: Lettering,
        page: QRectF,
        layers: Callable[[], Sequence[Layer]],
        panel: QRectF | None = None,
        captions: Captions | None = None,
    ) -> None:
        self._theme, self._scale, self._lettering = stage.theme, scale, lettering
        self._page, self._layers, self._panel, self._captions = page, layers, panel, captions
        self.labels = LabelSpace()
        """What the latest pass wrote, and all before it."""
        self._still_labels = self._stepped_labels = self.labels

    def paint_still(self, painter: QPainter) -> None:
        with self._sheet(painter, LabelSpace()) as sheet:
            if self._captions:
                self._captions.still(sheet)
            with self._confining(sheet):
                for layer in self._layers():
                    layer.still(sheet)
        self._still_labels = self._stepped_labels = self.labels

    def step(self, t: float) -> Hashable:
        """`paint_stepped` paints the same for any two times at which this is the same."""
        return tuple(layer.step(t) for layer in self._layers())

    def paint_stepped(self, painter: QPainter, t: float) -> None:
        with self._sheet(painter, self._still_labels.copy()) as sheet, self._confining(sheet):
            for layer in self._layers():
                layer.stepped(sheet, t)
        self._stepped_labels = self.labels

    def paint_moving(self, painter: QPainter, now: Instant) -> None:
        with self._sheet(painter, self._stepped_labels.copy()) as sheet:
            if self._captions:
                self._captions.moving(sheet, now.state)
            with self._confining(sheet):
                for layer in self._layers():
                    layer.moving(sheet, now)

    def _confining(self, sheet: Sheet) -> contextlib.AbstractContextManager[None]:
        # A plot clips itself, and Qt's SVG gets a clip within a clip wrong.
        return contextlib.nullcontext() if self._panel is None else sheet.within(self._panel)

    @contextlib.contextmanager
    def _sheet(self, painter: QPainter, labels: LabelSpace) -> Iterator[Sheet]:
        self.labels = labels
        painter.save()
        try:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.scale(self._scale, self._scale)
            yield Sheet(painter, self._theme, self._page, labels, self._lettering)
        finally:
            painter.restore()
