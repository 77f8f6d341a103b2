"""From measured positions to the law, in the real window."""

import time

import numpy as np
import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QComboBox, QInputDialog, QLabel

import orbitviz
from orbitviz.app.files.table_preview import TablePreviewDialog
from orbitviz.figure.layers.measurements.key import FitKey
from orbitviz.solution.measurements import analysis
from tests.app.user import LEFT
from tests.physics.fit.tracks import as_csv, kepler, tilted
from tests.tables.workbooks import xlsx

TIMES = np.linspace(0, 6, 40)
ELLIPSE = kepler(TIMES, 0.4)
SPRING = np.column_stack([2 * np.cos(TIMES), np.sin(TIMES)])


def paste(user, text):
    QApplication.clipboard().setText(text)
    user.press("Ctrl+V")


def exponent(user):
    return user.document.solution.detail.fit.exponent


def panel_label(user, words):
    return user.visible(QLabel, lambda it: words in it.text())


def pick(user, box, title):
    QTest.keyClick(box, Qt.Key.Key_Space)
    view = box.view()
    index = view.model().index(box.findText(title, Qt.MatchFlag.MatchStartsWith), 0)
    view.scrollTo(index)
    QTest.mouseClick(view.viewport(), LEFT, pos=view.visualRect(index).center())
    user.settle()


def answer(user, roles):
    """Give each column, counted from 0, its role in the preview."""
    dialog = user.visible(TablePreviewDialog)
    for column, title in roles.items():
        pick(user, dialog.roles[column], title)
    QTest.mouseClick(dialog.ok, LEFT)
    user.settle()


def test_a_pasted_table_gives_its_law_and_is_saved_with_the_scene(user, tmp_path):
    paste(user, as_csv("t,x (m),y (m)", TIMES, *SPRING.T) + "\n7,<b>lost</b>,1")
    assert exponent(user) == pytest.approx(1)
    assert 'x from "x (m)"' in panel_label(user, "40 rows read, 1 skipped").text()
    skipped = panel_label(user, 'Line 42 was skipped: x (m) is "<b>lost</b>"')
    assert skipped.textFormat() == Qt.TextFormat.PlainText
    user.press("Ctrl+S")
    user.pick_file(tmp_path / "bob.toml")
    assert orbitviz.solve(orbitviz.load(tmp_path / "bob.toml")).h == pytest.approx(2, rel=1e-4)


def test_a_dropped_file_opens_and_its_columns_can_be_changed(user, tmp_path):
    path = tmp_path / "two bodies.csv"
    path.write_text(as_csv("t,x,y,east,north", TIMES, *ELLIPSE.T, *SPRING.T), encoding="utf-16")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path)])
    how = (Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier.NoModifier)
    QApplication.sendEvent(user.window, QDragEnterEvent(QPointF(5, 5), *how))
    QApplication.sendEvent(user.window, QDropEvent(QPointF(5, 5), *how))
    user.settle()
    assert (user.scene.title, exponent(user)) == ("two bodies", pytest.approx(-2))
    user.click("Change how it is read…")
    answer(user, {3: "x", 4: "y"})
    assert exponent(user) == pytest.approx(1)
    user.press("Ctrl+Z")
    assert exponent(user) == pytest.approx(-2)


def test_a_table_that_is_not_understood_opens_in_a_preview(user, tmp_path):
    polar = np.hypot(*ELLIPSE.T), np.arctan2(*ELLIPSE.T[::-1])
    paste(user, as_csv("t,far,round\nrun,of,<b>Tuesday</b>", TIMES, *polar))
    dialog = user.visible(TablePreviewDialog)
    assert "No heading was recognised" in dialog.fault.text()
    assert not (dialog.ok.isEnabled() or dialog.plot.series)
    pick(user, dialog.header, "Line 1")
    pick(user, dialog.roles[1], "r")
    assert "Choose a time" in dialog.fault.text()
    pick(user, dialog.roles[2], "θ")
    np.testing.assert_allclose(dialog.plot.series[0], ELLIPSE @ [1, 1j], atol=1e-9)
    assert dialog.units[2].lineEdit().placeholderText() == "radians?"
    QTest.keyClicks(dialog.units[1].lineEdit(), "au")
    user.settle()
    assert user.scene.activity.name == "orbit"
    answer(user, {})
    assert exponent(user) == pytest.approx(-2)
    user.press("Ctrl+S")
    user.pick_file(tmp_path / "polar.toml")
    saved = orbitviz.load(tmp_path / "polar.toml").measurements
    assert (saved.header, saved.columns["r"], dict(saved.units)) == (1, "far", {"r": "au"})


def test_other_roles_make_another_lab(user, tmp_path):
    paste(user, as_csv("t,x,y", 2 * TIMES, *SPRING.T))
    user.click("Change how it is read…")
    answer(user, {1: "Offset", 2: "Offset"})
    assert user.scene.view.plots[0] == "offsets"
    assert [it.radial_period for it in user.document.solution.motions] == pytest.approx(
        [4 * np.pi] * 2
    )
    user.choose("Offsets in", "km")
    assert user.document.solution.detail.table.length_unit == "km"
    user.press("Ctrl+S")
    user.pick_file(tmp_path / "moons.toml")
    assert orbitviz.load(tmp_path / "moons.toml").measurements == user.scene.measurements
    user.click("Copy")
    assert QApplication.clipboard().text().startswith("t\tx\ty\n0\t2\t0\n")


