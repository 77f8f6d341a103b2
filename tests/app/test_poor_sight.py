"""The type size reaches the controls, and nothing is drawn dark on dark."""

import pytest
from PySide6.QtCore import QUrl
from PySide6.QtGui import QFontInfo
from PySide6.QtWidgets import QDialog, QFileDialog, QToolButton

from orbitviz.figure.drawing.fonts import FAMILY


def test_panels_menus_and_dialogs_double_and_come_back(user):
    window, speed = user.window, user.control("Speed")

    def sizes():
        texts = (window.menuBar(), window.menus.recent, speed.field)
        play = window.transport.findChild(QToolButton, "play")
        widths = (window.side.width(), speed.field.width(), play.width(), play.iconSize().width())
        return [*(QFontInfo(it.font()).pixelSize() for it in texts), *widths]

    before = sizes()
    assert window.menuBar().font().family() == FAMILY
    for size in (1.3, 1.7, 2.0):
        user.workspace.settings.write("text_size", size)
    user.press("Ctrl++")
    assert "200%" in user.banner and window.side.isVisible()
    assert sizes() == pytest.approx([2 * it for it in before], abs=2)
    assert window.side.widget().width() <= window.side.viewport().width()
    user.press("Ctrl+E")
    dialog = user.visible(QDialog)
    assert QFontInfo(dialog.save_button.font()).pixelSize() == 2 * before[0]
    dialog.reject()
    user.workspace.settings.write("text_size", 1.0)
    user.settle()
    assert sizes() == before


def test_the_file_dialogs_arrows_are_light_on_the_dark_theme(user):
    user.press("Ctrl+O")
    for name in ("backButton", "forwardButton", "toParentButton"):
        image = user.visible(QFileDialog).findChild(QToolButton, name).icon().pixmap(24).toImage()
        inks = [image.pixelColor(x, y) for x in range(24) for y in range(24)]
        assert min(it.lightness() for it in inks if it.alpha() > 200) > 180


def test_the_developers_pages_are_out_of_the_contents_but_links_reach_them(user):
    user.press("F1")
    manual = user.window.manual
    titles = {manual.contents.item(row).text() for row in range(manual.contents.count())}
    assert "Lessons" in titles and not titles & {"Architecture", "Performance", "The solver"}
    manual.text.anchorClicked.emit(QUrl("../developer/performance.md"))
    assert manual.text.toPlainText().startswith("Performance")
