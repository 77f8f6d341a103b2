"""Exploring the plots with the mouse and the keys."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QImage, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from orbitviz.figure.export.raster import pixels_of, render
from orbitviz.figure.export.request import Request
from orbitviz.figure.layers.vectors.velocity import velocity_tip
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.reading import read_scene
from tests.app.user import LEFT
from tests.figure.pictures import words_of

H = 1.26  # of the first scene, whose μ is 1


def plot(user, name):
    return user.window.canvas.figure.plot(name)


def box(user, name):
    return plot(user, name).viewport.box


def at(user, name, x, y):
    return user.pixel(plot(user, name).viewport.point(x, y))


def middle(user, name):
    return at(user, name, box(user, name).centre.real, box(user, name).centre.imag)


def hover(user, position):
    place = user.window.canvas.mapTo(user.window, position)
    for nudge in (1, 0):  # Qt drops a move to where the pointer already is
        QTest.mouseMove(user.window.windowHandle(), place + QPoint(nudge, 0))
    user.settle()


def scroll(canvas, position, notches):
    none = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase
    for _ in range(notches):
        place = QPointF(position)
        event = QWheelEvent(place, place, QPoint(), QPoint(0, 120), *none, False)
        QApplication.sendEvent(canvas.viewport(), event)
    QApplication.processEvents()


def drag(user, start, end, button=LEFT):
    window = user.window.windowHandle()
    start, end = (user.window.canvas.mapTo(user.window, it) for it in (start, end))
    QTest.mouseMove(window, start)
    QTest.mousePress(window, button, pos=start)
    for stop in ((start + end) / 2, end):
        QTest.mouseMove(window, stop)
        user.settle()
    QTest.mouseRelease(window, button, pos=end)
    user.settle()


def choose(user, name, text):
    canvas = user.window.canvas
    place = canvas.mapTo(user.window, middle(user, name))
    QTest.mouseClick(user.window.windowHandle(), Qt.MouseButton.RightButton, pos=place)
    menu = canvas.tools.menu
    (action,) = (it for it in menu.actions() if it.text().replace("&", "") == text)
    QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(action).center())
    user.settle()


def show(user, *names):
    user.document.edit("", {"view.plots": names})
    user.settle()
    user.wait(lambda: not user.window.canvas.plots_lag)


def pixels(image):
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    return pixels_of(image).astype(int)


def test_the_wheel_closes_in_on_the_well_and_a_double_click_fits(user):
    fitted, orbit = box(user, "potential"), user.workspace.camera.framing.box
    pointer = at(user, "potential", H**2, -0.5 / H**2) - QPoint(0, 6)
    for _ in range(10):
        scroll(user.window.canvas, pointer, 3)
    seen = box(user, "potential")
    assert seen.width == pytest.approx(fitted.width / 1.25**30, rel=0.01)
    r = seen.centre.real
    assert seen.bottom < H**2 / (2 * r * r) - 1 / r < seen.top
    assert user.workspace.camera.framing.box == orbit
    place = user.window.canvas.mapTo(user.window, middle(user, "potential"))
    QTest.mouseDClick(user.window.windowHandle(), LEFT, pos=place)
    assert box(user, "potential") == fitted


def test_over_an_axis_only_that_axis_moves(user):
    fitted = box(user, "potential")
    scroll(user.window.canvas, at(user, "potential", 2, fitted.bottom) + QPoint(0, 12), 2)
    across = box(user, "potential")
    assert (across.width, across[2:]) == (pytest.approx(fitted.width / 1.25**2), fitted[2:])
    start = at(user, "potential", across.left, 0) - QPoint(12, 0)
    drag(user, start, start + QPoint(30, 30))
    assert box(user, "potential")[:2] == across[:2]
    assert box(user, "potential").top > fitted.top


def test_a_drag_pans_and_the_zoom_outlasts_an_edit(user):
    start, end = at(user, "potential", 3, 0), at(user, "potential", 2.5, 0.05)
    drag(user, start, end)
    assert (at(user, "potential", 3, 0) - end).manhattanLength() <= 8
    chosen = box(user, "potential")
    user.type("Speed", "1.2")
    assert box(user, "potential") == chosen
    user.press("F")
    assert box(user, "potential").left == 0


@pytest.mark.parametrize("then", [(), ("phase",)])
@pytest.mark.parametrize("on_axis", [False, True])
def test_a_drag_ends_with_the_plot_that_it_began_on(user, then, on_axis):
    show(user, "potential")
    point = at(user, "potential", 3, box(user, "potential").bottom if on_axis else 0.05)
    start = user.window.canvas.mapTo(user.window, point + QPoint(0, 12))
    window = user.window.windowHandle()
    QTest.mouseMove(window, start)
    QTest.mousePress(window, LEFT, pos=start)
    QTest.mouseMove(window, start - QPoint(20, 0))
    show(user, *then)
    QTest.mouseMove(window, start - QPoint(40, 0))
    QTest.mouseRelease(window, LEFT, pos=start - QPoint(40, 0))
    assert list(user.workspace.camera.plots.axes) == ["potential"]


def test_the_crosshair_reads_the_curve_and_goes_with_the_pointer(user):
    canvas = user.window.canvas
    hover(user, at(user, "potential", 2, -0.35))
    words = words_of(canvas.marks.readings["potential"].words).replace("−", "-").split()
    r, total = float(words[2]), float(words[5])
    assert (r, total) == pytest.approx((2, H**2 / 8 - 0.5), abs=0.02)
    assert total == pytest.approx(H**2 / (2 * r * r) - 1 / r, abs=1e-3)
    assert all(line.isVisible() for line in canvas.plot_views[1].lines)
    hover(user, QPoint(-30, 200))
    assert not canvas.marks.readings
    assert not canvas.plot_views[1].lines[0].isVisible()
    assert not canvas.tools.isVisible()


def test_a_bar_and_its_sector_light_each_other(user):
    canvas, interval = user.window.canvas, user.document.solution.interval
    state = user.motion.at(4.5 * interval)
    in_sector, in_bar = user.pixel_of(0.8 * state.x, 0.8 * state.y), at(user, "areas", 5, 0.3)

    def colours():
        image = canvas.grab().toImage()
        return [image.pixel(place) for place in (in_sector, in_bar)]

    unlit = colours()
    for place in (in_bar, in_sector):
        hover(user, place)
        assert canvas.marks.slot == 4
        assert all(np.not_equal(colours(), unlit))
    hover(user, QPoint(5, 5))
    assert colours() == unlit


def test_dragging_along_a_time_plot_moves_the_clock_and_time_axes_are_linked(user):
    show(user, "radius", "speed")
    fitted = box(user, "speed")
    drag(user, at(user, "radius", 3, 1), at(user, "radius", 15, 1))
    assert user.clock.t == pytest.approx(15, abs=0.2)
    assert box(user, "speed") == fitted
    scroll(user.window.canvas, middle(user, "radius"), 3)
    assert box(user, "speed")[:2] == box(user, "radius")[:2] != fitted[:2]
    assert box(user, "speed")[2:] == fitted[2:]
    left, start = box(user, "radius").left, middle(user, "speed")
    drag(user, start, start - QPoint(40, 0), Qt.MouseButton.MiddleButton)
    assert box(user, "radius").left > left
    assert user.clock.t == pytest.approx(15, abs=0.2)
    hover(user, middle(user, "radius"))
    assert set(user.window.canvas.marks.readings) == {"radius", "speed"}


def test_the_menu_makes_an_axis_logarithmic_and_the_energy_can_still_be_dragged(user):
    choose(user, "potential", "Logarithmic horizontal axis")
    one, two, four = (at(user, "potential", r, 0).x() for r in (1, 2, 4))
    assert two - one == pytest.approx(four - two, abs=2)
    user.drag(at(user, "potential", 3, user.motion.energy), at(user, "potential", 3, -0.28))
    assert user.motion.energy == pytest.approx(-0.28, abs=0.01)
    assert plot(user, "potential").axes.x.scale.is_log


def test_a_plot_is_enlarged_by_its_button_or_a_key_and_the_keys_then_zoom_it(user):
    canvas = user.window.canvas
    hover(user, middle(user, "potential"))
    user.click("Enlarge the plot")
    assert plot(user, "potential").cell.width() > 0.95 * canvas.figure.page.width()
    width = box(user, "potential").width
    user.press("+")
    assert box(user, "potential").width == pytest.approx(width / 1.4)
    user.click("Back to the orbit")
    seen = []
    for key in (*["Ctrl+Shift+E"] * 4, "Esc"):
        user.press(key)
        seen.append(canvas.figure.part)
    assert seen == ["areas", "potential", "all", "areas", "all"]


def test_copying_a_plot_and_its_data(user):
    choose(user, "areas", "Copy its data")
    headings, *rows = (line.split("\t") for line in QApplication.clipboard().text().splitlines())
    assert headings == ["sector", "t0", "t1", "A"]
    _, t0, t1, area = np.char.replace(rows, ",", ".").astype(float).T
    assert area == pytest.approx(H / 2 * (t1 - t0))
    choose(user, "potential", "Copy the plot")
    assert QApplication.clipboard().image().size().toTuple() == (1600, 1200)
    QApplication.clipboard().clear()


@pytest.mark.parametrize("enlarged", [False, True])
def test_a_saved_zoom_is_exported_as_the_class_sees_it(user, tmp_path, enlarged):
    choose(user, "potential", "Logarithmic vertical axis")
    user.workspace.camera.enlarge("potential" if enlarged else None)
    user.press("F5")
    canvas = user.window.presenter.canvas
    cell = canvas.figure.plot("potential").viewport.rect
    scroll(canvas, cell.center() * canvas.figure.scale, 4)
    user.press("Ctrl+S")
    user.pick_file(path := tmp_path / "zoomed.toml")
    scene = read_scene(path)[0]
    assert scene.view.axes["potential"].x == canvas.figure.plot("potential").viewport.box[:2]
    request = Request(solve_scene(scene), *canvas.size().toTuple(), canvas.figure.look, 0)
    for child in canvas.children():
        if child.isWidgetType() and child is not canvas.viewport():
            child.hide()
    assert np.abs(pixels(render(request)) - pixels(canvas.grab().toImage())).max() <= 2


@pytest.mark.parametrize("in_flight", [False, True])
def test_dragging_while_paused_keeps_the_bars(user, in_flight):
    user.clock.seek(0.6 * user.motion.duration)
    stage = user.window.canvas.figure.stage
    tip = user.pixel(velocity_tip(stage, stage.instant(user.clock.t if in_flight else 0)))
    launch = user.scene.launch
    user.drag(tip, tip + QPoint(3, 5), tip + QPoint(4, 8))
    assert user.scene.launch != launch
    assert user.clock.t / user.motion.duration == pytest.approx(1 if in_flight else 0.6)


@pytest.mark.parametrize("t", [1, 3])
def test_a_particle_is_caught_in_flight_before_and_after_a_change(user, t):
    user.document.edit("", {"changes": [{"at": 2, "force": False}]})
    user.settle()
    user.clock.seek(t)
    launch, point = user.scene.launch, user.pixel(user.window.canvas.figure.stage.instant(t).point)
    user.drag(point, point + QPoint(9, 9), point + QPoint(14, 18))
    assert user.scene.launch != launch and len(user.scene.changes) == 1


def test_a_long_zoom_stays_on_what_it_was_aimed_at(user):
    position = at(user, "potential", 3, 1.26**2 / 18 - 1 / 3)
    aimed = plot(user, "potential").viewport.place(user.window.canvas.page_point(position)).real
    for _ in range(26):
        scroll(user.window.canvas, position, 1)
        user.settle()
    view = box(user, "potential")
    assert view.left < aimed < view.right < view.left + 0.03


def test_the_sectors_labels_come_back_once_a_zoom_rests(user):
    canvas = user.window.canvas
    scroll(canvas, user.pixel_of(0, 0), 3)
    user.wait(lambda: not canvas.figure.stage.is_fleeting)
    canvas.grab()
    assert len(canvas.figure.labels.taken) > 5
