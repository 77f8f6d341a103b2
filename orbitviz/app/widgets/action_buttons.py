"""Buttons that stand for one of the window's actions."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QPushButton, QToolButton

from orbitviz.app.widgets.basics import button
from orbitviz.app.widgets.style import em, play_size


def tool_button(action: QAction, size: float = 1.6) -> QToolButton:
    widget = QToolButton()
    widget.setDefaultAction(action)
    widget.setAccessibleName(action.iconText())
    widget.setIconSize(QSize(em(size), em(size)))
    widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    return widget


def play_button(action: QAction, size: float) -> QToolButton:
    widget = tool_button(action, size)
    widget.setObjectName("play")
    widget.setFixedSize(play_size(), play_size())
    return widget


def push_button(action: QAction, text: str, primary: bool = False) -> QPushButton:
    widget = button(text, action.trigger, primary)
    widget.setToolTip(action.toolTip())
    return widget
