"""Dialogs that never block: each opens, and calls back when it is answered."""

from collections.abc import Callable, Mapping
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QFileDialog,
    QListView,
    QMessageBox,
    QToolButton,
    QTreeView,
    QWidget,
)

from orbitviz.app.widgets.icons import icon
from orbitviz.app.widgets.style import em, usual_em
from orbitviz.i18n import tr

# Qt's own file dialog, used where the desktop has none, draws these in black whatever the theme.
_FILE_DIALOG_ICONS = {
    "backButton": "arrow-left",
    "forwardButton": "arrow-right",
    "toParentButton": "arrow-up",
    "newFolderButton": "folder-plus-outline",
    "listModeButton": "view-grid-outline",
    "detailModeButton": "view-list-outline",
}


def show(dialog: QDialog) -> None:
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    QDialog.open(dialog)  # the print dialog hides this behind an `open` of its own


def resize_within_screen(dialog: QDialog, width: int, height: int) -> None:
    room = dialog.screen().availableSize() - QSize(3, 5) * usual_em()
    dialog.resize(QSize(width, height).boundedTo(room))


def front(window: QWidget) -> QWidget:
    """Where the user is looking: `window`, or a full-screen presentation that covers it."""
    active = QApplication.activeWindow()
    covers = active and active.isFullScreen() and active.screen() is window.screen()
    return active if active and covers else window


def choose_file(
    window: QWidget, title: str, folder: Path, kinds: str, chosen: Callable[[Path], None]
) -> None:
    dialog = _file_dialog(window, title, folder, kinds, chosen)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    show(dialog)


def choose_folder(
    window: QWidget, title: str, folder: Path, chosen: Callable[[Path], None]
) -> None:
    dialog = _file_dialog(window, title, folder, "", chosen)
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    dialog.setOption(QFileDialog.Option.ShowDirsOnly)
    show(dialog)


def choose_target(
    window: QWidget, title: str, suggested: Path, kinds: str, chosen: Callable[[Path], None]
) -> None:
    """Ask where to save. A name typed without an ending gets that of `suggested`."""
    dialog = _file_dialog(window, title, suggested.parent, kinds, chosen)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suggested.suffix)
    dialog.selectFile(suggested.name)
    show(dialog)


def _file_dialog(
    window: QWidget, title: str, folder: Path, kinds: str, chosen: Callable[[Path], None]
) -> QFileDialog:
    dialog = QFileDialog(front(window), title, str(folder), kinds)
    for name, picture in _FILE_DIALOG_ICONS.items():
        if tool := dialog.findChild(QToolButton, name):
            tool.setIcon(icon(picture))
            tool.setIconSize(QSize(em(1.5), em(1.5)))
    resize_within_screen(dialog, em(56), em(36))
    if places := dialog.findChild(QListView, "sidebar"):
        places.setMinimumWidth(em(8.5))
    if details := dialog.findChild(QTreeView, "treeView"):
        for column, width in enumerate((20, 6, 8, 11)):
            details.setColumnWidth(column, em(width))
    dialog.fileSelected.connect(lambda name: chosen(Path(name)))
    return dialog


def ask(
    window: QWidget,
    question: str,
    answers: Mapping[str, Callable[[], object]],
    way_out: str = tr("Cancel"),
) -> None:
    """Ask a question, with a button for each answer. The first is the default.

    `way_out`, like Esc, does nothing.
    """
    box = QMessageBox(front(window))
    box.setWindowTitle("orbitviz")
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(question)
    role = QMessageBox.ButtonRole
    buttons = {box.addButton(text, role.AcceptRole): answer for text, answer in answers.items()}
    box.setEscapeButton(box.addButton(way_out, role.RejectRole))
    if buttons:
        box.setDefaultButton(next(iter(buttons)))

    def answered() -> None:
        for button, answer in buttons.items():
            if button is box.clickedButton():
                answer()

    box.finished.connect(answered)
    show(box)


def file_stem(title: str) -> str:
    """A scene's title as a name that any file system takes."""
    words = "".join(letter if letter.isalnum() else " " for letter in title.replace("’", ""))
    return "-".join(words.lower().split())[:60].strip("-") or "orbit"
