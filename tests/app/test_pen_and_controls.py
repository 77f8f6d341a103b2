"""The pen, the controls that fade, and the tick."""

import itertools

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest

from orbitviz.app.presenting.pen import simplified
from orbitviz.app.presenting.tick import Speaker
from orbitviz.errors import InputError
from orbitviz.figure.drawing.theme import DARK
from orbitviz.scene.view import MOST_POINTS
from orbitviz.storage.lessons import locate
from orbitviz.storage.reading import read_scene
from tests.figure.pictures import paint

CORNERS = ((-3, 1), (-2, 0.2), (-1, 1))


def draw(user, *places):
    user.drag(*(user.pixel_of(*place) for place in places))


def ink_at(user, x, y):
    return user.window.canvas.grab().toImage().pixelColor(user.pixel_of(x, y))


def test_a_stroke_stays_with_the_orbit_through_a_zoom(user):
    user.press("Ctrl+Shift+D")
    draw(user, *CORNERS)
    (stroke,) = user.scene.view.strokes
    assert stroke == pytest.approx(np.ravel(CORNERS), abs=0.01)
    before = user.pixel_of(-2.5, 0.6)
    user.press("-")
    assert user.pixel_of(-2.5, 0.6) != before
    assert ink_at(user, -2.5, 0.6) == QColor(DARK.prediction)


def test_the_pen_draws_over_a_handle_and_is_undone_cleared_and_put_down(user):
    user.press("Ctrl+Shift+D")
    for places in (((1, 0), (0, 1)), CORNERS, ((0, -1), (0, -1))):
        draw(user, *places)
    assert (user.scene.launch.r, list(map(len, user.scene.view.strokes))) == (1, [4, 6, 2])
    for command, left in (("undo", 2), ("undo_stroke", 1), ("clear_strokes", 0), ("undo", 1)):
        user.window.menus.actions[command].trigger()
        assert len(user.scene.view.strokes) == left
    user.press("Esc")
    draw(user, (1, 0), (0.8, 0))
    assert user.scene.launch.r == pytest.approx(0.8, abs=0.03)


def test_strokes_are_saved_and_exported(user, tmp_path):
    user.press("Ctrl+Shift+D")
    draw(user, *CORNERS)
    user.press("Ctrl+S")
    user.pick_file(tmp_path / "sketch.toml")
    assert read_scene(tmp_path / "sketch.toml")[0].view.strokes == user.scene.view.strokes
    picture = paint(user.document.solution)
    point = picture.figure.stage.viewport.point(-2.5, 0.6) * picture.figure.scale
    assert picture.image.pixelColor(round(point.real), round(point.imag)) == QColor(DARK.prediction)


@pytest.mark.parametrize("seed", range(4))
def test_a_simplified_stroke_keeps_within_its_tolerance(seed):
    steps = np.exp(1j * np.cumsum(np.random.default_rng(seed).normal(0, 0.1, 500)))
    points = np.cumsum(steps)
    kept = simplified(points, 0.4)
    along = np.concatenate([np.linspace(a, b, 200) for a, b in itertools.pairwise(kept)])
    assert len(kept) < 80
    assert np.abs(points[:, None] - along).min(axis=1).max() < 0.42


def test_strokes_that_are_not_points_or_are_too_many_are_refused(user):
    with pytest.raises(InputError, match="pairs"):
        user.scene.changed({"view.strokes": [[1, 2, 3]]})
    user.document.edit("", {"view.strokes": [[0.0, 0.0] * MOST_POINTS]})
    user.press("Ctrl+Shift+D")
    draw(user, *CORNERS)
    assert "full" in user.banner
    assert len(user.scene.view.strokes) == 1


def test_a_mouse_brings_up_the_controls_with_the_scenes_sliders_and_they_fade(user):
    user.open(locate("second-law"))
    user.press("F5")
    presenter = user.window.presenter
    controls = presenter.controls
    assert controls.isHidden()
    for x in (300, 320):
        QTest.mouseMove(presenter.windowHandle(), QPoint(x, 300))
    assert presenter.rect().contains(controls.geometry())
    speed = controls.sliders.remotes[0]
    assert (speed.isVisible(), speed.title.text()) == (True, "Launch speed:")
    steps = user.document.history.count()
    user.drag(QPoint(20, 9), QPoint(40, 9), QPoint(9999, 9), widget=speed.slider)
    assert (user.scene.launch.v_theta, speed.value.text()) == (1.35, "1.35")
    assert user.document.history.count() == steps + 1
    user.click("Next step")
    assert user.clock.playing
    assert user.document.solution.scene.view.predict
    controls.stay.start(1)
    user.wait(controls.isHidden)


