"""How soon a dragged burn or body reaches the screen of the real window."""

import math

import numpy as np
from PySide6.QtCore import QPoint

from orbitviz.storage.lessons import locate
from orbitviz.storage.origin import read_origin
from tests.benchmarks.bench_window import drag_times, show
from tests.benchmarks.screen import real_window, virtual_screen

TARGET_MS = 33
DRAGS = (  # the lesson, the handle, and how far through the run the clock stands
    ("one-burn", "Change burn 1", 0.9),
    ("hohmann-transfer", "Change burn 1", 0.5),
    ("two-bodies", "Move body 1", 0),
    ("drifting-pair", "Move body 2", 0),
)


def times_of(window, lesson, title, share):
    show(window, read_origin(locate(lesson)).latest)
    clock, figure = window.workspace.clock, window.canvas.figure
    clock.pause()
    clock.seek(share * figure.solution.duration)
    now = figure.stage.instant(clock.t)
    handles = (handle for layer in figure.layers for handle in layer.handles(now))
    point = next(it for it in handles if it.title == title).points[0] * figure.scale
    start = QPoint(round(point.real), round(point.imag))
    turns = [step / 4 for step in range(1, 100)]
    path = [start + QPoint(round(9 * math.cos(it)), round(9 * math.sin(it))) for it in turns]
    return drag_times(window, window.canvas.viewport(), start, path)


if __name__ == "__main__":
    with virtual_screen(), real_window() as window:
        print(f"| From the move to the new orbit painted, ms (target {TARGET_MS}) | Median | p95 |")
        print("| --- | --- | --- |")
        for lesson, title, share in DRAGS:
            times = times_of(window, lesson, title, share)
            print(
                f"| {lesson}: {title} | {np.median(times):.1f} | {np.percentile(times, 95):.1f} |"
            )
