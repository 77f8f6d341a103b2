"""Reading and fitting tables: time, pauses, refusals, and how honest the uncertainty is."""

import threading
import time

import numpy as np

from orbitviz.decoding import decode_text
from orbitviz.errors import InputError
from orbitviz.physics.fit import fit_track
from orbitviz.progress import unwatched
from orbitviz.scene.starters import scene_from_table
from orbitviz.solution.measurements.analysis import sketch
from orbitviz.solution.solve import solve_scene
from orbitviz.tables.read import read_table
from orbitviz.tables.table import MAX_BYTES, MAX_ROWS
from tests.physics.fit.tracks import as_csv, integrated, kepler, noisy

TRIALS = 200


def table(rows):
    """Twenty laps of a tilted ellipse, with noise of 0.1% of its size."""
    t = np.linspace(0, 40 * np.pi, rows)
    x, y = kepler(t, 0.4).T
    return as_csv("t,x,y,z", t, *noisy(np.array([x, 0.8 * y, 0.6 * y]), 1e-3)).encode()


def load_and_fit(data):
    start = time.perf_counter()
    fit = solve_scene(scene_from_table(decode_text(data), "")).detail.fit
    assert abs(fit.exponent + 2) < 5 * fit.exponent_error
    return time.perf_counter() - start


def longest_wait(data):
    """Of a thread that wakes every millisecond beside the job, as a window's would."""
    job = threading.Thread(target=load_and_fit, args=(data,))
    job.start()
    longest = 0
    while job.is_alive():
        start = time.perf_counter()
        time.sleep(0.001)
        longest = max(longest, time.perf_counter() - start)
    return longest


def moving_the_centre(data):
    scene = scene_from_table(decode_text(data), "")
    times = []
    for x in np.linspace(0.01, 0.5, 11):
        start = time.perf_counter()
        sketch(scene.changed({"measurements.centre": (x, 0.0)}).measurements, unwatched)
        times.append(time.perf_counter() - start)
    return np.median(times)


def refusal(data):
    start = time.perf_counter()
    try:
        read_table(decode_text(data))
    except InputError:
        return time.perf_counter() - start
    raise AssertionError("the table was not refused")


def scores(t, track, n, noise):
    fits = (fit_track(t, noisy(track, noise, seed)) for seed in range(TRIALS))
    return np.array([(fit.exponent - n) / fit.exponent_error for fit in fits])


def row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def main():
    row("Figure", "Measured", "Target")
    row("---", "---", "---")
    load_and_fit(table(1000))  # the imports are not part of the figures
    for rows, target in ((25_000, ""), (100_000, "5 s"), (400_000, "4 times the above")):
        row(f"Load and fit {rows:,} rows", f"{load_and_fit(table(rows)):.2f} s", target)
    wait = longest_wait(table(100_000))
    row("Longest wait of another thread, 100,000 rows", f"{1000 * wait:.0f} ms", "100 ms")
    moved = moving_the_centre(table(100_000))
    row("Areas about a new centre, 100,000 rows", f"{1000 * moved:.0f} ms", "33 ms")
    slowest = max(refusal(b"1,2,3\n" * 8 * MAX_ROWS), refusal(b"1" * MAX_BYTES))
    row("Refuse a table past a limit", f"{slowest:.2f} s", "1 s")

    arc, laps = np.linspace(0, 4, 30), np.linspace(0, 60, 300)
    for name, found in {
        "part of an ellipse, 30 points, 0.5% noise": scores(arc, kepler(arc, 0.4), -2, 0.005),
        "rosette under 1/r, 300 points, 3% noise": scores(laps, integrated(laps, -1, 1), -1, 0.03),
    }.items():
        within = f"{np.mean(np.abs(found) < 1):.0%}, {np.mean(np.abs(found) < 2):.0%}"
        row(f"True n within 1 and 2 errors: {name}", within, "68%, 95%")


if __name__ == "__main__":
    main()
