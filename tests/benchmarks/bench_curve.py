"""From a curve to its force: a new equation, and then a slider's moves."""

import os
import statistics
import time

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from PySide6.QtGui import QGuiApplication, QImage, QPainter

from orbitviz.figure.figure import Figure, Look
from orbitviz.figure.precompute import precomputed
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.lessons import read_lessons

MOVES = 9


def measure(scene, image):
    """Milliseconds on the worker, and then on the GUI thread."""
    start = time.perf_counter()
    solution = precomputed(solve_scene(scene))
    solved = time.perf_counter()
    with QPainter(image) as painter:
        Figure(solution, image.width(), image.height(), Look()).paint(painter, 0)
    return 1e3 * (solved - start), 1e3 * (time.perf_counter() - solved)


def main():
    _app = QGuiApplication([])
    image = QImage(1920, 1080, QImage.Format.Format_RGB32)
    print("Milliseconds at 1920x1080. The first row also starts the algebra process.\n")
    print("| Lesson | Opening: worker | Opening: GUI | Slider: worker | Slider: GUI |")
    print("| --- | --- | --- | --- | --- |")
    for lesson in (lesson for lesson in read_lessons()[0] if lesson.scene.curve):
        scene = lesson.scene
        opening = measure(scene, image)
        name = next(iter(scene.sliders))
        values = (scene.parameters[name] * (1 + move / 200) for move in range(1, MOVES + 1))
        moves = [measure(scene.changed({f"parameters.{name}": v}), image) for v in values]
        times = (*opening, *map(statistics.median, zip(*moves, strict=True)))
        print(f"| {lesson.name} | " + " | ".join(f"{ms:.0f}" for ms in times) + " |")


if __name__ == "__main__":
    main()
