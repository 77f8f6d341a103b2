"""A message keeps off the picture's writing."""

import pytest
from PySide6.QtCore import QRectF
from PySide6.QtWidgets import QApplication


def covered(user):
    canvas, banner = user.window.canvas, QRectF(user.window.banners.geometry())
    canvas.viewport().repaint()
    edges = ([canvas.figure.scale * it for it in spot.edges] for spot in canvas.figure.labels.taken)
    labels = [QRectF(left, top, right - left, bottom - top) for left, right, top, bottom in edges]
    assert len(labels) > 12
    assert QRectF(canvas.rect()).contains(banner)
    return [it for it in labels if it.intersects(banner)]


@pytest.mark.parametrize("size", [(1366, 768), (1920, 1080)])
def test_news_of_a_copy_covers_no_label(user, size):
    user.window.resize(*size)
    user.clock.seek(user.document.solution.lap)
    user.press("Ctrl+C")
    assert "clipboard" in user.banner
    assert not covered(user)
    QApplication.clipboard().clear()


def test_a_message_moves_away_from_a_label_that_appears_under_it(user):
    user.workspace.said.emit("Saved.")
    before = user.window.banners.pos()
    figure, middle = user.window.canvas.figure, user.window.banners.geometry().center()
    under = figure.stage.viewport.place(complex(middle.x(), middle.y() + 15) / figure.scale)
    tape = (under.real - 0.1, under.imag, under.real + 0.1, under.imag)
    user.document.edit("", {"view.tape": tape})
    user.wait(lambda: user.window.banners.pos() != before)
    assert user.banner == "Saved."
    assert not covered(user)


def test_a_message_stays_in_a_window_that_shrinks(user):
    user.workspace.alerted.emit("That went wrong.")
    user.window.resize(1024, 600)
    user.wait(lambda: user.window.canvas.rect().contains(user.window.banners.geometry()))
    assert not covered(user)
