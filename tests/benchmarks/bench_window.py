"""How smooth the real window is: frames, zooms and idling."""

import subprocess
import sys
import time

import numpy as np
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

from orbitviz.editing.laws import with_preset
from orbitviz.physics.presets import PRESETS
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.lessons import read_lessons
from orbitviz.storage.origin import first_origin
from tests.benchmarks.screen import frame_times, real_window, run_for, show, virtual_screen


def rosette():
    scene = with_preset(first_origin().latest, next(it for it in PRESETS if it.name == "yukawa"))
    period = solve_scene(scene).motion.radial_period
    return scene.changed({"run.duration": 200 * period, "sectors.count": 48})


def report(work, times):
    print(f"| {work} | {np.median(times):.1f} | {np.percentile(times, 95):.1f} |", flush=True)


def frames(window):
    print("| Frame time, ms | Median | p95 |\n| --- | --- | --- |")
    for title, scene, from_lap in (
        ("Default scene", first_origin().latest, 0),
        ("200-period rosette, 48 sectors", rosette(), 197),
    ):
        show(window, scene)
        report(f"{title}, in the window", frame_times(window, 2, from_lap))
        window.presenter.start()
        run_for(0.5)
        report(f"{title}, presenting", frame_times(window, 2, from_lap))
        window.presenter.stop()
        run_for(0.5)
    lessons = {}
    for lesson in read_lessons()[0]:
        show(window, lesson.scene)
        lessons[lesson.name] = frame_times(window, every=4)
    for name in sorted(lessons, key=lambda name: -np.percentile(lessons[name], 95))[:3]:
        report(f"Among the slowest of {len(lessons)} lessons: {name}", lessons[name])


def zoom_times(canvas, point):
    """A notch of the wheel for each frame, six in and six out, at a point of the page."""
    at, times = QPointF(point) * canvas.figure.scale, []
    none = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase
    for frame in range(120):
        turn = QPoint(0, 120 if frame % 12 < 6 else -120)
        start = time.perf_counter()
        QApplication.sendEvent(canvas.viewport(), QWheelEvent(at, at, QPoint(), turn, *none, False))
        QApplication.processEvents()
        times.append(1000 * (time.perf_counter() - start))
    return times


def frames_a_second(window, seconds=10):
    """While it plays by its own timer: the median over single seconds."""
    clock, stamps = window.workspace.clock, []

    def stamp(_):
        stamps.append(time.perf_counter())

    clock.ticked.connect(stamp)
    clock.play()
    run_for(seconds)
    clock.ticked.disconnect(stamp)
    return np.median(np.histogram(stamps, stamps[0] + np.arange(seconds))[0])


def presenting(window):
    """The first scene, full screen."""
    show(window, first_origin().latest)
    window.presenter.start()
    run_for(0.5)
    canvas, workspace = window.presenter.canvas, window.workspace
    size = f"{canvas.width()}x{canvas.height()}"
    print(f"\nPresenting at {size}: {frames_a_second(window):.0f} frames a second\n")
    print(f"| Frame time at {size}, ms | Median | p95 |\n| --- | --- | --- |")
    report("Playing", frame_times(window, 2))
    workspace.clock.seek(0.9 * workspace.document.solution.lap)
    for work, viewport in (
        ("Zooming the orbit, 11 sectors filled", canvas.figure.stage.viewport),
        ("Zooming the effective potential", canvas.figure.plot("potential").viewport),
    ):
        report(work, zoom_times(canvas, viewport.rect.center()))
    workspace.camera.fit()
    window.presenter.stop()
    run_for(0.5)


def paused_share(window):
    show(window, first_origin().latest)
    window.workspace.clock.pause()
    run_for(3)
    before = time.process_time()
    run_for(10)
    return (time.process_time() - before) / 10


def at_1080p():
    with virtual_screen(), real_window() as window:
        print(f"Paused: {paused_share(window):.2%} of a core\n")
        frames(window)
        presenting(window)


def at_4k():
    with virtual_screen("3840x2160"), real_window() as window:
        presenting(window)


if __name__ == "__main__":
    if "--4k" in sys.argv:
        at_4k()
    else:
        at_1080p()
        # Qt keeps one display for the life of a process.
        sys.exit(subprocess.call([sys.executable, "-m", __spec__.name, "--4k"]))
