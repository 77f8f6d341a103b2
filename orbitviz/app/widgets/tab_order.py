"""The order in which Tab visits the controls."""

import itertools
from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLayout, QScrollArea, QWidget


def order_tabs(parts: Iterable[QWidget]) -> None:
    """Controls are built when first wanted, so Qt's own order would be that of their making."""
    widgets = (widget for part in parts for widget in in_reading_order(part))
    stops = [it for it in widgets if it.focusPolicy() & Qt.FocusPolicy.TabFocus]
    for first, second in itertools.pairwise(stops):
        QWidget.setTabOrder(first, second)


def in_reading_order(part: QWidget | QLayout | None) -> list[QWidget]:
    """`part` and all that shows within it."""
    if isinstance(part, QLayout):
        return [widget for each in _contents(part) for widget in in_reading_order(each)]
    if part is None or part.isHidden():
        return []
    within = part.widget() if isinstance(part, QScrollArea) else part.layout()
    return [part, *in_reading_order(within)]


def _contents(layout: QLayout) -> list[QWidget | QLayout]:
    """Not by `itemAt`: PySide keeps items that Qt has freed, and takes new widgets for them."""
    owner = layout.parentWidget()
    near = (*layout.children(), *(owner.children() if owner else ()))
    places = {layout.indexOf(it): it for it in near if isinstance(it, QWidget | QLayout)}
    return [places[index] for index in sorted(places) if index >= 0]
