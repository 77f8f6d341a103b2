"""The real window on a virtual screen, drawn in software."""

import contextlib
import os
import subprocess
import sys
import tempfile
import time

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication

from orbitviz.app import main
from orbitviz.figure.export.film import SECONDS_PER_LAP
from orbitviz.storage.origin import Origin

FRAMES_IN_A_LAP = round(60 * SECONDS_PER_LAP)


@contextlib.contextmanager
def virtual_screen(size="1920x1080"):
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", f"{size}x24", "-nolisten", "tcp"]
    try:
        server = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    except FileNotFoundError:
        sys.exit("This benchmark needs Xvfb.")
    try:
        with tempfile.TemporaryDirectory() as home:
            display = f":{int(server.stdout.readline())}"
            os.environ.update(DISPLAY=display, QT_QPA_PLATFORM="xcb", ORBITVIZ_HOME=home)
            yield home
    finally:
        server.terminate()


@contextlib.contextmanager
def real_window():
    main.application()
    window = main.open_window()
    run_for(1)
    assert window.size().toTuple() == window.screen().size().toTuple()
    try:
        yield window
    finally:
        window.workspace.close()
        QApplication.instance().shutdown()  # before its screen goes


def run_for(seconds):
    loop = QEventLoop()
    QTimer.singleShot(round(1000 * seconds), loop.quit)
    loop.exec()


def run_until(condition):
    QApplication.processEvents()
    while not condition():
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    QApplication.processEvents()


def show(window, scene):
    document = window.workspace.document
    document.open(Origin(scene, scene))
    run_until(lambda: not document.worker.busy)
    assert document.scene == scene


def frame_times(window, laps=1, from_lap=0, every=1):
    """Milliseconds for each frame at the usual pace: the update, the paint and the flush."""
    clock, solution = window.workspace.clock, window.workspace.document.solution
    clock.pause()
    times = []
    for frame in range(0, laps * FRAMES_IN_A_LAP, every):
        start = time.perf_counter()
        clock.seek((from_lap + frame / FRAMES_IN_A_LAP) * solution.lap)
        QApplication.processEvents()
        times.append(1000 * (time.perf_counter() - start))
    return times
