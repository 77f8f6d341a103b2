"""Dividing the page among the heading, the orbit, the readouts and the plots.

A page is measured in units in which the smallest type is 16 high. Painting scales the whole page,
so type, lines and markers grow together, and a 4K picture is exactly a 1080p one made larger.
"""

from dataclasses import dataclass

from PySide6.QtCore import QRectF, QSizeF

from orbitviz.figure.drawing.fonts import BODY

PAD = 16
TEXT_SIZES = (0.8, 2.0)
"""The range of the size control."""

_SLIDE_TYPE = 0.0226  # of the picture's height: what the back row needs is 0.022
_WINDOW_TYPE = 0.0195
_SMALLEST_PAGE = QSizeF(560, 400)
_PLOT_SHARE = 0.27
_LONE_PLOT_SHARE = 0.35
_PLOT_WIDTHS = (285, 520)
_SHORTEST_PLOT = 200
_ROOMY_SHARE = 0.42
_ROOMY_WIDTHS = (450, 640)
_ROOMY_HEIGHT = 465  # a derivation's eight lines, and its title

ROOMY_PLOTS = (
    "offsets",
    "derivation",
)


def page_scale(width: float, height: float, text_size: float = 1, slide: bool = True) -> float:
    """Pixels to one page unit: for a slide or projector, or else for the window."""
    share = _SLIDE_TYPE if slide else _WINDOW_TYPE
    scale = share * min(height, width * 0.82) * text_size / BODY
    return min(scale, width / _SMALLEST_PAGE.width(), height / _SMALLEST_PAGE.height())


@dataclass(frozen=True)
class Regions:
    main: QRectF  # heading, orbit and readouts
    plots: tuple[QRectF, ...]


def divide(page: QRectF, plots: int, roomy: bool = False) -> Regions:
    """Plots go down the right, or along the bottom of an upright page.

    If `roomy`, the first holds lines of mathematics, and gets most of a larger share.
    """
    if not plots:
        return Regions(page, ())
    gap = 0.7 * PAD
    inner = page.adjusted(gap, gap, -gap, -gap)
    upright = page.height() > 1.1 * page.width()
    if roomy:
        return (_roomy_below if upright else _roomy_beside)(page, inner, plots > 1, gap)
    if upright:
        height, width = 0.28 * page.height(), (inner.width() + gap) / plots - gap
        top = inner.bottom() - height
        cells = [QRectF(gap + n * (width + gap), top, width, height) for n in range(plots)]
        return Regions(QRectF(0, 0, page.width(), top), tuple(cells))
    share = _PLOT_SHARE if plots > 1 else _LONE_PLOT_SHARE
    width = min(max(share * page.width(), _PLOT_WIDTHS[0]), _PLOT_WIDTHS[1])
    width = min(width, 0.42 * page.width())
    plots = max(1, min(plots, int(inner.height() // _SHORTEST_PLOT)))
    left, height = inner.right() - width, (inner.height() + gap) / plots - gap
    cells = [QRectF(left, gap + n * (height + gap), width, height) for n in range(plots)]
    return Regions(QRectF(0, 0, left, page.height()), tuple(cells))


def _roomy_beside(page: QRectF, inner: QRectF, shared: bool, gap: float) -> Regions:
    width = min(max(_ROOMY_SHARE * page.width(), _ROOMY_WIDTHS[0]), _ROOMY_WIDTHS[1])
    left = inner.right() - min(width, 0.5 * page.width() - gap)
    first = QRectF(inner)
    first.setLeft(left)
    cells = [first]
    spare = inner.height() - _ROOMY_HEIGHT - gap
    if shared and spare >= _SHORTEST_PLOT:
        height = _SHORTEST_PLOT + 0.4 * (spare - _SHORTEST_PLOT)
        cells.append(QRectF(left, inner.bottom() - height, first.width(), height))
        first.setBottom(inner.bottom() - height - gap)
    return Regions(QRectF(0, 0, left, page.height()), tuple(cells))


def _roomy_below(page: QRectF, inner: QRectF, shared: bool, gap: float) -> Regions:
    top = inner.bottom() - min(_ROOMY_HEIGHT, 0.5 * page.height() - gap)
    first = QRectF(inner)
    first.setTop(top)
    cells = [first]
    spare = inner.width() - _ROOMY_WIDTHS[0] - gap
    if shared and spare >= _PLOT_WIDTHS[0]:
        cells.append(QRectF(inner.right() - spare, top, spare, first.height()))
        first.setWidth(_ROOMY_WIDTHS[0])
    return Regions(QRectF(0, 0, page.width(), top), tuple(cells))
