"""How soon a drag reaches the screen of the real window, beside a frame of the first scene."""

import math
import sys
import time

import numpy as np
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWidget

from orbitviz.figure.layers.vectors.velocity import velocity_tip
from orbitviz.storage.lessons import locate
from orbitviz.storage.origin import first_origin, read_origin
from tests.benchmarks.screen import (
    frame_times,
    real_window,
    run_for,
    run_until,
    show,
    virtual_screen,
)

TURNS = [step / 4 for step in range(1, 100)]


def drag_times(window, widget, start, path, plots=False):
    """Each move comes as soon as the orbit for the last is painted, or with `plots`, they too."""
    document, left, times = window.workspace.document, Qt.MouseButton.LeftButton, []
    QTest.mousePress(widget, left, pos=start)
    for point in path:
        before, began, cpu = document.solution, time.perf_counter(), time.process_time()
        QTest.mouseMove(widget, point)
        run_until(lambda: not document.worker.busy)
        if plots:
            run_until(lambda: not window.canvas.plots_lag)
        if document.solution is not before:
            times.append((time.perf_counter() - began, time.process_time() - cpu))
    QTest.mouseRelease(widget, left, pos=path[-1])
    return 1000 * np.array(times).T


def open_at(window, lesson, share, changes=None):
    """Paused, some way through its run."""
    scene = (read_origin(locate(lesson)) if lesson else first_origin()).latest
    show(window, scene.changed(changes or {}))
    window.workspace.view_mode.choose(is_simple=False)
    window.workspace.clock.pause()
    window.workspace.clock.seek(share * window.workspace.document.solution.duration)
    run_for(0.3)


def handle(window, lesson, share, title=None):
    """Drags the handle of this title round a small circle; by default, the velocity arrow."""
    open_at(window, lesson, share)
    figure = window.canvas.figure
    now = figure.stage.instant(window.workspace.clock.t)
    handles = (it for layer in figure.layers for it in layer.handles(layer.stage.instant(now.t)))
    if title:
        point = next(it for it in handles if it.title == title).points[0] * figure.scale
    else:
        point = velocity_tip(figure.stage, now) * figure.scale
    start = QPoint(round(point.real), round(point.imag))
    path = [start + QPoint(round(9 * math.cos(it)), round(9 * math.sin(it))) for it in TURNS]
    return drag_times(window, window.canvas.viewport(), start, path)


def slider(window, lesson, share, title, changes=None, plots=False):
    open_at(window, lesson, share, changes)
    widget = next(it for it in window.findChildren(QWidget, title) if it.isVisible()).slider
    middle = widget.rect().center()
    path = [middle + QPoint(round(20 * math.sin(it)), 0) for it in TURNS]
    return drag_times(window, widget, middle, path, plots)


DRAGS = {
    "The velocity arrow": (handle, None, 0),
    "A slider, with 11 sectors filled": (slider, None, 0.9, "μ"),
    "The same, until the plots are painted too": (slider, None, 0.9, "μ", None, True),
    "A slider of `drag`": (slider, "drag", 0, "k"),
    "A burn, in `one-burn`": (handle, "one-burn", 0.9, "Change burn 1"),
    "A burn, in `hohmann-transfer`": (handle, "hohmann-transfer", 0.5, "Change burn 1"),
    "A body, in `two-bodies`": (handle, "two-bodies", 0, "Move body 1"),
    "A body, in `drifting-pair`": (handle, "drifting-pair", 0, "Move body 2"),
    "The area, in `sinking-satellite`": (slider, "sinking-satellite", 0.5, "A"),
    "The energy of a beam of 200 paths": (
        *(slider, "rutherford-scattering", 0, "Energy"),
        {"scattering.paths": 200},
    ),
}


def drags(window, words):
    """Only those whose titles hold one of `words`, if any are given."""
    print("| Move to new orbit painted | Median, ms | p95 | Frame | Frames | In CPU time |")
    print("| --- " * 6 + "|")
    for title, (drag, *arguments) in DRAGS.items():
        if not words or any(word in title for word in words):
            show(window, first_origin().latest)
            start, frames = time.process_time(), frame_times(window, every=4)
            frame, frame_cpu = np.median(frames), 1000 * (time.process_time() - start) / len(frames)
            times, cpu = drag(window, *arguments)
            median = np.median(times)
            cells = (
                median,
                np.percentile(times, 95),
                frame,
                median / frame,
                np.median(cpu) / frame_cpu,
            )
            print(f"| {title} | {' | '.join(f'{it:.1f}' for it in cells)} |", flush=True)


if __name__ == "__main__":
    with virtual_screen(), real_window() as window:
        drags(window, sys.argv[1:])