def test_a_guessed_unit_and_the_body_are_changed_on_the_spot(user):
    rows = [
        f"{2000 + t},{name},{a * x},{a * y}"
        for name, a in (("b", 1), ("c", 2))
        for t, (x, y) in zip(TIMES, ELLIPSE, strict=True)
    ]
    paste(user, "\n".join(["year,planet,dRA,dDec", *rows]))
    assert panel_label(user, '"dRA" in arcseconds')
    user.choose("Lengths in", "milliarcseconds")
    user.choose("Body", "c")
    table = user.document.solution.detail.table
    assert (table.units["y"], table.guessed, table.positions[0, 0]) == ("mas", (), 1.2)
    assert user.pixel_of(1, 0).x() < user.pixel_of(0, 0).x()  # east is on the left


def test_the_panel_opens_a_file_and_refuses_what_is_no_table(user, tmp_path):
    user.choose("Activity", "Orbit to force")
    user.click("From data")
    assert "Mars" in user.scene.title
    QApplication.clipboard().setText("Dear class")
    user.click("Paste")
    assert "No rows of numbers" in user.banner
    assert "Mars" in user.scene.title
    (tmp_path / "bob.txt").write_text(as_csv("t,x,y", TIMES, *SPRING.T))
    user.click("Open a table…")
    user.pick_file(tmp_path / "bob.txt")
    assert exponent(user) == pytest.approx(1)


def test_the_centre_is_dragged_among_points_that_stand_still(user):
    paste(user, as_csv("t,x,y", TIMES, *ELLIPSE.T))
    point, target = user.pixel_of(*ELLIPSE[10]), user.pixel_of(-0.4, 0)
    canvas = user.window.canvas.viewport()
    QTest.mousePress(canvas, LEFT, pos=user.pixel_of(0, 0))
    QTest.mouseMove(canvas, user.pixel_of(-0.2, 0))
    QTest.mouseMove(canvas, target)
    user.settle()
    centre = user.scene.measurements.centre
    assert centre == pytest.approx((-0.4, 0), abs=0.01)
    assert (user.pixel_of(0, 0) - target).manhattanLength() <= 2
    assert (user.pixel_of(*(ELLIPSE[10] - centre)) - point).manhattanLength() <= 2
    assert "not central" in user.motion.warnings[0]
    QTest.mouseRelease(canvas, LEFT, pos=target)
    user.press("Ctrl+Z")
    assert user.scene.measurements.centre == (0, 0)


def test_the_centre_is_fitted_or_typed(user):
    paste(user, as_csv("t,x,y", TIMES, *(ELLIPSE + np.array([0.2, -0.1])).T))
    user.choose("Centre", "Fitted")
    assert exponent(user) == pytest.approx(-2)
    assert float(user.control("Centre y").field.text()) == pytest.approx(-0.1)
    user.type("Centre x", "0,2001")
    assert user.scene.measurements.centre == pytest.approx((0.2001, -0.1))
    assert user.control("Centre").box.currentIndex() == -1


def test_the_areas_follow_a_drag_without_waiting_for_the_fit(user, monkeypatch):
    def endless(table, chosen, progress):
        while True:
            progress(0.5)
            time.sleep(0.005)

    paste(user, as_csv("t,x,y", TIMES, *ELLIPSE.T))
    monkeypatch.setattr(analysis, "fit_table", endless)
    canvas, stops = user.window.canvas.viewport(), [user.pixel_of(x, 0) for x in (-0.2, -0.3, -0.4)]
    QTest.mousePress(canvas, LEFT, pos=user.pixel_of(0, 0))
    for stop in stops:
        QTest.mouseMove(canvas, stop)
    user.wait(lambda: abs(user.document.solution.detail.centre + 0.4) < 0.01)
    QTest.mouseRelease(canvas, LEFT, pos=stops[-1])
    user.press("Esc")
    assert user.document.solution.detail.centre == 0


def test_a_workbook_asks_for_its_sheet(user, tmp_path):
    sheets = {
        name: [["t", "x", "y"], *np.column_stack([TIMES, points]).tolist()]
        for name, points in (("Planet", ELLIPSE), ("Spring", SPRING))
    }
    (tmp_path / "week 4.xlsx").write_bytes(xlsx(sheets))
    user.press("Ctrl+O")
    user.pick_file(tmp_path / "week 4.xlsx")
    box = user.visible(QInputDialog).findChild(QComboBox)
    QTest.keyClick(box, Qt.Key.Key_Down)
    QTest.keyClick(box, Qt.Key.Key_Return)
    user.settle()
    assert (user.scene.title, exponent(user)) == ("week 4: Spring", pytest.approx(1))


def test_a_track_on_the_sky_is_turned_face_on_and_weighed(user):
    paste(user, as_csv("epoch,dRA (arcsec),dDec (arcsec)", 2000 + TIMES, *tilted(ELLIPSE, 60).T))
    assert panel_label(user, "Give the distance")
    user.click("Hold the exponent n")
    user.type("Distance", "10")
    user.click("Turn it face-on")
    assert user.motion.h == pytest.approx(0.84**0.5, rel=1e-3)
    suns = float(FitKey.numbers(user.document.solution)[-1].widest.split()[0])
    assert (exponent(user), suns) == (-2, pytest.approx(10**3 / (2 * np.pi) ** 2, rel=1e-4))
    user.choose("Tilt", "None")
    assert panel_label(user, "no tilt is fitted")
