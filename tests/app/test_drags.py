"""While the hand moves, things keep their places; when it rests, the picture is laid out afresh."""

import numpy as np
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from orbitviz.figure.layers.areas import sector_labels

LEFT = Qt.MouseButton.LeftButton


def sector_spots(canvas):
    canvas.viewport().repaint()
    held = canvas.figure.choices.items()
    (places,) = (it[-1] for key, it in held if key[0] is sector_labels.SectorLabels)
    return {index: place.spot.centre for index, place in places.items()}


def test_labels_follow_their_sectors_through_a_drag_without_a_search(user, monkeypatch):
    monkeypatch.setattr(user.window.canvas, "expects_change", lambda: True)  # a hand never at rest
    canvas, clock = user.window.canvas, user.window.workspace.clock
    clock.pause()
    clock.seek(0.9 * user.motion.duration)
    searches, search = [], sector_labels.obstacles
    monkeypatch.setattr(sector_labels, "obstacles", lambda *it: searches.append(1) or search(*it))
    slider = user.control("μ").slider
    grip = slider.rect().center()
    QTest.mousePress(slider, LEFT, pos=grip)
    QTest.mouseMove(slider, grip + QPoint(1, 0))
    user.settle()
    before, solution = sector_spots(canvas), canvas.figure.solution
    searches.clear()
    QTest.mouseMove(slider, grip + QPoint(2, 0))
    user.settle()
    during = sector_spots(canvas)
    assert canvas.figure.solution is not solution and not searches
    assert list(during) == list(before) != []
    moves = np.abs(np.subtract(list(during.values()), list(before.values())))
    assert 0 < np.median(moves) < 60

    QTest.mouseRelease(slider, LEFT, pos=grip + QPoint(2, 0))
    user.wait(lambda: not canvas.figure.stage.is_dragged)
    assert sector_spots(canvas) and searches
