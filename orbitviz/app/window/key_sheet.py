"""The sheet of keys, and the About box."""

from importlib.metadata import version

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QGridLayout, QHBoxLayout, QScrollArea, QVBoxLayout, QWidget

from orbitviz.app.home import home
from orbitviz.app.widgets import dialogs
from orbitviz.app.widgets.basics import button, label
from orbitviz.app.widgets.style import em
from orbitviz.app.window.menus import Menus, key_text
from orbitviz.i18n import tr

_COLUMNS = ((5, 6), (3, 2), (0, 1, 4))  # the menus in each, by their places in the menu bar
_NAME_WIDTH = 17  # ems; a longer name takes two lines
_MOUSE = tr(
    "Keys in brackets work only while presenting. Drag the particle or the tip of "
    "its arrow to launch it afresh. Drag the background to look round, turn the "
    "wheel to zoom, and double-click to fit. Tab reaches every control, and Enter "
    "works it."
)


def show_keys(window: QWidget, menus: Menus) -> None:
    sheet = QDialog(dialogs.front(window))
    sheet.setWindowTitle(tr("Keys"))
    columns = QHBoxLayout()
    columns.setSpacing(em(2))
    titles = list(menus.commands)
    for places in _COLUMNS:
        grid = QGridLayout()
        grid.setHorizontalSpacing(em(0.8))
        grid.setVerticalSpacing(em(0.3))
        for title in (titles[place] for place in places):
            heading = label(title.replace("&", ""), "strong")
            heading.setContentsMargins(0, em(0.6), 0, 0)
            grid.addWidget(heading, grid.rowCount(), 0, 1, 2)
            for command in menus.commands[title]:
                if command and (command.keys or command.letter):
                    line = grid.rowCount()
                    name = label(command.text.replace("&", "").rstrip("…"), "muted")
                    if name.sizeHint().width() > em(_NAME_WIDTH):
                        name.setWordWrap(True)
                        name.setFixedWidth(em(_NAME_WIDTH))
                    grid.addWidget(name, line, 0)
                    if command.keys:
                        grid.addWidget(label(key_text(command.keys[0]), "strong"), line, 1)
                    if command.letter:
                        grid.addWidget(label(f"({key_text(command.letter)})", "strong"), line, 2)
        grid.setRowStretch(grid.rowCount(), 1)
        columns.addLayout(grid)
    layout = QVBoxLayout(content := QWidget())
    layout.setContentsMargins(em(1.4), em(0.6), em(1.4), em(1))
    layout.addLayout(columns)
    layout.addWidget(label(_MOUSE, wraps=True))
    area = QScrollArea(widgetResizable=True)
    area.setWidget(content)
    outer = QVBoxLayout(sheet)
    outer.addWidget(area)
    outer.addWidget(button(tr("Close"), sheet.accept), 0, Qt.AlignmentFlag.AlignRight)
    size = content.sizeHint()
    dialogs.resize_within_screen(sheet, size.width() + em(3), size.height() + em(5))
    dialogs.show(sheet)


def show_about(window: QWidget) -> None:
    text = tr(
        "orbitviz {version}\nMotion under central forces, for the classroom.\n\nSet in "
        "Inter (SIL Open Font License). Built with Qt, pyqtgraph, NumPy, SciPy and "
        "SymPy.\n\nSettings and the log are in {home}",
        version=version("orbitviz"),
        home=home(),
    )
    dialogs.ask(window, text, {}, tr("Close"))
