"""How long the real window takes to launch, and the longest that it stalls during heavy work."""

import subprocess
import sys
import time
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QDialog

from orbitviz.app.state.worker import Job, Worker
from orbitviz.figure.export.files import export
from orbitviz.figure.export.request import Request
from orbitviz.storage.lessons import locate
from orbitviz.storage.origin import first_origin
from tests.benchmarks.screen import real_window, run_for, show, virtual_screen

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


def launch_seconds():
    start = time.time()
    return float(subprocess.check_output([sys.executable, "-c", FIRST_PAINT])) - start


if __name__ == "__main__":
    with virtual_screen() as home:
        launches = [launch_seconds() for _ in range(6)][1:]
        print(f"Launch to first orbit painted, warm: median {np.median(launches):.2f} s")
        with real_window() as window:
            stalls(window, Path(home))
