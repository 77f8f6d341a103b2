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
        items = (part.itemAt(index) for index in range(part.count()))
        inner = (item.widget() or item.layout() for item in items if item)
        return [widget for each in inner for widget in in_reading_order(each)]
    if part is None or part.isHidden():
        return []
    within = part.widget() if isinstance(part, QScrollArea) else part.layout()
    return [part, *in_reading_order(within)]
