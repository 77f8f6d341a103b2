"""Qt's plain widgets, set up as this app wants them: users' text is never read as markup."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionComboBox,
    QVBoxLayout,
    QWidget,
)

from orbitviz.app.widgets.style import em

_WAS_SHOWN_OR_HIDDEN = Qt.WidgetAttribute.WA_WState_ExplicitShowHide


def label(text: str = "", tone: str = "", wraps: bool = False) -> QLabel:
    """`tone` is muted, strong, fault, question or answer."""
    widget = QLabel()
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setText(text)
    widget.setProperty("tone", tone)
    if wraps:
        widget.setWordWrap(True)
        widget.setMinimumWidth(1)  # one long word must not widen the panel
    return widget


def button(text: str, clicked: Callable[[], object], primary: bool = False) -> QPushButton:
    """A click leaves the keyboard's focus alone, so that Space still plays and pauses."""
    widget = QPushButton(text)
    widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    widget.setProperty("primary", primary)
    widget.setAutoDefault(False)
    widget.clicked.connect(lambda: clicked())
    return widget


def without_mnemonic(text: str) -> str:
    """For a menu or a button, where & would underline the next letter."""
    return text.replace("&", "&&")


def mark_faulty(widget: QWidget, faulty: bool) -> None:
    if bool(widget.property("faulty")) != faulty:
        widget.setProperty("faulty", faulty)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def row(*widgets: QWidget, parent: QWidget | None = None) -> QWidget:
    """Side by side; or one above another, where their words are too long for that."""
    return _Row(widgets, parent)


def column(*widgets: QWidget, parent: QWidget | None = None) -> QWidget:
    layout = tight(QVBoxLayout(box := QWidget(parent)))
    for widget in widgets:
        layout.addWidget(widget)
    return box


def scrolling(*parts: QWidget) -> QScrollArea:
    """A column that scrolls if it is too tall."""
    layout = tight(QVBoxLayout(content := QWidget()))
    for part in parts:
        layout.addWidget(part)
    layout.addStretch()
    area = QScrollArea(widgetResizable=True)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setWidget(content)
    return area


def tight(layout: QBoxLayout) -> QBoxLayout:
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(em(0.45))
    return layout


class _Row(QWidget):
    def __init__(self, widgets: tuple[QWidget, ...], parent: QWidget | None) -> None:
        super().__init__(parent)
        self._widgets, self._layout = widgets, tight(QHBoxLayout(self))
        for widget in widgets:
            self._layout.addWidget(widget)
            if isinstance(widget, ComboBox):
                widget.currentIndexChanged.connect(self._arrange)

    def _widths(self) -> list[int]:
        """The least in which each widget can show all its words."""
        return [
            it.minimumWidth()
            if it.minimumWidth() == it.maximumWidth()
            else max(it.minimumWidth(), _least_width(it))
            for it in self._widgets
            if not it.isHidden() or not it.testAttribute(_WAS_SHOWN_OR_HIDDEN)
        ]

    def width_in_line(self) -> int:
        widths = self._widths()
        return sum(widths) + self._layout.spacing() * (len(widths) - 1)

    def minimumSizeHint(self) -> QSize:
        least = self._layout.minimumSize()
        return QSize(min(least.width(), max(self._widths(), default=0)), least.height())

    def sizeHint(self) -> QSize:
        return self._layout.sizeHint().expandedTo(QSize(self.width_in_line(), 0))

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            self._arrange()
        return super().event(event)

    def _arrange(self, *_: object) -> None:
        ways = QBoxLayout.Direction
        fits = self.width_in_line() <= self.width()
        self._layout.setDirection(ways.LeftToRight if fits else ways.TopToBottom)


def _least_width(widget: QWidget) -> int:
    """That which shows all its words. Qt would let a list lose some."""
    if isinstance(widget, ComboBox):
        return widget.width_for_text()
    if isinstance(widget, QLabel) and widget.wordWrap():
        return 0
    # A row wraps before any row that is within it.
    within = (it.width_in_line() for it in widget.findChildren(_Row) if it.isVisibleTo(widget))
    return max([widget.minimumSizeHint().width(), *within])


class Segments(QFrame):
    """Joined buttons, of which one is marked. They are given as their full names by their text."""

    chosen = Signal(int)

    def __init__(self, names: Mapping[str, str], quiet: bool = False) -> None:
        super().__init__()
        self.setObjectName("tabs" if quiet else "segments")
        self.buttons = [button(text, partial(self._choose, it)) for it, text in enumerate(names)]
        layout = tight(QHBoxLayout(self))
        layout.setSpacing(0)
        for each, name in zip(self.buttons, names.values(), strict=True):
            each.setCheckable(True)
            each.setAccessibleName(name)
            layout.addWidget(each)
        self._marked = 0

    def mark(self, index: int) -> None:
        self._marked = index
        for place, each in enumerate(self.buttons):
            each.setChecked(place == index)

    def _choose(self, index: int) -> None:
        self.mark(self._marked)  # its owner marks the new one, once the choice has taken effect
        if index != self._marked:
            self.chosen.emit(index)


class ComboBox(QComboBox):
    """Shrinks to its place, and lets the wheel scroll the panel that it is in."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setMaxVisibleItems(20)
        self.setItemDelegate(QStyledItemDelegate(self))  # the default one ignores the style sheet
        self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def fit_items(self) -> None:
        """Ask for the width of the longest item, and no longer shrink."""
        self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToContents)

    def width_for_text(self) -> int:
        """The least width at which the present item shows whole."""
        self.initStyleOption(option := QStyleOptionComboBox())
        parts = QStyle.ComplexControl.CC_ComboBox, option, QStyle.SubControl.SC_ComboBoxEditField
        trim = self.width() - self.style().subControlRect(*parts, self).width()
        return self.fontMetrics().horizontalAdvance(self.currentText()) + trim

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()
