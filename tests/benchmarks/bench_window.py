"""How smooth the real window is: frames, zooms, drags, stalls, launch and idling."""

import math
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEventLoop, QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QWidget

from orbitviz.app.state.worker import Job, Worker
from orbitviz.figure.export.files import export
from orbitviz.figure.export.film import SECONDS_PER_LAP
from orbitviz.figure.export.request import Request
from orbitviz.figure.layers.vectors.velocity import velocity_tip
from orbitviz.physics.presets import PRESETS
from orbitviz.scene.laws import with_preset
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.lessons import locate, read_lessons
from orbitviz.storage.origin import Origin, first_origin, read_origin
from tests.benchmarks.screen import real_window, run_for, run_until, virtual_screen

FRAMES_IN_A_LAP = round(60 * SECONDS_PER_LAP)
FIRST_PAINT = """
import os, sys, time
from orbitviz.cli import main

def on_import(event, arguments):  # so that the app loads its parts in its own order
    if event == "import" and arguments[0] == "orbitviz.app.window.window":
        from orbitviz.figure.animation import Animation
        from PySide6.QtCore import QTimer

        def painted(*arguments, paint=Animation.paint):
            paint(*arguments)
            QTimer.singleShot(0, lambda: (print(time.time(), flush=True), os._exit(0)))

        Animation.paint = painted

sys.addaudithook(on_import)
main([])
"""


def show(window, scene):
    document = window.workspace.document
    document.open(Origin(scene, scene))
    run_until(lambda: not document.worker.busy)
    assert document.solution.scene == scene


def frame_times(window, laps=1, from_lap=0):
    """Milliseconds for each frame at the usual pace: the update, the paint and the flush."""
    clock, solution = window.workspace.clock, window.workspace.document.solution
    clock.pause()
    times = []
    for frame in range(laps * FRAMES_IN_A_LAP):
        start = time.perf_counter()
        clock.seek((from_lap + frame / FRAMES_IN_A_LAP) * solution.lap)
        QApplication.processEvents()
        times.append(1000 * (time.perf_counter() - start))
    return times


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
        lessons[lesson.name] = frame_times(window)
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


def drag_times(window, widget, start, path, plots=False):
    """Each move comes as soon as the orbit for the last is painted, or with `plots`, they too."""
    document, left, times = window.workspace.document, Qt.MouseButton.LeftButton, []
    QTest.mousePress(widget, left, pos=start)
    for point in path:
        before, began = document.solution, time.perf_counter()
        QTest.mouseMove(widget, point)
        run_until(lambda: not document.worker.busy)
        if plots:
            run_until(lambda: not window.canvas.plots_lag)
        if document.solution is not before:
            times.append(1000 * (time.perf_counter() - began))
    QTest.mouseRelease(widget, left, pos=path[-1])
    return times


def slider_times(window, title, plots=False):
    slider = next(it for it in window.findChildren(QWidget, title) if it.isVisible()).slider
    middle = slider.rect().center()
    path = [middle + QPoint(round(20 * math.sin(step / 4)), 0) for step in range(100)]
    return drag_times(window, slider, middle, path, plots)


def drags(window):
    print("\n| From the move to the new orbit painted, ms | Median | p95 |\n| --- | --- | --- |")
    show(window, first_origin().latest)
    figure = window.canvas.figure
    tip = velocity_tip(figure.stage, figure.stage.instant(0)) * figure.scale
    start = QPoint(round(tip.real), round(tip.imag))
    path = [start + QPoint(step % 20, step // 2) for step in range(1, 100)]
    report("Dragging the arrow", drag_times(window, window.canvas.viewport(), start, path))
    for work, plots in (
        ("A parameter's slider, 11 sectors filled", False),
        ("And the plots", True),
    ):
        show(window, first_origin().latest)
        window.workspace.clock.seek(0.9 * window.workspace.document.solution.lap)
        report(work, slider_times(window, "μ", plots))
    show(window, read_origin(locate("drag")).latest)
    report("A slider of the drag lesson", slider_times(window, "k"))
    show(
        window,
        read_origin(locate("rutherford-scattering")).latest.changed({"scattering.paths": 200}),
    )
    report("A slider, with a beam of 200 paths", slider_times(window, "Energy"))


def longest_stall(window, begin, longest=40):
    """The longest gap, in ms, in a 2 ms timer on the GUI thread while the orbit plays."""
    workers, loop, stamps = window.workspace, QEventLoop(), [time.perf_counter()]

    def tick():
        stamps.append(time.perf_counter())
        is_idle = not any(worker.busy for worker in workers.findChildren(Worker))
        if stamps[-1] - stamps[0] > (0.5 if is_idle else longest):
            loop.quit()

    timer = QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer, timeout=tick)
    timer.start()
    begin()
    loop.exec()
    timer.stop()
    for dialog in window.findChildren(QDialog):
        dialog.reject()
    for worker in workers.findChildren(Worker):
        worker.cancel()
    return 1000 * np.diff(stamps).max()


def stalls(window, folder):
    workspace, first = window.workspace, first_origin().latest
    t = np.linspace(0, 20, 100_000)
    noise = np.random.default_rng(1).normal(0, 1e-3, (2, t.size))
    table = np.column_stack([t, 2 * np.cos(t) + noise[0], np.sin(t) + noise[1]])
    np.savetxt(folder / "track.csv", table, "%.6f", ",", header="t,x,y", comments="")

    def save(name, *size):
        request = Request(workspace.document.solution, *size, workspace.look(), 20.0)
        job = Job(lambda job: export(request, folder / name, job.progress), id, print)
        workspace.files.add(job)

    long_run = {"force.transverse": "1e-7*cos(theta)", "run.duration": 1e7}
    print("\n| Longest stall of the GUI thread | ms |\n| --- | --- |")
    for work, begin in {
        "A long step-by-step solve": lambda: workspace.document.edit("", long_run),
        "Fitting 100,000 rows": lambda: window.files.open(folder / "track.csv"),
        "Deriving a force": lambda: window.course.open(locate("cardioid")),
        "An 8K PNG": lambda: save("a.png", 7680, 4320),
        "A PDF": lambda: save("a.pdf", 1920, 1080),
        "A 1080p MP4": lambda: save("a.mp4", 1920, 1080),
        "A 720p GIF": lambda: save("a.gif", 1280, 720),
    }.items():
        show(window, first)
        run_for(0.5)
        print(f"| {work} | {longest_stall(window, begin):.0f} |")


def paused_share(window):
    show(window, first_origin().latest)
    window.workspace.clock.pause()
    run_for(3)
    before = time.process_time()
    run_for(10)
    return (time.process_time() - before) / 10


def launch_seconds():
    start = time.time()
    return float(subprocess.check_output([sys.executable, "-c", FIRST_PAINT])) - start


def at_1080p():
    with virtual_screen() as home:
        launches = [launch_seconds() for _ in range(6)][1:]
        print(f"Launch to first orbit painted, warm: median {np.median(launches):.2f} s\n")
        with real_window() as window:
            print(f"Paused: {paused_share(window):.2%} of a core")
            stalls(window, Path(home))  # early, while nothing has been imported or typeset for them
            drags(window)
            print()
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
