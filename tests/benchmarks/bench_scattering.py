"""A beam of 200 paths: from a slider's new value to the painted picture, and each frame after."""

import time

import numpy as np
from PySide6.QtGui import QImage, QPainter

import orbitviz
from orbitviz.figure.animation import Animation
from orbitviz.figure.export.headless import start_qt
from orbitviz.figure.figure import Figure, Look
from orbitviz.solution.solve import solve_scene

MOVES = 25
SIZE = 1920, 1080
UNITLESS = {"units": "none", "force.mass": 1, "launch.r": 8, "scattering": {}, "notes": {}}
CASES = (
    ("Point nucleus", "rutherford-scattering", {}),
    ("Spread-out charge", "spread-out-charge", {}),
    ("Screened charge", "screened-charge", {}),
    ("Attraction", "rutherford-scattering", {"parameters.k": -227.5}),
    ("Orbiting", "rutherford-scattering", UNITLESS | {"force.radial": "72*(2/r^13 - 1/r^7)"}),
    ("Capture", "rutherford-scattering", UNITLESS | {"force.radial": "-1/r^3"}),
)


def move(scene, energy, image):
    """Milliseconds to solve, to lay out and paint, and to paint what moves in a later frame."""
    animation = Animation(image.size())
    marks = [time.perf_counter()]
    solution = solve_scene(scene.changed({"scattering.energy": energy}))
    marks.append(time.perf_counter())
    with QPainter(image) as painter:
        figure = Figure(solution, *SIZE, Look(interactive=True))
        animation.paint(painter, figure, solution.finished_time)
        marks.append(time.perf_counter())
        animation.paint(painter, figure, solution.finished_time / 2)
        marks.append(time.perf_counter())
    return 1000 * np.diff(marks)


def main():
    start_qt()
    image = QImage(*SIZE, QImage.Format.Format_RGB32)
    print(
        "| 200 paths at 1920x1080 | Solve | Lay out and paint | Both | Slowest | Target | Frame |"
    )
    print("| --- " * 7 + "|")
    for title, lesson, changes in CASES:
        scene = orbitviz.load(lesson).changed({**changes, "scattering.paths": 200})
        energies = scene.scattering.energy * np.linspace(0.7, 1.3, MOVES + 1)
        times = np.array([move(scene, energy, image) for energy in energies][1:])  # warm
        (solve, paint, frame), both = np.median(times, axis=0), times[:, :2].sum(axis=1)
        cells = (f"{it:.0f} ms" for it in (solve, paint, np.median(both), both.max(), 250, frame))
        print(f"| {title} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