@pytest.mark.parametrize("presenting", [False, True])
def test_a_drag_of_a_slider_does_not_carry_over_to_the_next_scene(user, presenting):
    slider = next(it.slider for it in user.window.side.open_numbers() if it.objectName() == "μ")
    if presenting:
        user.press("F5")
        user.window.presenter.controls.bring_up()
        slider = user.window.presenter.controls.sliders.remotes[0].slider
    QTest.mousePress(slider, Qt.MouseButton.LeftButton, pos=QPoint(60, 9))
    user.settle()
    user.open(locate("rutherford-scattering"))
    opened = user.scene
    QTest.mouseMove(slider, QPoint(30, 9))
    QTest.mouseRelease(slider, Qt.MouseButton.LeftButton, pos=QPoint(30, 9))
    user.settle()
    assert user.scene == opened


def test_the_controls_keep_out_of_the_pens_way(user):
    user.press("F5")
    user.press("Ctrl+Shift+D")
    presenter, left = user.window.presenter, Qt.MouseButton.LeftButton
    window, controls = presenter.windowHandle(), presenter.controls
    for x in (300, 320):
        QTest.mouseMove(window, QPoint(x, 300))
    assert controls.isHidden()
    QTest.mouseMove(window, QPoint(300, presenter.height() - 5))
    assert controls.isVisible()
    QTest.mousePress(window, left, pos=QPoint(300, 300))
    QTest.mouseRelease(window, left, pos=QPoint(320, 320))
    assert user.scene.view.strokes
    picture = presenter.canvas.geometry()
    controls.stay.start(1)
    user.wait(controls.isHidden)
    user.settle()
    assert presenter.canvas.geometry() == picture  # it must not move under the pen


def test_a_touch_brings_up_the_controls(user):
    user.press("F5")
    window, finger = user.window.presenter.windowHandle(), QTest.createTouchDevice()
    QTest.touchEvent(window, finger).press(0, QPoint(50, 300), window).commit()
    QTest.touchEvent(window, finger).release(0, QPoint(50, 300), window).commit()
    user.wait(user.window.presenter.controls.isVisible)


def test_the_tick_is_off_until_asked_for_and_then_marks_each_boundary(user, monkeypatch):
    heard = []
    monkeypatch.setattr(Speaker, "open", lambda speaker: True)
    monkeypatch.setattr(Speaker, "click", lambda speaker: heard.append(user.clock.t))
    monkeypatch.setattr("orbitviz.app.presenting.tick._SHORTEST_GAP", -1)
    interval = user.document.solution.interval

    def play():
        user.clock.hold(True)
        user.clock.play()
        for t in np.arange(0, 3.5, 0.1) + 0.05:
            user.clock.seek(t * interval)

    play()
    assert not heard
    user.window.menus.actions["tick"].trigger()
    assert "tick is on" in user.banner
    play()
    assert np.array(heard) / interval == pytest.approx([1.05, 2.05, 3.05])


def test_the_speaker_is_silent_but_for_its_click():
    speaker = Speaker()
    next(samples := speaker.samples())

    def loudest():
        return np.abs(np.frombuffer(samples.send(1000), np.int16, 1000)).max()

    assert loudest() == 0
    speaker.click()
    assert loudest() > 10_000 > loudest() > loudest() == 0


def test_a_machine_without_sound_is_no_error(user, monkeypatch):
    import miniaudio

    def no_device(**settings):
        raise miniaudio.MiniaudioError("failed to init device")

    monkeypatch.setattr(miniaudio, "PlaybackDevice", no_device)
    user.window.menus.actions["tick"].trigger()
    user.press("Space")
    user.wait(lambda: "no sound" in user.banner)
    assert user.clock.playing
