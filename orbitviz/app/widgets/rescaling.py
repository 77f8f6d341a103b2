"""Resizing the widgets that are already built, when the type size changes."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QObject, QSize
from PySide6.QtWidgets import QAbstractButton, QBoxLayout, QGridLayout, QLayout, QWidget

_UNLIMITED = 2**24 - 1  # Qt's maximum size of a widget that has none


def rescale(root: QWidget, ratio: float) -> None:
    """Multiply the sizes, margins and gaps of all within `root`, which were given in ems."""
    for widget in root.findChildren(QWidget):
        least, most = widget.minimumSize(), widget.maximumSize()
        limits = least.width(), least.height(), most.width(), most.height()
        _scale(widget, "limits", limits, ratio, _limiter(widget))
        if isinstance(widget, QAbstractButton):
            _scale_icon(widget, ratio)
    for layout in root.findChildren(QLayout):
        edges = layout.contentsMargins()
        margins = edges.left(), edges.top(), edges.right(), edges.bottom()
        _scale(layout, "margins", margins, ratio, layout.setContentsMargins)
        if isinstance(layout, QBoxLayout | QGridLayout):
            _scale(layout, "spacing", [layout.spacing()], ratio, layout.setSpacing)
        if isinstance(layout, QGridLayout):
            _scale_first_column(layout, ratio)


def _limiter(widget: QWidget) -> Callable[..., None]:
    def limit(least_width: int, least_height: int, most_width: int, most_height: int) -> None:
        widget.setMaximumSize(most_width, most_height)
        widget.setMinimumSize(least_width, least_height)

    return limit


def _scale_icon(button: QAbstractButton, ratio: float) -> None:
    side = button.iconSize().height()
    _scale(button, "icon", [side], ratio, lambda it: button.setIconSize(QSize(it, it)))


def _scale_first_column(grid: QGridLayout, ratio: float) -> None:
    width = grid.columnMinimumWidth(0)
    _scale(grid, "column", [width], ratio, lambda it: grid.setColumnMinimumWidth(0, it))


def _scale(
    owner: QObject, name: str, sizes: Sequence[int], ratio: float, apply: Callable[..., None]
) -> None:
    """Apply the scaled sizes, and keep them unrounded, so that growing and shrinking cancel."""
    exact = owner.property(f"exact {name}")
    if not exact or [round(it) for it in exact] != list(sizes):
        exact = sizes
    exact = [it * ratio if 0 < it < _UNLIMITED else it for it in map(float, exact)]
    if exact != list(sizes):
        owner.setProperty(f"exact {name}", exact)
        apply(*map(round, exact))
