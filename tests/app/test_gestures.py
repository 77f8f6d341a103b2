"""Trackpads and touch screens."""

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QNativeGestureEvent, QPointingDevice, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from orbitviz.figure.layers.vectors.velocity import velocity_tip

Phase, Keys = Qt.ScrollPhase, Qt.KeyboardModifier
PLACE = (-2, 1)


def scroll(user, pixels, angle, phase=Phase.NoScrollPhase, keys=Keys.NoModifier):
    at = QPointF(user.pixel_of(*PLACE))
    steps = QPoint(*pixels), QPoint(*angle)
    event = QWheelEvent(at, at, *steps, Qt.MouseButton.NoButton, keys, phase, False)
    QApplication.sendEvent(user.window.canvas.viewport(), event)
    user.settle()


def width(user):
    return user.workspace.camera.framing.box.width


def is_near(one, other):
    return (one - other).manhattanLength() <= 2


@pytest.fixture
def touch(user):
    """Sends one touch event: ("press" | "move" | "release", place) for each finger."""
    viewport, window = user.window.canvas.viewport(), user.window
    window.move(window.screen().size().width() - window.width(), 0)  # only a screen can be touched
    sequence = QTest.touchEvent(viewport, QTest.createTouchDevice(), False)

    def send(*fingers):
        for number, (action, place) in enumerate(fingers):
            getattr(sequence, action)(number, place, viewport)
        sequence.commit()
        user.settle()

    return send


@pytest.mark.parametrize(
    ("pixels", "angle", "phase", "shift"),
    [
        ((30, -20), (60, -40), Phase.ScrollUpdate, (30, -20)),  # macOS and Wayland
        ((0, 0), (0, 44), Phase.NoScrollPhase, (0, 22)),  # Windows
        ((0, 0), (120, 0), Phase.NoScrollPhase, (60, 0)),  # a tilted wheel
    ],
)
def test_two_fingers_pan_and_never_zoom(user, pixels, angle, phase, shift):
    before, scale = user.pixel_of(*PLACE), user.window.canvas.figure.stage.viewport.scale
    scroll(user, pixels, angle, phase)
    assert is_near(user.pixel_of(*PLACE), before + QPoint(*shift))
    assert user.window.canvas.figure.stage.viewport.scale == pytest.approx(scale)


@pytest.mark.parametrize("phase", [Phase.ScrollBegin, Phase.ScrollEnd, Phase.NoScrollPhase])
def test_a_scroll_of_no_length_leaves_the_view_following_the_orbit(user, phase):
    scroll(user, (0, 0), (0, 0), phase)
    assert user.workspace.camera.chosen is None


def test_a_pinch_that_comes_as_a_scroll_with_ctrl_zooms(user):
    before, scale = user.pixel_of(*PLACE), user.window.canvas.figure.stage.viewport.scale
    scroll(user, (0, 0), (0, 47), keys=Keys.ControlModifier)
    assert user.window.canvas.figure.stage.viewport.scale > 1.05 * scale
    assert is_near(user.pixel_of(*PLACE), before)


def test_a_trackpads_pinch_zooms_about_the_pointer(user):
    canvas, before = user.window.canvas, user.pixel_of(*PLACE)
    scale, at = canvas.figure.stage.viewport.scale, QPointF(before)
    kind, device = Qt.NativeGestureType.ZoomNativeGesture, QPointingDevice.primaryPointingDevice()
    event = QNativeGestureEvent(kind, device, 2, at, at, at, 0.5, QPointF())
    QApplication.sendEvent(canvas.viewport(), event)
    assert canvas.figure.stage.viewport.scale == pytest.approx(1.5 * scale)
    assert is_near(user.pixel_of(*PLACE), before)


def test_what_is_under_two_fingers_stays_under_them_and_a_double_tap_fits(user, touch):
    places, fitted, scene = ((-1.5, 0.5), (-0.5, 0.5)), width(user), user.scene
    one, two = (user.pixel_of(*it) for it in places)
    touch(("press", one))
    touch(("move", one), ("press", two))
    for step in (1, 2):
        ends = one + QPoint(-20, 15) * step, two + QPoint(40, 15) * step
        touch(*(("move", it) for it in ends))
    touch(*(("release", it) for it in ends))
    assert all(is_near(user.pixel_of(*it), end) for it, end in zip(places, ends, strict=True))
    assert user.scene == scene
    for action in ("press", "release") * 2:
        touch((action, one))
    assert width(user) == fitted


def test_a_finger_catches_a_handle_that_the_mouse_would_miss(user, touch):
    stage, launch = user.window.canvas.figure.stage, user.scene.launch
    beside = user.pixel(velocity_tip(stage, stage.start) + 33)
    assert not user.window.canvas.figure.handle_at(velocity_tip(stage, stage.start) + 33, 0)
    touch(("press", beside))
    touch(("move", beside + QPoint(0, 20)))
    touch(("release", beside + QPoint(0, 20)))
    assert user.scene.launch.v_theta < 0.95 * launch.v_theta


def test_a_tap_on_a_plot_reads_it_and_shows_its_buttons(user, touch):
    canvas = user.window.canvas
    place = user.pixel(canvas.figure.plot("areas").viewport.point(3, 0.5))
    touch(("press", place))
    touch(("release", place))
    assert canvas.marks.slot == 2
    assert canvas.tools.isVisible()
